using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.Incidents;

namespace EmergencyDashboard.Import.FieldReports;

/// <summary>
/// What a log already holds, so that reading a file again makes no doubles.
/// The ids made from one row begin alike, as "form:ROOT:" does, and that beginning is their family.
/// </summary>
internal sealed class EarlierEntries
{
    private readonly Dictionary<string, List<IncomingEntry>> _families = [];
    private readonly Dictionary<string, string> _familyOfSource = [];
    private readonly Dictionary<string, IncomingEntry> _replacers = [];

    /// <param name="entries">In the order that they were received.</param>
    public EarlierEntries(IEnumerable<IncomingEntry> entries)
    {
        foreach (var entry in entries)
            Add(entry);
    }

    public IReadOnlyList<IncomingEntry> Family(string family) => _families.GetValueOrDefault(family) ?? [];

    public string? FamilyOfSource(string source) => _familyOfSource.GetValueOrDefault(source);

    /// <summary>Its newest version, which may be a planner's correction or a withdrawal.</summary>
    public IncomingEntry LastOf(IncomingEntry entry)
    {
        HashSet<string> seen = [];
        while (seen.Add(entry.Id) && _replacers.TryGetValue(entry.Id, out var next))
            entry = next;
        return entry;
    }

    public IncomingEntry Add(IncomingEntry entry)
    {
        if (entry.Replaces is { } replaced)
            _replacers[replaced] = entry;
        if (entry.Id.Split(':', 3) is [var kind, var key, _])
        {
            var family = $"{kind}:{key}:";
            _families.TryAdd(family, []);
            _families[family].Add(entry);
            if (entry.Entry?.Source is { } source)
                _familyOfSource[source] = family;
        }

        return entry;
    }

    /// <summary>It is dated as the entry is, so that no earlier state shows what should never have counted.</summary>
    public IncomingEntry Withdraw(IncomingEntry entry, string id, string why, DateTimeOffset now) =>
        Add(
            IncomingEntry.Of(
                new LogEntry(id, EntryKind.Withdrawal, entry.Entry?.ObservedAt is { } time && time < now ? time : now)
                {
                    Replaces = entry.Id,
                    Text = why,
                }
            )
        );
}

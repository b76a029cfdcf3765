using System.Collections.Immutable;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Incidents;

namespace EmergencyDashboard.Services.Incidents;

/// <summary>An incident's entries in memory. It never changes, so a state can be worked out from it on any thread.</summary>
internal sealed record IncidentLog(Scenario Scenario)
{
    private static readonly Comparer<LogEntry> Observed = Comparer<LogEntry>.Create(LogEntry.InOrder);

    /// <summary>In the order that they were received.</summary>
    public ImmutableArray<LoggedEntry> Lines { get; private init; } = [];

    private ImmutableDictionary<string, LoggedEntry> ById { get; init; } = [];
    private ImmutableArray<LogEntry> Usable { get; init; } = [];
    private ImmutableArray<HeldEntry> Unusable { get; init; } = [];

    public LoggedEntry? Find(string id) => ById.GetValueOrDefault(id);

    public IncidentLog With(IReadOnlyCollection<LoggedEntry> lines)
    {
        var held = lines.ToLookup(line => line.Content.HeldAt(line.ReceivedAt) is not null);
        LogEntry[] usable = [.. held[false].Select(line => line.Content.Entry).OfType<LogEntry>()];
        return this with
        {
            Lines = Lines.AddRange(lines),
            ById = ById.AddRange(lines.Select(line => KeyValuePair.Create(line.Content.Id, line))),
            Usable = usable is [var one]
                ? Usable.Insert(~Usable.BinarySearch(one, Observed), one)
                : Usable.AddRange(usable).Sort(Observed),
            Unusable = Unusable.AddRange(
                held[true].Select(line => line.Content.HeldAt(line.ReceivedAt)).OfType<HeldEntry>()
            ),
        };
    }

    /// <summary>A report from a clock that is a little fast counts at once.</summary>
    public IncidentState StateNow(DateTimeOffset now) =>
        StateAt(Usable is [.., var last] && last.ObservedAt > now ? last.ObservedAt : now);

    /// <summary>By all that has come in about that time, late reports and corrections too.</summary>
    public IncidentState StateAt(DateTimeOffset at) =>
        IncidentReplay.StateAt(at, Scenario, LaterAdditions.LeftOut(Usable, at), Unusable);

    /// <summary>The log as it stood at a time. The scenario's own figures were known from the start.</summary>
    public IncidentLog ReceivedBy(DateTimeOffset at) =>
        new IncidentLog(Scenario).With([
            .. Lines.Where(line =>
                line.ReceivedAt <= at || (line.Via is null && line.Content.Entry?.Source == Opening.Source)
            ),
        ]);
}

using System.Collections.Immutable;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Finds which entries still stand, once corrections and withdrawals have replaced the others.</summary>
internal sealed class Corrections
{
    private readonly Dictionary<string, LogEntry> _byId = [];
    private readonly Dictionary<string, string> _roots = [];
    private readonly ILookup<string, LogEntry> _replacers;
    private readonly Dictionary<string, LogEntry> _lastOfRoot = [];

    /// <param name="entries">In order, with no id twice.</param>
    public Corrections(IReadOnlyList<LogEntry> entries)
    {
        foreach (var entry in entries)
            _byId[entry.Id] = entry;
        LogEntry[] replacing = [.. entries.Where(entry => entry.Replaces is not null)];
        _replacers = replacing.ToLookup(entry => entry.Replaces ?? "");
        foreach (var entry in replacing)
            FindRoot(entry);

        // Two people may correct the same report. Only one version may count, so the later observation does.
        foreach (var last in replacing.Where(entry => !_replacers.Contains(entry.Id)))
            _lastOfRoot[RootOf(last.Id)] = last;
        foreach (var (root, last) in _lastOfRoot.ToArray())
            _lastOfRoot[root] = Restored(last);
        Standing = [.. entries.Where(Stands)];
    }

    /// <summary>In order. Withdrawals are not among them.</summary>
    public ImmutableArray<LogEntry> Standing { get; }

    /// <summary>The id that the first version had, by which orders and arrivals are known.</summary>
    public string RootOf(string id) => _roots.GetValueOrDefault(id, id);

    public bool IsReplaced(string id) => _replacers.Contains(id);

    public bool Knows(string id) => _byId.ContainsKey(id);

    public bool Stands(LogEntry entry) =>
        entry.Kind != EntryKind.Withdrawal
        && (_lastOfRoot.TryGetValue(RootOf(entry.Id), out var last) ? last.Id == entry.Id : entry.Replaces is null);

    /// <summary>The newest version, or the withdrawal, which is what a further correction should name.</summary>
    public string LastOf(string id)
    {
        HashSet<string> seen = [];
        while (seen.Add(id) && _replacers[id].LastOrDefault() is { } next)
            id = next.Id;
        return id;
    }

    /// <summary>A withdrawal that is itself withdrawn brings back what it took away.</summary>
    private LogEntry Restored(LogEntry last)
    {
        HashSet<string> seen = [];
        while (
            seen.Add(last.Id)
            && last.Kind == EntryKind.Withdrawal
            && Before(last) is { Kind: EntryKind.Withdrawal } undone
            && Before(undone) is { } restored
        )
            last = restored;
        return last;
    }

    private LogEntry? Before(LogEntry entry) => entry.Replaces is { } id ? _byId.GetValueOrDefault(id) : null;

    private void FindRoot(LogEntry entry)
    {
        HashSet<string> chain = [];
        var id = entry.Id;
        while (!_roots.ContainsKey(id) && _byId.GetValueOrDefault(id)?.Replaces is { } earlier && chain.Add(id))
            id = earlier;
        var root = RootOf(id);
        foreach (var version in chain)
            _roots[version] = root;
    }
}

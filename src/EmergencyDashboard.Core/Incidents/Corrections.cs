using System.Collections.Immutable;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Finds which entries still stand, once corrections and withdrawals have replaced the others.</summary>
internal sealed class Corrections
{
    private readonly Dictionary<string, LogEntry> _usable;
    private readonly HashSet<string> _held;
    private readonly Dictionary<string, string> _replaces = [];
    private readonly ILookup<string, string> _replacers;
    private readonly Dictionary<string, string> _roots = [];
    private readonly Dictionary<string, string> _standingOfRoot = [];

    /// <param name="entries">In order, with no id twice.</param>
    /// <param name="held">They replace nothing, but may lie between two versions of a report.</param>
    public Corrections(IReadOnlyList<LogEntry> entries, IReadOnlyList<HeldEntry> held)
    {
        _usable = entries.ToDictionary(entry => entry.Id);
        _held = [.. held.Select(entry => entry.Id)];
        LogEntry[] replacing = [.. entries.Where(entry => entry.Replaces is not null)];
        foreach (
            var (id, replaces) in held.Select(entry => (entry.Id, entry.Replaces))
                .Concat(replacing.Select(entry => (entry.Id, entry.Replaces)))
        )
        {
            if (replaces is not null)
                _replaces[id] = replaces;
        }

        _replacers = _replaces.ToLookup(pair => pair.Value, pair => pair.Key);
        foreach (var id in _replaces.Keys)
            FindRoot(id);

        // Two people may correct the same report. Only one version may count, so the later observation does.
        var superseded = replacing.Select(entry => UsableBefore(entry.Id)).ToHashSet();
        foreach (var last in replacing.Where(entry => !superseded.Contains(entry.Id)))
            _standingOfRoot[RootOf(last.Id)] = Restored(last.Id);
        Standing = [.. entries.Where(Stands)];
    }

    /// <summary>In order. Withdrawals are not among them.</summary>
    public ImmutableArray<LogEntry> Standing { get; }

    /// <summary>The id that the first version had, by which orders and arrivals are known.</summary>
    public string RootOf(string id) => _roots.GetValueOrDefault(id, id);

    public bool IsReplaced(string id) => _replacers.Contains(id);

    public bool Knows(string id) => _usable.ContainsKey(id) || _held.Contains(id);

    public bool Stands(LogEntry entry) =>
        entry.Kind != EntryKind.Withdrawal
        && !_held.Contains(entry.Id)
        && (
            _standingOfRoot.TryGetValue(RootOf(entry.Id), out var standing)
                ? standing == entry.Id
                : entry.Replaces is null
        );

    /// <summary>The version that a withdrawal has taken away, and that withdrawing that would bring back.</summary>
    public bool IsWithdrawn(string id) =>
        _standingOfRoot.TryGetValue(RootOf(id), out var last) && IsWithdrawal(last) && UsableBefore(last) == id;

    /// <summary>The usable entry that it replaces, if any.</summary>
    public LogEntry? Before(LogEntry entry) => _usable.GetValueOrDefault(entry.Replaces ?? "");

    /// <summary>The newest version, or the withdrawal, which is what a further correction should name.</summary>
    public string LastOf(string id)
    {
        HashSet<string> seen = [];
        while (seen.Add(id) && _replacers[id].LastOrDefault() is { } next)
            id = next;
        return id;
    }

    /// <summary>To withdraw a withdrawal, or a correction that was held, brings back what came before it.</summary>
    private string Restored(string id)
    {
        HashSet<string> seen = [];
        while (
            seen.Add(id)
            && IsWithdrawal(id)
            && _replaces[id] is var undone
            && (IsWithdrawal(undone) || _held.Contains(undone))
            && UsableBefore(undone) is { } restored
        )
            id = restored;
        return id;
    }

    private bool IsWithdrawal(string id) => _usable.GetValueOrDefault(id)?.Kind == EntryKind.Withdrawal;

    private string? UsableBefore(string id)
    {
        var before = _replaces.GetValueOrDefault(id);
        for (var steps = 0; before is not null && _held.Contains(before) && steps <= _held.Count; steps++)
            before = _replaces.GetValueOrDefault(before);
        return before;
    }

    private void FindRoot(string id)
    {
        HashSet<string> chain = [];
        while (!_roots.ContainsKey(id) && _replaces.TryGetValue(id, out var earlier) && chain.Add(id))
            id = earlier;
        var root = RootOf(id);
        foreach (var version in chain)
            _roots[version] = root;
    }
}

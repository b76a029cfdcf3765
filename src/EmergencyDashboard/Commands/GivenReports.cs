using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.FieldReports;
using EmergencyDashboard.Reporting.Incidents;

namespace EmergencyDashboard.Commands;

/// <summary>The reports in a command's files, as a set: neither their order nor a repeat changes the state.</summary>
internal sealed class GivenReports
{
    private readonly Terminal _terminal;
    private readonly Scenario _scenario;
    private readonly Dictionary<string, (string File, IncomingEntry Content)> _byId = [];

    public GivenReports(Terminal terminal, string[] paths, Scenario scenario, DateTimeOffset at)
    {
        (_terminal, _scenario) = (terminal, scenario);
        var files = paths
            .Select(path => (Path: path, Bytes: InputText.ReadBytes(path)))
            .ToLookup(file => ReportSource.IsReportList(file.Path, file.Bytes));
        foreach (var (path, bytes) in files[true])
        {
            foreach (var entry in ReportFile.Read(path, InputText.Decode(path, bytes)))
                Add(path, entry);
        }

        if (files[false].Any())
            AddExports(files[false], at);
    }

    public IEnumerable<LogEntry> Entries => _byId.Values.Select(given => given.Content.Entry).OfType<LogEntry>();

    /// <summary>Some report was held, and has been named.</summary>
    public bool HasFaults { get; private set; }

    public IncidentState StateAt(DateTimeOffset at, DateTimeOffset start)
    {
        var (district, opening) = Opening.Of(_scenario, start);
        var unread = _byId
            .Values.Where(given => given.Content.Entry is null)
            .Select(given => given.Content.HeldAt(at))
            .OfType<HeldEntry>();
        var state = IncidentReplay.StateAt(
            at,
            district,
            [.. opening.Where(entry => !_byId.ContainsKey(entry.Id)), .. Entries],
            [.. unread]
        );
        foreach (var held in state.Held)
            Say(held.Id, $"held: {held.Cause}", isFault: true);
        foreach (var flag in state.Flags)
            Say(flag.Entry.Id, $"flagged. {new IncidentTexts(state).Of(flag.Entry)} {IncidentTexts.Of(flag)}");
        SayWhatIsLater(state, start.AddHours(_scenario.HorizonHours));
        return state;
    }

    /// <summary>A scenario that is itself set in the future goes by its own last day, and not by the real clock.</summary>
    private void SayWhatIsLater(IncidentState state, DateTimeOffset end)
    {
        var now = TimeProvider.System.GetUtcNow();
        var latest = (now < state.At ? end : now) + IncomingEntry.ClockError;
        var later = Entries
            .Where(entry =>
                entry.ObservedAt > state.At
                && !IncidentDistrict.IsAddition(entry)
                && !state.Corrections.IsReplaced(entry.Id)
            )
            .ToLookup(entry => entry.ObservedAt > latest);
        foreach (var entry in later[true])
            Say(entry.Id, $"held: it is dated in the future, {GoodsFields.Of(entry.ObservedAt)}.", isFault: true);
        if (later[false].Count() is > 0 and var count)
            _terminal.Report(
                "--at",
                [
                    new Problem(
                        "",
                        $"{Words.Count(count, "later report is", "later reports are")} left out.",
                        IsWarning: true
                    ),
                ]
            );
    }

    /// <summary>A form may name places that the report files add. Its edits replace one another, so the oldest goes first.</summary>
    private void AddExports(IEnumerable<(string Path, byte[] Bytes)> files, DateTimeOffset at)
    {
        var (opened, _) = Opening.Of(_scenario, _scenario.StartsAt ?? at);
        var district = IncidentReplay.StateAt(at, opened, Entries.Where(IncidentDistrict.IsAddition)).District;
        var earlier = new EarlierEntries(_byId.Values.Select(given => given.Content));
        var sources = files
            .Select(file => ReportSource.Open(file.Path, file.Bytes, district))
            .OrderBy(source => (source as FormExport)?.Recency)
            .ThenBy(source => source.File, StringComparer.Ordinal);
        foreach (var source in sources)
        {
            var (entries, leftOut) = source.Read(earlier, at);
            foreach (var entry in entries)
                Add(source.File, entry);
            foreach (var row in leftOut)
                _terminal.Report(source.File, [new Problem(row.Row, $"left out. {row.Cause}.", IsWarning: true)]);
        }
    }

    private void Add(string file, IncomingEntry entry)
    {
        if (_byId.TryAdd(entry.Id, (file, entry)))
            return;
        if (_byId[entry.Id].Content.HasSameContent(entry))
        {
            _terminal.Report(
                file,
                [new Problem($"report {entry.Id}", "it is a repeat, and counts once.", IsWarning: true)]
            );
            return;
        }

        // Which came first must not matter, so neither counts.
        _byId[entry.Id] = (
            file,
            new IncomingEntry(entry.Id, "", null, "two reports with other contents have this id. Neither counts.")
        );
    }

    private void Say(string id, string cause, bool isFault = false)
    {
        HasFaults |= isFault;
        _terminal.Report(
            _byId.GetValueOrDefault(id).File ?? _scenario.Name,
            [new Problem($"report {id}", cause, IsWarning: !isFault)]
        );
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Lays barriers and reports of damage on the roads, and says which reports found none.</summary>
internal sealed class DamageOverlay(
    StretchGraph graph,
    StatusMeanings meanings,
    ImportOptions options,
    ImportNotes notes
)
{
    // A barrier is a point of its road, as far as rounding goes.
    private const double BarrierKm = 0.0003;
    private const double NowhereNearKm = 10;
    private const double NearMissMetres = 300;
    private const int MostExamples = 10;

    private readonly Blockages _blockages = new(graph);

    // The reports that would have closed a road, had they lain on one.
    private readonly List<GeoPoint> _unmatched = [];

    // How many of the file's reports lie on a road, in a sentence.
    private string? _summary;

    // How many reports may be of a closure and closed nothing: off the roads, unclear or with no place.
    private int _unused;

    private StretchIndex Roads => field ??= new StretchIndex(graph.Stretches, stretch => stretch.IsDrivable);

    public StretchGraph Apply() => _blockages.Apply();

    public RoadDamage Result(IEnumerable<Closure> closures) =>
        new(meanings.Uses, [.. closures.Select(closure => closure.Point)], _unmatched, _summary)
        {
            Caution =
                _unused == 0
                    ? ""
                    : $" {Words.Count(_unused, "report", "reports")} of damage could not be used, "
                        + "so a closed road may be shown as open.",
        };

    public void AddBarriers(string file, IReadOnlyList<RoadReport> barriers)
    {
        if (barriers.Count == 0)
            return;
        var matcher = new ReportMatcher(graph, barriers, BarrierKm);
        foreach (var barrier in barriers.DistinctBy(barrier => barrier.Points[0]))
        {
            Piece[] pieces = [.. matcher.Match(barrier).Where(piece => graph.Stretches[piece.Stretch].IsDrivable)];
            if (pieces.Length == 0)
                continue;

            // A gate on a junction was meant for one of its arms, and nothing tells which.
            var (state, label) = meanings.Settle(file, barrier.Statuses);
            if (state != RoadState.NotForVehicles || pieces.Length < 3)
                Block(barrier, pieces, state, label);
        }
    }

    public void AddReports(StatusFile file, ImportProgress progress)
    {
        var matcher = new ReportMatcher(graph, file.Reports, options.StatusWithinMetres / 1000);
        List<Matched> matches = [];
        foreach (var report in file.Reports)
        {
            progress.Reach((double)matches.Count / file.Reports.Count);
            var (state, label) = meanings.Settle(file.Name, report.Statuses);
            matches.Add(new Matched(report, state, label, matcher.Match(report)));
            Block(report, matches[^1].Pieces, state, label);
        }

        _unused =
            file.Unplaced
            + matches.Count(match =>
                match.Pieces.Length == 0
                    ? match.State >= RoadState.Closed
                    : match.State < RoadState.Closed
                        && match.Report.Statuses.Any(status => !status.IsSure && meanings.Given(status) is null)
            );
        var found = matches.Count(match => match.Pieces.Length > 0);
        if (found == 0)
            CheckNearness(file);
        CheckWords(file);
        _summary =
            $"{Words.Number(found)} of {Words.Count(matches.Count + file.Unplaced, "report", "reports")} in {file.Name} "
            + $"{(found == 1 ? "lies" : "lie")} on a road or a trail.";
        WarnOfUnmatched(file.Name, [.. matches.Where(match => match.Pieces.Length == 0)]);
        Warn(
            file.Name,
            [
                .. matches.Where(match =>
                    match.State == RoadState.Closed
                    && match.Pieces.Length > 0
                    && !match.Pieces.Any(piece => graph.Stretches[piece.Stretch].IsDrivable)
                ),
            ],
            ("report lies", "reports lie"),
            "on a trail, so no road was closed"
        );
        Warn(
            file.Name,
            [
                .. matches.Where(match =>
                    match.State == RoadState.Open
                    && match.Report.Statuses.All(status => status.IsSure)
                    && match.Pieces.Any(_blockages.Closes)
                ),
            ],
            ("report calls", "reports call"),
            "a road open that is closed by another. It stays closed"
        );
    }

    private static GeoPoint Middle(RoadReport report) => Closure.Middle(report.Points);

    private static string Described(Matched match) =>
        $"{match.Report.Place} (\"{match.Label}\") at {Closure.Position(Middle(match.Report))}";

    private void Block(RoadReport report, Piece[] pieces, RoadState state, string label)
    {
        if (state < RoadState.Closed)
            return;
        var isOfBridge =
            report.IsOfBridge
            || (report.Points.Length == 1 && pieces.Any(piece => graph.Stretches[piece.Stretch].Bridges > 0));
        var closure = state == RoadState.Closed ? new Closure(label, report.Points, isOfBridge) : null;
        foreach (var piece in pieces)
            _blockages.Add(piece, closure);
    }

    private void CheckNearness(StatusFile file)
    {
        if (graph.Stretches.Length == 0)
            return;
        var roads = GeoBox.Around(graph.Stretches.SelectMany(stretch => stretch.Points));
        var near = roads.Widened(NowhereNearKm);
        GeoPoint[] points = [.. file.Reports.SelectMany(report => report.Points)];
        if (points.Any(near.Contains))
            return;
        var isSwapped = points.Any(point => near.Contains(new GeoPoint(point.Lat, point.Lon)));
        throw new BadInputException(
            file.Name,
            $"it lies nowhere near the roads. It covers {GeoBox.Around(points)}, and the roads lie at {roads}. "
                + (
                    isSwapped
                        ? "Its latitudes and longitudes seem to be swapped."
                        : "Check that it is of the right area."
                )
        );
    }

    private void CheckWords(StatusFile file)
    {
        if (meanings.Uses.Any(use => use.File == file.Name && !use.IsUnclear))
            return;
        var hasNone = file.Reports.All(report => report.Statuses is [var only] && only == RoadStatus.Missing);
        notes.Error(
            file.Name,
            "",
            hasNone
                ? $"no column gives a status. Choose one from {ImportNotes.Named([.. (file.Columns?.All ?? []).Select(column => $"\"{column}\"").DefaultIfEmpty("none")])}, "
                    + $"or say that \"{RoadStatus.Missing.Text}\" means closed if every report is of a blockage."
                : "none of its statuses is understood, so it would close nothing. Say what they mean.",
            hasNone ? new ImportRemedy(ImportSetting.RoadStatusColumn) : null
        );
    }

    private void WarnOfUnmatched(string file, Matched[] unmatched)
    {
        Matched[] closing = [.. unmatched.Where(match => match.State >= RoadState.Closed)];
        _unmatched.AddRange(closing.Select(match => Middle(match.Report)));
        if (closing.Length > 0)
            notes.Warn(
                file,
                "",
                $"{Words.Count(closing.Length, "report of a closure lies", "reports of closures lie")} on no road, so nothing was closed for "
                    + $"{(closing.Length == 1 ? "it" : "them")}: {Examples(closing, match => $"{Described(match)}, {Miss(match.Report)}")}.",
                new ImportRemedy(ImportSetting.StatusWithin) { Choices = [.. WiderReach(closing)] }
            );
        Warn(
            file,
            [.. unmatched.Except(closing)],
            ("report that closes nothing lies", "reports that close nothing lie"),
            "on no road"
        );
    }

    /// <summary>In metres: what would take in the nearest of the near misses, if there is one.</summary>
    private IEnumerable<string> WiderReach(Matched[] unmatched) =>
        unmatched
            .Take(MostExamples)
            .Select(match => 1000 * Roads.Nearest(Middle(match.Report))?.Km ?? 0)
            .Where(metres => metres > options.StatusWithinMetres && metres < NearMissMetres)
            .Order()
            .Take(1)
            .Select(metres => Words.Exact(50 * Math.Ceiling(metres / 50)));

    private string Miss(RoadReport report) =>
        Roads.Nearest(Middle(report))?.Km switch
        {
            null => "with no road near",
            var km when 1000 * km <= options.StatusWithinMetres => "which does not run along the road there",
            < 1 and var km => $"{Words.Number(1000 * km)} m from the nearest road",
            { } km => $"{Words.Number(km, 1)} km from the nearest road",
        };

    private static string Examples(Matched[] matches, Func<Matched, string> describe) =>
        string.Join("; ", matches.Take(MostExamples).Select(describe))
        + (matches.Length > MostExamples ? $"; and {Words.Number(matches.Length - MostExamples)} more" : "");

    private void Warn(string file, Matched[] matches, (string One, string Many) subject, string rest)
    {
        if (matches.Length > 0)
            notes.Warn(
                file,
                "",
                $"{Words.Count(matches.Length, subject.One, subject.Many)} {rest}: {Examples(matches, Described)}."
            );
    }

    private sealed record Matched(RoadReport Report, RoadState State, string Label, Piece[] Pieces);
}

using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class RoadsStudy() : StudyKind("roads", "Which road's loss costs the most?")
{
    private const int Charted = 15;
    private const int Mapped = 5;

    public override bool UsesPolicy => true;
    public override StudySettings Defaults => base.Defaults with { Runs = 200, Policy = "rate" };

    protected override int WorldsWithGoods => 8;

    public override IEnumerable<Arm> Arms(StudySettings settings, Scenario scenario) =>
        scenario
            .Links.Where(link => !link.IsFootOnly)
            .Select(link => new Arm(settings.Policy, true) { ClosedLink = link.Id })
            .Prepend(new Arm(settings.Policy, true));

    public override IEnumerable<Section> Report(StudyResults results)
    {
        var region = new Region(results.Scenario);
        var open = new Arm(results.Settings.Policy, true);
        var ranked = region
            .Links.Index()
            .Where(link => !link.Item.IsFootOnly)
            .Select(link =>
                (
                    link.Index,
                    Name: region.LinkName(link.Index),
                    Loss: results.Compare(open, open with { ClosedLink = link.Item.Id })
                )
            )
            .OrderByDescending(link => link.Loss.Difference.Mean)
            .ToArray();
        var costly = ranked.Count(link => link.Loss.Difference.IsClearlyPositive);
        var losses = results.Terms.Losses;
        var lost = results.Scenario.HasGoods ? "Cover lost" : $"{Capitalise(losses)} lost";
        var withAll = results.Summarise(open).Mean;
        var first = ranked
            .Take(1)
            .Select(top =>
                $"Losing {top.Name} costs most: {Loss(top.Loss.Difference).WithInterval($" {losses}")}."
                + (top.Loss.Difference.IsClearlyPositive ? "" : " That may be chance, since the interval includes 0.")
            );
        string?[] sentences =
        [
            AllNegligible("no road's loss", withAll, ranked.Select(link => link.Loss.Difference)),
            .. first,
            .. ranked.Take(1).Select(top => ReliefFindings.Change(results, Closed(top.Index), open)),
            costly == 0 && results.Scenario.HasGoods
                ? "No road's loss is clear in this many worlds."
                : $"The loss of {costly} of {Count(ranked.Length, "road", "roads")} clearly costs "
                    + $"{(results.Scenario.HasGoods ? "something" : losses)}.",
            "Each road is closed alone from hour 0, and a team has to find that out.",
            results.Scenario.HasGoods ? Reopening(results.Scenario) : null,
            "Among many intervals, a few will miss zero by chance.",
        ];
        var mapped = ranked
            .Take(Mapped)
            .Select(link => (link.Index, Loss: link.Loss.Difference))
            .Where(link => link.Loss.Mean > 0);
        yield return Found(
            "Roads",
            sentences,
            [
                new ChartSpec(
                    $"{lost} with each road",
                    $"Loss in {results.Terms.Noun}, mean and 95% interval",
                    "Road",
                    [
                        new BarSeries(
                            lost,
                            Colours.Closed,
                            [.. ranked.Take(Charted).Select((link, row) => BarOf(row, link.Loss.Difference))]
                        ),
                    ]
                )
                {
                    Rows = [.. ranked.Take(Charted).Select(link => link.Name)],
                },
                Map(region, losses, [.. mapped]),
            ],
            new Table(
                [
                    "Rank",
                    "Road",
                    results.Scenario.HasGoods ? $"Loss in {results.Terms.Noun}" : lost,
                    .. IntervalHeader,
                    .. ReliefFindings.Header(results.Scenario),
                ],
                [
                    .. ranked.Select(
                        (link, rank) =>
                            (object[])
                                [
                                    new Figure(rank + 1),
                                    link.Name,
                                    .. Loss(link.Loss.Difference).Cells,
                                    .. ReliefFindings.Cells(results, Closed(link.Index)),
                                ]
                    ),
                ]
            )
        );

        Arm Closed(int link) => open with { ClosedLink = region.Links[link].Id };
    }

    private static string Reopening(Scenario scenario) =>
        TeamRoster.Everyone(scenario).Any(team => team.Kind == TeamKind.Repair)
            ? "A repair crew may clear it."
            : "The scenario has no repair crew, so it stays closed to the end, and a large loss rests on that.";

    // A plus sign before a loss would read as a gain.
    private static PrintedDifference Loss(Summary loss) =>
        new(new Figure(loss.Mean, 1), new Figure(loss.CiLow, 1), new Figure(loss.CiHigh, 1));

    private static ChartSpec Map(Region region, string unitOfLoss, (int Link, Summary Loss)[] costly)
    {
        var roads = costly.Select(
            (road, rank) =>
                new RoadMark(
                    $"{rank + 1}. {region.LinkName(road.Link)}: {Number(road.Loss.Mean, 1)} {unitOfLoss}"
                        + (road.Loss.IsClearlyPositive ? "" : ", which may be chance"),
                    Colours.Closed,
                    [road.Link]
                )
                {
                    Rank = rank + 1,
                    Width = 1.5 + (4 * road.Loss.Mean / costly[0].Loss.Mean),
                }
        );
        return new StudyMap(region).Chart("The roads that cost most", [.. roads]);
    }
}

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
        var plain = new PlainMeasure(results);
        var ranked = region
            .Links.Index()
            .Where(link => !link.Item.IsFootOnly)
            .Select(link =>
                (
                    link.Index,
                    Name: region.LinkName(link.Index),
                    Loss: plain.Compare(open, open with { ClosedLink = link.Item.Id })
                )
            )
            .OrderByDescending(link => link.Loss.Difference.Mean)
            .ToArray();
        var costly = ranked.Count(link => link.Loss.Difference.IsClearlyPositive);
        var lost = plain.IsTheScore ? $"{Capitalise(plain.Terms.Losses)} lost" : "Person-days lost";
        var first = ranked
            .Take(1)
            .SelectMany(top =>
                new[]
                {
                    top.Loss.Difference.IsClearlyPositive
                        ? $"Losing {top.Name} costs most: {Size(top.Loss.Difference)}."
                        : $"Losing {top.Name} costs most on average, but that may be chance: {Size(top.Loss.Difference)}.",
                    plain.Parts(Closed(top.Index), open),
                }
            );
        string?[] sentences =
        [
            plain.AllNegligible("no road's loss", open, ranked.Select(link => link.Loss.Difference)),
            .. first,
            costly == 0
                ? "No road's loss is clear in this many worlds."
                : $"The loss of {costly} of {Count(ranked.Length, "road", "roads")} clearly costs "
                    + $"{(plain.IsTheScore ? plain.Terms.Losses : "something")}.",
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
                    $"Loss in {plain.Terms.Noun}",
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
                    Shows =
                        "Each road is closed alone from hour 0, and set against the scenario as it stands in the same worlds.",
                },
                Map(region, plain, [.. mapped]),
            ],
            plain.Beside(
                new Table(
                    [
                        "Rank",
                        "Road",
                        results.Scenario.HasGoods
                            ? $"Loss in {results.Terms.Noun}"
                            : $"{Capitalise(results.Terms.Losses)} lost",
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
                                        .. PrintedDifference
                                            .Of(results.Compare(open, Closed(link.Index)).Difference)
                                            .Unsigned()
                                            .Cells,
                                        .. ReliefFindings.Cells(results, Closed(link.Index)),
                                    ]
                        ),
                    ]
                ),
                lost,
                ranked.Select(link => plain.Printed(link.Loss.Difference).Unsigned())
            )
        );

        string Size(Summary loss) => plain.Printed(loss).Unsigned().WithInterval($" {plain.Terms.Losses}");

        Arm Closed(int link) => open with { ClosedLink = region.Links[link].Id };
    }

    private static string Reopening(Scenario scenario) =>
        TeamRoster.Everyone(scenario).Any(team => team.Kind == TeamKind.Repair)
            ? "A repair crew may clear it."
            : "The scenario has no repair crew, so it stays closed to the end, and a large loss rests on that.";

    private static ChartSpec Map(Region region, PlainMeasure plain, (int Link, Summary Loss)[] costly)
    {
        var roads = costly.Select(
            (road, rank) =>
                new RoadMark(
                    $"{rank + 1}. {region.LinkName(road.Link)}: {plain.Printed(road.Loss).Unsigned().Mean} {plain.Terms.Losses}"
                        + (road.Loss.IsClearlyPositive ? "" : ", which may be chance"),
                    Colours.Closed,
                    [road.Link]
                )
                {
                    Rank = rank + 1,
                    Width = 1.5 + (4 * road.Loss.Mean / costly[0].Loss.Mean),
                }
        );
        return new StudyMap(region).Chart("The roads that cost most", [.. roads]) with
        {
            Shows = "A wider line is a larger mean loss when that road alone is closed from hour 0.",
        };
    }
}

using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Design;
using static EmergencyDashboard.Core.Words;
using static EmergencyDashboard.Studies.Kinds.Findings;

namespace EmergencyDashboard.Studies.Kinds;

internal sealed class RoadsStudy() : StudyKind("roads", "Which road's loss costs the most?")
{
    private const int Charted = 15;
    private const int Mapped = 5;
    private const int MostLabels = 30;

    public override bool UsesPolicy => true;
    public override StudySettings Defaults => base.Defaults with { Runs = 200, Policy = "rate" };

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
        var costly = ranked.Where(link => link.Loss.IsClear && link.Loss.Difference.Mean > 0).ToArray();
        var losses = results.Terms.Losses;
        var lost = $"{Capitalise(losses)} lost";
        var finding = costly is [var worst, ..]
            ? $"The loss of {costly.Length} of {Count(ranked.Length, "road", "roads")} clearly costs {losses}. "
                + $"The costliest of these is {worst.Name}, "
                + $"at {Number(worst.Loss.Difference.Mean, 1)} {losses} ({Interval(worst.Loss.Difference)})."
            : "No single road's loss makes a clear difference.";
        yield return new Section(
            "Roads",
            finding
                + " Each road is closed alone from hour 0, and a team has to find that out. "
                + "Among many intervals, a few will miss zero by chance.",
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
                Map(region, losses, [.. costly.Take(Mapped).Select(link => (link.Index, link.Loss.Difference.Mean))]),
            ],
            new Table(
                ["Rank", "Road", lost, .. DifferenceHeader[1..]],
                [
                    .. ranked.Select(
                        (link, rank) =>
                            (object[])[new Figure(rank + 1), link.Name, .. DifferenceCells(link.Loss.Difference)]
                    ),
                ]
            )
        );
    }

    private static ChartSpec Map(Region region, string unitOfLoss, (int Link, double Loss)[] costly)
    {
        var layout = ZoneLayout.Of(region.Zones, region.Network);
        var unit = layout.IsGeographic ? " (km)" : "";
        var ends = costly
            .SelectMany(road => new[] { region.Network[road.Link].From, region.Network[road.Link].To })
            .ToHashSet();
        var project = ZoneLayout.Projection(region.Zones);
        int[] places = [.. Enumerable.Range(0, region.Zones.Length).Where(zone => !region.Zones[zone].IsJunction)];
        return new ChartSpec(
            "The roads that clearly cost most",
            $"East{unit}",
            $"North{unit}",
            [
                new LineSeries(
                    "Other roads",
                    "#d3d9e0",
                    [.. Enumerable.Range(0, region.Links.Length).SelectMany(Segment)]
                )
                {
                    Width = 1,
                },
                .. costly.Select(
                    (road, rank) =>
                        new LineSeries(
                            $"{rank + 1}. {region.LinkName(road.Link)}: {Number(road.Loss, 1)} {unitOfLoss}",
                            Colours.Closed,
                            Segment(road.Link)
                        )
                        {
                            Width = 1.5 + (7 * road.Loss / costly[0].Loss),
                        }
                ),
                new LineSeries("Zones", Colours.Ink, [.. places.Select(Point)])
                {
                    Style = LineStyle.None,
                    Labels =
                    [
                        .. places.Select(zone =>
                            places.Length <= MostLabels || ends.Contains(zone) ? region.Zones[zone].DisplayName : ""
                        ),
                    ],
                },
            ]
        )
        {
            IsMap = true,
        };

        (double X, double Y) Point(int zone) => (layout.Points[zone].X, -layout.Points[zone].Y);

        (double X, double Y)[] Segment(int link)
        {
            var course = layout.IsGeographic ? region.Links[link].Geometry : null;
            (double, double)[] points = course is { } geometry
                ? [.. geometry.Select(project).Select(point => ((double)point.X, (double)-point.Y))]
                : [Point(region.Network[link].From), Point(region.Network[link].To)];
            return [.. points, (double.NaN, double.NaN)];
        }
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Services.Frames;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>The charts of the live and compare pages.</summary>
internal static class MissionCharts
{
    // The chart beside the map is too low for a longer title.
    private const string ShortCover = "Covered (%)";
    private const string Hours = "Hours since the earthquake";

    // With more zones than this, a bar for each would be too long to read.
    private const int MostRows = 40;

    // A city's need may be far beyond what its teams can reach, and would flatten the curve.
    private const double LargestFirstAxis = 10_000;

    /// <summary>The chart beside the map: cover by day with goods, and otherwise the people helped.</summary>
    public static ChartSpec Progress(LiveFrame frame, int good = 0) =>
        frame.Sides switch
        {
            [{ Relief: { } only }] => ReliefCharts.CoverInBrief(only, good) with
            {
                YTitle = ShortCover,
                Source = MissionLabels.Source(frame),
            },
            [{ Relief: { } left } first, { Relief: { } right } second] => ReliefCharts.Cover(
                (first.Label, left),
                (second.Label, right)
            ) with
            {
                YTitle = ShortCover,
                Source = MissionLabels.Source(frame),
            },
            _ => Rescued(frame),
        };

    public static ChartSpec Rescued(LiveFrame frame)
    {
        var most = Math.Max(
            frame.Sides.Max(side => side.Figures.Helped(frame.Terms)),
            Math.Min(LargestFirstAxis, 0.25 * frame.Map.Zones.Sum(zone => zone.NominalNeed))
        );
        return new ChartSpec(
            $"{Capitalise(frame.Terms.Helped)} over time",
            Hours,
            $"People {frame.Terms.Helped}",
            [
                .. frame.Sides.Select(
                    (side, index) =>
                        new LineSeries(
                            side.Label,
                            Colour(frame, index),
                            HelpCurve.Points(side, frame.Terms, frame.Hour)
                        )
                        {
                            IsStepped = frame.Rules.CountsOnlyFinishedJobs,
                            Style = index == 0 ? LineStyle.Solid : LineStyle.Dashed,
                        }
                ),
            ]
        )
        {
            Source = MissionLabels.Source(frame),
            XRange = TimeRange(frame),
            YRange = (0, Math.Max(1, 1.05 * most)),
        };
    }

    public static ChartSpec Satisfaction(LiveFrame frame, bool showTruth)
    {
        var zones = ZonesInNeed(frame, showTruth);
        if (zones.Length > MostRows)
            return SatisfactionBands(frame, zones, showTruth);
        return new ChartSpec(
            "Satisfaction by place",
            $"Share of {(showTruth ? "actual" : "believed")} need met (%)",
            "Zone",
            [
                .. frame.Sides.Select(
                    (side, index) =>
                        new BarSeries(
                            side.Label,
                            Colour(frame, index),
                            [.. zones.Select((zone, row) => SatisfactionBar(row, side.Zones[zone], showTruth))]
                        )
                        {
                            IsHatched = index > 0,
                        }
                ),
            ]
        )
        {
            Source = MissionLabels.Source(frame),
            Rows = [.. zones.Select(zone => frame.Map.Zones[zone].Name)],
            XRange = (0, 100),
        };
    }

    public static ChartSpec Difference(LiveFrame frame)
    {
        var difference = SideDifference.Of(frame);
        var all = ZonesInNeed(frame, showTruth: true);
        var zones =
            all.Length > MostRows ? [.. all.OrderByDescending(zone => Math.Abs(Lead(zone))).Take(MostRows / 2)] : all;
        Bar[] bars = [.. zones.Select((zone, row) => new Bar(row, Lead(zone)))];
        var reach = Math.Max(1, 1.05 * bars.Select(bar => Math.Abs(bar.To)).DefaultIfEmpty().Max());
        return new ChartSpec(
            zones == all
                ? $"Difference in {frame.Terms.Noun}, by place"
                : $"The largest differences in {frame.Terms.Noun}",
            $"{difference.Side.Label} less {difference.Baseline.Label} ({frame.Terms.Units})",
            "Zone",
            [
                new BarSeries($"{frame.Sides[0].Label} ahead", Colours.FirstSide, [.. bars.Where(IsFirstAhead)]),
                new BarSeries(
                    $"{frame.Sides[1].Label} ahead",
                    Colours.SecondSide,
                    [.. bars.Where(bar => !IsFirstAhead(bar))]
                )
                {
                    IsHatched = true,
                },
            ]
        )
        {
            Source = MissionLabels.Source(frame),
            Rows = [.. zones.Select(zone => frame.Map.Zones[zone].Name)],
            XRange = (-reach, reach),
            SharesRows = true,
        };

        double Lead(int zone) => difference.In(side => side.Zones[zone].Rescued);

        bool IsFirstAhead(Bar bar) => ReferenceEquals(difference.Side, frame.Sides[0]) ? bar.To >= 0 : bar.To <= 0;
    }

    public static ChartSpec Timeline(LiveFrame frame)
    {
        var side = frame.Sides[0];
        var changes = side.Timeline.ToLookup(change => change.Team);
        var spans = side
            .Teams.SelectMany(
                (team, row) =>
                    changes[team.Id]
                        .Zip(changes[team.Id].Skip(1).Select(next => next.Hour).Append(frame.Hour))
                        .Where(span => span.Second > span.First.Hour)
                        .Select(span =>
                            (
                                Name: Activity(team, span.First.Occupation),
                                Bar: Span(frame, row, span.First, span.Second)
                            )
                        )
            )
            .ToLookup(span => span.Name, span => span.Bar);
        BarSeries[] series =
        [
            Series("Driving", Colours.Neutral),
            Series("Walking or flying", Colours.OffRoad),
            Series("Assessing", Colours.Assessment),
            Series("Handing out", Colours.Supply),
            Series("Clearing", Colours.Repair),
            Series("Loading", Colours.Supply) with
            {
                IsHatched = true,
            },
            Series("Waiting", Colours.Neutral) with
            {
                IsHatched = true,
            },
            Series("Out of action", Colours.Closed) with
            {
                IsHatched = true,
            },
        ];
        return new ChartSpec("What each team is doing", Hours, "Team", series)
        {
            Source = MissionLabels.Source(frame),
            Rows = [.. side.Teams.Select(team => team.Id)],
            XRange = TimeRange(frame),
            SharesRows = true,
        };

        BarSeries Series(string name, string colour) => new(name, colour, [.. spans[name]]);
    }

    private static ChartSpec SatisfactionBands(LiveFrame frame, int[] zones, bool showTruth) =>
        new(
            "Satisfaction by place",
            "Places",
            $"Share of {(showTruth ? "actual" : "believed")} need met",
            [
                .. frame.Sides.Select(
                    (side, index) =>
                    {
                        var counts = Enumerable
                            .Range(0, 5)
                            .Select(band =>
                                zones.Count(zone =>
                                    Math.Ceiling((4 * side.Zones[zone].Satisfied(showTruth)) - 1e-9) == band
                                )
                            );
                        return new BarSeries(
                            side.Label,
                            Colour(frame, index),
                            [
                                .. counts.Select(
                                    (count, band) => new Bar(band, count, Detail: Count(count, "place", "places"))
                                ),
                            ]
                        )
                        {
                            IsHatched = index > 0,
                        };
                    }
                ),
            ]
        )
        {
            Source = MissionLabels.Source(frame),
            Rows = ["No need met", "Up to 25% met", "Up to 50% met", "Up to 75% met", "Over 75% met"],
            XRange = (0, zones.Length),
        };

    private static string Colour(LiveFrame frame, int side) =>
        frame.Sides.Length > 1 ? Colours.Side(side) : Colours.Helped;

    // The axis grows in steps, so that it does not creep with every frame.
    private static (double, double) TimeRange(LiveFrame frame) => (0, Math.Max(1, Math.Ceiling(frame.Hour / 12)) * 12);

    private static int[] ZonesInNeed(LiveFrame frame, bool showTruth) =>
        [
            .. Enumerable
                .Range(0, frame.Map.Zones.Length)
                .Where(zone => frame.Sides.Any(side => side.Zones[zone].Need(showTruth) > 0)),
        ];

    private static Bar SatisfactionBar(int row, ZoneView zone, bool showTruth) =>
        new(
            row,
            100 * zone.Satisfied(showTruth),
            Detail: $"{Percent(zone.Satisfied(showTruth))} of {People(zone.Need(showTruth))}"
        );

    private static string Activity(TeamView team, Occupation occupation) =>
        occupation switch
        {
            Occupation.Driving => team.Travel == EnumNames.Of(Travel.Road) ? "Driving" : "Walking or flying",
            Occupation.Working => team.TeamKind switch
            {
                TeamKind.Assessment => "Assessing",
                TeamKind.Supply => "Handing out",
                TeamKind.Repair => "Clearing",
            },
            Occupation.Loading => "Loading",
            Occupation.Lost => "Out of action",
            _ => "Waiting",
        };

    private static Bar Span(LiveFrame frame, int row, OccupationChange change, double end) =>
        new(
            row,
            end,
            change.Hour,
            $"{(change.Occupation == Occupation.Driving ? "to" : "at")} {frame.Map.Zones[change.Zone].Name}, "
                + $"{frame.Clock(change.Hour)} to {frame.Clock(end)}"
        );
}

using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Studies.Kinds;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.Classes;

internal static class DebriefCharts
{
    private const int MostRoutes = 6;

    private static readonly string[] RouteColours =
    [
        Colours.Supply,
        Colours.Assessment,
        Colours.Helped,
        Colours.Repair,
        Colours.Closed,
        Colours.SecondSide,
    ];

    public static string Source(Classroom room) =>
        $"{room.Exercise.Scenario.Caption} · seed {room.Exercise.Seed} · "
        + $"{AssessmentLabel(room.Exercise.WithAssessment)} · class of {room.StartedUtc:d MMM yyyy}";

    /// <summary>The gap to each yardstick over time. A debrief of version 0.2.0 has only the totals.</summary>
    public static ChartSpec Gap(Classroom room, string name, Debrief result)
    {
        if (result.Courses is not { } courses)
            return Totals(room, name, result);

        var (unit, hoursInUnit) = room.Exercise.Scenario.HasGoods ? ("Days", 24) : ("Hours", 1);
        LineSeries[] gaps =
        [
            Behind($"Myopic ({Number(result.Myopic)} in all)", Colours.SecondSide, courses.Myopic) with
            {
                Style = LineStyle.Dashed,
            },
            Behind($"Search ({Number(result.Search)})", Colours.FirstSide, courses.Search),
            Behind($"Hindsight ({Number(result.Hindsight)})", Colours.Helped, courses.Hindsight) with
            {
                Style = LineStyle.Dotted,
            },
        ];
        return new ChartSpec(
            $"How far {name} was ahead of each yardstick, or behind",
            unit,
            $"Gap in {room.Exercise.Scenario.Terms.Noun}",
            gaps
        )
        {
            Source = Source(room),
        };

        LineSeries Behind(string label, string colour, Course yardstick)
        {
            var step = courses.SpanHours / hoursInUnit / (yardstick.Counts.Count - 1);
            return new(
                label,
                colour,
                [.. yardstick.Counts.Select((count, at) => (at * step, courses.Trainee.Counts[at] - count))]
            );
        }
    }

    /// <summary>The trainee's supply routes, and then those of search. Over weeks they would cover every road.</summary>
    public static ChartSpec[] Routes(Classroom room, string name, Debrief result) =>
        result.Courses is { Trainee.UnloadedKg: null } courses
            ?
            [
                Map(room, $"Where {name} sent the supply teams", courses.Trainee),
                Map(room, "Where the machine (search) sent them", courses.Search),
            ]
            : [];

    /// <summary>Empty unless the trainee or search unloaded at a hub.</summary>
    public static ChartSpec[] Hubs(Classroom room, string name, Debrief result)
    {
        if (
            result.Courses is not { Trainee.UnloadedKg: { } own, Search.UnloadedKg: { } search }
            || own.Count + search.Count == 0
        )
            return [];

        var region = new Region(room.Exercise.Scenario);
        string[] hubs =
        [
            .. own
                .Keys.Union(search.Keys)
                .OrderByDescending(hub => own.GetValueOrDefault(hub) + search.GetValueOrDefault(hub)),
        ];
        return
        [
            new ChartSpec(
                "Unloaded at each hub",
                "Tonnes",
                "Hub",
                [Bars(name, Colours.Supply, own), Bars("The machine (search)", Colours.FirstSide, search)]
            )
            {
                Source = Source(room),
                Rows = [.. hubs.Select(hub => region.StoreName(region.SupplyPointIndex[hub]))],
            },
        ];

        BarSeries Bars(string who, string colour, IReadOnlyDictionary<string, double> kg) =>
            new(who, colour, [.. hubs.Select((hub, row) => new Bar(row, kg.GetValueOrDefault(hub) / 1000))]);
    }

    private static ChartSpec Map(Classroom room, string title, Course course)
    {
        var region = new Region(room.Exercise.Scenario);
        var routes = course
            .Routes.Take(MostRoutes)
            .Select(
                (route, index) =>
                {
                    var stops = string.Join(
                        " → ",
                        route.Stops.Select(zone => region.Zones[region.ZoneIndex[zone]].DisplayName)
                    );
                    var name = $"{route.Team}: {(route.Stops.Count > 0 ? stops : "no delivery")}";
                    // Each is narrower than the one under it, so that a road that they share shows them all.
                    return new RoadMark(
                        name,
                        RouteColours[index],
                        [.. route.Links.Select(link => region.LinkIndex[link])]
                    )
                    {
                        Width = Math.Max(2, 7 - (2 * index)),
                    };
                }
            );
        var some = course.Routes.Count > MostRoutes ? $" (the first {MostRoutes})" : "";
        return new StudyMap(region).Chart(title + some, [.. routes]) with { Source = Source(room) };
    }

    private static ChartSpec Totals(Classroom room, string name, Debrief result)
    {
        var count = room.Exercise.Scenario.Terms.Count;
        (string Name, double Rescued)[] rows =
        [
            (name, result.Rescued),
            ("Myopic", result.Myopic),
            ("Search", result.Search),
            ("Hindsight", result.Hindsight),
        ];
        var bars = new BarSeries(count, Colours.Neutral, [.. rows.Select((row, at) => new Bar(at, row.Rescued))]);
        return new ChartSpec($"{count} in the same world", count, "Who directed the teams", [bars])
        {
            Source = Source(room),
            Rows = [.. rows.Select(row => $"{row.Name}: {Number(row.Rescued)}")],
        };
    }
}

using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Studies.Kinds;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>The published route, driven by the engine, beside the published timeline.</summary>
internal static class SixZoneStep
{
    // The paper adds up hours that it has rounded to four decimals.
    private const double SameHour = 0.0005;

    /// <summary>Data, from Table 2 of Huang and Hou (2026): the hours of service, and the hour of finishing.</summary>
    private static readonly ZoneTimes Published = new(
        "Table 2",
        [
            .. Printed(
                TeamKind.Assessment,
                [0.9775, 1.125, 1.0875, 3, 1.0875, 2.7624],
                [0.9775, 2.6525, 4.7067, 9.64, 11.3942, 18.2066]
            ),
            .. Printed(
                TeamKind.Supply,
                [2.6067, 3, 2.9, 8, 2.9, 7.3664],
                [2.6067, 6.1567, 10.0234, 19.9567, 23.5234, 34.9398]
            ),
        ]
    );

    public static GuideStep Run()
    {
        var (prepared, route) = PaperClaims.PublishedRoute(
            GuideRuns.Dingri(PaperClaims.SixZones) with
            {
                Name = "Dingri 2025: six zones, exact needs, no failure",
            }
        );
        var mission = GuideRuns.Finish(
            GuideRuns.Setup(
                prepared.Scenario,
                new PolicySource("the route of Table 2", "Published route", "", _ => route)
            )
        );
        var ours = ZoneTimes.Of("Here", mission);
        string[] differing =
        [
            .. Published
                .Work.Where(work => Math.Abs(ours.EndHour(work.Team, work.Zone) - work.EndHour) > SameHour)
                .Select(work => work.Zone)
                .Distinct(),
        ];
        var section = ours.Beside(
            Published,
            mission.Map,
            "Table 2 and Figure 5",
            $"On the published route, assessment ends after {Hours(ours, TeamKind.Assessment)} and supply after "
                + $"{Hours(ours, TeamKind.Supply)}; Table 2 has {Hours(Published, TeamKind.Assessment)} and "
                + $"{Hours(Published, TeamKind.Supply)}."
        ) with
        {
            Details =
                $"Both teams go {Route(PaperClaims.Route)}, and {Number(mission.Sides[0].Figures.Rescued)} people are "
                + $"rescued: all are reached, but at most {Percent(prepared.Scenario.Survival.At(0))} survive. "
                + $"The hours of finishing agree at {PaperClaims.Route.Length - differing.Length} of the 6 "
                + $"zones. They differ at {List(differing)}, because Table 2 names its rows in the order of the route "
                + "but lists its service times in the order QLT, CT, QDT, XGT, MT, LT. The route is given "
                + "here; step 3 shows the one that is learned.",
        };
        return GuideStep.Of("The six-zone case", $"{prepared.Scenario.Name} · the route of Table 2", section) with
        {
            Mission = mission,
        };
    }

    public static string Route(IEnumerable<string> zones) => string.Join(" → ", zones);

    private static string Hours(ZoneTimes times, TeamKind team) => $"{Number(times.EndHour(team), 2)} h";

    private static IEnumerable<ZoneWork> Printed(TeamKind team, double[] service, double[] finish) =>
        PaperClaims.Route.Select((zone, row) => new ZoneWork(team, zone, finish[row] - service[row], finish[row]));
}

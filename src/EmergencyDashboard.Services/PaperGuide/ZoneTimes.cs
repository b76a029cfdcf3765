using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.PaperGuide;

internal sealed record ZoneWork(TeamKind Team, string Zone, double StartHour, double EndHour);

/// <summary>When the one team of each kind works at each of the six zones.</summary>
internal sealed record ZoneTimes(string Name, IReadOnlyList<ZoneWork> Work)
{
    private static readonly TeamKind[] Teams = [TeamKind.Assessment, TeamKind.Supply];

    public static ZoneTimes Of(string name, LiveFrame mission)
    {
        var side = mission.Sides[0];
        var kinds = side.Teams.ToDictionary(team => team.Id, team => team.TeamKind);
        return new(
            name,
            [
                .. side.Visits.Select(visit => new ZoneWork(
                    kinds[visit.Team],
                    visit.Zone,
                    visit.StartHour,
                    visit.EndHour
                )),
            ]
        );
    }

    public string[] Order(TeamKind team) => [.. Work.Where(work => work.Team == team).Select(work => work.Zone)];

    /// <summary>Not a number if the team never works there.</summary>
    public double EndHour(TeamKind team, string zone) =>
        Work.LastOrDefault(work => work.Team == team && work.Zone == zone)?.EndHour ?? double.NaN;

    public double EndHour(TeamKind team) => Work.Where(work => work.Team == team).Max(work => work.EndHour);

    /// <summary>These times under the others, in the order of this supply team's route.</summary>
    public Section Beside(ZoneTimes others, MapView map, string heading, string finding)
    {
        var zones = Order(TeamKind.Supply);
        var rows = Teams.SelectMany(_ => zones, (team, zone) => (Team: team, Zone: zone)).ToArray();
        var chart = new ChartSpec(
            "When each team works where",
            "Hours since the earthquake",
            "Team and zone",
            [Bars(others, Colours.Neutral) with { IsHatched = true }, Bars(this, Colours.FirstSide)]
        )
        {
            Rows = [.. rows.Select(row => $"{row.Team} at {row.Zone}")],
            XRange = (0, Math.Ceiling(Work.Concat(others.Work).Max(work => work.EndHour))),
        };
        var columns = Teams
            .SelectMany(_ => new[] { others, this }, (team, times) => (Team: team, Times: times))
            .ToArray();
        var table = new Table(
            [
                "Zone",
                .. columns.Select(column => $"{column.Times.Name}: {Words.InSentence($"{column.Team}")} ends (h)"),
            ],
            [.. zones.Select(Row)]
        );
        return new Section(heading, finding, [chart], table);

        BarSeries Bars(ZoneTimes times, string colour) =>
            new(
                times.Name,
                colour,
                [
                    .. times.Work.Select(work => new Bar(
                        Array.IndexOf(rows, (work.Team, work.Zone)),
                        work.EndHour,
                        work.StartHour
                    )),
                ]
            );

        object[] Row(string id) =>
            [
                map.Zones.First(zone => zone.Id == id).Name,
                .. columns.Select(column => new Figure(column.Times.EndHour(column.Team, id), 4)),
            ];
    }
}

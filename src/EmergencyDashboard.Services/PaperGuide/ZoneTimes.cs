using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.PaperGuide;

internal sealed record ZoneWork(TeamKind Team, string Zone, double StartHour, double EndHour);

/// <summary>When the one team of each kind works at each of the six zones.</summary>
/// <param name="Name">Follows a team's name and a comma.</param>
internal sealed record ZoneTimes(string Name, IReadOnlyList<ZoneWork> Work)
{
    private static readonly (TeamKind Kind, string Name, string Colour)[] Teams =
    [
        (TeamKind.Assessment, "Assessment", Colours.Assessment),
        (TeamKind.Supply, "Supply", Colours.Supply),
    ];

    public static ZoneTimes Of(string name, LiveFrame mission)
    {
        var side = mission.Sides[0];
        var kinds = side.Teams.ToDictionary(team => team.Id, team => team.TeamKind);
        return new(
            name,
            [.. side.Visits.Select(visit => new ZoneWork(kinds[visit.Team], visit.Zone, visit.StartHour, visit.EndHour))]
        );
    }

    public string[] Order(TeamKind team) => [.. Work.Where(work => work.Team == team).Select(work => work.Zone)];

    /// <summary>Not a number if the team never works there.</summary>
    public double EndHour(TeamKind team, string zone) =>
        Work.LastOrDefault(work => work.Team == team && work.Zone == zone)?.EndHour ?? double.NaN;

    public double EndHour(TeamKind team) => Work.Where(work => work.Team == team).Max(work => work.EndHour);

    /// <summary>These times under the others, which are hatched, in the order of this supply team's route.</summary>
    public Section Beside(ZoneTimes others, MapView map, string heading, string finding)
    {
        var zones = Order(TeamKind.Supply);
        string[] names = [.. zones.Select(id => $"{map.Zones.First(zone => zone.Id == id).Name} ({id})")];
        var columns = Teams.SelectMany(_ => new[] { others, this }, (team, times) => (Team: team, Times: times)).ToArray();
        var chart = new ChartSpec(
            "When each team works at each zone",
            "Hours since the earthquake",
            "Zone",
            [
                .. columns.Select(column => new BarSeries(
                    $"{column.Team.Name}, {column.Times.Name}",
                    column.Team.Colour,
                    [
                        .. column
                            .Times.Work.Where(work => work.Team == column.Team.Kind)
                            .Select(work => new Bar(Array.IndexOf(zones, work.Zone), work.EndHour, work.StartHour)),
                    ]
                )
                {
                    IsHatched = column.Times == others,
                }),
            ]
        )
        {
            Rows = names,
            XRange = (0, Math.Ceiling(Work.Concat(others.Work).Max(work => work.EndHour))),
        };
        var table = new Table(
            ["Zone", .. columns.Select(column => $"{column.Team.Name} ends, {column.Times.Name} (h)")],
            [
                .. zones.Select(
                    (zone, row) =>
                        (object[])
                            [
                                names[row],
                                .. columns.Select(column => new Figure(column.Times.EndHour(column.Team.Kind, zone), 4)),
                            ]
                ),
            ]
        );
        return new Section(heading, finding, [chart], table);
    }
}

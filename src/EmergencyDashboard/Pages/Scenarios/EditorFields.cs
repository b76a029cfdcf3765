using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using static EmergencyDashboard.Pages.Scenarios.EntryTexts;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>What the editor's tables hold.</summary>
internal sealed class EditorFields(Scenario scenario)
{
    public EditorList[] Lists =>
        [
            new("Zones", "zone", scenario.Zones.Length, Zone, () => scenario.WithNewZone(), scenario.WithoutZone),
            new(
                "Roads",
                "road",
                scenario.Links.Length,
                Link,
                () =>
                    scenario.Zones.Length < 2 ? scenario : scenario.WithNewLink(scenario.Zones[0], scenario.Zones[^1]),
                at => scenario with { Links = scenario.Links.RemoveAt(at) }
            ),
            new(
                "Teams",
                "team",
                scenario.Teams.Length,
                Team,
                () =>
                    scenario.Zones.IsEmpty
                        ? scenario
                        : scenario with
                        {
                            Teams = scenario.Teams.Add(TeamRoster.NewTeam(scenario, TeamRole.Supply)),
                        },
                at => scenario with { Teams = scenario.Teams.RemoveAt(at) }
            ),
            new("Supply points", "supply point", scenario.SupplyPoints.Length, Point, scenario.WithNewSupplyPoint, at =>
                scenario with
                {
                    SupplyPoints = scenario.SupplyPoints.RemoveAt(at),
                }
            ),
            .. new GoodsTables(scenario).Lists,
            new DisruptionTable(scenario).List,
        ];

    // The paper rules have neither, so their tables are spared the columns.
    private bool ShowsAccess =>
        scenario.Rules == RuleSet.Operational
        || scenario.Links.Any(link => link.IsLightOnly)
        || scenario.Zones.Any(zone => !zone.AllowsLanding);

    private Entry[] Zone(int at)
    {
        var zone = scenario.Zones[at];
        var row = Entry.Row<Zone>(
            $"zones[{at}]",
            changed => scenario.WithZone(at, changed),
            ("id", zone.Id, text => zone with { Id = text }),
            ("name", zone.Name ?? "", text => zone with { Name = Optional(text) }),
            ("nominalNeed", Show(zone.NominalNeed), text => zone with { NominalNeed = Number(text, NumberSize.Count) }),
            ("population", Show(zone.Population), text =>
                zone with
                {
                    Population = OptionalNumber(text, NumberSize.Count),
                }
            ),
            ("lat", Show(zone.Lat), text => zone with { Lat = OptionalNumber(text, NumberSize.Small) }),
            ("lon", Show(zone.Lon), text => zone with { Lon = OptionalNumber(text, NumberSize.Small) }),
            ("sigma", Show(zone.Sigma), text => zone with { Sigma = OptionalNumber(text, NumberSize.Measure) }),
            ("priority", Show(zone.Priority), text => zone with { Priority = Number(text, NumberSize.Small) }),
            ("area", zone.Area ?? "", text => zone with { Area = Optional(text) }),
            ("maxTeams", Show(zone.MaxTeams), text => zone with { MaxTeams = OptionalTeams(text) }),
            ("landing", YesOrNo(zone.AllowsLanding), text => zone with { AllowsLanding = IsYes(text) })
        );
        return ShowsAccess ? row : row[..^1];
    }

    private Entry[] Link(int at)
    {
        var link = scenario.Links[at];
        var row = Entry.Row<Link>(
            $"links[{at}]",
            changed => scenario with { Links = scenario.Links.SetItem(at, changed) },
            ("id", link.Id, text => link with { Id = text }),
            ("name", link.Name ?? "", text => link with { Name = Optional(text) }),
            ("from", link.From, text => link with { From = text }),
            ("to", link.To, text => link with { To = text }),
            ("minutes", Show(link.Minutes), text =>
                link with
                {
                    Minutes = Number(text, NumberSize.Measure),
                    IsEstimated = false,
                }
            ),
            ("minutesBack", Show(link.MinutesBack), text =>
                link with
                {
                    MinutesBack = OptionalNumber(text, NumberSize.Measure),
                }
            ),
            ("oneWay", YesOrNo(link.IsOneWay), text => link with { IsOneWay = IsYes(text) }),
            ("footOnly", YesOrNo(link.IsFootOnly), text => link with { IsFootOnly = IsYes(text) }),
            ("walkMinutes", Show(link.WalkMinutes), text =>
                link with
                {
                    WalkMinutes = OptionalNumber(text, NumberSize.Measure),
                }
            ),
            ("clearHours", Show(link.ClearHours), text =>
                link with
                {
                    ClearHours = OptionalNumber(text, NumberSize.Small),
                }
            ),
            ("km", Show(link.Km), text => link with { Km = OptionalNumber(text, NumberSize.Measure) }),
            ("failureProbability", Show(link.FailureProbability), text =>
                link with
                {
                    FailureProbability = Number(text, NumberSize.Small),
                }
            ),
            ("estimated", YesOrNo(link.IsEstimated), text => link with { IsEstimated = IsYes(text) }),
            ("access", YesOrNo(link.IsLightOnly), text => link with { IsLightOnly = IsYes(text) })
        );
        return ShowsAccess ? row : row[..^1];
    }

    private Entry[] Team(int at)
    {
        var team = scenario.Teams[at];
        return Entry.Row<Team>(
            $"teams[{at}]",
            changed => scenario with { Teams = scenario.Teams.SetItem(at, changed) },
            ("id", team.Id, text => team with { Id = text }),
            ("kind", Name(team.Kind), text => team with { Kind = Choice<TeamKind>(text) }),
            ("start", team.Start, text => team with { Start = text }),
            ("minutesPerPerson", Show(team.MinutesPerPerson), text =>
                team with
                {
                    MinutesPerPerson = Number(text, NumberSize.Small),
                }
            ),
            ("minutesPerZone", Show(team.MinutesPerZone), text =>
                team with
                {
                    MinutesPerZone = Number(text, NumberSize.Measure),
                }
            ),
            ("travel", Name(team.Travel), text => team with { Travel = Choice<Travel>(text) }),
            ("speedKmh", Show(team.SpeedKmh), text => team with { SpeedKmh = OptionalNumber(text, NumberSize.Small) }),
            ("speedFactor", Show(team.SpeedFactor), text => team with { SpeedFactor = Number(text, NumberSize.Small) }),
            ("capacityKg", Show(team.CapacityKg), text =>
                team with
                {
                    CapacityKg = OptionalNumber(text, NumberSize.Count),
                }
            )
        );
    }

    private Entry[] Point(int at)
    {
        var point = scenario.SupplyPoints[at];
        var row = Entry.Row<SupplyPoint>(
            $"supplyPoints[{at}]",
            changed => scenario.WithSupplyPoint(at, changed),
            ("id", point.Id, text => point with { Id = text }),
            ("stockKg", Show(point.StockKg), text => point with { StockKg = Number(text, NumberSize.Count) }),
            ("zone", point.Zone ?? "", text => point with { Zone = Optional(text) }),
            ("serves", string.Join("; ", point.Serves ?? []), text =>
                point with
                {
                    Serves =
                        text.Length == 0
                            ? null
                            :
                            [
                                .. text.Split(
                                    ';',
                                    StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
                                ),
                            ],
                }
            ),
            ("loadMinutes", Show(point.LoadMinutes), text =>
                point with
                {
                    LoadMinutes = Number(text, NumberSize.Measure),
                }
            )
        );
        return scenario.HasGoods ? [row[0], .. row[2..]] : row;
    }
}

using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using static EmergencyDashboard.Pages.Scenarios.EntryTexts;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>One value that the editor shows as text.</summary>
/// <param name="Place">As the validator names it.</param>
/// <param name="Set">Throws <see cref="FormatException"/> for text that is not such a value.</param>
internal sealed record Entry(string Place, string Title, string Text, Func<string, Scenario> Set)
{
    public string? Help { get; init; }

    /// <summary>Half-typed ids would drag references along, so these apply when the field is left.</summary>
    public bool IsId => Place.EndsWith(".id", StringComparison.Ordinal);
}

internal sealed record EditorList(
    string Title,
    string Noun,
    int Count,
    Func<int, Entry[]> Row,
    Func<Scenario> Add,
    Func<int, Scenario> Remove
);

/// <summary>What the editor's tables hold.</summary>
internal sealed class EditorFields(Scenario scenario)
{
    private string FirstZone => scenario.Zones.FirstOrDefault()?.Id ?? "";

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
            new(
                "Supply points",
                "supply point",
                scenario.SupplyPoints.Length,
                Point,
                () =>
                    scenario with
                    {
                        SupplyPoints = scenario.SupplyPoints.Add(
                            new(
                                ScenarioEdits.FreeId("store-", scenario.SupplyPoints.Select(point => point.Id)),
                                1000,
                                FirstZone
                            )
                        ),
                    },
                at => scenario with { SupplyPoints = scenario.SupplyPoints.RemoveAt(at) }
            ),
            new(
                "Disruptions",
                "road closure",
                scenario.Disruptions.Length,
                Disruption,
                () =>
                    scenario.Links.IsEmpty
                        ? scenario
                        : scenario with
                        {
                            Disruptions = scenario.Disruptions.Add(
                                new CloseLink(scenario.Links[0].Id, Announced: false) { AtHour = 1 }
                            ),
                        },
                at => scenario with { Disruptions = scenario.Disruptions.RemoveAt(at) }
            ),
        ];

    private static Entry[] Row<T>(
        string place,
        Func<T, Scenario> put,
        params (string Field, string Title, string Text, Func<string, T> With)[] cells
    ) =>
        [
            .. cells.Select(cell => new Entry($"{place}.{cell.Field}", cell.Title, cell.Text, text =>
                put(cell.With(text))
            )),
        ];

    private Entry[] Zone(int at)
    {
        var zone = scenario.Zones[at];
        return Row<Zone>(
            $"zones[{at}]",
            changed => scenario.WithZone(at, changed),
            ("id", "Id", zone.Id, text => zone with { Id = text }),
            ("name", "Name", zone.Name ?? "", text => zone with { Name = Optional(text) }),
            ("nominalNeed", "People in need", Show(zone.NominalNeed), text => zone with { NominalNeed = Number(text) }),
            ("population", "Population", Show(zone.Population), text =>
                zone with
                {
                    Population = OptionalNumber(text),
                }
            ),
            ("lat", "Latitude", Show(zone.Lat), text => zone with { Lat = OptionalNumber(text) }),
            ("lon", "Longitude", Show(zone.Lon), text => zone with { Lon = OptionalNumber(text) }),
            ("sigma", "Own forecast error", Show(zone.Sigma), text => zone with { Sigma = OptionalNumber(text) }),
            ("priority", "Priority", Show(zone.Priority), text => zone with { Priority = Number(text) }),
            ("area", "Area", zone.Area ?? "", text => zone with { Area = Optional(text) }),
            ("maxTeams", "Most teams", Show(zone.MaxTeams), text => zone with { MaxTeams = OptionalTeams(text) })
        );
    }

    private Entry[] Link(int at)
    {
        var link = scenario.Links[at];
        return Row<Link>(
            $"links[{at}]",
            changed => scenario with { Links = scenario.Links.SetItem(at, changed) },
            ("id", "Id", link.Id, text => link with { Id = text }),
            ("name", "Name", link.Name ?? "", text => link with { Name = Optional(text) }),
            ("from", "From", link.From, text => link with { From = text }),
            ("to", "To", link.To, text => link with { To = text }),
            ("minutes", "Minutes", Show(link.Minutes), text =>
                link with
                {
                    Minutes = Number(text),
                    IsEstimated = false,
                }
            ),
            ("minutesBack", "Minutes back", Show(link.MinutesBack), text =>
                link with
                {
                    MinutesBack = OptionalNumber(text),
                }
            ),
            ("oneWay", "One-way", link.IsOneWay ? "yes" : "no", text =>
                link with
                {
                    IsOneWay = Choice<Answer>(text) == Answer.Yes,
                }
            ),
            ("footOnly", "On foot only", link.IsFootOnly ? "yes" : "no", text =>
                link with
                {
                    IsFootOnly = Choice<Answer>(text) == Answer.Yes,
                }
            ),
            ("walkMinutes", "Minutes on foot", Show(link.WalkMinutes), text =>
                link with
                {
                    WalkMinutes = OptionalNumber(text),
                }
            ),
            ("clearHours", "Hours to clear", Show(link.ClearHours), text =>
                link with
                {
                    ClearHours = OptionalNumber(text),
                }
            ),
            ("km", "Km", Show(link.Km), text => link with { Km = OptionalNumber(text) }),
            ("failureProbability", "Chance broken (0–1)", Show(link.FailureProbability), text =>
                link with
                {
                    FailureProbability = Number(text),
                }
            ),
            ("estimated", "Estimated", link.IsEstimated ? "yes" : "no", text =>
                link with
                {
                    IsEstimated = Choice<Answer>(text) == Answer.Yes,
                }
            )
        );
    }

    private Entry[] Team(int at)
    {
        var team = scenario.Teams[at];
        return Row<Team>(
            $"teams[{at}]",
            changed => scenario with { Teams = scenario.Teams.SetItem(at, changed) },
            ("id", "Id", team.Id, text => team with { Id = text }),
            ("kind", "Kind (assessment, supply or repair)", Name(team.Kind), text =>
                team with
                {
                    Kind = Choice<TeamKind>(text),
                }
            ),
            ("start", "Starts at (zone id)", team.Start, text => team with { Start = text }),
            ("minutesPerPerson", "Minutes a person", Show(team.MinutesPerPerson), text =>
                team with
                {
                    MinutesPerPerson = Number(text),
                }
            ),
            ("minutesPerZone", "Minutes a zone", Show(team.MinutesPerZone), text =>
                team with
                {
                    MinutesPerZone = Number(text),
                }
            ),
            ("travel", "Travels by (road, foot or air)", Name(team.Travel), text =>
                team with
                {
                    Travel = Choice<Travel>(text),
                }
            ),
            ("speedKmh", "Air speed (km/h)", Show(team.SpeedKmh), text =>
                team with
                {
                    SpeedKmh = OptionalNumber(text),
                }
            ),
            ("speedFactor", "Speed factor", Show(team.SpeedFactor), text => team with { SpeedFactor = Number(text) }),
            ("capacityKg", "Capacity (kg)", Show(team.CapacityKg), text =>
                team with
                {
                    CapacityKg = OptionalNumber(text),
                }
            )
        );
    }

    private Entry[] Point(int at)
    {
        var point = scenario.SupplyPoints[at];
        return Row<SupplyPoint>(
            $"supplyPoints[{at}]",
            changed => scenario with { SupplyPoints = scenario.SupplyPoints.SetItem(at, changed) },
            ("id", "Id", point.Id, text => point with { Id = text }),
            ("stockKg", "Stock (kg)", Show(point.StockKg), text => point with { StockKg = Number(text) }),
            ("zone", "At (zone id)", point.Zone ?? "", text => point with { Zone = Optional(text) }),
            ("serves", "Serves (ids with ; between, or empty for all)", string.Join("; ", point.Serves ?? []), text =>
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
            ("loadMinutes", "Minutes to load", Show(point.LoadMinutes), text =>
                point with
                {
                    LoadMinutes = Number(text),
                }
            )
        );
    }

    private Entry[] Disruption(int at)
    {
        var disruption = scenario.Disruptions[at];

        return Row<Disruption>(
            $"disruptions[{at}]",
            changed => scenario with { Disruptions = scenario.Disruptions.SetItem(at, changed) },
            ("atHour", "At hour", Show(disruption.AtHour), text => disruption with { AtHour = Number(text) }),
            ("kind", "What happens", DisruptionKind.Of(disruption).Phrase, _ =>
                throw new FormatException("can be changed only in the scenario file.")
            ),
            TargetCell(disruption)
        );
    }

    private static (string Field, string Title, string Text, Func<string, Disruption> With) TargetCell(
        Disruption disruption
    ) =>
        disruption.Fields()[0] switch
        {
            IdField id => (id.Name, "To (id)", id.Value, id.With),
            TextField text => (text.Name, "To (id)", text.Value, text.With),
            NewTeamField team => ($"{team.Name}.start", "To (id)", team.Value.Start, id =>
                team.With(team.Value with { Start = id })
            ),
            var field => throw new UnknownCaseException(field),
        };

    private enum Answer
    {
        No,
        Yes,
    }
}

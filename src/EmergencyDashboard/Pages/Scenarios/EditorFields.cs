using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using static EmergencyDashboard.Pages.Scenarios.EntryTexts;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>One value that the editor shows as text.</summary>
/// <param name="Place">As the validator names it.</param>
/// <param name="Set">Throws <see cref="FormatException"/> for text that is not such a value.</param>
internal sealed record Entry(string Place, string Text, Func<string, Scenario> Set)
{
    public string Title => FieldNames.TitleOf(Place);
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
        params (string Field, string Text, Func<string, T> With)[] cells
    ) => [.. cells.Select(cell => new Entry($"{place}.{cell.Field}", cell.Text, text => put(cell.With(text))))];

    private Entry[] Zone(int at)
    {
        var zone = scenario.Zones[at];
        return Row<Zone>(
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
            ("maxTeams", Show(zone.MaxTeams), text => zone with { MaxTeams = OptionalTeams(text) })
        );
    }

    private Entry[] Link(int at)
    {
        var link = scenario.Links[at];
        return Row<Link>(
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
            ("oneWay", link.IsOneWay ? "yes" : "no", text =>
                link with
                {
                    IsOneWay = Choice<Answer>(text) == Answer.Yes,
                }
            ),
            ("footOnly", link.IsFootOnly ? "yes" : "no", text =>
                link with
                {
                    IsFootOnly = Choice<Answer>(text) == Answer.Yes,
                }
            ),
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
            ("estimated", link.IsEstimated ? "yes" : "no", text =>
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
        return Row<SupplyPoint>(
            $"supplyPoints[{at}]",
            changed => scenario with { SupplyPoints = scenario.SupplyPoints.SetItem(at, changed) },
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
    }

    private Entry[] Disruption(int at)
    {
        var disruption = scenario.Disruptions[at];

        return Row<Disruption>(
            $"disruptions[{at}]",
            changed => scenario with { Disruptions = scenario.Disruptions.SetItem(at, changed) },
            ("atHour", Show(disruption.AtHour), text => disruption with { AtHour = Number(text, NumberSize.Measure) }),
            ("kind", DisruptionKind.Of(disruption).Phrase, _ =>
                throw new FormatException("can be changed only in the scenario file.")
            ),
            TargetCell(disruption)
        );
    }

    private static (string Field, string Text, Func<string, Disruption> With) TargetCell(Disruption disruption) =>
        disruption.Fields()[0] switch
        {
            IdField id => (id.Name, id.Value, id.With),
            TextField text => (text.Name, text.Value, text.With),
            NewTeamField team => ($"{team.Name}.start", team.Value.Start, id =>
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

using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;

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

/// <summary>What the editor's tables and its list of assumptions hold.</summary>
internal sealed class EditorFields(Scenario scenario)
{
    private string FirstZone => scenario.Zones.FirstOrDefault()?.Id ?? "";

    private string CurveMeaning => scenario.Terms.IsRelief ? "What it is worth" : "The share who survive";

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
                            Teams = scenario.Teams.Add(TeamRoster.NewTeam(scenario, TeamKind.Supply)),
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

    public Entry[] Assumptions =>
        [
            new("description", "Description", scenario.Description ?? "", text =>
                scenario with
                {
                    Description = Optional(text),
                }
            )
            {
                Help = "Shown under the map. Say here what is measured and what is assumed.",
            },
            new("rules", "Rules", Name(scenario.Rules), text => scenario with { Rules = Choice<RuleSet>(text) })
            {
                Help = "operational: teams share zones, see the queue and report it. paper: one blind team to a zone.",
            },
            new("aim", "Aim", Name(scenario.Aim), text => scenario with { Aim = Choice<Aim>(text) })
            {
                Help = "relief: people need food or shelter. rescue: they may die before help comes.",
            },
            new("demand.distribution", "Form of the forecast error", Name(scenario.Demand.Distribution), text =>
                scenario with
                {
                    Demand = scenario.Demand with { Distribution = Choice<NeedDistribution>(text) },
                }
            )
            {
                Help = "normal: an error in people. lognormal: an error as a factor, which suits rough forecasts.",
            },
            Assume(
                "demand.sigma",
                "Forecast error",
                scenario.Demand.Sigma,
                value => scenario with { Demand = scenario.Demand with { Sigma = value } },
                "People if normal. If lognormal, 0.2 is about 20% off and 0.7 a factor of two."
            ),
            Assume(
                "demand.areaSigma",
                "Error shared by an area",
                scenario.Demand.AreaSigma,
                value => scenario with { Demand = scenario.Demand with { AreaSigma = value } },
                "A log spread on top of each zone's own. A report from one zone then says something of the others."
            ),
            new(
                "demand.supplyReportSigma",
                "Error of supply teams' counts",
                Show(scenario.Demand.SupplyReportSigma),
                text => scenario with { Demand = scenario.Demand with { SupplyReportSigma = OptionalNumber(text) } }
            )
            {
                Help = "Of those still waiting, as a log spread. Empty means 0.3.",
            },
            new("maxJobHours", "Longest job (hours)", Show(scenario.MaxJobHours), text =>
                scenario with
                {
                    MaxJobHours = OptionalNumber(text),
                }
            )
            {
                Help = "The most handing out that one order may take. Empty means 6.",
            },
            Assume(
                "demand.reportSigma",
                "Error of reports",
                scenario.Demand.ReportSigma,
                value => scenario with { Demand = scenario.Demand with { ReportSigma = value } },
                "In the same form. 0 means that assessors count exactly."
            ),
            Assume(
                "demand.driftSigma",
                "Drift of need",
                scenario.Demand.DriftSigma,
                value => scenario with { Demand = scenario.Demand with { DriftSigma = value } },
                "0.02 changes need by about 2% each hour, so reports go stale."
            ),
            Assume(
                "travelTimeFactor",
                "Slowness of roads",
                scenario.TravelTimeFactor,
                value => scenario with { TravelTimeFactor = value },
                "Multiplies every road's time: 2 is twice as slow."
            ),
            Assume(
                "serviceSigma",
                "Variation in pace",
                scenario.ServiceSigma,
                value => scenario with { ServiceSigma = value },
                "0.1 makes the work at a zone about 10% faster or slower."
            ),
            Assume(
                "horizonHours",
                "Length (hours)",
                scenario.HorizonHours,
                value => scenario with { HorizonHours = value },
                "Help that comes later counts for nothing."
            ),
            Assume(
                "equityWeight",
                "Weight on fairness",
                scenario.EquityWeight,
                value => scenario with { EquityWeight = value },
                "From 0, the most people, to 1, the most for the worst-off zone."
            ),
            Assume(
                "material.kgPerPerson",
                "Kilograms a person",
                scenario.Material.KgPerPerson,
                value => scenario with { Material = scenario.Material with { KgPerPerson = value } },
                "Before the two allowances that follow."
            ),
            Assume(
                "material.seasonalFactor",
                "Season",
                scenario.Material.SeasonalFactor,
                value => scenario with { Material = scenario.Material with { SeasonalFactor = value } },
                "1.2 adds a fifth for winter."
            ),
            Assume(
                "material.lossFactor",
                "Loss",
                scenario.Material.LossFactor,
                value => scenario with { Material = scenario.Material with { LossFactor = value } },
                "0.05 adds 5% for what is lost on the way."
            ),
            Assume(
                "survival.alpha",
                scenario.Terms.IsRelief ? "Worth at first (alpha)" : "Survival at first (alpha)",
                scenario.Survival.Alpha,
                value => scenario with { Survival = scenario.Survival with { Alpha = value } },
                $"{CurveMeaning} if help comes at once, beyond the floor."
            ),
            Assume(
                "survival.b",
                "Speed of decline (b)",
                scenario.Survival.B,
                value => scenario with { Survival = scenario.Survival with { B = value } },
                "0 or negative. Further below 0, the curve falls sooner."
            ),
            Assume(
                "survival.c",
                "Shape of decline (c)",
                scenario.Survival.C,
                value => scenario with { Survival = scenario.Survival with { C = value } },
                "1 falls fastest at the start; 2 holds up at first."
            ),
            Assume(
                "survival.d",
                "Floor (d)",
                scenario.Survival.D,
                value => scenario with { Survival = scenario.Survival with { D = value } },
                $"{CurveMeaning} however late help comes."
            ),
        ];

    private static string Name(Enum value) => value.ToString().ToLowerInvariant();

    private static string Show(double? value) => value?.ToString("0.############", CultureInfo.InvariantCulture) ?? "";

    private static string? Optional(string text) => text.Length == 0 ? null : text;

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new FormatException("must be a number such as 1250.5, with no comma.");

    private static double? OptionalNumber(string text) => text.Length == 0 ? null : Number(text);

    private static int? OptionalTeams(string text) =>
        OptionalNumber(text) switch
        {
            null => null,
            >= 1 and <= ScenarioLimits.MostTeams and var teams when double.IsInteger(teams) => (int)teams,
            _ => throw new FormatException($"must be a whole number from 1 to {ScenarioLimits.MostTeams}, or empty."),
        };

    private static T Choice<T>(string text)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => Name(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            .Select(value => (T?)value)
            .FirstOrDefault()
        ?? throw new FormatException($"must be {Words.List(Enum.GetValues<T>().Select(value => Name(value)), "or")}.");

    private static Entry Assume(string place, string title, double value, Func<double, Scenario> set, string help) =>
        new(place, title, Show(value), text => set(Number(text))) { Help = help };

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
            ("kind", "Kind (assessment or supply)", Name(team.Kind), text =>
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
            ("speedFactor", "Speed factor", Show(team.SpeedFactor), text => team with { SpeedFactor = Number(text) }),
            ("capacityKg", "Truck capacity (kg)", Show(team.CapacityKg), text =>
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

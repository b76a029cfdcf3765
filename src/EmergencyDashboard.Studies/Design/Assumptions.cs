using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Design;

/// <param name="Scale">Multiplies the assumption by a factor above 0.</param>
internal sealed record Assumption(string Name, string Title, Func<Scenario, double, Scenario> Scale);

/// <summary>The assumptions that a sensitivity study can vary.</summary>
internal static class Assumptions
{
    /// <summary>
    /// Not a factor: it makes every forecast lognormal with this log spread, even in a scenario that has exact ones.
    /// </summary>
    public const string LogSpread = "forecast-log-spread";

    public const string Stock = "stock";

    private const string SurvivalDecline = "survival-decline";

    public static ImmutableArray<Assumption> All { get; } =
    [
        new("forecast-error", "Forecast error", (scenario, factor) =>
            scenario with
            {
                Demand = scenario.Demand with
                {
                    Sigma = factor * scenario.Demand.Sigma,
                    AreaSigma = factor * scenario.Demand.AreaSigma,
                },
                Zones = [.. scenario.Zones.Select(zone => zone with { Sigma = factor * zone.Sigma })],
            }
        ),
        new("report-error", "Error of reports", (scenario, factor) =>
            scenario with
            {
                Demand = scenario.Demand with { ReportSigma = factor * scenario.Demand.ReportSigma },
            }
        ),
        new("drift", "Drift of need", (scenario, factor) =>
            scenario with
            {
                Demand = scenario.Demand with { DriftSigma = factor * scenario.Demand.DriftSigma },
            }
        ),
        new(Stock, "Stock", (scenario, factor) =>
            scenario with
            {
                SupplyPoints =
                [
                    .. scenario.SupplyPoints.Select(point =>
                        point with
                        {
                            StockKg = factor * point.StockKg,
                            Stock = Scaled(point.Stock, factor),
                            Arrivals = [.. point.Arrivals.Select(arrival => arrival with { Kg = factor * arrival.Kg })],
                        }
                    ),
                ],
            }
        ),
        new("travel-time", "Travel time", (scenario, factor) =>
            scenario with
            {
                TravelTimeFactor = factor * scenario.TravelTimeFactor,
            }
        ),
        new("road-failure", "Chance of broken roads", (scenario, factor) =>
            scenario with
            {
                Links =
                [
                    .. scenario.Links.Select(link =>
                        link with
                        {
                            FailureProbability = Math.Min(1, factor * link.FailureProbability),
                        }
                    ),
                ],
            }
        ),
        new("assessment-time", "Time to assess", (scenario, factor) => Slowed(scenario, TeamKind.Assessment, factor)),
        new("supply-time", "Time to hand out", (scenario, factor) => Slowed(scenario, TeamKind.Supply, factor)),
        new("truck-capacity", "Truck capacity", (scenario, factor) =>
            scenario with
            {
                Teams = [.. scenario.Teams.Select(team => team with { CapacityKg = factor * team.CapacityKg })],
            }
        ),
        new(SurvivalDecline, "Cost of delay", (scenario, factor) =>
            scenario with
            {
                Survival = scenario.Survival with { B = factor * scenario.Survival.B },
            }
        ),
    ];

    /// <summary>With goods there is no survival curve.</summary>
    public static IEnumerable<Assumption> For(Scenario scenario) =>
        All.Where(assumption => !scenario.HasGoods || assumption.Name != SurvivalDecline);

    public static ImmutableArray<GoodStock> Scaled(ImmutableArray<GoodStock> stock, double factor) =>
        [.. stock.Select(each => each with { Kg = factor * each.Kg })];

    public static Assumption Named(string name) => All.First(assumption => assumption.Name == name);

    public static Scenario Apply(Scenario scenario, string name, double value) =>
        name == LogSpread ? WithLogSpread(scenario, value) : Named(name).Scale(scenario, value);

    /// <summary>The whole error of a typical zone's forecast, with the part that its area shares.</summary>
    public static double LogSpreadOf(Scenario scenario)
    {
        var region = new Region(scenario);
        return Enumerable
            .Range(0, region.Zones.Length)
            .Where(zone => region.Zones[zone].NominalNeed > 0)
            .Select(zone => region.Forecast(zone).AsLognormal().Spread)
            .DefaultIfEmpty()
            .Average();
    }

    /// <summary>The scenario's areas keep their share of the error.</summary>
    public static Scenario WithLogSpread(Scenario scenario, double spread)
    {
        var demand = scenario.Demand;
        var hasAreas = demand.AreaSigma > 0 && scenario.Zones.Any(zone => zone is { Area: not null, NominalNeed: > 0 });
        var areaShare = hasAreas ? Math.Min(1, demand.AreaSigma / LogSpreadOf(scenario)) : 0;
        return scenario with
        {
            Demand = demand with
            {
                Distribution = NeedDistribution.Lognormal,
                Sigma = spread * Math.Sqrt(1 - (areaShare * areaShare)),
                AreaSigma = spread * areaShare,
                ReportSigma = demand.Distribution == NeedDistribution.Lognormal ? demand.ReportSigma : 0,
            },
            Zones = [.. scenario.Zones.Select(zone => zone with { Sigma = null })],
        };
    }

    public static Scenario WithMoreLinkDamage(Scenario scenario, double chance) =>
        scenario with
        {
            Links =
            [
                .. scenario.Links.Select(link =>
                    link with
                    {
                        FailureProbability = Math.Min(1, link.FailureProbability + chance),
                    }
                ),
            ],
        };

    private static Scenario Slowed(Scenario scenario, TeamKind kind, double factor) =>
        scenario with
        {
            Teams =
            [
                .. scenario.Teams.Select(team =>
                    team.Kind == kind
                        ? team with
                        {
                            MinutesPerPerson = factor * team.MinutesPerPerson,
                            MinutesPerZone = factor * team.MinutesPerZone,
                        }
                        : team
                ),
            ],
        };
}

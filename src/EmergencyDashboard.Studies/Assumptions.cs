using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies;

/// <param name="Scale">Multiplies the assumption by a factor above 0.</param>
internal sealed record Assumption(string Name, string Title, Func<Scenario, double, Scenario> Scale);

/// <summary>The assumptions that a sensitivity study can vary.</summary>
internal static class Assumptions
{
    /// <summary>Not a factor: it makes every forecast lognormal with this log spread, even in a scenario that has exact ones.</summary>
    public const string LogSpread = "forecast-log-spread";

    public static ImmutableArray<Assumption> All { get; } =
    [
        new("forecast-error", "Forecast error", (scenario, factor) =>
            scenario with
            {
                Demand = scenario.Demand with { Sigma = factor * scenario.Demand.Sigma },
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
        new("stock", "Stock", (scenario, factor) =>
            scenario with
            {
                SupplyPoints =
                [
                    .. scenario.SupplyPoints.Select(point => point with { StockKg = factor * point.StockKg }),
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
        new("survival-decline", "Decline of survival", (scenario, factor) =>
            scenario with
            {
                Survival = scenario.Survival with { B = factor * scenario.Survival.B },
            }
        ),
    ];

    public static Assumption Named(string name) => All.First(assumption => assumption.Name == name);

    public static Scenario Apply(Scenario scenario, string name, double value) =>
        name == LogSpread
            ? scenario with
            {
                Demand = scenario.Demand with
                {
                    Distribution = NeedDistribution.Lognormal,
                    Sigma = value,
                    ReportSigma =
                        scenario.Demand.Distribution == NeedDistribution.Lognormal ? scenario.Demand.ReportSigma : 0,
                },
                Zones = [.. scenario.Zones.Select(zone => zone with { Sigma = null })],
            }
            : Named(name).Scale(scenario, value);

    private static Scenario Slowed(Scenario scenario, TeamKind kind, double factor) =>
        scenario with
        {
            Teams =
            [
                .. scenario.Teams.Select(team =>
                    team.Kind == kind ? team with { MinutesPerPerson = factor * team.MinutesPerPerson } : team
                ),
            ],
        };
}

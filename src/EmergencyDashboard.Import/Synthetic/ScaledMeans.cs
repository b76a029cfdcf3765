using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.Synthetic;

/// <summary>A scenario with goods that has more or less to work with.</summary>
internal static class ScaledMeans
{
    /// <param name="teams">Null for all.</param>
    public static Scenario WithCapacity(this Scenario scenario, double factor, IEnumerable<string>? teams = null) =>
        scenario with
        {
            Teams =
            [
                .. scenario.Teams.Select(team =>
                    teams?.Contains(team.Id) != false ? team with { CapacityKg = factor * team.CapacityKg } : team
                ),
            ],
        };

    /// <param name="good">Null for all.</param>
    public static Scenario WithStock(this Scenario scenario, double factor, string? good = null) =>
        scenario with
        {
            SupplyPoints =
            [
                .. scenario.SupplyPoints.Select(point =>
                    point with
                    {
                        Stock =
                        [
                            .. point.Stock.Select(stock =>
                                (good ?? stock.Good) == stock.Good ? stock with { Kg = factor * stock.Kg } : stock
                            ),
                        ],
                        Arrivals =
                        [
                            .. point.Arrivals.Select(arrival =>
                                (good ?? arrival.Good) == arrival.Good
                                    ? arrival with
                                    {
                                        Kg = factor * arrival.Kg,
                                    }
                                    : arrival
                            ),
                        ],
                    }
                ),
            ],
        };
}

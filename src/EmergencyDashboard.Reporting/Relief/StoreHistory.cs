using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Reporting.Relief;

/// <summary>What lay in one store, whether or not it was set aside for an order.</summary>
/// <param name="Steps">From hour 0. Each holds until the next.</param>
internal sealed record StoreHistory(ImmutableArray<(double Hour, Load Stock)> Steps)
{
    public Load Now => Steps[^1].Stock;

    /// <summary>By supply point.</summary>
    public static ImmutableArray<StoreHistory> Of(Region region, IEnumerable<MissionEvent> events)
    {
        var stores = region
            .SupplyPoints.Select(point => new List<(double Hour, Load Stock)> { (0, region.Basket.StockOf(point)) })
            .ToArray();
        foreach (var entry in events)
        {
            (int Point, Load Change)? move = entry.Fact switch
            {
                Fact.Loaded loaded => (loaded.Point, Load.None - loaded.Added),
                Fact.Unloaded unloaded => (unloaded.Point, unloaded.Load),
                Fact.StockChanged stock => (stock.Point, stock.Changed),
                _ => null,
            };
            if (move is var (point, change))
                stores[point].Add((entry.Hour, Load.Max(stores[point][^1].Stock + change, Load.None)));
        }

        return [.. stores.Select(steps => new StoreHistory([.. steps]))];
    }

    public Load At(double hour) => Steps.Last(step => step.Hour <= hour).Stock;

    /// <summary>What it held at the start, and after each change until the end.</summary>
    public IEnumerable<Load> During(double start, double end) =>
        Steps.Where(step => step.Hour > start && step.Hour <= end).Select(step => step.Stock).Prepend(At(start));
}

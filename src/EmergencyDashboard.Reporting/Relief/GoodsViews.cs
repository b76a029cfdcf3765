using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Reporting.Relief;

// Commands and the API send these records as JSON, so their names must last.

/// <param name="CoveredPersonDays">Up to the horizon, of all that has been handed out.</param>
/// <param name="Reached">The people who have had it at least once.</param>
public sealed record GoodView(
    string Id,
    double CoveredPersonDays,
    double NeededPersonDays,
    double Reached,
    double DeliveredKg
)
{
    internal static ImmutableArray<GoodView> Of(GoodsResults results) =>
        [
            .. results.Goods.Select(result => new GoodView(
                result.Good.Id,
                result.CoveredPersonDays,
                result.NeededPersonDays,
                result.Reached,
                result.DeliveredKg
            )),
        ];
}

/// <param name="Hour">When the day ends, or now if it has not.</param>
/// <param name="Cover">By good: the share of those who need it who hold it then.</param>
public sealed record DayCoverView(int Day, double Hour, IReadOnlyDictionary<string, double> Cover)
{
    internal static ImmutableArray<DayCoverView> Of(GoodsResults results) =>
        [
            .. results.Days.Select(day => new DayCoverView(
                day.Day,
                day.Hour,
                results.Goods.Index().ToDictionary(good => good.Item.Good.Id, good => day.Share(good.Index))
            )),
        ];
}

internal static class GoodsViews
{
    /// <summary>Kilograms by the id of each good that there is any of. Null in a scenario without goods.</summary>
    public static Dictionary<string, double>? ByGood(Region region, IReadOnlyList<double>? kg) =>
        region.HasGoods
            ? region
                .Basket.Goods.Zip(kg ?? [])
                .Where(part => part.Second > 0)
                .ToDictionary(part => part.First.Id, part => part.Second)
            : null;
}

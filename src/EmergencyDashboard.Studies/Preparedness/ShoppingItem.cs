using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>A line of the shopping list: all of one kind of team or good, or one building or road.</summary>
internal sealed record ShoppingItem(string Option, Purchase[] Purchases)
{
    public double Amount => Purchases.Sum(purchase => purchase.Amount);

    public static ShoppingItem[] AllOf(IEnumerable<Purchase> purchases) =>
        [
            .. purchases
                .GroupBy(purchase => (purchase.Option, IsSingle(purchase.Option) ? purchase.At : null))
                .Select(group => new ShoppingItem(group.Key.Option, [.. group])),
        ];

    /// <summary>A store goes with the stock that it holds.</summary>
    public Purchase[] LeftOutOf(IEnumerable<Purchase> purchases, Scenario scenario) =>
        [
            .. purchases
                .Except(Purchases)
                .Where(other =>
                    Option != PurchaseOptions.Depot
                    || other.At != Purchases[0].At
                    || scenario.Goods.All(good =>
                        other.Option != PurchaseOptions.Stock(good) && other.Option != PurchaseOptions.Move(good)
                    )
                ),
        ];

    public static bool IsSingle(string option) =>
        option is PurchaseOptions.Depot or PurchaseOptions.Hub or PurchaseOptions.Bridge or PurchaseOptions.Road;
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Purchases in words, by name.</summary>
internal sealed class PurchaseTexts(Scenario scenario)
{
    public static string Tonnes(double tonnes) =>
        tonnes < 1 ? Words.Kg(1000 * tonnes) : $"{Words.Number(tonnes, double.IsInteger(tonnes) ? 0 : 1)} t";

    public static string Money(double amount) =>
        Words.Number(amount, amount < 100 && !double.IsInteger(amount) ? 2 : 0);

    /// <summary>"2 trucks, 40 t of food and 3 stores".</summary>
    public string Summary(IEnumerable<Purchase> purchases) =>
        purchases
            .GroupBy(purchase => purchase.Option)
            .Select(option => What(option.Key, option.Sum(purchase => purchase.Amount)))
            .ToArray()
            is [_, ..] parts
            ? Words.List(parts)
            : "nothing";

    public string What(string option, double amount)
    {
        if (TeamClass.All.FirstOrDefault(kind => kind.Name == option) is { } kind)
            return kind.TeamsIn(scenario).Length > 0
                ? Words.Count(amount, $"more {kind.Noun}", $"more {kind.Noun}s")
                : kind.Counted((int)amount);
        if (scenario.Goods.FirstOrDefault(good => PurchaseOptions.Stock(good) == option) is { } bought)
            return $"{Tonnes(amount)} of {ReliefTexts.Name(bought)}";
        if (scenario.Goods.FirstOrDefault(good => PurchaseOptions.Move(good) == option) is { } moved)
            return $"{Tonnes(amount)} of today's {ReliefTexts.Name(moved)} moved";
        return option switch
        {
            PurchaseOptions.Depot => Words.Count(amount, "store", "stores"),
            PurchaseOptions.Hub => Words.Count(amount, "hub", "hubs"),
            PurchaseOptions.Bridge => $"{Words.Count(amount, "bridge", "bridges")} made safe",
            _ => $"{Words.Count(amount, "road", "roads")} made safe",
        };
    }

    public string Where(ShoppingItem item)
    {
        if (item.Purchases is [var only])
            return PlaceOf(only);
        var isTeam = TeamClass.All.Any(kind => kind.Name == item.Option);
        return string.Join(
            "; ",
            item.Purchases.OrderByDescending(purchase => purchase.Amount)
                .Select(purchase =>
                    $"{PlaceOf(purchase)}: {(isTeam ? Words.Number(purchase.Amount) : Tonnes(purchase.Amount))}"
                )
        );
    }

    private string PlaceOf(Purchase purchase)
    {
        if (purchase.Option is PurchaseOptions.Bridge or PurchaseOptions.Road)
        {
            var link = scenario.Links.First(link => link.Id == purchase.At);
            return link.Name ?? $"{ZoneName(link.From)}–{ZoneName(link.To)}";
        }
        var zone = purchase.At ?? PurchaseOptions.MainStore(scenario).Zone;
        return scenario.SupplyPoints.FirstOrDefault(point => point.Zone == zone && point.Id.Contains(' '))?.Id
            ?? Words.Capitalise(ZoneName(zone));
    }

    private string ZoneName(string? id) => scenario.Zones.FirstOrDefault(zone => zone.Id == id)?.DisplayName ?? "";
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Reporting.Narration;

internal static class LoadNarration
{
    private const int MostGoodsNamed = 3;

    /// <summary>Such as "120 kg", or with goods "900 kg of food and 120 kg of tarpaulins".</summary>
    public static string Amount(this Region region, Load load)
    {
        string[] parts =
        [
            .. region
                .Basket.Goods.Select((good, index) => (good.Name, Kg: load[index]))
                .Where(part => Words.Rounded(part.Kg) != 0)
                .Select(part => $"{Words.Kg(part.Kg)} of {InSentence(part.Name)}"),
        ];
        return parts.Length == 0 ? Words.Kg(load.Kg) : Words.List(parts);
    }

    /// <summary>For a line of the log: a load of many goods is given as its total.</summary>
    public static string AmountInBrief(this Region region, Load load) =>
        Enumerable.Range(0, region.Basket.Count).Count(good => Words.Rounded(load[good]) != 0)
            is > MostGoodsNamed
                and var goods
            ? $"{Words.Kg(load.Kg)} of {goods} goods"
            : region.Amount(load);

    /// <summary>
    /// With goods it is named after its place, and by its id too if another store is there. A junction is no place
    /// that anyone knows, so a store at one goes by its id.
    /// </summary>
    public static string StoreName(this Region region, int point)
    {
        var (zone, id) = (region.PointZones[point], region.SupplyPoints[point].Id);
        if (!region.HasGoods || zone == TeamStatus.NoZone || region.Zones[zone].IsJunction)
            return id;
        var place = region.Zones[zone].DisplayName;
        return region.PointZones.Count(other => other == zone) > 1 ? $"{place} ({id})" : place;
    }

    /// <summary>"Food" becomes "food", and "NFI kits" stays as it is.</summary>
    public static string InSentence(string name) =>
        name.Length > 1 && !name.Skip(1).Any(char.IsUpper) ? char.ToLowerInvariant(name[0]) + name[1..] : name;
}

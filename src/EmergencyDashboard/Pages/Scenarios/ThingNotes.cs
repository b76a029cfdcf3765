using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The sentence under a thing's fields, which says where its figures come from.</summary>
internal static class ThingNotes
{
    public static string? Of(Scenario scenario, Thing thing) =>
        thing.Part switch
        {
            Part.Place => Need(scenario, scenario.Zones[thing.Index]),
            Part.Road when scenario.Links[thing.Index].IsEstimated =>
                "Estimated from the distance, so it follows when a place is moved. Type its length or time to fix it.",
            Part.Store when scenario.HasGoods => Stock(scenario, scenario.SupplyPoints[thing.Index]),
            _ => null,
        };

    private static string Need(Scenario scenario, Zone zone) =>
        zone switch
        {
            { NeedSource: null or NeedSource.Counted } =>
                $"The need was counted, so it changes only when you type it. {Doubt(scenario, zone)}",
            { Population: null } => "Type its population, or the number in need if they were counted.",
            { NeedSource: NeedSource.Share } => "The need follows the population. Type a need if it was counted.",
            { Mmi: { } mmi } =>
                $"Shaking of MMI {Number(mmi, 1)} leaves {Percent(new ShakingDamage(scenario.ShakingEffects).NeedShare(mmi), 1)} "
                    + "of its people in need. The need follows the earthquake and the population.",
            _ => "No shaking is known here, so nobody is in need.",
        };

    private static string Doubt(Scenario scenario, Zone zone) =>
        zone.NominalNeed <= 0 ? ""
        : (zone.Sigma ?? scenario.Demand.Sigma) > 0
            ? "A mission may find more or fewer, unless you set Own forecast error to 0 under More settings."
        : scenario.Demand.AreaSigma > 0 && zone.Area is not null
            ? "A mission may still find more or fewer, by the error that its area shares. Empty its Area to prevent that."
        : "A mission starts with just that many.";

    private static string Stock(Scenario scenario, SupplyPoint point)
    {
        var expected = point.KgBy(scenario.HorizonHours) - point.Stock.Sum(stock => stock.Kg);
        return point.IsHub ? "With no stock it is a hub, which teams have to fill from another store."
            : expected > 0 ? $"That is its stock at hour 0. Another {ReliefTexts.Weight(expected)} is expected."
            : "That is its stock at hour 0, and no more is expected.";
    }
}

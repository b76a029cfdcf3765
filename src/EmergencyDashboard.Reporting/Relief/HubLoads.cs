using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Reporting.Relief;

internal static class HubLoads
{
    /// <summary>
    /// By supply point: the kilograms unloaded at each that has no stock of its own. What a team puts back into a
    /// main store is left out.
    /// </summary>
    public static IEnumerable<KeyValuePair<int, double>> Of(Region region, IEnumerable<Fact?> facts) =>
        facts
            .OfType<Fact.Unloaded>()
            .AggregateBy(fact => fact.Point, 0.0, (kg, fact) => kg + fact.Load.Kg)
            .Where(store => region.SupplyPoints[store.Key].KgBy(region.HorizonHours) == 0);
}

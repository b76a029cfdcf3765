using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Says what keeps a target out of reach, in the earthquake where the most is missing.</summary>
internal static class Obstacles
{
    public static string Of(Recommendation advice)
    {
        var scenario = advice.Prepared(advice.Worst);
        var (target, byDay, _) = advice.Question;
        var map = new SupplyMap(scenario, byDay, advice.Costs.ContainsKey);
        var people = scenario.Zones.Sum(zone => zone.NominalNeed);
        List<string> causes = [];
        foreach (var good in scenario.Goods.Where(good => !advice.Costs.ContainsKey(PurchaseOptions.Stock(good))))
        {
            var share =
                scenario.SupplyPoints.Sum(point => point.KgBy(map.Deadline, good.Id))
                / (people * good.NeedShare * good.KgPerPerson);
            if (share < 1)
                causes.Add(
                    $"The stock of {ReliefTexts.Name(good)} by day {byDay} is enough for {Words.Percent(share)} of the forecast need, and it has no cost, so none could be bought."
                );
        }

        int[] stores =
        [
            .. scenario
                .SupplyPoints.Select(point => point.Zone)
                .OfType<string>()
                .Select(id => map.Region.ZoneIndex[id]),
        ];
        Zone[] beyond =
        [
            .. scenario.Zones.Where(
                (zone, at) =>
                    zone.NominalNeed > 0
                    && !map.Haulers.Any(hauler => stores.Any(store => map.WayOf(hauler, store, at) is not null))
            ),
        ];
        if (beyond.Sum(zone => zone.NominalNeed) / people is var cutOff && cutOff > (1 - target) / 2)
            causes.Add(
                $"No team that there is or that has a cost can reach {ReliefTexts.Some([.. beyond.OrderByDescending(zone => zone.NominalNeed).Select(zone => zone.DisplayName)])} by day {byDay}, "
                    + $"where {Words.Percent(cutOff)} of the need is."
            );

        if (causes.Count == 0)
            causes.Add(
                map.Haulers.Any(hauler => advice.Costs.ContainsKey(hauler.Kind.Name))
                    ? $"More of what has a cost gained nothing: broken roads and the days until teams start leave too little time by day {byDay}."
                    : "The teams cannot carry more in time, and none has a cost, so none could be bought."
            );
        string[] unpriced =
        [
            .. PurchaseOptions
                .For(scenario)
                .Select(option => option.Name)
                .Where(name => !advice.Costs.ContainsKey(name)),
        ];
        causes.Add(
            $"Try a later day{(unpriced.Length > 0 ? ", or give a cost for more things" : " or a lower target")}."
        );
        return string.Join(' ', causes);
    }
}

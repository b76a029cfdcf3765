using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

internal static class IdleCauses
{
    /// <param name="byChoice">The decision had options, and none was taken.</param>
    public static IdleCause Of(Decision decision, bool byChoice) =>
        decision.Team.Kind switch
        {
            TeamKind.Repair => OfCrew(decision, byChoice),
            TeamKind.Supply or TeamKind.Assessment when byChoice => IdleCause.HeldBack,
            TeamKind.Supply => OfSupplier(decision),
            TeamKind.Assessment => OfAssessor(decision.Situation),
        };

    private static IdleCause OfSupplier(Decision decision)
    {
        var situation = decision.Situation;
        var region = situation.Region;
        var inNeed = ZonesWhere(situation, zone => zone.IsOpen && zone.UnmetNeed > region.SmallestOrder);
        if (inNeed.Count == 0)
            return IdleCause.NoNeedLeft;
        var unclaimed = inNeed.FindAll(zone => situation.Zones[zone].IsFreeToSupply);
        if (unclaimed.Count == 0)
            return IdleCause.OthersHaveTheRest;
        if (situation.IsEmptyHanded(decision.TeamIndex))
            return IdleCause.NoFreeStock;
        return unclaimed.Exists(decision.CanReach) ? IdleCause.StockOutOfReach : IdleCause.NoRoute;
    }

    private static IdleCause OfAssessor(Situation situation) =>
        ZonesWhere(situation, zone => zone.IsFreeToAssess).Count > 0 ? IdleCause.NoRoute
        : ZonesWhere(situation, zone => zone.IsDueForAssessment).Count > 0 ? IdleCause.OthersHaveTheRest
        : IdleCause.NothingToAssess;

    private static IdleCause OfCrew(Decision decision, bool byChoice)
    {
        if (!byChoice)
            return decision.Situation.KnowsOfBlockages ? IdleCause.NoBlockageInReach : IdleCause.NoBlockageKnown;
        return decision.Options.ToArray().Any(option => !option.IsWait && decision.RepairGains.Of(option).Worth > 0)
            ? IdleCause.HeldBack
            : IdleCause.NoRepairHelps;
    }

    private static List<int> ZonesWhere(Situation situation, Func<ZoneBelief, bool> applies) =>
        [.. Enumerable.Range(0, situation.Zones.Length).Where(zone => applies(situation.Zones[zone]))];
}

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
            TeamKind.Supply => OfAircraft(decision) ?? OfSupplier(decision),
            TeamKind.Assessment => OfAircraft(decision) ?? OfAssessor(decision.Situation),
        };

    /// <summary>Whatever the time of day.</summary>
    public static bool IsWorkLeft(Decision decision)
    {
        var situation = decision.Situation;
        var zones = Enumerable.Range(0, situation.Zones.Length).Where(decision.CanReach);
        return decision.Team.Kind == TeamKind.Assessment
            ? zones.Any(zone => situation.Zones[zone].IsFreeToAssess)
            : !situation.IsEmptyHanded(decision.TeamIndex) && zones.Any(decision.IsUnclaimed);
    }

    private static IdleCause? OfAircraft(Decision decision)
    {
        if (decision.Team.Team.Travel == Travel.Air && decision.Situation.Hour < decision.Situation.GroundedUntil)
            return IdleCause.Grounded;
        return decision.Team.HasCurfew && IsWorkLeft(decision) ? IdleCause.FlyingDayIsOver : null;
    }

    private static IdleCause OfSupplier(Decision decision)
    {
        var situation = decision.Situation;
        var inNeed = Enumerable.Range(0, situation.Zones.Length).Where(situation.IsAnyoneDue).ToList();
        if (inNeed.Count == 0)
            return situation.Region.HasGoods ? IdleCause.RationsLast : IdleCause.NoNeedLeft;
        var unclaimed = inNeed.FindAll(decision.IsUnclaimed);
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

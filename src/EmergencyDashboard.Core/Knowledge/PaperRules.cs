using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>One team serves a zone with one order, hands it out blind, and it all counts when the job ends.</summary>
internal sealed class PaperRules : Rules
{
    /// <summary>Goes beside every figure from these rules for what assessment is worth.</summary>
    public const string BlindTeamsCaveat =
        "The paper rules keep supply teams blind: they hand out to an empty square and never report a queue, "
        + "which can make assessment look far better than it is.";

    private const double TakenZoneWeight = 3;

    // A report on a zone that has had its delivery can no longer prevent waste, only reveal a shortfall.
    private const double ServedZoneWeight = 0.5;

    public override double SmallestOrder => ZoneBelief.Negligible;
    public override bool CanWaste => true;
    public override bool CountsOnlyFinishedJobs => true;

    public override int MostSupplyTeams(int? zoneLimit) => 1;

    public override double MaxJobHours(double? scenarioLimit) => double.PositiveInfinity;

    public override void FitOrders(OrderBook orders, int zone)
    {
        var situation = orders.Situation;
        var index = situation.Zones[zone].SupplyTeam;
        ref readonly var team = ref situation.Teams[index];
        var before = team.OrderPeople;
        var wanted = team.OrderShare * situation.Zones[zone].UnmetNeed;
        orders.SetSize(index, new People(Math.Clamp(wanted, team.HandedOut, situation.MostForOrder(index))));
        if (team.OrderPeople != before)
            orders.NoteResized(index, before);
    }

    // A team on site is the zone's only one.
    public override bool CutOrdersOnTheWay(OrderBook orders, int zone) => false;

    // The rest was wasted.
    public override (double Need, double Served) Reconcile(double need, double served) =>
        (need, Math.Min(served, need));

    public override bool KeepsAssessorGoing(in ZoneBelief zone) => true;

    public override double WorthOfReport(Situation situation, int zone, double reportHour)
    {
        ref readonly var belief = ref situation.Zones[zone];
        if (belief.SupplyTeam == ZoneBelief.Nobody)
            return belief.Need * (belief.IsOpen ? 1 : ServedZoneWeight);
        var isInTime = reportHour < situation.ExpectedEndHour(situation.Teams[belief.SupplyTeam]);
        return belief.Need * (isInTime ? TakenZoneWeight : ServedZoneWeight);
    }

    public override double WorthOfJob(Region region, double startHour, double endHour) => region.WorthAt(endHour);

    // The average job ends half a job past the middle of the round.
    public override double WorthOfRound(Region region, double startHour, double hours, double jobHours) =>
        region.WorthAt(startHour + ((Math.Max(jobHours, hours) + jobHours) / 2));

    public override double HoursTaken(double jobHours, double hoursLeft) => jobHours;

    public override bool IsLostToTheHorizon(double jobHours, double hoursLeft) => jobHours > hoursLeft;

    public override double UsefulShare(in ZoneBelief zone) => zone.UsefulShare;
}

using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>Teams share a zone in jobs of limited length, see who waits, and each person counts when served.</summary>
internal sealed class OperationalRules : Rules
{
    // Every report moves the beliefs of a whole area a little. A smaller change of an order is not worth a line.
    private const double NotableChange = 0.1;

    // A supply team that gets there first will count the need itself.
    private const double VisitedZoneWeight = 0.25;

    // Even where the need is certain, a report shows which roads are closed.
    private const double LinkCheckWeight = 0.1;

    public override double SmallestOrder => 0.5;
    public override bool CanWaste => false;
    public override bool CountsOnlyFinishedJobs => false;

    public override int MostSupplyTeams(int? zoneLimit) => zoneLimit ?? int.MaxValue;

    public override double MaxJobHours(double? scenarioLimit) => scenarioLimit ?? Scenario.DefaultMaxJobHours;

    public override void FitOrders(OrderBook orders, int zone) => ShareOutNeed(orders, zone, mayRaise: true);

    public override bool CutOrdersOnTheWay(OrderBook orders, int zone) => ShareOutNeed(orders, zone, mayRaise: false);

    // Everyone who was supplied was in need.
    public override (double Need, double Served) Reconcile(double need, double served) =>
        (Math.Max(need, served), served);

    // A supply team may have settled the need meanwhile.
    public override bool KeepsAssessorGoing(in ZoneBelief zone) => zone.IsDueForAssessment;

    // Supply teams count for themselves, so a report helps by as much as the belief is likely to be off.
    public override double WorthOfReport(Situation situation, int zone, double reportHour)
    {
        ref readonly var belief = ref situation.Zones[zone];
        var meanError = 2 * belief.Need * (1 - belief.UsefulShare);
        var people = meanError + (LinkCheckWeight * belief.UnmetNeed);
        var isFirst =
            belief.SupplyTeams == 0 || reportHour < situation.ExpectedStartHour(situation.Teams[belief.SupplyTeam]);
        return isFirst ? people : VisitedZoneWeight * people;
    }

    public override double WorthOfJob(Region region, double startHour, double endHour)
    {
        if (endHour <= startHour)
            return region.WorthAt(endHour);
        if (startHour >= region.HorizonHours)
            return 0;
        var lastHour = Math.Min(endHour, region.HorizonHours);
        var shareInTime = (lastHour - startHour) / (endHour - startHour);
        return shareInTime * region.Survival.At((startHour + lastHour) / 2);
    }

    public override double WorthOfRound(Region region, double startHour, double hours, double jobHours) =>
        WorthOfJob(region, startHour, startHour + hours);

    public override double HoursTaken(double jobHours, double hoursLeft) => Math.Min(jobHours, hoursLeft);

    public override bool IsLostToTheHorizon(double jobHours, double hoursLeft) => false;

    public override double UsefulShare(in ZoneBelief zone) => 1;

    /// <summary>The first to arrive gets its share first.</summary>
    private bool ShareOutNeed(OrderBook orders, int zone, bool mayRaise)
    {
        var situation = orders.Situation;
        if (situation.Zones[zone].SupplyTeams == 0)
            return false;
        var hasChanged = false;
        var left = situation.NeedLeftOnSite(zone);
        foreach (var index in TeamsOnTheirWay(situation.Teams, zone))
        {
            ref readonly var team = ref situation.Teams[index];
            var before = team.OrderPeople;
            var people = mayRaise
                ? Math.Min(team.OrderShare * left, situation.MostForOrder(index))
                : Math.Min(left, before);
            if (people != before && people < SmallestOrder)
                people = 0;
            left -= people;
            if (Math.Abs(people - before) <= ZoneBelief.Negligible)
                continue;
            orders.SetSize(index, new People(people));
            hasChanged = true;
            if (Math.Abs(people - before) >= NotableChange * before)
                orders.NoteResized(index, before);
        }

        return hasChanged;
    }

    private static List<int> TeamsOnTheirWay(ReadOnlySpan<TeamStatus> teams, int zone)
    {
        List<int> coming = [];
        for (var index = 0; index < teams.Length; index++)
        {
            if (teams[index].Target != zone || teams[index].Kind != TeamKind.Supply || teams[index].IsOnSite)
                continue;
            var place = coming.Count;
            while (place > 0 && teams[coming[place - 1]].PlannedArrivalHour > teams[index].PlannedArrivalHour)
                place--;
            coming.Insert(place, index);
        }

        return coming;
    }
}

using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

// How supply orders follow what headquarters believes.
internal sealed partial class Mission
{
    // Every report moves the beliefs of a whole area a little. A smaller change of an order is not worth a line.
    private const double NotableChange = 0.1;

    private void SetOrder(int index, double people)
    {
        ref var team = ref _headquarters.Teams[index];
        team.OrderPeople = people;
        team.IsShortOfStock =
            people < (team.OrderShare * _headquarters.Zones[team.Target].UnmetNeed) - ZoneBelief.Negligible;
        _headquarters.CountClaims(team.Target);
        if (!team.Team.IsTruck)
            _headquarters.Stock.Reserve(index, team.Target, people * Region.KgPerPerson, _headquarters.Zones);
    }

    /// <summary>The most that a team's order can be raised to.</summary>
    private double MostForOrder(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var stock = team.Team.IsTruck
            ? Math.Max(team.OrderPeople, Situation.LoadPeople(index))
            : team.OrderPeople + Situation.StockPeopleFor(team.Target);
        return Math.Min(stock, Region.LargestOrder(team.Team));
    }

    /// <summary>
    /// Follows a change in a zone's believed need: resizes its orders, or notes that it is open again.
    /// </summary>
    private void FollowBelief(int zone, bool wasOpen)
    {
        ref readonly var belief = ref _headquarters.Zones[zone];
        if (belief.SupplyTeams == 0)
        {
            if (belief.IsOpen && !wasOpen)
                Journal?.ZoneReopened(Hour, zone, belief.UnmetNeed);
        }
        else if (Region.Rules.SharesZones)
        {
            ShareOutNeed(zone, mayRaiseOrders: true);
        }
        else
        {
            ResizeSoleOrder(belief.SupplyTeam, belief.UnmetNeed);
        }
    }

    private void ResizeSoleOrder(int index, double unmetNeed)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var before = team.OrderPeople;
        var isWorking = team.Activity == TeamActivity.Working;
        var pace = HoursPerPersonAtTarget(team);
        var handedOut = isWorking && pace > 0 ? Math.Min(before, (Hour - team.SinceHour) / pace) : 0;
        SetOrder(index, Math.Clamp(team.OrderShare * unmetNeed, handedOut, MostForOrder(index)));
        if (team.OrderPeople == before)
            return;
        if (isWorking)
            _dueHours[index] = Math.Max(Hour, WorkEndHour(team));
        _counters.Orders++;
        Journal?.Resized(Hour, team, before);
    }

    /// <summary>
    /// Fits the orders of teams on their way to the need that those on site leave, the first to arrive first.
    /// Returns whether any changed.
    /// </summary>
    private bool ShareOutNeed(int zone, bool mayRaiseOrders)
    {
        if (!Region.Rules.SharesZones || _headquarters.Zones[zone].SupplyTeams == 0)
            return false;
        var hasChanged = false;
        var left = Situation.NeedLeftOnSite(zone);
        foreach (var index in TeamsOnTheirWay(zone))
        {
            ref readonly var team = ref _headquarters.Teams[index];
            var before = team.OrderPeople;
            var people = mayRaiseOrders
                ? Math.Min(team.OrderShare * left, MostForOrder(index))
                : Math.Min(left, before);
            if (people != before && people < Region.SmallestOrder)
                people = 0;
            left -= people;
            if (Math.Abs(people - before) <= ZoneBelief.Negligible)
                continue;
            SetOrder(index, people);
            hasChanged = true;
            if (Math.Abs(people - before) < NotableChange * before)
                continue;
            _counters.Orders++;
            Journal?.Resized(Hour, team, before);
        }

        return hasChanged;
    }

    private List<int> TeamsOnTheirWay(int zone)
    {
        var teams = _headquarters.Teams;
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

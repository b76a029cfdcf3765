using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Simulation;

// Teams that see the queue. Each works at a steady pace, so how far it has got follows from the clock, and a job is
// booked only when it ends. That keeps a mission the same however often it is looked at.
internal sealed partial class Mission
{
    // A job that is shorter than this cannot be followed on the clock, and happens at one instant.
    private const double InstantHours = 1e-9;

    public bool IsCountingJobsUnderWay =>
        Region.Rules.CountsAsHandedOut && Array.Exists(_headquarters.Teams, team => team.IsHandingOut);

    /// <summary>The people who count already in a team's job under way.</summary>
    public double HandedOut(in TeamStatus team)
    {
        if (!Region.Rules.CountsAsHandedOut || !team.IsHandingOut || IsInstant(team))
            return 0;
        return Hour >= WorkEndHour(team)
            ? team.OrderPeople
            : Math.Min(team.OrderPeople, (Hour - team.SinceHour) / HoursPerPersonAtTarget(team));
    }

    /// <summary>The truth with the jobs under way counted up to now.</summary>
    public GroundTruth TruthSoFar()
    {
        if (!IsCountingJobsUnderWay)
            return Truth;
        var truth = new GroundTruth(Truth);
        foreach (ref readonly var team in Situation.Teams)
        {
            if (team.IsHandingOut)
                truth.Help(Region, team.Target, HandedOut(team), team.SinceHour, Hour);
        }

        return truth;
    }

    public IEnumerable<Visit> VisitsUnderWay() =>
        _headquarters
            .Teams.Where(team => HandedOut(team) > 0)
            .Select(team =>
            {
                var people = HandedOut(team);
                var rescued = people * Region.Survival.MeanBetween(team.SinceHour, Hour);
                return Visit.Of(Region, team, new Delivery(team.SinceHour, Hour, people, people, rescued));
            });

    private bool IsInstant(in TeamStatus team) => team.OrderPeople * HoursPerPersonAtTarget(team) < InstantHours;

    private double ServedSoFar(int zone)
    {
        var people = Truth.Zones[zone].Served;
        foreach (ref readonly var team in Situation.Teams)
        {
            if (team.Target == zone)
                people += HandedOut(team);
        }

        return people;
    }

    private double StillWaiting(int zone)
    {
        var people = Truth.Zones[zone].DriftedNeed - ServedSoFar(zone);
        return people > ZoneBelief.Negligible ? people : 0;
    }

    /// <summary>
    /// Call it when a zone's need or its teams change: each stops with its order, or when nobody is left.
    /// </summary>
    private void RetimeHandingOut(int zone)
    {
        if (!Region.Rules.SupplyTeamsSee)
            return;
        var teams = _headquarters.Teams;
        var peoplePerHour = 0.0;
        foreach (ref readonly var team in teams.AsSpan())
        {
            if (team.Target == zone && team.IsHandingOut && !IsInstant(team))
                peoplePerHour += 1 / HoursPerPersonAtTarget(team);
        }

        var emptyHour = peoplePerHour > 0 ? Hour + (StillWaiting(zone) / peoplePerHour) : Hour;
        for (var index = 0; index < teams.Length; index++)
        {
            if (teams[index].Target == zone && teams[index].IsHandingOut)
                _dueHours[index] = Math.Clamp(WorkEndHour(teams[index]), Hour, emptyHour);
        }
    }

    private void RetimeAllHandingOut()
    {
        for (var zone = 0; zone < Truth.Zones.Length; zone++)
        {
            if (_headquarters.Zones[zone].SupplyTeams > 0)
                RetimeHandingOut(zone);
        }
    }

    private void FinishHandingOut(int index)
    {
        ref var team = ref _headquarters.Teams[index];
        var zone = team.Target;
        if (TryServeRemainder(index))
            return;

        NoticeSurge(team);
        var delivery = StopHandingOut(index);
        var count = CountWaiting(zone);
        Journal?.HandedOut(team, delivery, count);
        if (count.Waiting < Region.SmallestOrder)
            team.FinishedStops = team.FinishedStops.Push(zone);

        // Its own team chooses first, so that it can stay on before a team far away is sent or given more.
        ActOnCount(zone, count, mayRaiseOrders: false);
        AskForOrders(index);
    }

    /// <summary>Stretches an order over a remainder that no team would come back for.</summary>
    private bool TryServeRemainder(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var remainder = StillWaiting(team.Target);
        var people = team.OrderPeople + remainder;
        if (remainder == 0 || remainder >= Region.SmallestOrder || IsInstant(team) || people > MostForOrder(index))
            return false;
        SetOrder(index, people);
        RetimeHandingOut(team.Target);
        return true;
    }

    /// <summary>Ends a team's job wherever it has got to, and frees the team.</summary>
    private Delivery StopHandingOut(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        var zone = team.Target;
        var people = IsInstant(team) ? Math.Min(team.OrderPeople, StillWaiting(zone)) : HandedOut(team);
        var delivery = Deliver(index, people, useful: people);
        _headquarters.ReleaseTask(index);
        SetActivity(index, TeamActivity.Free, Hour);
        RetimeHandingOut(zone);
        return delivery;
    }

    /// <summary>For a job that the horizon or the loss of its team ends.</summary>
    private void CutJobShort(int index)
    {
        if (!Region.Rules.CountsAsHandedOut || !_headquarters.Teams[index].IsHandingOut)
            return;
        var delivery = StopHandingOut(index);
        Journal?.HandedOut(_headquarters.Teams[index], delivery, count: null);
    }
}

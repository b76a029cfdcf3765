using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>Works out what a tour is expected to do. Doubt counts by expected values, and not by drawn worlds.</summary>
internal sealed class TourModel(PlanningProblem problem)
{
    // A report is worth a little even where it corrects no order, since it also shows which roads are closed.
    private const double WorthOfAnyReport = 0.02;

    private readonly Region _region = problem.Region;

    /// <summary>By target; past the horizon if nobody will assess it in time.</summary>
    public double[] ReportHours { get; } = [.. problem.Targets.Select(_ => double.PositiveInfinity)];

    /// <inheritdoc cref="Plan.Shares"/>
    public double[] Shares { get; } = [.. problem.Targets.Select(_ => 1.0)];

    /// <summary>In a large plan, stands in for sharing out stock: what a person's supplies are worth elsewhere.</summary>
    public double StockPrice { get; set; }

    public void WorkOut(PlannedTeam team, Tour tour)
    {
        var state = team.Start;
        var totals = default(Totals);
        var count = 0;
        var targets = tour.Targets;
        for (var position = team.Task is null ? 0 : -1; position < targets.Length; position++)
        {
            ref var stop = ref tour.Stops[count];
            if (position < 0)
                stop = FinishTask(team, ref state);
            else if (!TryVisit(team, ref state, targets[position], out stop) && team.IsSupplier)
                continue;
            totals += team.IsSupplier ? TotalsOf(stop) : new Totals(WorthOfReport(stop), 0, 0, 0);
            count++;
        }

        tour.StopCount = count;
        tour.Totals = totals;
    }

    /// <summary>Moves a team that has a task from its start to the end of that task.</summary>
    public Stop FinishTask(PlannedTeam team, ref TeamState state)
    {
        var task = team.Task!;
        if (!team.IsSupplier)
            return Assess(team, ref state, task.Target);
        var stop = Size(team, task.Target, task.Share, state.Hour);
        stop.ClaimHour = double.NegativeInfinity;
        if (!team.Team.IsTruck && stop.IsBlind)
        {
            stop.SuppliedPeople = task.People;
            stop.HelpedPeople = problem.Targets[task.Target].HelpedBy(task.People);
        }

        Deliver(team, ref state, ref stop);
        return stop;
    }

    /// <summary>Moves a team on to the end of its work at a target, unless that would come too late to count.</summary>
    public bool TryVisit(PlannedTeam team, ref TeamState state, int target, out Stop stop)
    {
        var next = state;
        stop = team.IsSupplier ? Supply(team, ref next, target) : Assess(team, ref next, target);
        if (next.Hour > _region.HorizonHours && stop.RescuedPeople == 0)
            return false;
        state = next;
        return true;
    }

    public Totals TotalsOf(in Stop stop)
    {
        var target = problem.Targets[stop.Target];
        return new Totals(
            Math.Max(0, (stop.RescuedPeople * target.Priority) - (StockPrice * stop.SuppliedPeople)),
            stop.RescuedPeople,
            stop.SuppliedPeople,
            _region.EquityWeight > 0 ? target.Shortfall(0) - target.Shortfall(stop.HelpedPeople) : 0
        );
    }

    private double WorthOfReport(in Stop stop)
    {
        var target = problem.Targets[stop.Target];
        return target.Priority * WorthOfAnyReport * Math.Max(1, target.NeedPeople) * _region.WorthAt(stop.ReportHour);
    }

    private Stop Assess(PlannedTeam team, ref TeamState state, int index)
    {
        var target = problem.Targets[index];
        var workHours = (team.HoursPerZone + (target.AssessedPeople * team.HoursPerPerson)) * target.ServiceFactor;
        state.Hour = Math.Max(problem.Hour, state.Hour + team.Hours(state.Zone, target.Zone) + workHours);
        state.Zone = target.Zone;
        return new Stop { Target = index, ReportHour = state.Hour };
    }

    private Stop Supply(PlannedTeam team, ref TeamState state, int index)
    {
        var target = problem.Targets[index];
        var claimHour = state.Hour;
        var (point, driveHours) = problem.WayTo(team, state, target.Zone, Shares[index] * target.UnmetPeople);
        var loadPeople = point == TeamStatus.NoPoint ? state.LoadPeople : team.CapacityPeople;
        state = new TeamState(target.Zone, claimHour + driveHours, loadPeople, IsSetUp: true);
        if (state.Hour > _region.HorizonHours)
            return default;
        var stop = Size(team, index, Shares[index], state.Hour);
        stop.ClaimHour = claimHour;
        Deliver(team, ref state, ref stop);
        return stop;
    }

    /// <summary>How many an order supplies and how many of those it helps, given when the zone's report is due.</summary>
    private Stop Size(PlannedTeam team, int index, double share, double startHour)
    {
        var target = problem.Targets[index];
        var ordered = share * target.UnmetPeople;
        var reportHour = ReportHours[index];
        var stop = new Stop
        {
            Target = index,
            SuppliedPeople = ordered,
            HelpedPeople = target.HelpedBy(ordered),
            IsBlind = target.Trust == 0 || reportHour > _region.HorizonHours,
        };
        if (stop.IsBlind)
            return stop;

        // A planned time may be off by as much as it lies ahead.
        var pace = team.HoursPerPerson * target.ServiceFactor;
        var hoursToSpare = startHour + (ordered * pace) - reportHour;
        var chanceInTime = Math.Clamp(0.5 + (hoursToSpare / (reportHour - problem.Hour + 1e-9)), 0, 1);
        var handedOut = pace > 0 ? Math.Clamp((reportHour - startHour) / pace, 0, ordered) : 0;

        // A report in time makes the order that share of the true need, but never less than what is already handed out.
        var stillToGive = ordered - (share * target.HelpedBy(handedOut / share));
        var corrected = chanceInTime * target.Trust;
        stop.SuppliedPeople = double.Lerp(ordered, handedOut + stillToGive, corrected);
        stop.HelpedPeople = double.Lerp(stop.HelpedPeople, target.HelpedBy(handedOut) + stillToGive, corrected);
        return stop;
    }

    /// <summary>Hands out what is on board. A truck then goes back for full loads, and at last for the rest.</summary>
    private void Deliver(PlannedTeam team, ref TeamState state, ref Stop stop)
    {
        var ordered = stop.SuppliedPeople;
        var pace = team.HoursPerPerson * problem.Targets[stop.Target].ServiceFactor;
        var delivery = new Delivery(_region, problem.Rules.CountsAtEnd, state.Hour);
        var first = new Trip(0, Math.Min(state.LoadPeople, ordered), pace);
        delivery.Add(first);
        state.LoadPeople -= first.People;

        var left = ordered - first.People;
        if (
            left > ZoneBelief.Negligible
            && problem.WayTo(team, state, state.Zone, left) is (not TeamStatus.NoPoint, var reloadHours)
        )
        {
            var full = new Trip(reloadHours, team.CapacityPeople, pace);
            delivery.Repeat(full, Math.Ceiling((left - ZoneBelief.Negligible) / full.People) - 1);
            var last = full with { People = Math.Min(full.People, ordered - delivery.People) };
            delivery.Add(last);
            state.LoadPeople = full.People - last.People;
        }

        var helpedShare = ordered > 0 ? stop.HelpedPeople / ordered : 0;
        stop.SuppliedPeople = delivery.People;
        stop.HelpedPeople = delivery.People * helpedShare;
        stop.RescuedPeople = delivery.Worth * helpedShare;
        state.Hour = Math.Max(problem.Hour, delivery.EndHour);
    }
}

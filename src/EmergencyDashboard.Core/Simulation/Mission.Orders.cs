using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    // The deciding team as it was, when its decision replaces a task that it could not finish.
    private TeamStatus? _interrupted;

    /// <summary>Has a policy answer the open <see cref="Decision"/>.</summary>
    public void Decide(IPolicy policy)
    {
        CheckLimits();
        var choice = policy.Choose(Decision);
        _tally.Forecasts?.Add(Truth.Rescued + policy.Forecast(Decision, choice));
        Choose(choice, _keep.HasFlag(Keep.Reasons) ? Reasons.For(Decision, choice, policy.Appraise(Decision)) : null);
    }

    /// <summary>Call it before asking a policy. Decisions on record are not held to the limits.</summary>
    public void CheckLimits()
    {
        Decision.Cancellation.ThrowIfCancellationRequested();
        if (_tally.Orders >= ScenarioLimits.MostOrders)
            throw new MissionTooLongException(Hour, ScenarioLimits.MostOrders, "orders");
        if (_tally.Decisions >= ScenarioLimits.MostDecisions)
            throw new MissionTooLongException(Hour, ScenarioLimits.MostDecisions, "decisions");
    }

    /// <summary>Answers the open <see cref="Decision"/> with one of its options, or <see cref="Decision.NoOption"/>.</summary>
    public void Choose(int choice, Reasons? reasons = null)
    {
        if (!_awaitsChoice)
            throw new InvalidOperationException("No team is waiting for a decision.");
        var option = choice == Decision.NoOption ? Option.Wait : Decision.Options[choice];
        _awaitsChoice = false;
        _tally.Decisions++;
        if (option.IsWait)
            Rest(Decision.TeamIndex, byChoice: true, reasons);
        else
            Dispatch(Decision.TeamIndex, option, reasons);
    }

    private void AskForOrders(int index)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        _interrupted = team.Target == TeamStatus.NoZone ? null : team;
        _headquarters.ReleaseTask(index);
        _awaitsChoice = Decision.Prepare(index);
        if (!_awaitsChoice)
            Rest(
                index,
                byChoice: false,
                _keep.HasFlag(Keep.Reasons) ? Reasons.For(Decision, Decision.NoOption, new Appraisal("", [])) : null
            );
    }

    private void Rest(int index, bool byChoice, Reasons? reasons)
    {
        ref readonly var team = ref _headquarters.Teams[index];
        if (team.Activity != TeamActivity.Waiting)
            Journal?.Rests(Hour, team, byChoice, reasons);
        FinishReplan(team);
        SetActivity(index, TeamActivity.Waiting, Never);
    }

    private void Dispatch(int index, in Option option, Reasons? reasons)
    {
        ref var team = ref _headquarters.Teams[index];
        ref var zone = ref _headquarters.Zones[option.Zone];
        team.Target = option.Zone;
        team.Route = ImmutableCollectionsMarshal.AsImmutableArray(Decision.LinksOf(option));
        team.LinksDriven = 0;
        team.DispatchHour = Hour;
        team.PlannedArrivalHour = Hour + option.DriveHours;
        if (team.Supplies)
        {
            (team.OrderShare, team.LoadPoint) = (option.Share, option.LoadPoint);
            if (option.Loads)
            {
                team.LinksBeforeLoading = Decision.LinksToLoading(option).Length;
                _headquarters.Stock.ReserveLoad(index, option.LoadPoint, team.Team.CapacityKg ?? 0);
            }

            SetOrder(index, option.People);
        }
        else
        {
            zone.AssessmentTeam = index;
        }

        Journal?.Dispatched(Hour, team, reasons);
        LeaveOrStartWork(index);
        _tally.Orders++;
        if (team.Supplies && team.IsOnSite && ShareOutNeed(option.Zone, mayRaiseOrders: false))
            SpreadNews();
        FinishReplan(team);
    }

    // The other teams hear of a released zone only now, so that the team that gave it up chooses first.
    private void FinishReplan(in TeamStatus team)
    {
        if (_interrupted is not { } before)
            return;
        Journal?.Replanned(Hour, before, team);
        SpreadNews();
    }
}

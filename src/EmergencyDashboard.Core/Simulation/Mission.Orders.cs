using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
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
        if (!_recording.HasFlag(Recording.Reasons) && policy.Shortcut(Decision) is { } option)
        {
            _counters.Forecasts?.Add(Truth.Rescued + policy.Forecast(Decision, Decision.NoOption));
            Take(option);
            return;
        }

        var choice = policy.Choose(Decision);
        _counters.Forecasts?.Add(Truth.Rescued + policy.Forecast(Decision, choice));
        Choose(
            choice,
            _recording.HasFlag(Recording.Reasons) ? Weighing.Of(Decision, choice, policy.Appraise(Decision)) : null
        );
    }

    /// <summary>Call it before asking a policy. Decisions on record are not held to the limits.</summary>
    public void CheckLimits()
    {
        Decision.Cancellation.ThrowIfCancellationRequested();
        if (_counters.Orders >= ScenarioLimits.MostOrders)
            throw new MissionTooLongException(Hour, ScenarioLimits.MostOrders, "orders");
        if (_headquarters.DecisionCount >= ScenarioLimits.MostDecisions)
            throw new MissionTooLongException(Hour, ScenarioLimits.MostDecisions, "decisions");
    }

    /// <summary>
    /// Answers the open <see cref="Decision"/> with one of its options, or <see cref="Decision.NoOption"/>.
    /// </summary>
    public void Choose(int choice, Rationale? rationale = null)
    {
        if (choice == Decision.AfterTheNews)
            Postpone();
        else
            Take(Decision.OptionAt(choice), rationale);
    }

    /// <param name="option">One that the open decision offers, or waiting.</param>
    public void Take(in Option option, Rationale? rationale = null)
    {
        if (!_awaitsChoice)
            throw new InvalidOperationException("No team is waiting for a decision.");

        _awaitsChoice = false;

        _headquarters.DecisionCount++;
        if (option.IsWait)
            Rest(Decision.TeamIndex, byChoice: true, rationale);
        else
            Dispatch(Decision.TeamIndex, option, rationale);
    }

    private void Postpone()
    {
        _awaitsChoice = false;
        FinishReplan(Decision.Team);
        SetActivity(Decision.TeamIndex, TeamActivity.Free, Hour + Instant);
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
                _recording.HasFlag(Recording.Reasons)
                    ? Weighing.Of(Decision, Decision.NoOption, new Appraisal("", []))
                    : null
            );
    }

    private void Rest(int index, bool byChoice, Rationale? rationale)
    {
        ref var team = ref _headquarters.Teams[index];
        var beginsToWait = team.Activity != TeamActivity.Waiting;
        if (beginsToWait ? Journal is not null : _recording.HasFlag(Recording.Reasons))
            team.IdleCause = IdleCauses.Of(Decision, byChoice);
        if (beginsToWait)
            Journal?.Rests(Hour, team, byChoice, team.IdleCause, rationale);
        FinishReplan(team);
        SetActivity(index, TeamActivity.Waiting, Never);
    }

    private void Dispatch(int index, in Option option, Rationale? rationale)
    {
        ref var team = ref _headquarters.Teams[index];

        team.Target = option.Zone;
        team.Route = ImmutableCollectionsMarshal.AsImmutableArray(Decision.LinksOf(option));
        team.LinksDriven = 0;
        team.HasTrip = !team.Route.IsEmpty || Decision.Leaves(option);
        team.DispatchHour = Hour;
        team.PlannedArrivalHour = Hour + option.DriveHours;
        switch (team.Kind)
        {
            case TeamKind.Supply:
                GiveOrder(index, option);
                break;
            case TeamKind.Repair:
                team.Blockage = option.Blockage;
                break;
            case TeamKind.Assessment:
                _headquarters.Zones[option.Zone].AssessmentTeam = index;
                break;
            default:
                throw new UnknownCaseException(team.Kind);
        }

        Journal?.Dispatched(Hour, team, rationale);
        LeaveOrStartWork(index);
        _counters.Orders++;
        if (team.Kind == TeamKind.Supply && team.IsOnSite && ShareOutNeed(option.Zone, mayRaiseOrders: false))
            SpreadNews();
        FinishReplan(team);
    }

    private void GiveOrder(int index, in Option option)
    {
        ref var team = ref _headquarters.Teams[index];
        team.OrderShare = option.Share;
        team.LoadPoint = option.LoadPoint;
        if (option.Loads)
        {
            team.LinksBeforeLoading = Decision.LinksToLoading(option).Length;
            _headquarters.Stock.ReserveLoad(index, option.LoadPoint, team.Team.CapacityKg ?? 0);
        }

        SetOrder(index, option.People);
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

using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Policies;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    // The deciding team as it was, when its decision replaces a task that it could not finish.
    private TeamStatus? _interrupted;

    /// <summary>Has a policy answer the open <see cref="Decision"/>.</summary>
    public void Decide(IPolicy policy)
    {
        var choice = policy.Choose(Decision);
        _tally.Forecasts?.Add(Truth.Rescued + policy.Forecast(Decision, choice));
        Choose(choice, _keep.HasFlag(Keep.Reasons) ? Reasons.For(Decision, choice, policy.Appraise(Decision)) : null);
    }

    /// <summary>Answers the open <see cref="Decision"/> with one of its options, or <see cref="Decision.NoOption"/>.</summary>
    public void Choose(int choice, Reasons? reasons = null)
    {
        if (!_awaitsChoice)
            throw new InvalidOperationException("No team is waiting for a decision.");
        var option = choice == Decision.NoOption ? Option.Wait : Decision.Options[choice];
        _awaitsChoice = false;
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
            zone.SupplyTeam = index;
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

    private void SetOrder(int index, double people)
    {
        ref var team = ref _headquarters.Teams[index];
        team.OrderPeople = people;
        team.IsShortOfStock =
            people < (team.OrderShare * _headquarters.Zones[team.Target].UnmetNeed) - ZoneBelief.Negligible;
        if (!team.Team.IsTruck)
            _headquarters.Stock.Reserve(index, team.Target, people * Region.KgPerPerson, _headquarters.Zones);
    }

    /// <summary>Follows a change in a zone's believed need: resizes the order under way, or notes that the zone is open again.</summary>
    private void FollowBelief(int zone, bool wasOpen)
    {
        ref readonly var belief = ref _headquarters.Zones[zone];
        var index = belief.SupplyTeam;
        if (index == ZoneBelief.Nobody)
        {
            if (belief.IsOpen && !wasOpen)
                Journal?.ZoneReopened(Hour, zone, belief.UnmetNeed);
            return;
        }

        ref readonly var team = ref _headquarters.Teams[index];
        var before = team.OrderPeople;
        var isWorking = team.Activity == TeamActivity.Working;
        var pace = HoursPerPersonAtTarget(team);
        var handedOut = isWorking && pace > 0 ? Math.Min(before, (Hour - team.SinceHour) / pace) : 0;
        var most = team.Team.IsTruck
            ? Math.Max(before, Situation.LoadPeople(index))
            : before + Situation.StockPeopleFor(zone);
        SetOrder(index, Math.Clamp(team.OrderShare * belief.UnmetNeed, handedOut, most));
        if (team.OrderPeople == before)
            return;
        if (isWorking)
            _dueHours[index] = Math.Max(Hour, team.SinceHour + (team.OrderPeople * pace));
        Journal?.Resized(Hour, team, before);
    }
}

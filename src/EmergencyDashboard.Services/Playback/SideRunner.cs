using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Services.Playback;

/// <summary>
/// Answers one side's decisions, from the record while it lasts and then from the policy, and keeps every answer.
/// </summary>
internal sealed class SideRunner
{
    private readonly Response _response;
    private readonly long _seed;
    private readonly string _chosenName;
    private ImmutableList<Action<Mission>> _scriptChanges = [];
    private Queue<RecordedDecision> _record;
    private StandIn? _standIn;
    private bool _policyMissedDecisions;

    public SideRunner(Response response, long seed, string policyName, IEnumerable<RecordedDecision> record)
    {
        _response = response;
        _seed = seed;
        _chosenName = policyName;
        _record = new(record);
        Mission = response.PreparedScenario.Start(seed, Recording.Reasons);
        var firstBy = _record.FirstOrDefault(recorded => recorded.IsByPolicy)?.By;
        _standIn = response.Policy.StandIns.FirstOrDefault(standIn => standIn.Name == firstBy);
        AwaitsStandIn = firstBy is null && !response.Policy.StandIns.IsEmpty;
    }

    public Mission Mission { get; }
    public IPolicy Policy => _standIn?.Policy ?? _response.Policy;
    public ImmutableList<RecordedDecision> Decisions { get; private set; } = [];

    /// <summary>The record holds an answer that the mission did not ask for.</summary>
    public bool HasLeftRecord { get; private set; }

    /// <summary>It is a yardstick, and has yet to find who directs it in this world.</summary>
    public bool AwaitsStandIn { get; private set; }

    /// <summary>The open decision is the policy's alone until it has answered.</summary>
    public bool IsThinking { get; private set; }

    private string PolicyName => _standIn?.Name ?? _chosenName;

    /// <summary>Stops early at a decision that is not on record.</summary>
    public void Retrace(double hour) => MoveTo(hour, _ => false, new PlainThinker());

    /// <summary>Stops early at a decision that is neither on record nor the policy's to take.</summary>
    public void MoveTo(double hour, Func<TeamKind, bool> isPolicys, IThinker thinker)
    {
        AwaitsStandIn = false;
        Mission.Brief(Policy);
        while (Mission.RunToDecision(hour))
        {
            if (FollowRecord())
                continue;
            if (!isPolicys(Mission.Decision.Team.Kind))
                return;
            AskPolicy(thinker);
        }

        Mission.AdvanceTo(hour, Policy);
    }

    /// <summary>Brings the policy to where it would be if it had taken every decision so far itself.</summary>
    public void PreparePolicy(IThinker thinker)
    {
        PickStandIn(thinker);
        if (!_policyMissedDecisions)
            return;
        Mission.Situation.Memory = thinker.Think(Policy.ThinksLong, Recall);
        _policyMissedDecisions = false;
    }

    public void PickStandIn(IThinker thinker)
    {
        if (!AwaitsStandIn)
            return;
        _standIn = thinker.Think(isLong: true, cancellation =>
            StandIns.Best(_response.Policy, () => StartAgain(cancellation)).StandIn
        );
        AwaitsStandIn = false;
    }

    /// <summary>Call it before the first move.</summary>
    public void ForgetRecordFrom(int decision) => _record = new(_record.Take(decision));

    public void Order(int choice) => Give(choice, RecordedDecision.ByHand(Mission.Decision, choice));

    public void TopUp(int choice) => Give(choice, RecordedDecision.ToppedUp(Mission.Decision, choice));

    public void Postpone() => Give(Decision.AfterTheNews, RecordedDecision.Postponed(Mission.Decision));

    public void Schedule(Disruption disruption)
    {
        _record = new(_record.TakeWhile(recorded => recorded.Hour < disruption.AtHour));
        ChangeScript(mission => mission.Field.Schedule(disruption));
    }

    public void Cancel(Disruption disruption) => ChangeScript(mission => mission.Field.Cancel(disruption));

    private void ChangeScript(Action<Mission> change)
    {
        change(Mission);
        _scriptChanges = _scriptChanges.Add(change);
    }

    private bool FollowRecord()
    {
        if (!_record.TryDequeue(out var recorded))
            return false;
        if (recorded.ChoiceIn(Mission.Decision) is not { } choice)
        {
            _record = [];
            HasLeftRecord = true;
            return false;
        }

        _policyMissedDecisions |= recorded.By == PolicyName;
        Give(choice, recorded);
        return true;
    }

    private void AskPolicy(IThinker thinker)
    {
        Mission.CheckLimits();
        IsThinking = true;
        try
        {
            PreparePolicy(thinker);
            var (choice, recorded) = thinker.Think(Policy.ThinksLong, Deliberate);
            Give(choice, recorded);
        }
        finally
        {
            IsThinking = false;

            // Copies of the mission take the token with them, and must not be cancelled with it later.
            Mission.Decision.Cancellation = CancellationToken.None;
        }
    }

    private (int Choice, RecordedDecision Recorded) Deliberate(CancellationToken cancellation)
    {
        var decision = Mission.Decision;
        decision.Cancellation = cancellation;
        var (choice, appraise) = Policy.Deliberate(decision);

        // The log has no line for a team that goes on waiting, so nobody could read its reasons.
        var goesOnWaiting = decision.Team.Activity == TeamActivity.Waiting && decision.OptionAt(choice).IsWait;
        var weighing = goesOnWaiting ? null : Weighing.Of(decision, choice, appraise());
        return (choice, RecordedDecision.Of(decision, choice, PolicyName, weighing));
    }

    // Search carries its plan from one decision to the next, so it goes on the same way only
    // if it is shown them all again.
    private PolicyMemory? Recall(CancellationToken cancellation)
    {
        var again = StartAgain(cancellation);
        again.Brief(Policy);
        foreach (var recorded in Decisions)
        {
            cancellation.ThrowIfCancellationRequested();
            again.RunToDecision();
            if (recorded.By == PolicyName)
                Policy.Choose(again.Decision);
            again.Choose(
                recorded.ChoiceIn(again.Decision) ?? throw new InvalidOperationException("The mission does not repeat.")
            );
        }

        return again.Situation.Memory;
    }

    private Mission StartAgain(CancellationToken cancellation)
    {
        var again = _response.PreparedScenario.Start(_seed);
        again.Decision.Cancellation = cancellation;
        foreach (var change in _scriptChanges)
            change(again);
        return again;
    }

    private void Give(int choice, RecordedDecision recorded)
    {
        Mission.Choose(choice, recorded.Rationale);
        Decisions = Decisions.Add(recorded);
    }
}

using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.Services.Playback;

/// <summary>
/// Answers one side's decisions, from the record while it lasts and then from the policy, and keeps every answer.
/// </summary>
internal sealed class SideRunner(Response response, long seed, string policyName, IEnumerable<RecordedDecision> record)
{
    private readonly List<Action<Mission>> _scriptChanges = [];
    private Queue<RecordedDecision> _record = new(record);
    private bool _policyMissedDecisions;

    public Mission Mission { get; private set; } = response.PreparedScenario.Start(seed, Recording.Reasons);
    public IPolicy Policy => response.Policy;
    public ImmutableList<RecordedDecision> Decisions { get; private set; } = [];

    /// <summary>The record holds an answer that the mission did not ask for.</summary>
    public bool HasLeftRecord { get; private set; }

    /// <summary>Stops early at a decision that is neither on record nor the policy's to take.</summary>
    public void MoveTo(double hour, Func<TeamKind, bool> isPolicys, CancellationToken cancellation = default)
    {
        Mission.Brief(Policy);
        while (Mission.RunToDecision(hour))
        {
            if (FollowRecord())
                continue;
            if (!isPolicys(Mission.Decision.Team.Team.Kind))
                return;
            AskPolicy(cancellation);
        }

        Mission.AdvanceTo(hour, Policy);
    }

    public void Order(int choice) => Give(choice, RecordedDecision.ByHand(Mission.Decision, choice));

    public void Postpone() => Give(Decision.AfterTheNews, RecordedDecision.Postponed(Mission.Decision));

    public void Schedule(Disruption disruption)
    {
        _record = new(_record.TakeWhile(recorded => recorded.Hour < disruption.AtHour));
        ChangeScript(mission => mission.Schedule(disruption));
    }

    public void Cancel(Disruption disruption) => ChangeScript(mission => mission.Cancel(disruption));

    private void ChangeScript(Action<Mission> change)
    {
        change(Mission);
        _scriptChanges.Add(change);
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

        _policyMissedDecisions |= recorded.By == policyName;
        Give(choice, recorded);
        return true;
    }

    private void AskPolicy(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Mission.CheckLimits();
        if (_policyMissedDecisions)
            RemindPolicy(cancellation);
        Mission.Decision.Cancellation = cancellation;
        try
        {
            FollowPolicy();
        }
        finally
        {
            // Copies of the mission take the token with them, and must not be cancelled with it later.
            Mission.Decision.Cancellation = CancellationToken.None;
        }
    }

    private void FollowPolicy()
    {
        var decision = Mission.Decision;
        var (choice, appraise) = Policy.Deliberate(decision);

        // The log has no line for a team that goes on waiting, so nobody could read its reasons.
        var goesOnWaiting =
            decision.Team.Activity == TeamActivity.Waiting
            && (choice == Decision.NoOption || decision.Options[choice].IsWait);
        Give(
            choice,
            RecordedDecision.Of(
                decision,
                choice,
                policyName,
                goesOnWaiting ? null : Reasons.Of(decision, choice, appraise())
            )
        );
    }

    // Search carries its plan from one decision to the next, so it goes on the same way only
    // if it is shown them all again.
    private void RemindPolicy(CancellationToken cancellation)
    {
        var again = response.PreparedScenario.Start(seed, Recording.Reasons);
        again.Decision.Cancellation = cancellation;
        foreach (var change in _scriptChanges)
            change(again);
        again.Brief(Policy);
        foreach (var recorded in Decisions)
        {
            cancellation.ThrowIfCancellationRequested();
            again.RunToDecision();
            if (recorded.By == policyName)
                Policy.Choose(again.Decision);
            again.Choose(
                recorded.ChoiceIn(again.Decision)
                    ?? throw new InvalidOperationException("The mission does not repeat."),
                recorded.Reasons
            );
        }

        again.RunToDecision();
        Mission = again;
        _policyMissedDecisions = false;
    }

    private void Give(int choice, RecordedDecision recorded)
    {
        Mission.Choose(choice, recorded.Reasons);
        Decisions = Decisions.Add(recorded);
    }
}

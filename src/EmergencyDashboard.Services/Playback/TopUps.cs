using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Services.Playback;

/// <summary>
/// A team that has handed out its order may find a few people still in the queue. Serving them is no decision worth
/// a person's time.
/// </summary>
internal static class TopUps
{
    private const double LongestHours = 0.25;
    private const double FewPeople = 5;

    // Less than what an order for three quarters leaves, so that a part order is not made whole unasked.
    private const double LargestShareOfServed = 0.25;

    /// <summary>The option that tops up the job just ended; null if the decision is a real one.</summary>
    public static int? OptionIn(Decision decision)
    {
        ref readonly var team = ref decision.Team;
        if (team is not { Kind: TeamKind.Supply, IsSetUp: true } || team.Activity == TeamActivity.Waiting)
            return null;
        if (
            decision.OptionsAt(team.Zone, TeamStatus.NoPoint) is not [var rest, ..]
            || rest.Goods?.UnloadPoint is not null
        )
            return null;
        var most = Math.Max(FewPeople, LargestShareOfServed * decision.Situation.Zones[team.Zone].Served);
        return rest.People <= most && rest.HandingOutHours <= LongestHours ? decision.IndexOf(rest) : null;
    }
}

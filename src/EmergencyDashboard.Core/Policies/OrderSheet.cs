using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Policies;

internal static class OrderSheet
{
    /// <summary>
    /// The orders under way, then those that the policy will give if nothing turns out
    /// otherwise than headquarters believes.
    /// </summary>
    public static Order[] Of(Situation situation, IPolicy policy, CancellationToken cancellation = default)
    {
        var expected = Mission.Expect(situation);
        expected.Decision.Cancellation = cancellation;
        expected.RunToEnd(policy);
        var underWay = situation
            .Teams.ToArray()
            .Where(team =>
                team.Target != TeamStatus.NoZone && team.Activity != TeamActivity.DrivingBack && team.IsAtWork
            )
            .Select(team => Order.Of(situation.Region, team));
        return [.. underWay, .. (expected.Journal?.Events ?? []).Select(entry => entry.Order).OfType<Order>()];
    }
}

using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Routing;

namespace EmergencyDashboard.Core.Simulation;

internal sealed partial class Mission
{
    private bool IsRevealed => _headquarters.KnownServiceFactors is not null;

    /// <summary>
    /// Call it before <see cref="RunToDecision"/>, so that a policy that sees the world has it from the start.
    /// </summary>
    public void Brief(IPolicy policy)
    {
        if (policy.SeesTheWorld && !IsRevealed)
            Reveal();
    }

    /// <summary>
    /// Tells headquarters the truth as it stands, for the hindsight yardstick.
    /// It is called again after each change in the world.
    /// </summary>
    private void Reveal()
    {
        _headquarters.KnownServiceFactors = Truth.World.ServiceFactor;
        for (var link = 0; link < Truth.Broken.Length; link++)
            _headquarters.KnownLinks.Learn(link, Truth.Broken[link] ? LinkState.Closed : LinkState.Open);
        for (var zone = 0; zone < Truth.Zones.Length; zone++)
        {
            var wasOpen = _headquarters.Zones[zone].IsOpen;
            _headquarters.Zones[zone].RecordReport(Truth.Zones[zone].Need, reportSigma: 0, Truth.Zones[zone].Served);
            Truth.Zones[zone].HasUnseenSurge = false;
            FollowBelief(zone, wasOpen);
        }

        SpreadNews();
        if (_awaitsChoice)
            _awaitsChoice = Decision.Prepare(Decision.TeamIndex);
    }
}

using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>
/// Shows earlier moments of a mission from its recorded decisions and events. No policy is asked,
/// so a replay is quick, and stays the same when a policy changes.
/// </summary>
internal sealed class Replay(LiveFrame recorded)
{
    private (MissionPlayer MissionPlayer, FrameBuilder Frames)? _cursor;

    public LiveFrame Recorded => recorded;

    public static MissionPlayer PlayerAt(LiveFrame moment)
    {
        var player = new MissionPlayer(moment.Setup, moment.Record);
        if (moment.HasStarted)
            player.Retrace(moment.Hour);
        return player;
    }

    /// <summary>The mission as it stood when one of a side's decisions was still open.</summary>
    public static Mission Before(LiveFrame frame, int side, int decision)
    {
        var decisions = frame.Sides[side].Decisions;
        var runner = new SideRunner(frame.Setup.Responses()[side], frame.Setup.Seed, "", decisions);
        runner.ForgetRecordFrom(decision);
        runner.Retrace(decisions[decision].Hour + RecordedDecision.SameMoment);

        // A policy may have chosen loads of its own, which this puts among the options.
        if (decisions[decision].Goods is not null)
            decisions[decision].ChoiceIn(runner.Mission.Decision);
        return runner.Mission;
    }

    /// <summary>Going forward carries on from the last moment shown.</summary>
    public LiveFrame At(double hour)
    {
        if (!recorded.HasStarted)
            return recorded;
        hour = Math.Clamp(hour, 0, recorded.Hour);
        if (_cursor is not var (player, frames) || hour < player.Hour)
        {
            player = new MissionPlayer(recorded.Setup, recorded.Record);
            frames = new FrameBuilder(
                player,
                recorded.Run,
                recorded.Map,
                [.. recorded.Sides.Select(side => side.Events)]
            );
            _cursor = (player, frames);
        }

        player.Retrace(hour);
        return frames.Build(recorded.Pace) with { Decision = null };
    }
}

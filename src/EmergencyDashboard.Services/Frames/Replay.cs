using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>
/// Shows earlier moments of a mission from its recorded decisions and events. No policy is asked,
/// so a replay is quick, and stays the same when a policy changes.
/// </summary>
internal sealed class Replay(LiveFrame recorded)
{
    private (Stage Stage, FrameBuilder Frames)? _cursor;

    public LiveFrame Recorded => recorded;

    public static Stage StageAt(LiveFrame moment)
    {
        var stage = new Stage(moment.Setup, moment.Record);
        if (moment.HasStarted)
            stage.Retrace(moment.Hour);
        return stage;
    }

    /// <summary>The mission as it stood when one of a side's decisions was still open.</summary>
    public static Mission Before(LiveFrame frame, int side, int decision)
    {
        var rulings = frame.Sides[side].Rulings;
        var director = new Director(frame.Setup.Responses()[side], frame.Setup.Seed, "", rulings.Take(decision));
        director.MoveTo(rulings[decision].Hour + Ruling.SameMoment, _ => false);
        return director.Mission;
    }

    /// <summary>Going forward carries on from the last moment shown.</summary>
    public LiveFrame At(double hour)
    {
        if (!recorded.HasStarted)
            return recorded;
        hour = Math.Clamp(hour, 0, recorded.Hour);
        if (_cursor is not var (stage, frames) || hour < stage.Hour)
        {
            stage = new Stage(recorded.Setup, recorded.Record);
            frames = new FrameBuilder(
                stage,
                recorded.Run,
                recorded.Map,
                [.. recorded.Sides.Select(side => side.Events)]
            );
            _cursor = (stage, frames);
        }

        stage.Retrace(hour);
        return frames.Build(recorded.Pace) with { Decision = null };
    }
}

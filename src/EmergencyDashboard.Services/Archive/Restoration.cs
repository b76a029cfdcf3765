using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Archive;

/// <summary>Brings a stored mission back, paused, at the moment when it was stored.</summary>
internal static class Restoration
{
    private const string RulesChanged =
        "this version's rules no longer give the mission that was stored, so it cannot go on. "
        + "Its event log is shown as stored; the map and figures may not match it.";

    public static (MissionPlayer MissionPlayer, FrameBuilder Frames, LiveFrame Frame) Of(RecordedMission recorded)
    {
        var player = new MissionPlayer(recorded.Setup, [.. recorded.Sides.Select(side => side.Decisions)]);
        if (recorded.Hour is { } hour)
            player.Retrace(hour);
        var frames = new FrameBuilder(player, run: 1, recorded: [.. recorded.Sides.Select(side => side.Events)]);
        var pace = new Pace(
            false,
            recorded.MinutesPerSecond,
            player.Sides.Zip(recorded.Sides).All(side => Repeats(side.First, side.Second)) ? null : RulesChanged
        );
        var frame = frames.Build(pace);
        return (
            player,
            frames,
            pace.Failure is null
                ? frame
                : frame with
                {
                    Sides =
                    [
                        .. frame.Sides.Zip(recorded.Sides, (side, stored) => side with { Events = [.. stored.Events] }),
                    ],
                }
        );
    }

    private static bool Repeats(SideRunner runner, SideLog stored)
    {
        var events = runner.Mission.Journal?.Events ?? [];
        return !runner.HasLeftRecord
            && events.Count == stored.Events.Count
            && events
                .Zip(stored.Events)
                .All(pair =>
                    Math.Abs(pair.First.Hour - pair.Second.Hour) < RecordedDecision.SameMoment
                    && (pair.First.Kind, pair.First.Team, pair.First.Zone)
                        == (pair.Second.EventKind, pair.Second.Team, pair.Second.Zone)
                );
    }
}

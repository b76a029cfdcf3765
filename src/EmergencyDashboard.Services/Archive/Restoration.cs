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
        ImmutableList<EventView>[] logs =
        [
            .. recorded.Sides.Zip(player.Missions, (side, mission) =>
                side.Events.Select(entry => entry.ToView(mission.Region)).ToImmutableList()
            ),
        ];
        var frames = new FrameBuilder(player, run: 1, recorded: logs);
        var pace = new Pace(
            false,
            recorded.MinutesPerSecond,
            player.Sides.Zip(logs).All(side => Repeats(side.First, side.Second)) ? null : RulesChanged
        );
        var frame = frames.Build(pace);
        return (
            player,
            frames,
            pace.Failure is null
                ? frame
                : frame with
                {
                    Sides = [.. frame.Sides.Zip(logs, (side, log) => side with { Events = log })],
                }
        );
    }

    private static bool Repeats(SideRunner runner, ImmutableList<EventView> stored)
    {
        var events = runner.Mission.Journal?.Events ?? [];
        return !runner.HasLeftRecord
            && events.Count == stored.Count
            && events
                .Zip(stored)
                .All(pair =>
                    Math.Abs(pair.First.Hour - pair.Second.Hour) < RecordedDecision.SameMoment
                    && (pair.First.Kind, pair.First.Team, pair.First.Zone)
                        == (pair.Second.EventKind, pair.Second.Team, pair.Second.Zone)
                );
    }
}

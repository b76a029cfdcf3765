using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Archive;

/// <summary>Brings a stored mission back, paused, at the moment when it was stored.</summary>
internal static class Restoration
{
    private const string RulesChanged =
        "this version's rules no longer give the mission that was stored, so it cannot go on. Its event log is shown as stored; the map and figures may not match it.";

    public static (Stage Stage, FrameBuilder Frames, LiveFrame Frame) Of(RecordedMission recorded)
    {
        var stage = new Stage(recorded.Setup, [.. recorded.Sides.Select(side => side.Decisions)]);
        if (recorded.Hour is { } hour)
            stage.Retrace(hour);
        var frames = new FrameBuilder(stage, run: 1, recorded: [.. recorded.Sides.Select(side => side.Events)]);
        var pace = new Pace(
            false,
            recorded.MinutesPerSecond,
            stage.Sides.Zip(recorded.Sides).All(side => Repeats(side.First, side.Second)) ? null : RulesChanged
        );
        var frame = frames.Build(pace);
        return (
            stage,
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

    private static bool Repeats(Director director, ChapterSide stored)
    {
        var events = director.Mission.Journal?.Events ?? [];
        return !director.HasLeftRecord
            && events.Count == stored.Events.Count
            && events
                .Zip(stored.Events)
                .All(pair =>
                    Math.Abs(pair.First.Hour - pair.Second.Hour) < Ruling.SameMoment
                    && (Wire.Name(pair.First.Kind), pair.First.Team, pair.First.Zone)
                        == (pair.Second.Kind, pair.Second.Team, pair.Second.Zone)
                );
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

internal static class SeekReport
{
    private const int Seeks = 300;

    /// <summary>Each seek starts from nothing, which is the slowest case: a drag backward.</summary>
    public static void Run()
    {
        Header("Scenario", "Events", "First seek (ms)", "Median (ms)", "Slowest of the rest (ms)");
        foreach (var loaded in ScenarioCatalog.BuiltIns)
        {
            var player = MissionPlayer.Open(MissionSetup.Of(loaded));
            player.Finish();
            var end = new FrameBuilder(player, 1).Build(new Pace(false, 30, null));
            var random = new Random(1);
            double[] times =
            [
                .. Enumerable
                    .Range(0, Seeks)
                    .Select(seek =>
                        1000 * Timed(() => new Replay(end).At(end.Hour * (seek == 0 ? 1 : random.NextDouble()))).Seconds
                    ),
            ];
            Row(
                $"`{loaded.Source}`",
                end.Sides[0].Events.Count,
                Words.Number(times[0], 1),
                Words.Number(times.Order().ElementAt(Seeks / 2), 1),
                Words.Number(times[1..].Max(), 1)
            );
        }
    }
}

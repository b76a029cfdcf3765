using System.Diagnostics;
using System.Text.Json;
using EmergencyDashboard.Core;
using EmergencyDashboard.Pages.Paper;
using EmergencyDashboard.Services.PaperGuide;
using Microsoft.Extensions.Logging.Abstractions;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

internal static class PaperReports
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    /// <summary>A reader who opens each step as soon as the last is ready, while the learners train on.</summary>
    public static async Task PageAsync()
    {
        var results = new GuideResults();
        using var trainings = new GuideTrainings(NullLogger<GuideTrainings>.Instance);
        var clock = Stopwatch.StartNew();
        Header("Step", "Wait (s)", "Since the page opened (s)");
        foreach (var step in GuideOutline.Steps)
        {
            var opened = clock.Elapsed;
            if (step.Cases[0].Learner is { } learner)
            {
                trainings.Start(learner);
                await UntilAsync(training => training.Curves.All(curve => curve.Episode > 0 || !curve.IsActive));
            }
            else if (step.Cases[0].Run is { } run)
                await run(results);
            Row(step.Title, Seconds(clock.Elapsed - opened), Seconds(clock.Elapsed));
        }

        await UntilAsync(training => !training.IsActive);
        var curves = trainings.All.Value.Values.Single().Curves;
        Row(
            curves.FirstOrDefault(curve => curve.Failure is not null)?.Failure ?? "The training ends",
            "",
            Seconds(clock.Elapsed)
        );

        async Task UntilAsync(Func<GuideTraining, bool> isReady) =>
            await trainings.All.WatchAsync().FirstAsync(all => all.Values.All(isReady));

        static string Seconds(TimeSpan time) => Words.Number(time.TotalSeconds, 1);
    }

    public static void RemakeStored() =>
        File.WriteAllText(
            Repository.PathOf("data/paper/trainings.json"),
            JsonSerializer.Serialize(StoredTrainings.Train(), Json) + "\n"
        );
}

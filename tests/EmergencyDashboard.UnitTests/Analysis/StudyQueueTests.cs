using System.Diagnostics;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using Microsoft.Extensions.Logging.Abstractions;

namespace EmergencyDashboard.UnitTests.Analysis;

public sealed class StudyQueueTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly StudyStore _store;

    public StudyQueueTests() => _store = new StudyStore(new Database(new DataFolder(_folder.Root)));

    public void Dispose() => _folder.Dispose();

    private static async Task FinishedAsync(StudyQueue queue) =>
        await queue
            .Studies.WatchAsync()
            .FirstAsync(all => all[0].State == StudyState.Finished)
            .AsTask()
            .WaitAsync(RunningServer.Patience);

    private StudyQueue Open() => new(_store, TimeProvider.System, NullLogger<StudyQueue>.Instance);

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_study_goes_on_after_the_server_is_killed_with_no_unit_lost_or_counted_twice()
    {
        var study = StudyTests.Plan("roads", BuiltIn("dingri-field"), runs: 300);
        var id = _store.Add(study, DateTime.UtcNow, []).Id;
        for (var kill = 0; kill < 2; kill++)
        {
            var wanted = Math.Min(study.Units.Length, _store.DoneUnits(id).Length + 5);
            using var server = Process.Start(
                new ProcessStartInfo(
                    Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                    [
                        typeof(Hosting.DashboardHost).Assembly.Location,
                        "--urls",
                        "http://127.0.0.1:0",
                        "--data-dir",
                        _folder.Root,
                    ]
                )
                {
                    RedirectStandardOutput = true,
                }
            );
            try
            {
                using var patience = new CancellationTokenSource(RunningServer.Patience);
                while (_store.DoneUnits(id).Length < wanted)
                    await Task.Delay(20, patience.Token);
            }
            finally
            {
                server.Kill();
                await server.WaitForExitAsync();
            }
        }

        using var queue = Open();
        await FinishedAsync(queue);
        Assert.Equal(StudyTests.Run(study).Tidy(), new StudyResults(_store.Get(id), _store.Rows(id, [])).Tidy());
    }

    [Fact]
    public async Task A_cancelled_study_stays_stopped_after_a_restart_until_it_is_resumed_or_deleted()
    {
        string id;
        using (var first = Open())
        {
            var endless = first.Start(StudyTests.Plan("equity", BuiltIn("dingri-field"), runs: Study.MostRuns));
            first.Cancel(id = first.Start(StudyTests.Plan("roads", BuiltIn("dingri-six"))));
            first.Delete(endless);
        }

        using var queue = Open();
        Assert.Equal(StudyState.Stopped, Assert.Single(queue.Studies.Value).State);
        queue.Resume(id);
        await FinishedAsync(queue);
        queue.Delete(id);
        Assert.Empty(_store.DoneUnits(id));
    }

    [Fact]
    public void A_study_from_another_version_is_not_mixed_with_this_ones_results()
    {
        _store.Add(StudyTests.Plan("roads", BuiltIn("dingri-six")) with { Version = "0.0.1" }, DateTime.UtcNow, []);
        using var queue = Open();
        Assert.Contains("Another version", queue.Studies.Value[0].Note);
    }
}

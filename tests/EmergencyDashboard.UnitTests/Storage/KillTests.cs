using System.Collections.Concurrent;
using System.Net;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.UnitTests.Storage;

/// <summary>The moments of the kills differ from run to run, and the test must pass whatever they are.</summary>
public sealed class KillTests(ITestOutputHelper output) : IDisposable
{
    private static readonly int Kills = int.TryParse(Environment.GetEnvironmentVariable("KILLS"), out var kills)
        ? kills
        : 10;
    private static readonly Scenario District = Small("A:0 B:100", "A-B:60", Supplier("A"));

    private readonly TempFolder _folder = new();
    private readonly ConcurrentDictionary<string, string> _scenarios = [];
    private readonly ConcurrentDictionary<string, ConcurrentBag<int>> _surges = [];
    private readonly ConcurrentBag<string> _studies = [];
    private readonly ConcurrentBag<string> _trainings = [];
    private readonly ConcurrentBag<string> _reports = [];
    private string _incident;
    private string _mission;
    private int _serial;

    public void Dispose() => _folder.Dispose();

    private static async Task UntilKilledAsync(Func<Task> work, TaskCompletionSource begun, int pauseMs)
    {
        try
        {
            for (; ; await Task.Delay(pauseMs))
            {
                await work();
                begun.TrySetResult();
            }
        }
        catch (HttpRequestException error) when (error.StatusCode is null or HttpStatusCode.TooManyRequests)
        {
            // No answer is no acknowledgement, and neither is a full queue.
        }
        finally
        {
            begun.TrySetResult();
        }
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task Everything_acknowledged_is_there_after_many_kills()
    {
        for (var kill = 0; kill < Kills; kill++)
        {
            if (kill % 5 == 0)
                await KillWhileStartingAsync();
            else
                await KillWhileWorkingAsync(isNewMission: kill % 3 == 1);
        }

        await using var server = await ServerProcess.StartAsync(_folder.Root);
        using var client = server.Client();
        foreach (var (id, name) in _scenarios)
            Assert.Equal(name, (await client.ReadAsync($"/api/scenarios/{id}")).Text("name"));
        foreach (var (id, surges) in _surges)
        {
            var mission = await client.ReadAsync($"/api/missions/{id}");
            Assert.Equal((false, null), (mission.GetProperty("playing").GetBoolean(), mission.Text("failure")));
            var log = mission.GetProperty("sides")[0].GetProperty("events").GetRawText();
            Assert.All(surges, people => Assert.Contains($"rises by {Words.People(people)}", log));
        }

        var lines = (await client.ReadAsync($"/api/incidents/{_incident}/file")).GetProperty("log");
        var logged = lines.EnumerateArray().Select(line => line.GetProperty("entry").Text("id")).ToHashSet();
        Assert.Superset(_reports.ToHashSet(), logged);

        // However often it was cut off, a study has each mission once, as one that ran in peace has.
        await Cli.RunAsync(
            "study",
            "robustness",
            "dingri-six",
            "--runs",
            "300",
            "--policy",
            "rate",
            "--out",
            _folder.PathOf("calm")
        );
        foreach (var id in _studies)
        {
            Assert.Equal("finished", (await client.EndedAsync($"/api/studies/{id}")).Text("state"));
            Assert.Equal(
                File.ReadAllBytes(_folder.PathOf("calm/results.csv")),
                await client.GetByteArrayAsync($"/api/studies/{id}/files/results.csv")
            );
        }

        foreach (var id in _trainings)
        {
            var training = await client.EndedAsync($"/api/trainings/{id}");
            Assert.True(
                training.Text("state") == "finished" || training.Text("failure").Contains("went down 3 times"),
                training.GetRawText()
            );
        }

        Assert.Empty(server.Errors);
        int[] counts =
        [
            _scenarios.Count,
            _surges.Values.Sum(surges => surges.Count),
            _studies.Count,
            _trainings.Count,
            _reports.Count,
        ];
        Assert.DoesNotContain(0, counts);
        output.WriteLine(
            $"Acknowledged scenarios, disruptions, studies, trainings and reports: {string.Join(", ", counts)}."
        );
    }

    private async Task KillWhileStartingAsync()
    {
        await using var server = new ServerProcess(_folder.Root);
        await Task.Delay(Random.Shared.Next(300, 1500));
    }

    private async Task KillWhileWorkingAsync(bool isNewMission)
    {
        var server = await ServerProcess.StartAsync(_folder.Root);
        using var client = server.Client();
        if (isNewMission)
            _mission = null;
        (Func<Task> Work, int PauseMs)[] users =
        [
            (() => SaveAsync(client), 20),
            (() => DisruptAsync(client), 20),
            (() => QueueAsync(client), 600),
            (() => ReportAsync(client), 5),
        ];
        var begun = Array.ConvertAll(users, _ => new TaskCompletionSource(
            TaskCreationOptions.RunContinuationsAsynchronously
        ));
        var working = Task.WhenAll(
            users.Select((user, index) => UntilKilledAsync(user.Work, begun[index], user.PauseMs))
        );
        await using (server)
        {
            // Once, every kind of work gets through, so that the test cannot end with nothing to look for.
            await (
                _trainings.IsEmpty
                    ? Task.WhenAll(begun.Select(user => user.Task))
                    : Task.WhenAny(begun[1].Task, begun[2].Task)
            );
            await Task.Delay(Random.Shared.Next(300));
        }

        await working;
        Assert.Empty(server.Errors);
    }

    private async Task SaveAsync(HttpClient client)
    {
        var name = $"District {Interlocked.Increment(ref _serial)}";
        _scenarios[
            (await client.PostAsync("/api/scenarios", ScenarioWriter.Write(District with { Name = name }))).Text("id")
        ] = name;
    }

    private async Task DisruptAsync(HttpClient client)
    {
        _mission ??= (await client.PostAsync("/api/missions", new { scenario = "dingri-six", policy = "rate" })).Text(
            "id"
        );
        var (surges, people) = (_surges.GetOrAdd(_mission, _ => []), Interlocked.Increment(ref _serial));
        await client.PostAsync(
            $"/api/missions/{_mission}/disruptions",
            new
            {
                kind = "surge",
                zone = "CT",
                people,
                announced = true,
            }
        );
        surges.Add(people);
        await client.PostAsync($"/api/missions/{_mission}/play");
    }

    private async Task ReportAsync(HttpClient client)
    {
        _incident ??= (
            await client.PostAsync("/api/incidents", new { name = "Killed", scenario = "dingri-operational" })
        ).Text("id");
        var id = $"report-{Interlocked.Increment(ref _serial)}";
        await client.PostAsync(
            $"/api/incidents/{_incident}/reports",
            new[]
            {
                new
                {
                    id,
                    kind = "need",
                    observedAt = DateTimeOffset.UtcNow,
                    zone = "CT",
                    people = _serial,
                },
            }
        );
        _reports.Add(id);
    }

    private async Task QueueAsync(HttpClient client)
    {
        _studies.Add(
            (
                await client.PostAsync(
                    "/api/studies",
                    new
                    {
                        kind = "robustness",
                        scenario = "dingri-six",
                        runs = 300,
                        policy = "rate",
                    }
                )
            ).Text("id")
        );
        _trainings.Add(
            (
                await client.PostAsync(
                    "/api/trainings",
                    new
                    {
                        method = "q-learning",
                        scenario = "dingri-six",
                        episodes = 3,
                    }
                )
            ).Text("id")
        );
    }
}

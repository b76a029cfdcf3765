using System.Text.Json;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using Microsoft.AspNetCore.SignalR.Client;

namespace EmergencyDashboard.UnitTests.Learning;

public class PolicyFileTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static readonly PreparedScenario Field = new(BuiltIn("dingri-field"));

    [Fact]
    public void Every_Dingri_scenario_ships_all_three_methods_with_and_without_assessment()
    {
        foreach (
            var (loaded, method, withAssessment) in ScenarioCatalog
                .BuiltIns.Where(loaded => loaded.Source.StartsWith("dingri", StringComparison.Ordinal))
                .SelectMany(_ => Methods.Learners, (loaded, method) => (loaded, method))
                .SelectMany(_ => new[] { true, false }, (pair, flag) => (pair.loaded, pair.method, flag))
        )
        {
            var request = ShippedPolicies.For(method, new PreparedScenario(loaded.Scenario, withAssessment)).Request;
            Assert.Equal(
                (loaded.Source, method, withAssessment, TrainingSettings.Tuned),
                (
                    ScenarioCatalog.Recognise(request.Scenario).Source,
                    request.Method,
                    request.WithAssessment,
                    request.Settings
                )
            );
        }
    }

    [Fact]
    public void A_policy_acts_the_same_after_it_is_saved_and_read()
    {
        var trained = Trainer.Train(TrainerTests.Request(Method.QLearning, seed: 7));
        var read = PolicyFile.Parse("p.json", PolicyFile.Write(trained)).Trained;
        Assert.Equal((7, TrainerTests.Brief), (read.Request.Seed, read.Request.Settings));
        Assert.Equal(
            Field.Run(trained.Policy, 1, Recording.Journal).Story(),
            Field.Run(read.Policy, 1, Recording.Journal).Story()
        );
    }

    [Fact]
    public void Any_scenario_is_written_and_read_back_whole() => RandomScenarios.Any.ForAll(100, scenario =>
        {
            var read = ScenarioFile.Parse("s.json", ScenarioWriter.Write(scenario)).Scenario;
            Assert.Equal(scenario.Disruptions, read.Disruptions);
            Assert.Equal(
                new PreparedScenario(scenario).Run(new RatePolicy(), 1, Recording.Journal).Story(),
                new PreparedScenario(read).Run(new RatePolicy(), 1, Recording.Journal).Story()
            );
        });

    [Theory]
    [InlineData("(?s)\"sha256.*", "", "damaged")]
    [InlineData("\"model\": \".{8}", "\"model\": \"BBBBBBBB", "does not match its checksum")]
    [InlineData("\"hiddenUnits\":32", "\"hiddenUnits\":64", "does not fit")]
    [InlineData("\"seed\": 1", "\"seed\": null", "line 6, seed cannot be read")]
    [InlineData("\"formatVersion\": 2", "\"formatVersion\": 4", "Update the program")]
    [InlineData("emergency-dashboard-policy", "other", "neither a policy file")]
    public void A_damaged_or_foreign_file_is_refused_by_name(string pattern, string replacement, string cause)
    {
        var text = Regex.Replace(PolicyFile.Write(ShippedPolicies.For(Method.D3qnPer, Field)), pattern, replacement);
        var message = Assert.Throws<BadInputException>(() => PolicyCatalog.FromFile("p.json", text)).Message;
        Assert.StartsWith("p.json: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public async Task Train_shows_progress_and_saves_a_file_that_runs_on_another_scenario()
    {
        NetworkTests.NeedsTorch();
        using var folder = new TempFolder();
        var result = await Cli.RunAsync(
            "train",
            "dingri-six",
            "--method",
            "dqn",
            "--preset",
            "paper",
            "--episodes",
            "10",
            "--out",
            folder.PathOf("new/p.json")
        );
        Assert.Contains("Training DQN [##########] 100%", result.Error);
        Assert.Contains("\"discount\":0.98", File.ReadAllText(folder.PathOf("new/p.json")));
        Assert.True(
            (await Cli.RunAsync("run", "dingri", "--policy", folder.PathOf("new/p.json"), "--json"))
                .Json.GetProperty("rescued")
                .GetDouble() > 0
        );
        Assert.Contains(
            "this is a folder",
            (await Cli.RunAsync("train", "dingri", "--method", "dqn", "--out", folder.Root)).Error
        );
    }

    [Fact]
    public async Task Train_goes_on_from_its_checkpoint_and_refuses_another_trainings()
    {
        using var folder = new TempFolder();
        var request = new TrainingRequest(
            BuiltIn("dingri-six"),
            true,
            Method.QLearning,
            TrainingSettings.Tuned with
            {
                Episodes = 20,
            },
            1
        );
        List<Checkpoint> checkpoints = [];
        Trainer.Train(request, save: checkpoints.Add);
        var left = folder.Write(
            "p.json.checkpoint",
            CheckpointFile.Write(checkpoints.Single(each => each.Latest.Episode == 12))
        );
        string[] train =
        [
            "train",
            "dingri-six",
            "--method",
            "q-learning",
            "--episodes",
            "20",
            "--out",
            folder.PathOf("p.json"),
        ];

        var other = await Cli.RunAsync([.. train, "--seed", "2"]);
        var same = await Cli.RunAsync(train);

        Assert.Contains(
            "p.json.checkpoint: this checkpoint is of a training with another scenario or other settings",
            other.Error
        );
        Assert.Contains("Going on from episode 12", same.Output);
        Assert.DoesNotContain("50%", same.Error);
        Assert.False(File.Exists(left));
        Assert.Equal(0, (await Cli.RunAsync([.. train, "--from", folder.PathOf("p.json")])).Exit);
    }

    [Fact]
    public async Task The_hub_streams_each_point_of_a_training_once()
    {
        await using var hub = await server.ConnectAsync();
        await using var stream = hub.StreamAsync<JsonElement>("WatchTraining").GetAsyncEnumerator();
        await hub.InvokeAsync<string>(
            "StartTraining",
            new
            {
                scenario = "dingri-six",
                method = "q-learning",
                episodes = 12,
            }
        );

        List<int> episodes = [];
        var state = "";
        while (state != "finished")
        {
            foreach (var training in (await RunningServer.NextAsync(stream)).GetProperty("trainings").EnumerateArray())
            {
                episodes.AddRange(
                    training
                        .GetProperty("points")
                        .EnumerateArray()
                        .Select(point => point.GetProperty("episode").GetInt32())
                );
                state = training.GetProperty("state").GetString();
            }
        }

        Assert.Equal(Enumerable.Range(1, 12), episodes);
    }
}

using System.Text;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Studies.Parts;

namespace EmergencyDashboard.UnitTests.Released;

/// <summary>Files that version 0.3.0 wrote.</summary>
public class LearningAndStudyFormatTests
{
    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Released", "format-2", name);

    // The score in the file ties the features and the model's layout to their meaning.
    [Theory]
    [InlineData("network-policy.json")]
    [InlineData("table-policy.json")]
    public void A_policy_of_format_2_still_scores_what_it_did(string name)
    {
        var trained = PolicyFile.Parse(name, File.ReadAllText(PathOf(name))).Trained;

        var worlds = new TrainingWorlds(trained.Request);

        Assert.Equal(trained.Validation, worlds.Validate(trained.Policy).Rescued, 0.1);
        Assert.InRange(trained.QValue(worlds.FirstDecisions[0]).Value / trained.Validation, 0.97, 1.03);
    }

    [Theory]
    [InlineData("network", "dingri-field", "fa233b568f30fc3e")]
    [InlineData("network", "dingri-operational", "a100f721018f4645")]
    [InlineData("table", "dingri-field", "3e89af4794d0d614")]
    [InlineData("table", "mountain-valley", "7caada89985683d3")]
    [InlineData("published", "dingri-field", "984b8ef0fa865901")]
    [InlineData("published", "mountain-valley", "3f56fcfb31d841eb")]
    public void A_policy_of_format_2_gives_the_log_that_it_did(string kind, string scenario, string digest)
    {
        var policy = PolicyFile.Parse(kind, File.ReadAllText(PathOf($"{kind}-policy.json"))).Policy;

        var mission = new PreparedScenario(BuiltIn(scenario)).Run(policy, 3, Recording.Journal);

        Assert.Equal(digest, PaperRulesTests.Digest(PaperRulesTests.Log(mission)));
    }

    [Fact]
    public void A_checkpoint_of_a_head_start_still_belongs_to_its_command()
    {
        var settings = TrainingSettings.Tuned with { Episodes = 600 };
        var command = Checkpoint.GoingOnFromShipped(new(BuiltIn("dingri-six"), true, Method.Dqn, settings, 1));

        var checkpoint = CheckpointFile.Parse("checkpoint", File.ReadAllText(PathOf("head-start.checkpoint")));

        Assert.True(checkpoint.BelongsTo(command.Request));
        Assert.Equal(2.0 / 40, checkpoint.HeadStartShare);
        Assert.Equal(ModelBytes.Write(checkpoint.Latest.Model), ModelBytes.Write(checkpoint.Start.Model));
        Assert.True(checkpoint.Best.Validation > 0);
    }

    [Fact]
    public void A_checkpoint_of_a_killed_training_opens_with_its_curve()
    {
        var checkpoint = CheckpointFile.Parse("checkpoint", File.ReadAllText(PathOf("training.checkpoint")));

        Assert.Equal((Method.QLearning, 100_000), (checkpoint.Request.Method, checkpoint.Request.Settings.Episodes));
        Assert.Equal(checkpoint.Latest.Episode, checkpoint.Points[^1].Episode);
    }

    [Fact]
    public void An_exercise_of_format_2_opens_whole()
    {
        var script = ExerciseFile.Parse("exercise", File.ReadAllText(PathOf("exercise.json"))).Script;

        Assert.Equal((3, Counterpart.NoRepairCrews), (script.Objectives.Length, script.Against));
        Assert.StartsWith("When a valley is cut off", script.Takeaway);
        Assert.StartsWith("Ask the class", script.TrainerNotes);
        Assert.StartsWith("A radio call", Assert.IsType<Message>(script.Cues[0].Disruption).Text);
    }

    [Fact]
    public void A_studys_parts_give_the_rows_that_were_written_beside_them()
    {
        var parts = PartsFile.Read(PathOf("parts.jsonl"), "parts.jsonl");

        Assert.Equal(
            File.ReadAllLines(PathOf("parts-results.csv")),
            Encoding.UTF8.GetString(CsvTable.Write(parts.Results.Tidy())).Trim('\uFEFF', '\r', '\n').Split("\r\n")
        );
    }

    [Fact]
    public void A_training_that_waited_under_0_2_0_keeps_its_preset_and_episodes()
    {
        using var folder = new TempFolder();
        using var database = new Database(new DataFolder(folder.Root));
        var policy = JsonNode.Parse(Fixtures.Text("format-1/policies/dingri-six.dr1.dqn.json"));
        policy["settings"]["episodes"] = 77;
        var row = new StoredTrainingRequest
        {
            Id = "old",
            FormatVersion = 1,
            Batch = "",
            StartedUtc = DateTime.UtcNow,
            Method = "dqn",
            WithAssessment = true,
            Seed = 1,
            Scenario = policy["scenario"].ToJsonString(),
            Settings = policy["settings"].ToJsonString(),
        };
        database.Write(db => db.Add(row));

        var job = Assert.Single(new TrainingBacklog(database).All());

        Assert.Equal(TrainingSettings.Tuned with { Episodes = 77 }, job.Request.Settings);
    }
}

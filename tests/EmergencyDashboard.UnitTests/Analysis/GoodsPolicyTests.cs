using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.UnitTests.Analysis;

/// <summary>A policy that the user trained with goods, in studies and an incident.</summary>
public sealed class GoodsPolicyTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private string District => _folder.Write("district.json", GoodsFiles.TwoVillages);

    private async Task<string> TrainAsync()
    {
        var file = _folder.PathOf("mine.json");
        var result = await Cli.RunAsync("train", District, "--method", "q-learning", "--episodes", "2", "--out", file);
        Assert.True(result.Exit == 0, result.Error);
        return file;
    }

    [Fact]
    public async Task A_study_with_goods_scores_it_as_run_does_and_one_without_refuses_it()
    {
        var file = await TrainAsync();
        var settings = StudyKinds.Named("robustness").Defaults with { Runs = 2 };
        var policy = PolicyCatalog.Load(file);
        var study = StudyPlanner.Plan(settings, ScenarioCatalog.Load(District).Scenario, policy);

        var results = StudyTests.Run(study);

        var run = await Cli.RunAsync("run", District, "--policy", file, "--no-bound", "--json");
        Assert.Equal(run.Json.GetProperty("rescued").GetDouble(), results.Rows(study.Units[0].Arm).First().Rescued);
        Assert.Contains("A table of values", StudyReport.Of(results).Sections[^1].Text);
        var refused = Assert.Throws<BadInputException>(() => StudyPlanner.Plan(settings, BuiltIn("dingri"), policy));
        Assert.Contains("trained with goods", refused.Message);
    }

    [Fact]
    public async Task It_proposes_an_incidents_trips()
    {
        var file = await TrainAsync();

        var result = await Cli.RunAsync([
            "orders",
            District,
            "--policy",
            file,
            "--json",
            .. "--starts-at 2025-01-07T06:00Z --at 2025-01-07T07:00Z".Split(' '),
        ]);

        Assert.NotEmpty(result.Json.GetProperty("orders").EnumerateArray());
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void The_stability_study_trains_each_learner_with_goods()
    {
        var settings = StudyKinds.Named("stability").Defaults with { Runs = 2, Trainings = 2, Episodes = 2 };

        var results = StudyTests.Run(StudyPlanner.Plan(settings, ScenarioCatalog.Load(District).Scenario));

        var rows = StudyReport.Of(results).Sections[0].Table.Rows;
        Assert.Equal(["D3QN-PER", "DQN", "Q-learning"], rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.True(((Figure)row[2]).Value > 0));
    }
}

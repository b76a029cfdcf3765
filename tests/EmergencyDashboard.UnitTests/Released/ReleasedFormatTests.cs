using EmergencyDashboard.Analysis;
using EmergencyDashboard.Learning;
using EmergencyDashboard.Server;
using EmergencyDashboard.Storage;
using EmergencyDashboard.Training;

namespace EmergencyDashboard.UnitTests.Released;

/// <summary>The files beside this test were written by a release, and every later version must open them. Never write them again.</summary>
public class ReleasedFormatTests
{
    private static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Released", "format-1", name);

    [Fact]
    public void A_database_of_format_1_opens_with_its_scenario_policy_and_study()
    {
        using var folder = new TempFolder();
        File.Copy(Fixture("dashboard.db"), folder.PathOf("dashboard.db"));
        var database = new Database(new DataFolder(folder.Root));

        var library = new ScenarioLibrary(database, TimeProvider.System);
        Assert.Equal(6, library.Load(Assert.Single(library.All()).Id).Scenario.Zones.Length);

        var trainings = new TrainingStore(database);
        var training = Assert.Single(trainings.All());
        Assert.Equal((10, Method.D3qnPer), (training.Points.Count, trainings.Policy(training.Id).Request.Method));

        var studies = new StudyStore(database);
        var study = Assert.Single(studies.All());
        Assert.Equal(StudyState.Finished, study.State);
        Assert.Contains("3 paired worlds", StudyReport.Of(new StudyResults(studies.Get(study.Id), studies.Rows(study.Id, []))).Source);
    }

    // The score in the file was measured when it was written, so this also holds the features and the worlds to their meaning.
    [Fact]
    public void A_policy_of_format_1_still_scores_what_it_did()
    {
        var trained = PolicyFile.Parse("policy.json", File.ReadAllText(Fixture("policy.json")));
        Assert.Equal(trained.Validation, TrainingWorlds.Validate(new Operation(trained.Request.Scenario, trained.Request.WithAssessment), trained.Policy, trained.Request.Settings.ValidationWorlds), 1.0);
    }
}

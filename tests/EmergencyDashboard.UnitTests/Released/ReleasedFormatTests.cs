using System.Text.Json;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.PolicyTraining;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Running;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Released;

/// <summary>
/// The files beside this test were written by a release, and every later version must open them.
/// Never write them again.
/// The expected figures are those that the release showed.
/// </summary>
public class ReleasedFormatTests
{
    private static string Fixture(string name, int format = 1) =>
        Path.Combine(AppContext.BaseDirectory, "Released", $"format-{format}", name);

    [Fact]
    public void A_database_of_format_1_opens_with_its_scenario_policy_and_study()
    {
        using var folder = new TempFolder();
        File.Copy(Fixture("dashboard.db"), folder.PathOf("dashboard.db"));
        using var database = new Database(new DataFolder(folder.Root));

        var library = new ScenarioLibrary(database, TimeProvider.System);
        Assert.Equal(6, library.Load(Assert.Single(library.All()).Id).Scenario.Zones.Length);

        var trainings = new TrainingStore(database);
        var training = Assert.Single(trainings.All());
        Assert.Equal((10, "d3qn-per", true), (training.Points.Count, training.Method, training.PlotsTheRule));
        Assert.Equal(training.Scenario, trainings.Policy(training.Id).Scenario.Name);

        var studies = new StudyStore(database);
        var study = Assert.Single(studies.All());
        Assert.Equal(StudyState.Finished, study.State);
        Assert.Contains(
            "3 paired worlds",
            StudyReport.Of(new StudyResults(studies.Get(study.Id), studies.Rows(study.Id, []))).Source
        );
    }

    [Fact]
    public async Task A_database_of_format_1_opens_with_its_missions_exercise_classes_and_waiting_training()
    {
        using var folder = new TempFolder();
        File.Copy(Fixture("missions.db"), folder.PathOf("dashboard.db"));
        await using var server = TestServices.On(folder, new FakeTimeProvider());
        var (liveMissions, missions) = (server.Get<LiveMissionStore>(), server.Get<MissionArchive>().Recent(5));

        var finished = (await liveMissions.GetAsync(missions[1].Id)).Frames.Value;
        Assert.Equal(
            (true, 3245.248, 47),
            (finished.IsFinished, Math.Round(finished.Sides[0].Figures.Rescued, 3), finished.Sides[0].Events.Count)
        );

        var whatIf = await liveMissions.GetAsync(missions[0].Id);
        Assert.Equal([22, 23], whatIf.Frames.Value.Sides.Select(side => side.Events.Count));
        await whatIf.FinishAsync();
        Assert.Equal(finished.Sides[0].Figures, whatIf.Frames.Value.Sides[0].Figures);

        var library = server.Get<ExerciseLibrary>();
        AssertIsTheDrill(library.Get(Assert.Single(library.Own()).Id));

        var seats = server.Get<ClassStore>().Rooms.Value.SelectMany(room => room.Seats).ToDictionary(seat => seat.Name);
        Assert.Equal(
            (3216, 70),
            (Math.Round(seats["Red"].Debrief.Rescued), Math.Round(Assert.Single(seats["Red"].Debrief.Costliest).Cost))
        );
        var deciding = await server.Get<GuestActions>().WatchAsync(seats["Blue"].Token, seats["Blue"].Id);
        Assert.Equal(2, deciding.Frames.Value.Decision.Number);

        var training = Assert.Single(server.Get<TrainingBacklog>().All()).Request;
        Assert.Equal((Method.QLearning, 7, 100_000), (training.Method, training.Seed, training.Settings.Episodes));
    }

    [Fact]
    public void An_exercise_of_format_1_plays_as_it_did() =>
        AssertIsTheDrill(ExerciseFile.Parse("exercise.json", File.ReadAllText(Fixture("exercise.json"))));

    private static void AssertIsTheDrill(Exercise exercise)
    {
        Assert.Equal(
            ("定日 drill", "Roads will fail.", "Ask why."),
            (exercise.Script.Name, exercise.Script.Briefing, exercise.Script.Notes)
        );
        Assert.Equal([1, 2, 3, 5, 6, 9], exercise.Script.Cues.Select(cue => cue.Disruption.AtHour));
        Assert.Equal(3245.248, Finished(exercise.ToSetup()).Frame().Sides[0].Figures.Rescued, 0.001);
    }

    [Fact]
    public async Task A_scenario_and_a_plan_of_format_1_rescue_as_many_as_they_did() =>
        Assert.Equal(
            273.356,
            (await Cli.RunAsync("run", Fixture("scenario.json"), "--policy", Fixture("plan.json"), "--json"))
                .Json.GetProperty("rescued")
                .GetDouble(),
            0.001
        );

    // The score in the file was measured when it was written, so this also holds the features
    // and the worlds to their meaning.
    [Fact]
    public void A_policy_of_format_1_still_scores_what_it_did()
    {
        var text = File.ReadAllText(Fixture("policy.json"));
        var fields = JsonDocument.Parse(text).RootElement;
        var saved = PolicyFile.Parse("policy.json", text);
        var prepared = new PreparedScenario(saved.Scenario, saved.WithAssessment);
        var worlds = Enumerable.Range(0, fields.GetProperty("settings").GetProperty("validationWorlds").GetInt32());
        var mission = prepared.Start(1);
        mission.RunToDecision();

        var score = worlds.Average(world =>
            prepared.Run(saved.Policy, TrainingWorlds.ValidationSeed(world)).Truth.Rescued
        );

        Assert.Equal(fields.GetProperty("validationRescued").GetDouble(), score, 1.0);
        Assert.StartsWith(
            "A rehearsal of the rule, plus the learned gain",
            saved.Policy.Appraise(mission.Decision).Measure
        );
    }

    [Fact]
    public async Task A_scenario_of_format_2_and_its_stored_mission_and_study_give_what_they_did()
    {
        var run = await Cli.RunAsync("run", Fixture("scenario.json", 2), "--policy", "rate", "--seed", "3", "--json");
        Assert.Equal(6368.356, run.Json.GetProperty("rescued").GetDouble(), 0.001);

        using var folder = new TempFolder();
        File.Copy(Fixture("dashboard.db", 2), folder.PathOf("dashboard.db"));
        await using var server = TestServices.On(folder, new FakeTimeProvider());
        var stored = Assert.Single(server.Get<MissionArchive>().Recent(5));
        var frame = (await server.Get<LiveMissionStore>().GetAsync(stored.Id)).Frames.Value;
        Assert.Null(frame.Pace.Failure);
        Assert.Equal((6432.272, 59), (Math.Round(frame.Sides[0].Figures.Reached, 3), frame.Sides[0].Events.Count));

        var studies = server.Get<StudyStore>();
        var id = Assert.Single(studies.All()).Id;
        var report = StudyReport.Of(new StudyResults(studies.Get(id), studies.Rows(id, [])));
        Assert.Equal("People reached", report.Sections[0].Heading);
    }

    [Fact]
    public void A_scenario_with_geography_opens_whole()
    {
        var path = Repository.PathOf("tests/EmergencyDashboard.UnitTests/Released/format-2/geography.json");

        var scenario = ScenarioCatalog.Load(path).Scenario;

        Assert.Equal(File.ReadAllText(path), ScenarioWriter.Write(scenario));
        Assert.Equal((16, 7.2, 6), (scenario.PlaceCount, scenario.Quake.Magnitude, scenario.ShakingEffects.Length));
    }

    [Fact]
    public async Task A_workbook_of_release_0_3_0_imports_as_the_scenario_that_it_was_made_from()
    {
        using var folder = new TempFolder();

        await Cli.RunAsync("import", "--zones", Fixture("geography.xlsx", 2), "--out", folder.PathOf("read.json"));

        Assert.Equal(File.ReadAllText(Fixture("geography.json", 2)), File.ReadAllText(folder.PathOf("read.json")));
    }

    [Fact]
    public void A_scenario_with_crews_aircraft_and_porters_opens_whole()
    {
        var scenario = ScenarioCatalog
            .Load(Repository.PathOf("tests/EmergencyDashboard.UnitTests/Released/format-2/new-teams.json"))
            .Scenario;

        Assert.Equal(
            [TeamRole.Repair, TeamRole.Helicopter, TeamRole.Porters],
            scenario.Teams.Select(team => team.Role)
        );
        Assert.Equal(
            (150, 240, 9),
            (scenario.Teams[1].SpeedKmh, scenario.Links[0].WalkMinutes, scenario.Links[0].ClearHours)
        );
    }

    [Fact]
    public async Task A_database_of_release_0_3_0_opens_with_its_hindsight_mission_hints_and_policy()
    {
        using var folder = new TempFolder();
        File.Copy(Fixture("checkpoints-and-comments.db", 2), folder.PathOf("dashboard.db"));
        await using var server = TestServices.On(folder, new FakeTimeProvider());

        var stored = server.Get<MissionArchive>().Recent(5).Single(entry => entry.Summary.Contains("hindsight"));
        var live = await server.Get<LiveMissionStore>().GetAsync(stored.Id);
        Assert.Equal((null, 15), (live.Frames.Value.Pace.Failure, live.Frames.Value.Sides[0].Events.Count));
        await live.FinishAsync();
        Assert.Equal(3431.1, live.Frames.Value.Sides[0].Figures.Rescued, 0.05);

        var seat = Assert.Single(Assert.Single(server.Get<ClassStore>().Rooms.Value).Seats);
        var trainee = await server.Get<GuestActions>().WatchAsync(seat.Token, seat.Id);
        Assert.Null(trainee.Frames.Value.Pace.Failure);
        Assert.Equal((3, true), (seat.Hints.Count, seat.Followed(seat.Hints[0], 0)));
        Assert.EndsWith("20 episodes · seed 1", Assert.Single(server.Get<TrainingStore>().All()).PolicyTitle);
    }
}

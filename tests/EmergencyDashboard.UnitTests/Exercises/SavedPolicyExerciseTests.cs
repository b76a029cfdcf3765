using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Exercises;

public sealed class SavedPolicyExerciseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static MissionSetup Setup()
    {
        var usual = MissionSetup.Of(ScenarioCatalog.BuiltIn("dingri-field"));
        return usual.WithSide(0, usual.Sides[0] with { Policy = PolicyCatalog.FromFile("mine.json", PolicyFiles.Dqn) });
    }

    private static string Exported() => ExerciseFile.Write(ExerciseMissions.From(Setup(), "Drill"));

    private static void AssertPlaysTheSavedPolicy(MissionSetup setup)
    {
        var (prepared, policy) = setup.Responses()[0];
        Assert.Equal("Learned: mine.json", setup.Sides[0].Policy.Title);
        Assert.Equal(setup.RescuedUnder("dqn"), prepared.Run(policy, setup.Seed).Truth.Rescued);
    }

    [Fact]
    public async Task An_exported_exercise_brings_its_policy_to_a_class_on_another_server()
    {
        string token;
        await using (var elsewhere = TestServices.On(_folder))
        {
            var library = elsewhere.Get<ExerciseLibrary>();
            var id = library.Add(ExerciseFile.Parse("drill.json", Exported()));
            token = elsewhere.Get<ClassStore>().Add(library.Get(id)).JoinToken;
        }

        await using var restarted = TestServices.On(_folder);
        var guests = restarted.Get<GuestActions>();
        var pass = await guests.JoinAsync(token, "One");

        AssertPlaysTheSavedPolicy((await guests.WatchAsync(pass.Token, pass.Id)).Setup);
    }

    [Fact]
    public void A_stored_mission_holds_its_policy() =>
        AssertPlaysTheSavedPolicy(
            MissionFormat.ReadSetup(ScenarioWriter.Write(BuiltIn("dingri-field")), MissionFormat.Write(Setup()))
        );

    [Fact]
    public void Only_an_exercise_with_a_saved_policy_needs_format_3()
    {
        var plain = ExerciseFile.Write(
            ExerciseMissions.From(Setup(), "Drill").WithPolicy(PolicyCatalog.BuiltIn("dqn"))
        );

        Assert.Equal((3, 2), (Version(Exported()), Version(plain)));
        Assert.DoesNotContain("savedPolicy", plain);

        static int Version(string file) => (int)System.Text.Json.Nodes.JsonNode.Parse(file)["formatVersion"];
    }

    [Theory]
    [InlineData("sha256", "sha", "its savedPolicy: the policy file is damaged")]
    [InlineData("\"savedPolicy\"", "\"policy\": \"rate\", \"savedPolicy\"", "cannot be given beside savedPolicy")]
    public async Task Validate_names_what_is_wrong_with_the_copy(string from, string to, string cause)
    {
        var result = await Cli.RunAsync("validate", _folder.Write("drill.json", Exported().Replace(from, to)));

        Assert.Equal(2, result.Exit);
        Assert.Contains(cause, result.Error);
    }

    [Fact]
    public async Task One_whose_policy_does_not_fit_is_not_stored()
    {
        await using var services = TestServices.On(_folder);
        var library = services.Get<ExerciseLibrary>();
        var moved = ExerciseMissions.From(Setup(), "Drill") with { Scenario = BuiltIn("valley-relief") };

        Assert.Contains("goods", Assert.Throws<BadInputException>(() => library.Add(moved)).Message);
        Assert.Empty(library.Own());
    }
}

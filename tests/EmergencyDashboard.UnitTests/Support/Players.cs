using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Support;

internal static class Players
{
    public static MissionSetup Setup(Scenario scenario, string policy = "rate", long seed = 1) =>
        new(
            new LoadedScenario("test", scenario, []),
            seed,
            [new SideSetup(PolicyCatalog.BuiltIn(policy), true, 0, 0).WithTeamsOf(scenario)]
        );

    public static LiveFrame Frame(this MissionPlayer player) =>
        new FrameBuilder(player, 1).Build(new Pace(false, 30, null));

    public static MissionPlayer Finished(MissionSetup setup)
    {
        var player = MissionPlayer.Open(setup);
        player.Finish();
        return player;
    }

    public static string[] Story(this SideFrame side) =>
        [.. side.Events.Select(entry => $"{entry.Hour:R} {entry.Kind} {entry.Text}")];
}

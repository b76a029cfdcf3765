using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Services.PaperGuide;

/// <summary>Runs the guide's missions and studies, and stores none of them.</summary>
internal static class GuideRuns
{
    /// <summary>As many as the paper's.</summary>
    public const int Worlds = 100;

    public const int Trainings = 5;

    private const double SecondsToPlay = 15;

    public static PolicySource OurVariant => PolicyCatalog.BuiltIn("d3qn-per");

    /// <summary>A built-in scenario, with the paper's code for each zone in place of "Town" or "Township".</summary>
    public static Scenario Dingri(string name)
    {
        var scenario = ScenarioCatalog.BuiltIn(name).Scenario;
        return scenario with
        {
            Zones =
            [
                .. scenario.Zones.Select(zone => zone with { Name = $"{zone.DisplayName.Split(' ')[0]} ({zone.Id})" }),
            ],
        };
    }

    public static MissionSetup Setup(Scenario scenario, PolicySource policy)
    {
        var setup = MissionSetup.Of(ScenarioCatalog.Recognise(scenario));
        return setup.WithSide(0, setup.Sides[0] with { Policy = policy });
    }

    public static LiveFrame Finish(MissionSetup setup)
    {
        var player = new MissionPlayer(setup);
        player.Finish();
        return new FrameBuilder(player, run: 1).Build(
            new Pace(IsPlaying: false, 60 * player.Hour / SecondsToPlay, null)
        );
    }

    /// <summary>The whole `paper` study, with this built-in scenario as its own.</summary>
    public static Study PaperStudy(string scenario) =>
        StudyPlanner.Plan(
            StudyKinds.Named("paper").Defaults with
            {
                Runs = Worlds,
                Trainings = Trainings,
            },
            Dingri(scenario)
        );

    /// <summary>Runs these arms in place of the study's own, in its worlds.</summary>
    public static StudyResults Run(Study study, IEnumerable<Arm> arms)
    {
        study = study with { Units = [.. arms.Select(arm => new StudyUnit(arm, study.Settings.Seed, Worlds))] };
        Dictionary<int, MissionRow[]> done = [];
        StudyRunner.Run(study, Enumerable.Range(0, study.Units.Length), cores: 1, done.Add, CancellationToken.None);
        return new StudyResults(study, done);
    }
}

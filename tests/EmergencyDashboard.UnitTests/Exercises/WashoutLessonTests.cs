using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Exercises;

public class WashoutLessonTests
{
    private static readonly Exercise Lesson = ExerciseLibrary.Lesson("washout");
    private static readonly MissionSetup Comparison = Lesson.ToSetup().Against(Lesson.Script.Against.Value, "");
    private static readonly Lazy<Mission[]> Missions = new(() => Played(Comparison));

    private static Mission[] Played(MissionSetup setup) =>
        [
            .. setup
                .Responses()
                .Select(response => response.PreparedScenario.Run(response.Policy, Lesson.Seed, Recording.Journal)),
        ];

    private static double KgUnloadedAtArpa(Mission mission) =>
        mission
            .Journal.Events.Select(entry => entry.Fact)
            .OfType<Fact.Unloaded>()
            .Where(fact => fact.Point == mission.Region.SupplyPointIndex["Arpa hub"])
            .Sum(fact => fact.Load.Kg);

    [Fact]
    public void The_hub_at_the_washout_wins_back_much_of_what_the_washout_costs()
    {
        var cues = Lesson.Script.Cues.RemoveAll(cue => cue.Disruption is LimitLink);
        var (withHubs, without) = (Missions.Value[0], Missions.Value[1]);
        var roadOpen = Played(Lesson.ToSetup() with { Script = Lesson.Script with { Cues = cues } })[0];

        Assert.True(KgUnloadedAtArpa(withHubs) > Math.Max(50_000, 3 * KgUnloadedAtArpa(roadOpen)));
        Assert.DoesNotContain(without.Journal.Events, entry => entry.Fact is Fact.Unloaded { Point: > 0 });
        Assert.InRange(without.Truth.Rescued / withHubs.Truth.Rescued, 0.7, 0.95);
        Assert.InRange(
            (withHubs.Truth.Rescued - without.Truth.Rescued) / (roadOpen.Truth.Rescued - without.Truth.Rescued),
            0.4,
            1.1
        );
    }

    [Fact]
    public void A_presentation_stops_at_each_cue_and_seldom_besides()
    {
        double[] stops =
        [
            .. Missions.Value[0].Journal.Events.Where(Captions.IsNews).Select(entry => entry.Hour).Distinct(),
        ];

        Assert.Empty(Lesson.Script.Cues.Select(cue => cue.Disruption.AtHour).Except(stops));
        Assert.InRange(stops.Length, 5, 11);
    }

    [Fact]
    public void A_stored_comparison_keeps_its_hubs_shut()
    {
        var read = MissionFormat.ReadSetup(ScenarioWriter.Write(Lesson.Scenario), MissionFormat.Write(Comparison));

        Assert.Equal([false, true], read.Sides.Select(side => side.ShutsHubs));
    }
}

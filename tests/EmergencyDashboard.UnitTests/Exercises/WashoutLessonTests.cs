using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Exercises;

public class WashoutLessonTests
{
    private static readonly Exercise Lesson = ExerciseLibrary.Lesson("washout");
    private static readonly MissionSetup Comparison = Lesson.ToSetup().Against(Lesson.Script.Against.Value, "");

    private static Mission Played(Response response) => response.PreparedScenario.Run(response.Policy, Lesson.Seed, Recording.Journal);

    [Fact]
    public void Trucks_stock_the_hub_before_the_washout_and_the_places_beyond_it_gain()
    {
        var washout = Lesson.Script.Cues.Select(cue => cue.Disruption).OfType<LimitLink>().Single();
        var roads = Lesson.Scenario.Links.Where(link => !link.IsLightOnly && !link.IsFootOnly);
        var beyond = ScenarioWarnings.Reachable(roads, Lesson.Scenario.Teams[..1], Travel.Road);
        beyond.ExceptWith(ScenarioWarnings.Reachable(roads.Where(link => link.Id != washout.Link), Lesson.Scenario.Teams[..1], Travel.Road));

        Mission[] missions = [.. Comparison.Responses().Select(Played)];

        var hub = missions[0].Region.SupplyPointIndex["Arpa hub"];
        var unloadings = missions[0].Journal.Events.Where(entry => entry.Fact is Fact.Unloaded unloaded && unloaded.Point == hub).ToArray();
        Assert.NotEmpty(unloadings);
        Assert.All(unloadings, entry => Assert.True(entry.Hour > washout.AtHour && entry.Team.StartsWith("Truck", StringComparison.Ordinal)));
        Assert.Contains(missions[0].Journal.Events, entry => entry.Fact is Fact.Loaded loaded && loaded.Point == hub && entry.Team.StartsWith("Tractor", StringComparison.Ordinal));
        Assert.DoesNotContain(missions[1].Journal.Events, entry => entry.Fact is Fact.Unloaded);
        Assert.InRange(missions[1].Truth.Rescued / missions[0].Truth.Rescued, 0.8, 0.98);
        Assert.InRange(CoverBeyond(missions[1]) / CoverBeyond(missions[0]), 0.5, 0.95);

        double CoverBeyond(Mission mission) =>
            beyond.Sum(id => mission.Truth.Goods.Appraise(mission.Region.ZoneIndex[id]).Score);
    }

    [Fact]
    public void A_stored_comparison_keeps_its_hubs_shut()
    {
        var read = MissionFormat.ReadSetup(ScenarioWriter.Write(Lesson.Scenario), MissionFormat.Write(Comparison));

        Assert.Equal([false, true], read.Sides.Select(side => side.ShutsHubs));
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Exercises;

/// <summary>Each lesson does what its briefing says, and every figure in its notes is what the mission gives.</summary>
public class LessonTests
{
    private static void Says(Exercise lesson, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, lesson.Script.Notes));

    [Fact]
    public void The_broken_road_forces_a_replan_and_early_warning_saves_the_drive_to_the_blockage()
    {
        var lesson = ExerciseLibrary.Lesson("broken-road");
        var (unwarned, warned) = Finished(lesson.AgainstEarlyWarning("")).Missions.ToArray() is [var first, var second]
            ? (first, second)
            : default;
        Assert.Empty(Finished(lesson.WithCues([]).ToSetup()).Sides[0].Mission.Events(EventKind.Replanned));
        Assert.Equal(
            ("ST2", "CT-QDT"),
            Assert.Single(unwarned.Events(EventKind.Blocked)) is var blocked ? (blocked.Team, blocked.Link) : default
        );
        Assert.Empty(warned.Events(EventKind.Blocked));

        var (late, early) = (
            Assert.Single(unwarned.Events(EventKind.Replanned)),
            Assert.Single(warned.Events(EventKind.Replanned))
        );
        Assert.All([late, early], replan =>
            Assert.True(replan is { Team: "ST2", Zone: "QDT" } && replan.OldRoute.Contains("CT-QDT"))
        );
        Says(
            lesson,
            $"arrives {Words.Duration(late.LostHours.Value)} late.",
            $"arrives {Words.Duration(early.LostHours.Value)} late,",
            $"rescues {Math.Round(warned.Truth.Rescued) - Math.Round(unwarned.Truth.Rescued)} more"
        );
    }

    [Fact]
    public void The_wrong_forecast_errs_both_ways_and_assessment_mends_it()
    {
        var lesson = ExerciseLibrary.Lesson("wrong-forecast");
        var frame = Finished(lesson.ToSetup().AsComparison()).Frame();
        var (with, without) = (frame.Sides[0].Figures, frame.Sides[1].Figures);
        var ratios = frame
            .Sides[0]
            .Zones.Zip(frame.Map.Zones, (zone, place) => zone.ActualNeed / place.NominalNeed)
            .ToArray();
        Assert.True(ratios.Max() > 3 && ratios.Min() < 1 / 3.0);
        Assert.True(
            lesson.Scenario.SupplyPoints.Sum(point => point.StockKg)
                < with.ActualNeed * lesson.Scenario.Material.TotalKgPerPerson
        );
        Says(
            lesson,
            $"Xiegeer has {Need("XGT")} people",
            $"Jiacuo {Need("GT")} for",
            $"Quluo only {Need("QLT")} for",
            $"rescues {Words.Number(with.Rescued)} people and wastes {Words.Kg(with.WastedKg)}",
            $"rescues {Words.Number(without.Rescued)} and wastes {Words.Kg(without.WastedKg)}"
        );

        string Need(string id) => Words.Number(frame.Sides[0].Zones.Single(zone => zone.Id == id).ActualNeed);
    }

    [Fact]
    public void The_aftershock_breaks_roads_and_takes_out_a_team_whose_zone_another_takes_over()
    {
        var lesson = ExerciseLibrary.Lesson("aftershock");
        var (shaken, calm) = (
            Finished(lesson.ToSetup()).Sides[0].Mission,
            Finished(lesson.WithCues([]).ToSetup()).Sides[0].Mission
        );
        Assert.NotEmpty(shaken.Events(EventKind.LinkClosed));
        Assert.Equal(
            "ST3 is out of action. Lazi Town is free for another team.",
            Assert.Single(shaken.Events(EventKind.TeamLost)).Text
        );
        Assert.Equal(
            ["ST3", "ST4"],
            shaken
                .Events(EventKind.Arrived)
                .Where(entry => entry.Zone == "LT" && entry.Team.StartsWith('S'))
                .Select(entry => entry.Team)
        );
        Assert.Equal("ST4", Assert.Single(shaken.Deliveries(), visit => visit.Zone == "LT").Team);
        Says(
            lesson,
            $"rescues {Words.Number(shaken.Truth.Rescued)} people, against {Words.Number(calm.Truth.Rescued)}",
            $"ends {Words.Number(shaken.Measure().CompletionHours - calm.Measure().CompletionHours)} hours later"
        );
    }

    [Fact]
    public void A_replans_caption_names_who_found_which_road_and_the_time_lost()
    {
        // A to C takes an hour by B.
        // The assessor at B finds B-C closed after 15 minutes, and from B the way by D takes 25 minutes more.
        var scenario = Small("A:0 B:50 C:900 D:0", "A-B:30 B-C:30 B-D:25 D-C:30", Assessor("B", "AT2"), Supplier("A"))
            .With(new CloseLink("B-C", false));
        var setup = Setup(scenario);
        var player = MissionPlayer.Open(
            setup.WithSide(
                0,
                setup.Sides[0] with
                {
                    Policy = new PolicySource("plan", "", "", _ => Plan("AT2:B", "ST1:C")),
                }
            )
        );
        player.AdvanceBy(9, entry => entry.Kind == EventKind.Replanned);
        var frame = player.Frame();
        Assert.Equal(
            (0.5, "AT2 found B–C closed. ST1 goes to C by way of D instead: 25 min more."),
            Captions.Latest(frame.Sides[0], frame.Map)
        );
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Exercises;

/// <summary>Each lesson rewards good decisions, and its comparison bears its takeaway out.</summary>
public class LessonTests
{
    public static TheoryData<string> Lessons => [.. ExerciseLibrary.LessonIds];

    public static TheoryData<string> OneDayLessons => [.. ExerciseLibrary.LessonIds.Remove("washout")];

    private static int[] Orders(Decision decision) =>
        [.. Enumerable.Range(0, decision.Options.Length).Where(index => !decision.Options[index].IsWait)];

    [Theory]
    [MemberData(nameof(OneDayLessons))]
    public void Thoughtless_orders_score_at_least_15_percent_below_search(string id)
    {
        var lesson = ExerciseLibrary.Lesson(id);
        var prepared = lesson.ToSetup().Responses()[0].PreparedScenario;
        var search = prepared.Run(new SearchPolicy(), lesson.Seed);
        var random = new SeededRandom(1);

        var atRandom = Enumerable
            .Range(0, 300)
            .Average(_ => Share(decision => Orders(decision)[random.Next(Orders(decision).Length)]));
        var first = Share(_ => 0);
        var topOfTheList = Share(decision => Orders(decision).MinBy(index => decision.Options[index].DriveHours));

        Assert.All([atRandom, first, topOfTheList], share => Assert.InRange(share, 0, 0.85));
        Assert.Equal(RuleSet.Operational, lesson.Scenario.Rules);
        Assert.InRange(search.Situation.DecisionCount, 10, 20);

        double Share(Func<Decision, int> choose) =>
            prepared.Run(new FuncPolicy(choose), lesson.Seed).Truth.Rescued / search.Truth.Rescued;
    }

    [Theory]
    [InlineData("broken-road", 1.02, 1.1)]
    [InlineData("wrong-forecast", 0.8, 0.95)]
    [InlineData("aftershock", 1.2, 1.5)]
    [InlineData("cut-off-valley", 0.5, 0.8)]
    public void The_comparison_points_the_way_that_the_takeaway_says(string id, double least, double most)
    {
        var lesson = ExerciseLibrary.Lesson(id);
        var comparison = lesson.ToSetup().Against(lesson.Script.Against.Value, "");

        double[] rescued = [.. Finished(comparison).Missions.Select(mission => mission.Truth.Rescued)];

        Assert.InRange(rescued[1] / rescued[0], least, most);
        Assert.Equal(Finished(lesson.ToSetup()).Sides[0].Mission.Truth.Rescued, rescued[0], 1e-6);
        Assert.Contains($": {Words.Number(rescued[1])} people rescued", Counterparts.Outcomes(comparison)[1]);
    }

    [Fact]
    public void The_presenter_stops_at_the_lessons_own_moments_and_not_at_routine_reports()
    {
        var player = MissionPlayer.Open(Fixtures.Lesson("broken-road").ToSetup());

        var stops = 1;
        for (; player.AdvanceBy(96, Captions.IsNews) && player.Hour < 14; stops++)
            Assert.Contains(player.Frame().Sides[0].Events, entry =>
                entry.Hour == player.Hour && (entry.IsSetback || entry.IsSurprise)
            );

        Assert.InRange(stops, 1, 6);
        Assert.Equal(14, player.Hour);
    }

    [Theory]
    [MemberData(nameof(Lessons))]
    public void A_lesson_is_written_and_read_back_whole(string id)
    {
        var lesson = ExerciseLibrary.Lesson(id).Script;

        var read = ExerciseFile.Parse(id, ExerciseFile.Write(ExerciseLibrary.Lesson(id))).Script;

        Assert.NotEmpty(read.Objectives);
        Assert.Equal<string>(lesson.Objectives, read.Objectives);
        Assert.Equal<Cue>(lesson.Cues, read.Cues);
        Assert.Equal(lesson, read with { Objectives = lesson.Objectives, Cues = lesson.Cues });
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

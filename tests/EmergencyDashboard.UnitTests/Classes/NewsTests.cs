using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.UnitTests.Classes;

public class NewsTests
{
    private static readonly Scenario Fork = Small(
        "A:0 B:100 C:0",
        "A-B:60 A-C:60",
        Supplier("A"),
        Supplier("A", id: "ST2")
    );

    private static MissionPlayer Deciding()
    {
        var player = MissionPlayer.Open(Setup(Fork) with { ByHand = [TeamKind.Supply] });
        player.Finish();
        return player;
    }

    [Fact]
    public void A_surge_in_the_middle_of_a_decision_is_told_at_once_and_can_be_chosen()
    {
        var player = Deciding();
        var asked = player.Frame().Decision;

        player.Disrupt(new Surge("C", 300, Announced: true));

        var frame = player.Frame().Redacted();
        Assert.DoesNotContain(asked.Options, option => option.Zone == "C");
        Assert.Equal("surge", frame.Sides[0].Events[0].Kind);
        Assert.Equal("ST1", frame.Decision.Team);
        Assert.Contains(frame.Decision.Options, option => option.Zone == "C");
        Assert.Throws<WrongStateException>(() => player.Order(asked.Number, 0));
    }

    [Fact]
    public void A_mission_with_such_news_replays_and_is_debriefed_the_same()
    {
        var player = Deciding();
        player.Disrupt(new Surge("C", 300, Announced: true));
        player.Disrupt(new Message("Hurry."));
        player.Order(
            player.Frame().Decision.Number,
            player.Frame().Decision.Options.First(option => option.Zone == "C").Index
        );
        player.Command([]);
        player.Finish();

        var frame = player.Frame();
        var debrief = Debrief.Of(frame, (_, _) => false, CancellationToken.None);

        Assert.Equal(frame.Sides[0].Story(), Replay.PlayerAt(frame).Frame().Sides[0].Story());
        Assert.Equal((400, 1), (Math.Round(debrief.Courses.Trainee.Counts[^1]), debrief.OwnOrders));
        Assert.Equal(["C"], debrief.Courses.Trainee.Routes[0].Stops);
    }

    [Fact]
    public void A_hidden_closure_leaves_the_decision_as_it_was_and_an_aftershock_is_felt_without_its_damage()
    {
        var player = Deciding();
        var asked = player.Frame().Decision.Number;

        player.Disrupt(new CloseLink("A-C", Announced: false));
        Assert.Equal(asked, player.Frame().Decision.Number);

        player.Disrupt(new Aftershock("B", 10, 1));
        Assert.Equal(
            "An aftershock has struck near B. Roads there may have broken.",
            Assert.Single(player.Frame().Redacted().Sides[0].Events).Text
        );
    }

    [Fact]
    public void A_message_changes_no_figure()
    {
        var field = BuiltIn("dingri-operational");

        var told = Finish(field.With(new Message("Hello.") { AtHour = 3 }), new SearchPolicy());

        Assert.Equal(Finish(field, new SearchPolicy()).Measure(), told.Measure());
    }

    [Fact]
    public void A_class_is_not_summed_up_early_and_its_page_holds_nothing_that_only_the_trainer_sees()
    {
        var lesson = ExerciseLibrary.Lesson("broken-road");
        var scored = new Seat("1", "Red", "", null, [], new Debrief(10, 20, 0, 10, 10, 10, 1, 1, []));
        var room = new Classroom(
            "",
            DateTime.UtcNow,
            "Class",
            new(lesson),
            null,
            null,
            true,
            [scored, scored with { Name = "Blue", Debrief = null }]
        );

        var page = HtmlReport.Write(DebriefReport.Of(room with { AgreedActions = "Buy radios." }, room.Seats));

        Assert.Equal(
            "The class will be summed up once everyone has been scored. Still to come: Blue.",
            DebriefReport.Class(room).Text
        );
        Assert.Null(DebriefReport.Class(room).Table);
        Assert.DoesNotContain("Ask the class", page);
        Assert.Contains("Buy radios.", page);
        Assert.Contains("Ask the class", lesson.Script.TrainerNotes);
    }
}

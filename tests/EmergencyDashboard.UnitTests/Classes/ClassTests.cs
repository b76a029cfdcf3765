using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Classes;

public sealed class ClassTests : IAsyncDisposable
{
    private readonly TempFolder _data = new();
    private readonly ServiceProvider _server;
    private readonly Classroom _room;

    public ClassTests()
    {
        _server = TestServices.On(_data, new FakeTimeProvider());
        _room = _server.Get<ClassStore>().Add(Fixtures.Lesson("broken-road"));
    }

    private GuestActions Guests => _server.Get<GuestActions>();
    private TrainerActions Trainer => _server.Get<TrainerActions>();

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        _data.Dispose();
    }

    private static double[] HoursOf(LiveMission live, string kind) =>
        [
            .. live
                .Frames.Value.Sides[0]
                .Events.Where(entry => entry.Kind == kind)
                .Select(entry => Math.Round(entry.Hour, 6)),
        ];

    /// <summary>A trainee who has taken each hint for this many decisions.</summary>
    private async Task<(SeatPass Pass, LiveMission LiveMission)> JoinAsync(string name, int orders)
    {
        var pass = await Guests.JoinAsync(_room.JoinToken, name);
        var live = await Guests.WatchAsync(pass.Token, pass.Id);
        for (var order = 0; order < orders; order++)
        {
            while (live.Frames.Value.Decision is null)
                await live.StepAsync();
            await Guests.OrderAsync(pass.Token, live.Frames.Value.Decision.Number, await Guests.HintAsync(pass.Token));
        }

        return (pass, live);
    }

    [Fact]
    public async Task The_mission_waits_at_a_decision_and_takes_one_answer_to_it()
    {
        var (pass, live) = await JoinAsync("One", 0);
        await live.StepAsync();
        await live.StepAsync();
        await Guests.GoOnAsync(pass.Token);
        Assert.True(live.Frames.Value is { Hour: 0, Pace.IsPlaying: false, Decision: { Number: 0, Team: "AT1" } });

        await Assert.ThrowsAsync<BadInputException>(() => Guests.OrderAsync(pass.Token, 0, 9999));
        await Guests.OrderAsync(pass.Token, 0, 0);
        await Assert.ThrowsAsync<WrongStateException>(() => Guests.OrderAsync(pass.Token, 0, 0));
        Assert.Equal("AT2", live.Frames.Value.Decision.Team);
        await Guests.HandOverAsync(pass.Token, TeamKind.Assessment, toMachine: true);
        Assert.Equal("ST1", live.Frames.Value.Decision.Team);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_sent_disruption_reaches_everyone_and_those_who_come_later(bool atOneHour)
    {
        var (ahead, behind, reading) = (
            (await JoinAsync("Ahead", 12)).LiveMission,
            (await JoinAsync("Behind", 2)).LiveMission,
            (await JoinAsync("Reading", 0)).LiveMission
        );
        var hour = Math.Round(ahead.Frames.Value.Hour, 4);
        Assert.Empty(await Trainer.SendAsync(_room.Id, [new Surge("NT", 100, true)], atOneHour));
        Assert.False(reading.Frames.Value.HasStarted);
        var late = (await JoinAsync("Late", 0)).LiveMission;

        LiveMission[] all = [ahead, behind, reading, late];
        foreach (var live in all)
            await live.FinishAsync();
        Assert.True(hour > 1);
        Assert.Equal(
            [hour, atOneHour ? hour : 0, hour, hour],
            all.Select(live => Math.Round(Assert.Single(HoursOf(live, "surge")), 4))
        );
    }

    [Fact]
    public async Task A_cue_fired_for_the_class_happens_once_for_each_who_is_playing()
    {
        var (playing, reading) = (
            (await JoinAsync("Playing", 2)).LiveMission,
            (await JoinAsync("Reading", 0)).LiveMission
        );
        await Trainer.FireAsync(_room.Id, 0);
        await playing.FinishAsync();
        await reading.FinishAsync();
        Assert.Equal([0, 14], [.. HoursOf(playing, "linkClosed"), .. HoursOf(reading, "linkClosed")]);
    }

    [Theory]
    [InlineData("  ", "1 to 40 characters")]
    [InlineData(" one ", "already joined")]
    public async Task A_name_must_be_given_and_be_ones_own(string name, string cause)
    {
        await JoinAsync("One", 0);
        Assert.Contains(
            cause,
            (await Assert.ThrowsAsync<BadInputException>(() => Guests.JoinAsync(_room.JoinToken, name))).Message
        );
    }

    [Fact]
    public async Task After_a_restart_a_trainee_is_at_the_same_decision_and_the_debrief_names_their_own_orders()
    {
        var (pass, live) = await JoinAsync("<i>One</i>", 3);
        await using var restarted = TestServices.On(_data);
        var back = await restarted.Get<GuestActions>().WatchAsync(pass.Token, pass.Id);
        Assert.Equal(
            (3, live.Frames.Value.Decision.Team),
            (back.Frames.Value.Decision.Number, back.Frames.Value.Decision.Team)
        );

        var classes = restarted.Get<ClassStore>();
        await restarted.Get<TrainerActions>().EndAsync(_room.Id);
        restarted.Get<DebriefQueue>().Ask(classes.Get(_room.Id));
        using var patience = new CancellationTokenSource(RunningServer.Patience);
        var room = (
            await classes.Rooms.WatchAsync(patience.Token).FirstAsync(rooms => rooms[0].Seats[0].Debrief is not null)
        )[0];
        var myopic = new PreparedScenario(room.Exercise.Scenario.With(room.Exercise.Script.Cues[0].Disruption))
            .Run(new MyopicPolicy(), 15)
            .Truth.Rescued;
        Assert.Equal(
            (3, 3, myopic),
            (room.Seats[0].Debrief.OwnOrders, room.Seats[0].Hints.Count, room.Seats[0].Debrief.Myopic)
        );

        var page = HtmlReport.Write(DebriefReport.Of(room, room.Seats));
        Assert.Equal(3, room.Seats[0].Debrief.HintedOrders);
        Assert.Contains("&lt;i&gt;One&lt;/i&gt; rescued", page);
        Assert.DoesNotContain("<i>One", page);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_disruption_sent_at_hour_0_is_heard_before_the_first_order(bool atOneHour)
    {
        var deciding = (await JoinAsync("Deciding", 0)).LiveMission;
        await deciding.StepAsync();
        var reading = (await JoinAsync("Reading", 0)).LiveMission;

        await Trainer.SendAsync(_room.Id, [new Message("First")], atOneHour);
        await Trainer.SendAsync(_room.Id, [new Message("Second")], atOneHour);
        var late = (await JoinAsync("Late", 0)).LiveMission;

        foreach (var live in new[] { deciding, reading, late })
        {
            await live.StepAsync();
            Assert.NotNull(live.Frames.Value.Decision);
            Assert.Equal(["message", "message"], live.Frames.Value.Sides[0].Events.Select(entry => entry.Kind));
        }
    }

    [Fact]
    public async Task A_disruption_that_reaches_nobody_is_refused_and_not_stored()
    {
        await (await JoinAsync("Done", 0)).LiveMission.FinishAsync();

        var refusal = await Assert.ThrowsAsync<WrongStateException>(() =>
            Trainer.SendAsync(_room.Id, [new Surge("NT", 100, true)], atOneHour: false)
        );

        Assert.Contains("no trainee is still playing", refusal.Message);
        var late = (await JoinAsync("Late", 0)).LiveMission;
        await late.FinishAsync();
        Assert.Empty(HoursOf(late, "surge"));
    }
}

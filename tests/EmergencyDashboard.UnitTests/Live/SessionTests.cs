using EmergencyDashboard.Live;
using EmergencyDashboard.Live.Feed;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Live;

public sealed class SessionTests : IAsyncDisposable
{
    private static readonly MissionSetup Field = new(ScenarioCatalog.BuiltIn("dingri-field"), 1, [new SideSetup(PolicyCatalog.BuiltIn("rate"), true, 4, 4)]);

    private readonly FakeTimeProvider _time = new();
    private readonly SessionStore _store;

    public SessionTests() => _store = new SessionStore(_time, NullLogger<LiveSession>.Instance, capacity: 2);

    public ValueTask DisposeAsync() => _store.DisposeAsync();

    private async Task<LiveFrame> TickAsync(LiveSession session, int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            _time.Advance(LiveSession.Tick);

            // Commands are taken in turn, so this one returns after the tick.
            await session.SetSpeedAsync(session.Frames.Value.Pace.MinutesPerSecond);
        }

        return session.Frames.Value;
    }

    [Fact]
    public async Task The_clock_runs_at_the_chosen_speed_and_only_while_playing()
    {
        var session = await _store.CreateAsync(Field);
        await session.SetSpeedAsync(60);
        Assert.Equal(0, (await TickAsync(session, 5)).Hour);
        await session.PlayAsync();
        Assert.Equal(2, (await TickAsync(session, 20)).Hour, 1e-9);
        await session.PauseAsync();
        Assert.Equal(2, (await TickAsync(session, 5)).Hour, 1e-9);
    }

    [Fact]
    public async Task A_live_disruption_hits_both_sides_and_gives_the_same_missions_as_a_scripted_one()
    {
        var session = await _store.CreateAsync(Field.AsComparison());
        await session.StepAsync();
        await session.StepAsync();
        await session.DisruptAsync(new Aftershock("XGT", 60, 0.7));
        await session.DisruptAsync(new LoseTeam("ST2"));
        await session.SetSpeedAsync(6000);
        await session.PlayAsync();
        var frame = await TickAsync(session, 12);

        Assert.True(frame is { IsFinished: true, Pace.IsPlaying: false });
        foreach (var (side, withAssessment) in frame.Sides.Zip([true, false]))
        {
            var scripted = new Operation(BuiltIn("dingri-field") with { Disruptions = session.Setup.Added }, withAssessment).Run(new RatePolicy(), 1, Keep.Journal);
            Assert.Equal(scripted.Journal.Events.Select(entry => (entry.Hour, entry.Text)), side.Events.Select(entry => (entry.Hour, entry.Text)));
            Assert.Contains(side.Events, entry => entry.Kind == "teamLost");
        }
    }

    [Fact]
    public async Task A_changed_setting_keeps_added_disruptions_and_a_restart_drops_them()
    {
        var session = await _store.CreateAsync(Field);
        await session.DisruptAsync(new Surge("CT", 100, true));
        await session.ReconfigureAsync(setup => setup with { Seed = 2 });
        Assert.Single(session.Setup.Added);
        await session.RestartAsync();
        Assert.Equal((3, 0), (session.Frames.Value.Run, session.Setup.Added.Length));
    }

    [Fact]
    public async Task A_refused_command_leaves_the_mission_as_it_was()
    {
        var session = await _store.CreateAsync(Field.WithSide(0, Field.Sides[0] with { WithAssessment = false }));
        await session.StepAsync();
        var before = session.Frames.Value;
        await Assert.ThrowsAsync<BadInputException>(() => session.DisruptAsync(new Surge("CT", -5, true)));
        await Assert.ThrowsAsync<BadInputException>(() => session.DisruptAsync(new LoseTeam("AT1")));
        await Assert.ThrowsAsync<BadInputException>(() => session.DisruptAsync(new AddTeam(Assessor("CT", "AT9"))));
        await Assert.ThrowsAsync<BadInputException>(() => session.ReconfigureAsync(setup => setup.WithSide(0, setup.Sides[0] with { SupplyTeams = 5000 })));
        Assert.Same(before, session.Frames.Value);
    }

    [Fact]
    public async Task A_watcher_that_stops_reading_delays_nothing_and_then_gets_only_the_newest_frame()
    {
        var session = await _store.CreateAsync(Field);
        await using var watcher = session.Frames.WatchAsync().GetAsyncEnumerator();
        await watcher.MoveNextAsync();
        await session.PlayAsync();
        var newest = await TickAsync(session, 200);
        await watcher.MoveNextAsync();
        Assert.Equal(10, newest.Hour, 1e-9);
        Assert.Same(newest, watcher.Current);
    }

    [Fact]
    public async Task A_policy_that_throws_stops_only_its_own_mission_and_says_so()
    {
        var faulty = await _store.CreateAsync(Field.WithSide(0, Field.Sides[0] with { Policy = new PolicySource("faulty", "", "", _ => new FuncPolicy(_ => throw new InvalidOperationException("out of ideas"))) }));
        var other = await _store.CreateAsync(Field);
        await Assert.ThrowsAsync<BadInputException>(faulty.StepAsync);
        await other.StepAsync();
        Assert.Contains("out of ideas", faulty.Frames.Value.Pace.Failure);
        Assert.NotEmpty(other.Frames.Value.Sides[0].Events);
    }

    [Fact]
    public async Task A_full_store_drops_the_oldest_mission_that_nobody_watches()
    {
        var (watched, idle) = (await _store.CreateAsync(Field), await _store.CreateAsync(Field));
        await using var watcher = watched.Frames.WatchAsync().GetAsyncEnumerator();
        await watcher.MoveNextAsync();
        await _store.CreateAsync(Field);
        Assert.Same(watched, _store.Find(watched.Id));
        Assert.Null(_store.Find(idle.Id));
        await Assert.ThrowsAsync<BadInputException>(idle.PlayAsync);
    }
}

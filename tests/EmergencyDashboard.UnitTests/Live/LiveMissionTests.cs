using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Live;

public sealed class LiveMissionTests : IAsyncDisposable
{
    private static readonly MissionSetup Field = new(
        ScenarioCatalog.BuiltIn("dingri-field"),
        1,
        [new SideSetup(PolicyCatalog.BuiltIn("rate"), true, 4, 4)]
    );

    private readonly FakeTimeProvider _time = new();
    private readonly FrameBudget _budget = new(cores: 1);
    private readonly TempFolder _data = new();
    private readonly LiveMissionStore _store;

    public LiveMissionTests()
    {
        var database = new Database(new DataFolder(_data.Root));
        var archive = new MissionArchive(database, new GivenNames(database), _time);
        _store = new LiveMissionStore(archive, _budget, _time, NullLogger<LiveMission>.Instance, capacity: 2);
    }

    public async ValueTask DisposeAsync()
    {
        await _store.DisposeAsync();
        _data.Dispose();
    }

    private async Task<LiveFrame> TickAsync(LiveMission live, int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            _time.Advance(_budget.Tick);

            // Commands are taken in turn, so this one returns after the tick.
            await live.SetSpeedAsync(live.Frames.Value.Pace.MinutesPerSecond);
        }

        return live.Frames.Value;
    }

    [Fact]
    public async Task A_busy_server_sends_fewer_frames_while_the_clock_keeps_its_speed()
    {
        var live = await _store.CreateAsync(Field);
        for (var others = 0; others < 11; others++)
            _budget.Count(startsPlaying: true);
        await live.SetSpeedAsync(60);
        await live.PlayAsync();

        // Twelve missions are three times what one core draws at the full rate.
        var frame = await TickAsync(live, 10);
        Assert.Equal(300, frame.Pace.Tick.TotalMilliseconds);
        Assert.Equal(3, frame.Hour, 1e-9);

        await live.FinishAsync();
        await live.PauseAsync();
        Assert.Equal(11 / 4.0, _budget.Slowdown);
    }

    [Fact]
    public async Task The_clock_runs_at_the_chosen_speed_and_only_while_playing()
    {
        var live = await _store.CreateAsync(Field);
        await live.SetSpeedAsync(60);
        Assert.Equal(0, (await TickAsync(live, 5)).Hour);
        await live.PlayAsync();
        Assert.Equal(2, (await TickAsync(live, 20)).Hour, 1e-9);
        await live.PauseAsync();
        Assert.Equal(2, (await TickAsync(live, 5)).Hour, 1e-9);
    }

    [Fact]
    public async Task A_live_disruption_hits_both_sides_and_gives_the_same_missions_as_a_scripted_one()
    {
        var live = await _store.CreateAsync(Field.AsComparison());
        await live.StepAsync();
        await live.StepAsync();
        await live.DisruptAsync(new Aftershock("XGT", 60, 0.7));
        await live.DisruptAsync(new LoseTeam("ST2"));
        await live.SetSpeedAsync(6000);
        await live.PlayAsync();
        var frame = await TickAsync(live, 12);

        Assert.True(frame is { IsFinished: true, Pace.IsPlaying: false });
        foreach (var (side, withAssessment) in frame.Sides.Zip([true, false]))
        {
            var scripted = new PreparedScenario(
                BuiltIn("dingri-field") with
                {
                    Disruptions = live.Setup.Added,
                },
                withAssessment
            ).Run(new RatePolicy(), 1, Recording.Journal);
            Assert.Equal(
                scripted.Journal.Events.Select(entry => (entry.Hour, entry.Text)),
                side.Events.Select(entry => (entry.Hour, entry.Text))
            );
            Assert.Contains(side.Events, entry => entry.Kind == "teamLost");
        }
    }

    [Fact]
    public async Task A_changed_setting_keeps_added_disruptions_and_a_restart_drops_them()
    {
        var live = await _store.CreateAsync(Field);
        await live.DisruptAsync(new Surge("CT", 100, true));
        await live.ReconfigureAsync(setup => setup with { Seed = 2 });
        Assert.Single(live.Setup.Added);
        await live.RestartAsync();
        Assert.Equal((3, 0), (live.Frames.Value.Run, live.Setup.Added.Length));
    }

    [Fact]
    public async Task A_refused_command_leaves_the_mission_as_it_was()
    {
        var live = await _store.CreateAsync(Field.WithSide(0, Field.Sides[0] with { WithAssessment = false }));
        await live.StepAsync();
        var before = live.Frames.Value;
        await Assert.ThrowsAsync<BadInputException>(() => live.DisruptAsync(new Surge("CT", -5, true)));
        await Assert.ThrowsAsync<BadInputException>(() => live.DisruptAsync(new LoseTeam("AT1")));
        await Assert.ThrowsAsync<BadInputException>(() => live.DisruptAsync(new AddTeam(Assessor("CT", "AT9"))));
        await Assert.ThrowsAsync<BadInputException>(() =>
            live.ReconfigureAsync(setup => setup.WithSide(0, setup.Sides[0] with { SupplyTeams = 5000 }))
        );
        Assert.Same(before, live.Frames.Value);
    }

    [Fact]
    public async Task A_watcher_that_stops_reading_delays_nothing_and_then_gets_only_the_newest_frame()
    {
        var live = await _store.CreateAsync(Field);
        await using var watcher = live.Frames.WatchAsync().GetAsyncEnumerator();
        await watcher.MoveNextAsync();
        await live.PlayAsync();
        var newest = await TickAsync(live, 200);
        await watcher.MoveNextAsync();
        Assert.Equal(10, newest.Hour, 1e-9);
        Assert.Same(newest, watcher.Current);
    }

    [Fact]
    public async Task A_policy_that_throws_stops_only_its_own_mission_and_says_so()
    {
        var faulty = await _store.CreateAsync(
            Field.WithSide(
                0,
                Field.Sides[0] with
                {
                    Policy = new PolicySource("faulty", "", "", _ => new FuncPolicy(_ =>
                        throw new InvalidOperationException("out of ideas")
                    )),
                }
            )
        );
        var other = await _store.CreateAsync(Field);
        await Assert.ThrowsAsync<WrongStateException>(faulty.StepAsync);
        await other.StepAsync();
        Assert.Contains("out of ideas", faulty.Frames.Value.Pace.Failure);
        Assert.NotEmpty(other.Frames.Value.Sides[0].Events);
    }

    [Fact]
    public async Task A_full_store_puts_away_the_oldest_mission_that_nobody_watches_and_refuses_when_all_are_watched()
    {
        var (watched, idle) = (await _store.CreateAsync(Field), await _store.CreateAsync(Field));
        await idle.StepAsync();
        await using var watcher = watched.Frames.WatchAsync().GetAsyncEnumerator();
        await watcher.MoveNextAsync();
        await _store.CreateAsync(Field);
        Assert.Same(watched, await _store.FindAsync(watched.Id));

        var back = await _store.GetAsync(idle.Id);
        Assert.NotSame(idle, back);
        Assert.Equal(idle.Frames.Value.Sides[0].Story(), back.Frames.Value.Sides[0].Story());
        await using var second = back.Frames.WatchAsync().GetAsyncEnumerator();
        await second.MoveNextAsync();
        Assert.Contains(
            "2 missions are being watched",
            (await Assert.ThrowsAsync<BusyException>(() => _store.CreateAsync(Field))).Message
        );
    }

    [Fact]
    public async Task A_mission_that_nobody_uses_for_ten_minutes_leaves_memory()
    {
        var (watched, idle) = (await _store.CreateAsync(Field), await _store.CreateAsync(Field));
        await using var watcher = watched.Frames.WatchAsync().GetAsyncEnumerator();
        await watcher.MoveNextAsync();
        _time.Advance(TimeSpan.FromMinutes(9));
        Assert.Equal(2, _store.Count);
        _time.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(1, _store.Count);
        Assert.NotSame(idle, await _store.GetAsync(idle.Id));
    }

    [Fact]
    public async Task A_flood_of_commands_is_refused_with_the_limit()
    {
        var live = await _store.CreateAsync(Field);
        var refusal = await Assert.ThrowsAsync<BusyException>(() =>
            Task.WhenAll(Enumerable.Range(0, 20_000).Select(_ => live.PauseAsync()))
        );
        Assert.Contains("100 commands a second", refusal.Message);
    }

    [Fact]
    public async Task Playing_until_news_passes_routine_reports_and_pauses_at_a_message()
    {
        var live = await _store.CreateAsync(Field);
        await live.DisruptAsync(new Message("Hello.") { AtHour = 5 });
        await live.SetSpeedAsync(6000);
        await live.PlayAsync(untilNews: true);

        var frame = await TickAsync(live, 3);

        Assert.Equal((false, 5), (frame.Pace.IsPlaying, frame.Hour));
        Assert.Contains(frame.Sides[0].Events, entry => entry.Kind == "assessed");
    }
}

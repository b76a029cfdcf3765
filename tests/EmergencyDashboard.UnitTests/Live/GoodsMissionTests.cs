using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Playback;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Live;

public class GoodsMissionTests
{
    private static readonly Scenario TwoVillages = ScenarioFile.Parse("s.json", GoodsFiles.TwoVillages).Scenario;
    private static readonly Scenario Hub = ScenarioFile.Parse("s.json", GoodsFiles.Hub).Scenario;

    [Fact]
    public void Cover_falls_when_rations_run_out_though_no_event_says_so()
    {
        var player = MissionPlayer.Open(Setup(TwoVillages));
        var frames = new FrameBuilder(player, run: 1);

        Assert.Equal("By day 4, 50% have food and 25% shelter. 1 place has had nothing.", HeadlineAt(73.4));
        Assert.Equal("By day 4, 0% have food and 25% shelter. 1 place has had nothing.", HeadlineAt(73.6));

        string HeadlineAt(double hour)
        {
            player.AdvanceBy(hour - player.Hour);
            return MissionTexts.Headline(frames.Build(new Pace(false, 30, null)));
        }
    }

    [Fact]
    public void A_guest_sees_cover_as_headquarters_believes_it()
    {
        var player = MissionPlayer.Open(Setup(TwoVillages.With(new Surge("L", 300, Announced: false) { AtHour = 10 })));
        player.AdvanceBy(11);
        var frame = player.Frame();
        var known = frame.Redacted().Sides[0];

        Assert.Equal(0.25, frame.Sides[0].Zones[1].Cover["f"], 6);
        Assert.Equal(1, known.Zones[1].Cover["f"], 6);
        Assert.Equal(0.5, known.Relief.Today.Share(0), 6);
        Assert.Equal(1000, known.Relief.Results.Goods[0].NeededPersonDays, 6);
        Assert.True(known.Figures is { Goods: null, CoverByDay: null, PlacesWithNothing: null });
    }

    [Fact]
    public async Task Playback_passes_the_night_eight_times_as_fast()
    {
        var time = new FakeTimeProvider();
        using var folder = new TempFolder();
        await using var server = TestServices.On(folder, time);
        var live = await server.Get<LiveMissionStore>().CreateAsync(Setup(TwoVillages));
        await live.SetSpeedAsync(600);
        await live.PlayAsync();

        // A tick is an hour by day: 12 to dusk, 1.5 for the night, and 1.5 into the morning.
        for (var tick = 0; tick < 15; tick++)
        {
            time.Advance(FrameBudget.ShortestTick);
            await live.ReadAsync(player => player.Hour);
        }

        Assert.Equal("Sun 07:30, day 2", live.Frames.Value.Clock(live.Frames.Value.Hour));
    }

    [Theory]
    [InlineData("rate")]
    [InlineData("search")]
    public async Task A_disrupted_mission_comes_back_after_a_restart_and_ends_as_it_would_have(string policy)
    {
        using var folder = new TempFolder();
        await using var server = TestServices.On(folder, new FakeTimeProvider());
        var live = await server.Get<LiveMissionStore>().CreateAsync(Setup(Hub, policy));
        for (var step = 0; step < 8; step++)
            await live.StepAsync();
        await live.DisruptAsync(
            new ChangeArrival("main", "s", LateHours: 5, Kg: 600),
            new ChangeStock("hub", 50) { Good = "s" },
            new GroundAircraft(3),
            new LimitLink("T-R", Announced: false) { AtHour = 60 }
        );

        await using var restarted = TestServices.On(folder, new FakeTimeProvider());
        var back = await restarted.Get<LiveMissionStore>().GetAsync(live.Id);
        Assert.Null(back.Frames.Value.Pace.Failure);
        Assert.Equal(live.Frames.Value.Sides[0].Story(), back.Frames.Value.Sides[0].Story());

        await back.FinishAsync();
        Assert.Equal(Finished(live.Setup).Frame().Sides[0].Story(), back.Frames.Value.Sides[0].Story());
        Assert.Contains(back.Frames.Value.Sides[0].Events, entry => entry.Kind == "unloaded");
    }

    [Theory]
    [InlineData("rate")]
    [InlineData("search")]
    public void A_replay_shows_what_was_shown_and_a_fork_that_changes_nothing_ends_the_same(string policy)
    {
        var player = MissionPlayer.Open(Setup(Hub, policy));
        player.AdvanceBy(30);
        var then = player.Frame();
        player.Finish();
        var end = player.Frame();
        var replayed = new Replay(end).At(30);

        Assert.Equal(then.Sides[0].Story(), replayed.Sides[0].Story());
        Assert.Equal<ZoneView>(then.Sides[0].Zones, replayed.Sides[0].Zones);
        Assert.Equal<StockView>(then.Sides[0].Stock, replayed.Sides[0].Stock);

        var fork = new WhatIf(end, replayed, 0, "").With(PolicyCatalog.BuiltIn(policy));
        Assert.StartsWith("What if, at Sun 12:00, day 2,", fork.Fork.Question);
        Assert.All(Finished(fork).Frame().Sides, side => Assert.Equal(end.Sides[0].Story(), side.Story()));
    }

    [Fact]
    public void A_presenter_stops_for_a_change_of_stock_but_not_for_an_arrival_that_was_expected()
    {
        var gift = new ChangeStock("main", 70) { Good = "s", AtHour = 50 };
        var changes = Finished(Setup(Hub.With(gift)))
            .Frame()
            .Sides[0]
            .Events.FindAll(entry => entry.Kind == "stockChanged");

        Assert.Equal([(48, false), (50, true)], changes.Select(entry => (entry.Hour, Captions.IsNews(entry))));
    }

    [Fact]
    public void A_built_in_learned_policy_stays_when_the_scenario_changes_to_one_with_goods() =>
        Assert.Equal("dqn", Setup(BuiltIn("dingri-six"), "dqn").WithScenario(Setup(Hub).Loaded).Sides[0].Policy.Name);
}

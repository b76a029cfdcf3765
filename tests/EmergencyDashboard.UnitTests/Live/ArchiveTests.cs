using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.UnitTests.Live;

/// <summary>
/// The first server is left running while the second reads, so nothing can rest on an orderly shutdown.
/// </summary>
public sealed class ArchiveTests : IAsyncDisposable
{
    private readonly TempFolder _data = new();
    private readonly ServiceProvider _before;
    private readonly ServiceProvider _after;

    public ArchiveTests() => (_before, _after) = (TestServices.On(_data), TestServices.On(_data));

    public async ValueTask DisposeAsync()
    {
        await _before.DisposeAsync();
        await _after.DisposeAsync();
        _data.Dispose();
    }

    private async Task<LiveMission> StartedAsync(MissionSetup setup, int steps)
    {
        var live = await _before.Get<LiveMissionStore>().CreateAsync(setup);
        for (var step = 0; step < steps; step++)
            await live.StepAsync();
        return live;
    }

    private Task<LiveMission> ReopenAsync(LiveMission live) => _after.Get<LiveMissionStore>().GetAsync(live.Id);

    [Fact]
    public async Task A_mission_comes_back_paused_with_every_command_and_ends_as_it_would_have()
    {
        var live = await StartedAsync((Fixtures.Lesson("aftershock") with { Policy = "search" }).ToSetup(), 6);
        await live.DisruptAsync(new AddTeam(Supplier("CT", "ST9")));
        await live.FireAsync(1);
        await live.DisruptAsync(new Surge("NT", 200, false) { AtHour = 11 });
        await live.SetSpeedAsync(0.01);
        var stored = live.Frames.Value;
        await live.PlayAsync();

        var back = await ReopenAsync(live);
        Assert.Equal(new(false, 0.01, null), back.Frames.Value.Pace);
        Assert.Equal(stored.Sides[0].Story(), back.Frames.Value.Sides[0].Story());
        Assert.Equal(
            stored.Sides[0].Events.Select(entry => entry.Reasons?.Options[0]),
            back.Frames.Value.Sides[0].Events.Select(entry => entry.Reasons?.Options[0])
        );
        await back.FinishAsync();
        Assert.Equal(Finished(stored.Setup).Frame().Sides[0].Story(), back.Frames.Value.Sides[0].Story());
    }

    [Fact]
    public async Task A_comparison_with_a_plan_file_and_a_what_if_come_back_whole()
    {
        var plan = PolicyCatalog.FromFile("mine.json", """{"plan": {"ST1": ["CT", "NT"]}}""");
        var setup = Setup(BuiltIn("dingri")).AsComparison();
        var comparison = await StartedAsync(setup.WithSide(1, setup.Sides[1] with { Policy = plan }), 9);
        var latest = comparison.Frames.Value;
        var fork = await StartedAsync(
            new WhatIf(latest, new Replay(latest).At(1), 1, "/back").With(new Surge("NT", 50, true)),
            1
        );
        foreach (var live in new[] { comparison, fork })
        {
            var (expected, back) = (Finished(live.Setup).Frame(), await ReopenAsync(live));
            await back.FinishAsync();
            Assert.Equal(
                expected.Sides.Select(side => (side.Label, string.Concat(side.Story()))),
                back.Frames.Value.Sides.Select(side => (side.Label, string.Concat(side.Story())))
            );
        }
    }

    [Fact]
    public async Task A_restart_keeps_the_earlier_run_as_a_mission_of_its_own()
    {
        var live = await StartedAsync(Setup(BuiltIn("dingri-six")), 0);
        await live.FinishAsync();
        var story = live.Frames.Value.Sides[0].Story();
        await live.ReconfigureAsync(setup => setup with { Seed = 8 });
        await live.ReconfigureAsync(setup => setup with { Seed = 9 });
        var back = (await ReopenAsync(live)).Frames.Value;
        Assert.Equal((9, false, 0), (back.Setup.Seed, back.HasStarted, back.Sides[0].Events.Count));
        var earlier = Assert.Single(_after.Get<MissionArchive>().Recent(5), entry => entry.Id != live.Id);
        Assert.Equal(story, (await _after.Get<LiveMissionStore>().GetAsync(earlier.Id)).Frames.Value.Sides[0].Story());
    }

    [Fact]
    public async Task A_stored_mission_stays_the_same_when_its_policy_has_changed()
    {
        var oldRate = PolicyCatalog.BuiltIn("myopic") with { Name = "rate" };
        var setup = Setup(BuiltIn("dingri-field"));
        var live = await StartedAsync(setup.WithSide(0, setup.Sides[0] with { Policy = oldRate }), 0);
        await live.FinishAsync();
        var back = (await ReopenAsync(live)).Frames.Value;
        Assert.Equal(live.Frames.Value.Sides[0].Story(), back.Sides[0].Story());
        Assert.Equal(live.Frames.Value.Sides[0].Figures, back.Sides[0].Figures);
        Assert.NotEqual(Finished(setup).Frame().Sides[0].Story(), back.Sides[0].Story());
    }

    [Fact]
    public async Task A_record_that_the_rules_no_longer_give_shows_its_stored_log_and_is_not_overwritten()
    {
        var live = await StartedAsync(Setup(BuiltIn("dingri-field")), 12);
        _before
            .Get<Database>()
            .Write(db =>
                db.Missions.ExecuteUpdate(set =>
                    set.SetProperty(row => row.Setup, row => row.Setup.Replace("\"seed\":1", "\"seed\":2"))
                )
            );
        var back = await ReopenAsync(live);
        await back.PauseAsync();
        await Assert.ThrowsAsync<WrongStateException>(back.StepAsync);
        Assert.Contains("no longer give", back.Frames.Value.Pace.Failure);
        Assert.Equal(live.Frames.Value.Sides[0].Story(), back.Frames.Value.Sides[0].Story());
        Assert.Equal(
            live.Frames.Value.Sides[0].Events.Count,
            _after.Get<MissionArchive>().Find(live.Id).Sides[0].Events.Count
        );
    }

    [Fact]
    public async Task A_command_that_cannot_be_stored_is_not_acknowledged_and_is_stored_with_the_next()
    {
        var live = await StartedAsync(Setup(BuiltIn("dingri-six")), 1);
        var database = _before.Get<Database>();
        database.Write(db =>
            db.Database.ExecuteSqlRaw(
                "CREATE TRIGGER Full BEFORE UPDATE ON Missions BEGIN SELECT RAISE(ABORT, 'disk is full'); END"
            )
        );
        Assert.Contains(
            "not stored yet",
            (await Assert.ThrowsAsync<StorageException>(() => live.DisruptAsync(new Surge("CT", 5, true)))).Message
        );
        Assert.NotNull(live.Frames.Value.Pace.Unsaved);

        database.Write(db => db.Database.ExecuteSqlRaw("DROP TRIGGER Full"));
        await live.StepAsync();
        Assert.Null(live.Frames.Value.Pace.Unsaved);
        Assert.Equal(live.Frames.Value.Sides[0].Story(), (await ReopenAsync(live)).Frames.Value.Sides[0].Story());
    }
}

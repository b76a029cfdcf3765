using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Live;

/// <summary>No truck can reach Far. The prepared district keeps 200 kg of food and a truck there.</summary>
public class ScenarioComparisonTests
{
    private const int Far = 2;

    private static readonly Scenario Today = ScenarioFile.Parse("s.json", GoodsFiles.TwoVillages).Scenario;
    private static readonly Scenario Prepared = ScenarioFile.Parse("s.json", GoodsFiles.TwoVillagesPrepared).Scenario;

    private static MissionSetup Comparison =>
        MissionSetup.TodayAgainstPrepared(Today, Prepared, PolicyCatalog.BuiltIn("rate"), "Worth it?", "studies/1");

    [Fact]
    public void Each_side_plays_its_own_scenario_and_has_its_own_stores_on_its_map()
    {
        var end = Finished(Comparison).Frame();

        Assert.Equal(["Today", "Prepared"], end.Sides.Select(side => side.Label));
        Assert.Equal([0, 200], end.Sides.Select(side => Math.Round(side.Zones[Far].DeliveredKg)));
        Assert.Equal(Finished(Setup(Prepared)).Frame().Sides[0].Story(), end.Sides[1].Story());
        foreach (var frame in (LiveFrame[])[end, new Replay(end).At(1), end.Redacted()])
        {
            Assert.False(frame.SeenFrom(0).Map.Zones[Far].HasDepot);
            Assert.True(frame.SeenFrom(1).Map.Zones[Far].HasDepot);
        }
    }

    [Fact]
    public async Task What_only_one_side_has_can_be_disrupted_and_the_comparison_survives_a_restart()
    {
        using var folder = new TempFolder();
        await using var server = TestServices.On(folder, new FakeTimeProvider());
        var live = await server.Get<LiveMissionStore>().CreateAsync(Comparison);
        await live.DisruptAsync(
            new ChangeStock("upper", 70) { Good = "s", AtHour = 5 },
            new LoseTeam("TK2") { AtHour = 40 }
        );
        await live.FinishAsync();

        await using var restarted = TestServices.On(folder, new FakeTimeProvider());
        var back = (await restarted.Get<LiveMissionStore>().GetAsync(live.Id)).Frames.Value;

        Assert.Null(back.Pace.Failure);
        Assert.Equal([0, 270], back.Sides.Select(side => Math.Round(side.Zones[Far].DeliveredKg)));
        Assert.Equal(live.Frames.Value.Sides.Select(Players.Story), back.Sides.Select(Players.Story));
    }

    [Fact]
    public void A_what_if_keeps_the_scenario_of_the_side_that_it_starts_from()
    {
        var end = Finished(Comparison).Frame();
        var then = new Replay(end).At(5);
        var gift = new ChangeStock("upper", 70) { Good = "s" };

        var whatIf = Finished(new WhatIf(end, then, 1, "").With(gift)).Frame();

        Assert.True(whatIf.Setup.IsWhatIf);
        Assert.Equal([200, 270], whatIf.Sides.Select(side => Math.Round(side.Zones[Far].DeliveredKg)));
        var refusal = Assert.Throws<BadInputException>(() => new WhatIf(end, then, 0, "").With(gift));
        Assert.Contains("“Today” has no such store", refusal.Message);
    }
}

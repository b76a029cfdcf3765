using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.UnitTests.Support;
using static EmergencyDashboard.UnitTests.Support.Cases;
using static EmergencyDashboard.UnitTests.Support.Players;

namespace EmergencyDashboard.UnitTests.Search;

public class HindsightTests
{
    private static readonly SearchPolicy Hindsight = new(seesTheWorld: true);

    [Fact]
    [Trait("Tier", "Slow")]
    public void In_the_valley_at_15_kg_a_person_it_is_not_below_rate()
    {
        var valley = BuiltIn("mountain-valley");
        var heavy = new PreparedScenario(
            valley with
            {
                Material = valley.Material with { KgPerPerson = 15 },
                SupplyPoints = [.. valley.SupplyPoints.Select(point => point with { StockKg = 15 * point.StockKg })],
            }
        );

        Assert.All(new long[] { 1, 2, 3, 4, 5 }, seed =>
            Assert.True(heavy.Run(Hindsight, seed).Truth.Rescued >= heavy.Run(new RatePolicy(), seed).Truth.Rescued)
        );
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void It_is_never_below_a_policy_that_it_measures_and_a_live_one_is_the_same_and_replays()
    {
        var stoodIn = 0;
        RandomScenarios
            .WithNewTeams(RandomScenarios.Operational)
            .ForAll(25, scenario =>
            {
                var setup = Setup(scenario, "hindsight");
                var best = setup.RescuedUnder("hindsight");
                Assert.All(["rate", "myopic", "search"], policy =>
                    Assert.True(setup.RescuedUnder(policy) <= best, policy)
                );

                var frame = Finished(setup).Frame();
                Assert.Equal(best, frame.Sides[0].Figures.Rescued, 1e-6);
                Assert.Equal(frame.Sides[0].Story(), Replay.PlayerAt(frame).Frame().Sides[0].Story());
                stoodIn += frame.Sides[0].Decisions.Any(recorded => recorded.By != "hindsight") ? 1 : 0;
            });
        Assert.InRange(stoodIn, 1, 24);
    }

    [Fact]
    public async Task The_run_command_gives_the_best_mission_too()
    {
        // Told the truth, search still sends its team to B, whose road closes while it is on the way.
        var scenario = Small("A:0 B:100 C:110", "A-B:30 A-C:60", Supplier("A"))
            .With(new CloseLink("A-B", true) { AtHour = 0.1 }) with
        {
            Survival = new SurvivalCurve(1, -0.1, 1),
        };
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("s.json"), ScenarioWriter.Write(scenario));

        var run = await Cli.RunAsync("run", folder.PathOf("s.json"), "--policy", "hindsight", "--json");

        Assert.Equal(110 * Math.Exp(-0.21), run.Json.GetProperty("rescued").GetDouble(), 1e-6);
    }
}

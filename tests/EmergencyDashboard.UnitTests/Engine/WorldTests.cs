using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.UnitTests.Engine;

public class WorldTests
{
    private static readonly Scenario TwoZones = Small("A:1000 B:1000 J:0", "A-B:60:0.3", Supplier("A"));

    private static World[] Draw(Scenario scenario)
    {
        var region = new Region(scenario);
        return [.. Enumerable.Range(0, 20_000).Select(seed => World.Draw(region, seed))];
    }

    [Fact]
    public void Lognormal_need_has_the_nominal_mean_and_the_given_log_spread()
    {
        var worlds = Draw(TwoZones with { Demand = new(NeedDistribution.Lognormal, 0.6) });
        Assert.Equal(1000, worlds.Average(world => world.Need[0]), 15.0);
        Assert.Equal(0.6, worlds.Select(world => Math.Log(world.Need[0])).StandardDeviation(), 0.01);
        Assert.Equal(
            0,
            Correlation.Pearson(worlds.Select(world => world.Need[0]), worlds.Select(world => world.Need[1])),
            0.025
        );
        Assert.All(worlds, world => Assert.Equal(0, world.Need[2]));
    }

    [Fact]
    public void Normal_need_is_cut_at_zero_and_a_zone_may_have_its_own_spread()
    {
        var worlds = Draw(
            TwoZones with
            {
                Demand = new(Sigma: 1000),
                Zones = TwoZones.Zones.SetItem(1, TwoZones.Zones[1] with { Sigma = 10 }),
            }
        );
        Assert.Equal(0.1587, worlds.Count(world => world.Need[0] == 0) / 20_000.0, 0.01);
        Assert.Equal(10, worlds.Select(world => world.Need[1]).StandardDeviation(), 0.2);
    }

    [Fact]
    public void Links_fail_with_their_probability_and_service_factors_average_one()
    {
        var worlds = Draw(TwoZones with { ServiceSigma = 0.5 });
        Assert.Equal(0.3, worlds.Count(world => world.Broken[0]) / 20_000.0, 0.01);
        Assert.Equal(1, worlds.Average(world => world.ServiceFactor[0]), 0.015);
    }

    [Fact]
    public void A_draw_follows_the_id_and_not_the_order_in_the_file()
    {
        var scenario = BuiltIn("dingri-field");
        var reversed = scenario with { Zones = [.. scenario.Zones.Reverse()], Links = [.. scenario.Links.Reverse()] };
        var (first, second) = (World.Draw(new Region(scenario), 7), World.Draw(new Region(reversed), 7));
        Assert.Equal(first.Need, second.Need.Reverse());
        Assert.Equal(first.Broken, second.Broken.Reverse());
    }

    // The published FNV-1a test vectors. If the keys changed, every stored seed would mean another world.
    [Theory]
    [InlineData("a", 0xaf63dc4c8601ec8c)]
    [InlineData("foobar", 0x85944171f73967e8)]
    public void Ids_are_hashed_with_FNV_1a(string id, ulong key) => Assert.Equal(key, KeyedRandom.KeyOf(id));

    [Fact]
    public void Normal_reports_merge_by_precision()
    {
        var merged = new NeedEstimate(NeedDistribution.Normal, 100, 30).Merge(200, 40);
        Assert.Equal(136, merged.Mean, 1e-9);
        Assert.Equal(24, merged.Spread, 1e-9);
    }

    [Fact]
    public void After_a_noisy_lognormal_report_the_belief_is_right_on_average()
    {
        var scenario = TwoZones with { Demand = new(NeedDistribution.Lognormal, 0.6, ReportSigma: 0.5) };
        var region = new Region(scenario);
        var high = Draw(scenario)
            .Select(world => (Actual: world.Need[0], Report: world.Report(region, 0, world.Need[0], 0)))
            .Where(draw => draw.Report > 1200)
            .ToArray();
        var believed = high.Average(draw =>
            new NeedEstimate(NeedDistribution.Lognormal, 1000, 0.6).Merge(draw.Report, 0.5).Mean
        );
        Assert.Equal(1, believed / high.Average(draw => draw.Actual), 0.02);
    }
}

using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EmergencyDashboard.UnitTests.Engine;

public class AreaBeliefTests
{
    private const double Own = 0.8;
    private const double Shared = 1;

    private static Scenario District(double reportSigma, Team team)
    {
        var scenario = Small("A:300 B:500 C:200 D:400", "A-B:60 B-C:60 C-D:60", team).Operational();
        return scenario with
        {
            Zones = [.. scenario.Zones.Select(zone => zone with { Area = zone.Id == "D" ? "Other" : "Valley" })],
            Demand = new Demand(NeedDistribution.Lognormal, Own, ReportSigma: reportSigma) { AreaSigma = Shared },
        };
    }

    [Fact]
    public void Zones_of_an_area_err_together_around_their_forecasts()
    {
        var region = new Region(District(0, Assessor("A")));
        var worlds = Enumerable.Range(0, 40_000).Select(seed => World.Draw(region, seed)).ToArray();
        double[] Logs(int zone) => [.. worlds.Select(world => Math.Log(world.Need[zone]))];

        Assert.Equal(500, worlds.Average(world => world.Need[1]), 15.0);
        Assert.Equal(Shared * Shared, Logs(0).Covariance(Logs(1)), 0.04);
        Assert.Equal(0, Logs(0).Covariance(Logs(3)), 0.04);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void Two_reports_give_the_posterior_that_brute_force_gives(double reportSigma)
    {
        var mission = Finish(District(reportSigma, Assessor("A")), Plan("AT1:A,B"), need: [900, 700, 1, 1]);
        double[] reports =
        [
            mission.Truth.World.Report(mission.Region, 0, 900, 0),
            mission.Truth.World.Report(mission.Region, 1, 700, 0),
        ];

        // Sums over the area's factor and, for the first zone, over its own too.
        var (total, third, first) = (0.0, 0.0, 0.0);
        for (var z = -6.0; z <= 6; z += 0.02)
        {
            var area = Math.Exp((Shared * z) - (Shared * Shared / 2));
            var (chanceOfFirst, meanOfFirst) = Evidence(300 * area, reports[0], reportSigma);
            var weight = Normal.PDF(0, 1, z) * chanceOfFirst * Evidence(500 * area, reports[1], reportSigma).Chance;
            total += weight;
            third += weight * 200 * area;
            first += weight * meanOfFirst;
        }

        Assert.Equal(third / total, mission.Situation.Zones[2].Need, 0.01);
        Assert.Equal(first / total, mission.Situation.Zones[0].Need, 0.01);
        Assert.Equal(400, mission.Situation.Zones[3].Need);
    }

    [Theory]
    [InlineData(300, 40)]
    [InlineData(300, 2000)]
    [InlineData(10, 250)]
    public void A_count_of_the_queue_gives_the_posterior_that_brute_force_gives(double served, double counted)
    {
        var (total, sum, squares) = (0.0, 0.0, 0.0);
        for (var need = served + 0.05; need < 30_000; need += 0.1)
        {
            var weight = Density(300, Own, need) * Density(need - served, 0.3, counted);
            total += weight;
            sum += weight * need;
            squares += weight * need * need;
        }

        var belief = new WaitingCount(served, counted, 0.3).MergeWith(new(NeedDistribution.Lognormal, 300, Own));

        Assert.Equal(1, belief.Mean / (sum / total), 0.001);
        Assert.Equal(1, belief.Variance / ((squares / total) - Math.Pow(sum / total, 2)), 0.01);
    }

    [Theory]
    [InlineData("AT1")]
    [InlineData("ST1")]
    public void Nine_in_ten_true_needs_lie_in_the_ninety_percent_interval(string team)
    {
        const int Worlds = 4000;
        var prepared = new PreparedScenario(District(0.4, team == "AT1" ? Assessor("A") : Supplier("A")));
        var covered = 0;
        for (var seed = 0; seed < Worlds; seed++)
        {
            var mission = prepared.Start(seed);
            mission.AdvanceTo(8, Plan($"{team}:A,B"));
            var belief = mission.Situation.Zones[2].Estimate;
            Assert.True(belief.Spread < 1.2);
            if (Math.Abs(Math.Log(mission.Truth.World.Need[2]) - belief.LogMean) < 1.645 * belief.Spread)
                covered++;
        }

        Assert.Equal(0.9, (double)covered / Worlds, 0.015);
    }

    private static double Density(double mean, double sigma, double value) =>
        LogNormal.PDF(Math.Log(mean) - (sigma * sigma / 2), sigma, value);

    /// <summary>The chance of a report, and the zone's mean need after it, once the area's factor is given.</summary>
    private static (double Chance, double Mean) Evidence(double forecast, double report, double reportSigma)
    {
        if (reportSigma == 0)
            return (Density(forecast, Own, report), report);
        var (chance, sum) = (0.0, 0.0);
        for (var z = -12.0; z <= 12; z += 0.05)
        {
            var need = forecast * Math.Exp((Own * z) - (Own * Own / 2));
            var weight = Normal.PDF(0, 1, z) * Density(need, reportSigma, report);
            chance += weight;
            sum += weight * need;
        }

        return (chance, sum / chance);
    }
}

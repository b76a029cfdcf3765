using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.UnitTests.Engine;

public class StatisticsTests
{
    // Student's sleep data, for which R's paired t.test gives a mean of 1.58 and the interval 0.7001 to 2.4599.
    [Fact]
    public void A_paired_interval_matches_the_textbook()
    {
        var result = PairedComparison.Of(
            [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
            [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0]
        );
        Assert.Equal(1.58, result.Difference.Mean, 1e-9);
        Assert.Equal(0.7001, result.Difference.CiLow, 1e-4);
        Assert.Equal(2.4599, result.Difference.CiHigh, 1e-4);
        Assert.Equal((true, 9, 0), (result.IsClear, result.FirstAhead, result.SecondAhead));
    }

    // Excel gives STDEV.S 2.138090, and QUARTILE.INC 4 and 5.5.
    [Fact]
    public void Spread_matches_a_spreadsheet()
    {
        var spread = Spread.Of([2, 4, 4, 4, 5, 5, 7, 9]);
        Assert.Equal(
            (2.13809, 0.427618, 1.5),
            (Math.Round(spread.Summary.StdDev, 6), Math.Round(spread.Variation, 6), spread.InterquartileRange)
        );
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(100, false)]
    [InlineData(100, true)]
    public void Paired_intervals_cover_the_true_difference_95_times_in_100(int worlds, bool isSkewed)
    {
        var covered = Enumerable
            .Range(0, 4000)
            .Count(trial =>
            {
                var random = new KeyedRandom(trial);
                double[] luck =
                [
                    .. Enumerable
                        .Range(0, worlds)
                        .Select(world => 1000 * random.Normal(DrawPurpose.Need, (ulong)world)),
                ];
                double[] gains =
                [
                    .. Enumerable
                        .Range(0, worlds)
                        .Select(world =>
                            isSkewed
                                ? 7 * random.Factor(0.6, DrawPurpose.Drift, (ulong)world)
                                : 7 + random.Normal(DrawPurpose.Drift, (ulong)world)
                        ),
                ];
                return PairedComparison.Of([.. luck.Zip(gains, (shared, gain) => shared + gain)], luck).Difference
                    is { CiLow: <= 7, CiHigh: >= 7 };
            });
        Assert.InRange(covered / 4000.0, 0.935, 0.965);
    }

    [Fact]
    public void An_interval_that_spans_zero_is_no_clear_difference() =>
        Assert.False(PairedComparison.Of([1, 5, 2], [2, 3, 2]).IsClear);

    [Fact]
    public void Results_do_not_depend_on_the_number_of_cores()
    {
        var response = new Response(new PreparedScenario(BuiltIn("dingri-field")), new RatePolicy());
        Assert.Equal(Evaluation.Run(response, 5, 40, cores: 1), Evaluation.Run(response, 5, 40, cores: 4));
    }
}

namespace EmergencyDashboard.UnitTests.Engine;

public class StatisticsTests
{
    // Student's sleep data, for which R's paired t.test gives a mean of 1.58 and the interval 0.7001 to 2.4599.
    [Fact]
    public void A_paired_interval_matches_the_textbook()
    {
        var result = PairedComparison.Of([1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4], [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0]);
        Assert.Equal(1.58, result.Difference.Mean, 1e-9);
        Assert.Equal(0.7001, result.Difference.CiLow, 1e-4);
        Assert.Equal(2.4599, result.Difference.CiHigh, 1e-4);
        Assert.Equal((true, 9, 0), (result.IsClear, result.FirstAhead, result.SecondAhead));
    }

    [Fact]
    public void An_interval_that_spans_zero_is_no_clear_difference() => Assert.False(PairedComparison.Of([1, 5, 2], [2, 3, 2]).IsClear);

    [Fact]
    public void Results_do_not_depend_on_the_number_of_cores()
    {
        var response = new Response(new Operation(BuiltIn("dingri-field")), new RatePolicy());
        Assert.Equal(Evaluation.Run(response, 5, 40, cores: 1), Evaluation.Run(response, 5, 40, cores: 4));
    }
}

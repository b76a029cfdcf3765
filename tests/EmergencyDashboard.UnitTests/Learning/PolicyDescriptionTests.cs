using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.UnitTests.Learning;

public class PolicyDescriptionTests
{
    [Theory]
    [InlineData(
        "d3qn-per",
        "dingri-field",
        "^A neural network, trained by our variant of D3QN-PER for [0-9,]+ episodes on \"Dingri 2025: field conditions\", with assessment \\(DR1\\)\\. That was the best point of its training\\.$"
    )]
    [InlineData(
        "dqn",
        "mountain-valley",
        "on 2,000 invented districts. It began from a rule tuned by evolution strategies"
    )]
    [InlineData("q-learning", "mountain-valley", "^A table of values, .* on 2,000 invented districts\\.$")]
    [InlineData(
        "tuned-rule",
        "dingri-operational",
        "no network. Evolution strategies tuned them in [0-9,]+ missions on 2,000 invented"
    )]
    [InlineData("rate", "dingri-field", "^Each team takes the job that helps the most people for each hour")]
    public void A_built_in_policy_describes_the_file_that_it_uses_on_that_scenario(
        string policy,
        string scenario,
        string pattern
    ) => Assert.Matches(pattern, PolicyCatalog.BuiltIn(policy).Describe(new PreparedScenario(BuiltIn(scenario))));

    [Fact]
    public void The_published_algorithm_and_a_policy_that_went_on_say_so()
    {
        var blind = new PreparedScenario(BuiltIn("mountain-valley") with { Rules = RuleSet.Paper });

        Assert.Contains(
            "trained by D3QN-PER as published for 1,200 episodes",
            PolicyDescription.Of(ShippedPolicies.AsPublished(Method.D3qnPer, "dingri"))
        );
        Assert.Contains("It began from an earlier policy", PolicyCatalog.BuiltIn("d3qn-per").Describe(blind));
    }

    [Fact]
    public void A_saved_policy_without_goods_fits_any_scenario_but_one_with_goods()
    {
        var saved = PolicyCatalog.FromFile("p.json", Fixtures.Text("format-2/table-policy.json"));

        Assert.Null(saved.Misfit(BuiltIn("mountain-valley")));
        Assert.Contains("trained without goods", saved.Misfit(BuiltIn("valley-relief")));
    }
}

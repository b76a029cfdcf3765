using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Synthetic;

namespace EmergencyDashboard.UnitTests.Search;

/// <summary>What is said to limit a response is checked by giving missions more of it, and of each other thing.</summary>
public class ResponseLimitTests
{
    private const double More = 1.3;

    [Theory]
    [InlineData(20, 0.3, 1, "food")]
    [InlineData(20, 4, 0.4, "hours")]
    [InlineData(25, 0.4, 2, "food")]
    [InlineData(25, 4, 0.3, "hours")]
    public void More_of_a_named_limit_gains_and_nothing_else_gains_clearly_more(
        int places,
        double stock,
        double capacity,
        string kind
    )
    {
        var scenario = Import
            .Synthetic.ReliefDistrict.Generate(places, seed: places, days: 10)
            .WithStock(stock)
            .WithCapacity(capacity);

        var limits = ResponseLimits
            .Of(new PreparedScenario(scenario), 1)
            .Where(limit => limit.Name is not null)
            .ToArray();

        Assert.EndsWith(kind, limits.MaxBy(limit => limit.LastDay - limit.FirstDay).Name);
        var goods = scenario.Goods.Select(good =>
            (IsNamed: limits.Any(limit => limit.Good == good.Id), Score: Score(scenario.WithStock(More, good.Id)))
        );
        var fleets = scenario
            .Teams.Where(team => team.Kind == TeamKind.Supply)
            .GroupBy(team => (team.Travel, team.IsHeavy), team => team.Id)
            .Select(ids =>
                (
                    IsNamed: limits.Any(limit => limit.Teams.Intersect(ids).Any()),
                    Score: Score(scenario.WithCapacity(More, ids))
                )
            );
        var before = Score(scenario);
        var gains = goods.Concat(fleets).ToLookup(each => each.IsNamed, each => (each.Score / before) - 1);

        // Two kinds of vehicle often gain about as much, and one mission cannot tell them apart.
        Assert.InRange(gains[true].Max(), Math.Max(0.01, 2 * gains[false].Max() / 3), 1);
    }

    [Fact]
    public void A_tractor_limits_until_the_stock_is_gone_and_then_the_stock_does()
    {
        // It carries 100 kits a day. 400 are there at the start, and 10 more come on each day from day 5.
        var tractor = new Team("Tractor1", TeamKind.Supply, "T", 0, 100) { Vehicle = Vehicle.Light };
        var scenario = Relief("T:0 V:5000", "T-V:720", hours: 240, stockKg: 400, tractor);
        scenario = scenario with
        {
            SupplyPoints =
            [
                scenario.SupplyPoints[0] with
                {
                    Arrivals = [new Arrival(96, "kit", 10) { EveryHours = 24 }],
                },
            ],
        };

        var limits = ResponseLimits.Of(new PreparedScenario(scenario), 1);

        Assert.Matches(
            "^Tractor hours limit the response until day [345], and then kits do\\.$",
            ResponseLimits.Sentence(limits)
        );
    }

    [Fact]
    public void Nothing_limits_once_the_last_are_served()
    {
        // Half of the kits come at noon on day 4.
        var scenario = Relief(
            "T:0 V:200",
            "T-V:30",
            hours: 240,
            stockKg: 100,
            new Team("Truck", TeamKind.Supply, "T", 0.1, 5000)
        );
        scenario = scenario with
        {
            SupplyPoints = [scenario.SupplyPoints[0] with { Arrivals = [new Arrival(84, "kit", 900)] }],
        };

        var limits = ResponseLimits.Of(new PreparedScenario(scenario), 1);

        Assert.Equal("Kits limit the response until day 3, and then nothing does.", ResponseLimits.Sentence(limits));
    }

    [Fact]
    public void Nothing_is_named_when_everyone_is_served_with_stock_and_time_to_spare()
    {
        var scenario = Relief(
            "T:0 V:100",
            "T-V:30",
            hours: 240,
            stockKg: 900,
            new Team("Truck", TeamKind.Supply, "T", 0.1, 5000)
        );

        Assert.Null(Assert.Single(ResponseLimits.Of(new PreparedScenario(scenario), 1)).Name);
    }

    private static double Score(Scenario scenario) =>
        new PreparedScenario(scenario).Run(new RatePolicy(seesTheWorld: true), 1).Measure().Rescued;
}

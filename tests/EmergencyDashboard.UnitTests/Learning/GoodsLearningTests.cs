using CsCheck;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Synthetic;
using EmergencyDashboard.Learning.Features.Goods;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;

namespace EmergencyDashboard.UnitTests.Learning;

public class GoodsLearningTests
{
    // There is food for one of the two places, and time to reach both.
    private static readonly Scenario NearAndFar = Parse(
        """
        {"formatVersion": 3, "name": "Near and far", "rules": "operational", "aim": "relief", "horizonHours": 720,
         "goods": [{"id": "food", "name": "Food", "kgPerPerson": 1}],
         "zones": [{"id": "T", "nominalNeed": 0}, {"id": "N", "nominalNeed": 1000}, {"id": "F", "nominalNeed": 1000}],
         "links": [{"from": "T", "to": "N", "minutes": 20}, {"from": "T", "to": "F", "minutes": 90}],
         "supplyPoints": [{"id": "P", "zone": "T", "stock": {"food": 1000}}],
         "teams": [{"id": "Truck", "kind": "supply", "start": "T", "minutesPerPerson": 0.01, "capacityKg": 125}]}
        """
    );

    private static Scenario Parse(string text) => ScenarioFile.Parse("relief.json", text).Scenario;

    private static Mission AtFirstDecision(Scenario scenario)
    {
        var mission = new PreparedScenario(scenario).Start(1);
        Assert.True(mission.RunToDecision());
        return mission;
    }

    [Fact]
    public void The_shortfall_matches_sums_worked_by_hand()
    {
        var shortfall = new Shortfall(AtFirstDecision(Parse(Testing.ReliefDistrict.OneTrip)).Decision);

        // 125 people need two goods for 104 hours. The food would cover 100 of them for 48, and the shelter 100 for all.
        Assert.Equal(1083.33, shortfall.FullScore, 0.01);
        Assert.Equal(1354.17 + 250, shortfall.NeededKg, 0.01);
        Assert.Equal(0.6308, shortfall.Scarcity(0), 0.0001);
        Assert.Equal(0.2, shortfall.Scarcity(1), 0.0001);
        Assert.Equal(541.667 * (0.48568 + 0.88), shortfall.StockWorth, 0.01);
        Assert.Equal(0.2, shortfall.UnreachableShare, 0.0001);
    }

    [Fact]
    public void Ten_times_the_people_stock_and_loads_give_the_same_features()
    {
        var small = Parse(Testing.ReliefDistrict.WithHub);
        var large = small.WithStock(10).WithCapacity(10);
        large = large with
        {
            Zones = [.. large.Zones.Select(zone => zone with { NominalNeed = 10 * zone.NominalNeed })],
            Teams = [.. large.Teams.Select(team => team with { MinutesPerPerson = team.MinutesPerPerson / 10 })],
        };
        var (first, second) = (AtFirstDecision(small), AtFirstDecision(large));

        for (var decision = 0; decision < 8; decision++)
        {
            var one = GoodsFeatures.Instance.ObserveShortlist(first.Decision);
            var other = GoodsFeatures.Instance.ObserveShortlist(second.Decision);
            Assert.Equal(one.Choices, other.Choices);
            Assert.Equal([.. one.State, .. one.Options], [.. other.State, .. other.Options], (float a, float b) =>
                Math.Abs(a - b) < 1e-3
            );
            Assert.Equal(10, other.ValueUnit / one.ValueUnit, 1e-3);
            foreach (var mission in (Mission[])[first, second])
            {
                mission.Decide(new RatePolicy());
                Assert.True(mission.RunToDecision());
            }
        }
    }

    [Fact]
    public void Every_feature_is_small_and_the_untuned_gates_choose_as_the_rule_does() =>
        Trial
            .Of(RandomRelief.WithGoods)
            .ForAll(100, trial =>
            {
                var features = GoodsFeatures.Instance;
                var untuned = new TunedRulePolicy(new GateModel(features.RateGates()), features);
                var mission = trial.PreparedScenario.Start(trial.Seed);
                for (var count = 0; count < 60 && mission.RunToDecision(); count++)
                {
                    foreach (
                        var seen in new[]
                        {
                            features.ObserveShortlist(mission.Decision),
                            features.ObserveAll(mission.Decision),
                        }
                    )
                    {
                        Assert.All([.. seen.State, .. seen.Options], value => Assert.InRange(value, -4, 4));
                        Assert.InRange(seen.AdvantageUnit, float.Epsilon, float.MaxValue);
                        Assert.Distinct(seen.Choices);
                    }
                    Assert.Equal(RatePolicy.Best(mission.Decision), untuned.Choose(mission.Decision));
                    mission.Choose((int)((trial.Seed + (7 * count)) % mission.Decision.Options.Length));
                }
            });

    // All for one place earns U(1) = 1 of its 30,000 person-days; half for each earns 2 × U(0.5) = 1.25.
    [Fact]
    [Trait("Tier", "Slow")]
    public void Tuning_learns_to_share_short_stock_which_the_rule_gives_to_the_nearest()
    {
        var request = new TrainingRequest(
            NearAndFar,
            true,
            Method.TunedRule,
            TrainerTests.Brief with
            {
                Episodes = 900,
            },
            1
        );
        var prepared = new PreparedScenario(NearAndFar);

        Assert.InRange(prepared.Run(new RatePolicy(), 1).Truth.Rescued, 29_500, 30_000);
        Assert.InRange(prepared.Run(Trainer.Train(request).Policy, 1).Truth.Rescued, 34_000, 37_500);
    }

    [Theory]
    [InlineData("d3qn-per", "default")]
    [InlineData("dqn", "default")]
    [InlineData("q-learning", "default")]
    [InlineData("tuned-rule", "default")]
    [InlineData("d3qn-per", "paper")]
    [InlineData("q-learning", "paper")]
    public void Each_method_trains_with_a_hub_and_its_file_acts_as_it_did(string method, string preset)
    {
        var scenario = Parse(Testing.ReliefDistrict.WithHub);
        var settings = TrainingSettings.Named(preset) with
        {
            Episodes = 3,
            ValidationWorlds = 1,
            BatchSize = 4,
            RehearsalWorlds = 1,
        };
        var trained = Trainer.Train(new TrainingRequest(scenario, true, Methods.Parse(method), settings, 1));

        var saved = PolicyFile.Parse("mine.json", PolicyFile.Write(trained));

        var prepared = new PreparedScenario(scenario);
        Assert.Equal(trained.Validation, prepared.Run(saved.Policy, TrainingWorlds.ValidationSeed(0)).Truth.Rescued);
        Assert.Contains("trained with goods", saved.Misfit(BuiltIn("dingri")));
    }

    [Fact]
    public void Hindsight_never_falls_below_the_tuned_rule()
    {
        var prepared = new PreparedScenario(Import.Synthetic.ReliefDistrict.Generate(12, 3));

        Assert.True(Score("hindsight") >= Score("tuned-rule"));

        double Score(string policy) => prepared.Run(PolicyCatalog.BuiltIn(policy).Create(prepared), 1).Truth.Rescued;
    }

    [Theory]
    [InlineData("tuned-rule")]
    [InlineData("d3qn-per")]
    [InlineData("dqn")]
    [InlineData("q-learning")]
    public void A_shipped_policy_fills_the_hub_and_reaches_the_places_beyond_it(string policy)
    {
        var prepared = new PreparedScenario(Parse(Testing.ReliefDistrict.WithHub));

        var mission = prepared.Run(PolicyCatalog.BuiltIn(policy).Create(prepared), 1);

        Assert.Equal(0, mission.Measure().PlacesWithNothing);
    }
}

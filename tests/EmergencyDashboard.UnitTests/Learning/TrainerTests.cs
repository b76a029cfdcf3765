using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Synthetic;
using EmergencyDashboard.Learning.Features;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.UnitTests.Learning;

public class TrainerTests
{
    internal static readonly TrainingSettings Brief = TrainingSettings.Tuned with
    {
        Episodes = 20,
        ValidationWorlds = 4,
        Validations = 4,
        RehearsalWorlds = 2,
        RehearsalBudget = 500,
        BatchSize = 16,
    };

    // The rule runs to the tempting zone in the east first, and has to come all the way back.
    internal static readonly Scenario Line = Small(
        "Home:0 East:300 West:150 Far:400 Farther:400",
        "Home-East:90 Home-West:60 West-Far:100 Far-Farther:10",
        Supplier("Home", minutes: 0.05)
    ) with
    {
        Survival = new SurvivalCurve(0.8, -0.01),
    };

    internal static TrainingRequest Request(Method method, long seed = 1) =>
        new(BuiltIn("dingri-field"), true, method, Brief, seed);

    private static IEnumerable<string[]> Orders(string[] zones) =>
        zones.Length == 0
            ?
            [
                [],
            ]
            : zones.SelectMany(
                first => Orders([.. zones.Except([first])]),
                (first, rest) => rest.Prepend(first).ToArray()
            );

    [Fact]
    [Trait("Tier", "Slow")]
    public void On_a_small_deterministic_scenario_it_finds_the_order_that_enumeration_proves_best()
    {
        NetworkTests.NeedsTorch();
        var best = Orders(["East", "West", "Far", "Farther"])
            .MaxBy(order => Finish(Line, Plan($"ST1:{string.Join(',', order)}")).Truth.Rescued);
        var trained = Trainer.Train(
            new TrainingRequest(Line, false, Method.D3qnPer, TrainingSettings.Tuned with { ValidationWorlds = 1 }, 1)
        );

        Assert.NotEqual(best, Finish(Line).Deliveries().Select(visit => visit.Zone));
        Assert.Equal(best, Finish(Line, trained.Policy).Deliveries().Select(visit => visit.Zone));
    }

    [Fact]
    public void As_published_a_table_learns_what_each_order_rescues()
    {
        var settings = TrainingSettings.Paper with { Episodes = 200, ValidationWorlds = 1 };
        var trained = Trainer.Train(
            new TrainingRequest(Small("A:200", "", Supplier("A")), false, Method.QLearning, settings, 1)
        );
        var mission = Begin(trained.Request.Scenario);
        mission.RunToDecision();

        Assert.Equal(
            [200, 150, 100],
            trained.Policy.Appraise(mission.Decision).Values.Select(value => Math.Round(value.Value))
        );
    }

    [Theory]
    [InlineData("d3qn-per")]
    [InlineData("q-learning")]
    [Trait("Tier", "Slow")]
    public void The_Q_value_starts_from_ignorance_and_meets_the_real_return(string method)
    {
        NetworkTests.NeedsTorch();
        List<TrainingPoint> points = [];
        var settings = TrainingSettings.Tuned with { Episodes = 700, RehearsalBudget = 200, Validations = 2 };

        var trained = Trainer.Train(
            new TrainingRequest(BuiltIn("dingri-operational"), true, Methods.Parse(method), settings, 1),
            points.Add
        );

        var prepared = new PreparedScenario(trained.Request.Scenario);
        var real = Enumerable.Range(1, 1000).Average(seed => prepared.Run(trained.Policy, seed).Truth.Rescued);
        Assert.InRange(points[^1].FirstQValue.Value / real, 0.97, 1.03);
        Assert.InRange(points[^1].Return.Value / real, 0.97, 1.03);
        if (method != "q-learning")
            Assert.InRange(points[0].FirstQValue.Value / real, -0.1, 0.1);
    }

    [Fact]
    public void The_return_is_discounted_as_the_Q_value_is()
    {
        // Two jobs of 100 people, so the second is one decision later.
        var request = new TrainingRequest(
            Small("A:100 B:100", "A-B:60", Supplier("A")),
            false,
            Method.Dqn,
            TrainingSettings.Paper,
            1
        );

        var (rescued, discounted) = new TrainingWorlds(request).Validate(new RatePolicy());

        Assert.Equal(200, rescued, 1e-6);
        Assert.Equal(100 + 98, discounted, 1e-6);
    }

    [Fact]
    public void Going_on_from_a_shipped_policy_never_ends_worse_on_the_validation_worlds()
    {
        var request = Request(Method.QLearning);
        var start = Checkpoint.GoingOnFromShipped(request);

        var trained = Trainer.Train(start.Request, start: start);

        Assert.True(trained.Validation >= new TrainingWorlds(request).Validate(start.Latest.Policy).Rescued);
        Assert.Contains(
            "the method must be q-learning",
            Assert.Throws<BadInputException>(() => Checkpoint.GoingOnFrom(trained, Request(Method.Dqn))).Message
        );
    }

    [Theory]
    [InlineData("operational")]
    [InlineData("paper")]
    public void The_policy_for_any_district_is_ahead_of_rate_on_districts_that_it_never_met(string rules)
    {
        var leads = Enumerable
            .Range(1, 6)
            .SelectMany(seed =>
            {
                var prepared = new PreparedScenario(
                    PracticeDistrict.AsGenerated(30, 9000 + seed, isMountain: seed % 2 == 0) with
                    {
                        Rules = Enum.Parse<RuleSet>(rules, ignoreCase: true),
                    }
                );
                var learned = PolicyCatalog.BuiltIn("d3qn-per").Create(prepared);
                return Enumerable
                    .Range(1, 40)
                    .Select(world =>
                        prepared.Run(learned, world).Truth.Rescued - prepared.Run(new RatePolicy(), world).Truth.Rescued
                    );
            });

        Assert.True(Summary.Of(leads).CiLow > 0);
    }

    [Fact]
    public void Stopping_keeps_the_best_checkpoint_so_far()
    {
        using var stop = new CancellationTokenSource();
        List<TrainingPoint> points = [];
        var trained = Trainer.Train(
            Request(Method.QLearning),
            point =>
            {
                points.Add(point);
                if (point.Episode == 7)
                    stop.Cancel();
            },
            stop: stop.Token
        );
        Assert.Equal(8, points[^1].Episode);
        Assert.Equal(
            points.Max(point => point.Validation),
            new TrainingWorlds(trained.Request).Validate(trained.Policy).Rescued
        );
    }

    [Fact]
    public void Training_validation_and_users_seeds_never_meet()
    {
        var random = new SeededRandom(1);
        Assert.Equal(
            (-1, -2147483648),
            (TrainingWorlds.ValidationSeed(0), TrainingWorlds.ValidationSeed(int.MaxValue))
        );
        Assert.All(Enumerable.Range(0, 10_000), _ =>
            Assert.InRange(TrainingWorlds.TrainingSeed(random), long.MinValue / 2, -4294967296)
        );
    }

    [Fact]
    public void Shipped_policies_cope_with_any_scenario_and_disruption() => RandomScenarios.Any.ForAll(200, scenario =>
        {
            foreach (
                var (method, rules) in Enum.GetValues<Method>()
                    .SelectMany(_ => Enum.GetValues<RuleSet>(), (method, rules) => (method, rules))
            )
            {
                var prepared = new PreparedScenario(scenario with { Rules = rules });
                var policy = ShippedPolicies.For(method, prepared).Policy;
                for (var mission = prepared.Start(1); mission.RunToDecision(); mission.Decide(policy))
                {
                    var seen = PeopleFeatures.Instance.ObserveShortlist(mission.Decision);
                    Assert.All(seen.State.Concat(seen.Options), feature => Assert.InRange(feature, -4.001, 4.001));
                }
            }
        });

    [Theory]
    [InlineData(true, 1.02)]
    [InlineData(false, 1.05)]
    public void The_shipped_network_beats_myopic_on_unseen_worlds(bool withAssessment, double factor)
    {
        var prepared = new PreparedScenario(BuiltIn("dingri-field"), withAssessment);
        var result = PairedComparison.Run(
            new(prepared, ShippedPolicies.For(Method.D3qnPer, prepared).Policy),
            new(prepared, new MyopicPolicy()),
            1,
            1000,
            2
        );
        Assert.True(
            result.First.Mean >= factor * result.Second.Mean,
            $"{result.First.Mean} against {result.Second.Mean}"
        );
    }

    [Fact]
    public void An_imagined_world_that_holds_no_doubt_plays_out_as_the_real_one()
    {
        var scenario = BuiltIn("dingri-field");
        var certain = scenario with
        {
            Demand = new(),
            ServiceSigma = 0,
            Links = [.. scenario.Links.Select(link => link with { FailureProbability = 0 })],
        };
        var final = Finish(certain).Truth.Rescued;
        for (var mission = Begin(certain); mission.RunToDecision(); mission.Decide(new RatePolicy()))
            Assert.Equal(final, mission.Truth.Rescued + Rollouts.RuleValue(mission.Decision, 1), 1e-6);
    }
}

/// <summary>Forced collections pause every thread, so these run with no other test beside them.</summary>
[CollectionDefinition(nameof(RepeatabilityTests), DisableParallelization = true)]
[Collection(nameof(RepeatabilityTests))]
public class RepeatabilityTests
{
    private static string Train(long seed) =>
        PolicyFile.Write(
            Trainer.Train(
                TrainerTests.Request(Method.D3qnPer, seed) with
                {
                    Settings = TrainerTests.Brief with
                    {
                        Episodes = 120,
                        UpdatesPerEpisode = 25,
                        BatchSize = 4,
                        Validations = 1,
                    },
                }
            )
        );

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_seed_gives_the_same_policy_alone_beside_another_training_and_under_forced_collections()
    {
        NetworkTests.NeedsTorch();
        var alone = Train(1);
        var both = Task.WhenAll(
            new long[] { 1, 2 }.Select(seed =>
                Task.Factory.StartNew(() => Train(seed), TaskCreationOptions.LongRunning)
            )
        );
        while (!both.IsCompleted)
        {
            GC.Collect(0);
            GC.WaitForPendingFinalizers();
            Thread.Sleep(1);
        }

        Assert.Equal(alone, (await both)[0]);
        Assert.NotEqual(alone.Split("\"model\"")[1], (await both)[1].Split("\"model\"")[1]);
    }
}

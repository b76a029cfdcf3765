using EmergencyDashboard.Benchmarks.Geography;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Synthetic;
using EmergencyDashboard.Learning.Models;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

/// <summary>The policy for any district, on districts that no training or tuning has met.</summary>
internal static class DistrictLearningReports
{
    private const int LearnedWorlds = 100;
    private const int SearchWorlds = 12;
    private const int AblationEpisodes = 500;

    // Training takes seeds below 0, and tuning took 501 to 524.
    private const int FirstSeed = 7001;

    private static readonly string[] Kinds =
    [
        "Mountain, as generated",
        "Plain, as generated",
        "Mountain, varied",
        "Plain, varied",
    ];

    private static TrainedPolicy Shipped => ShippedPolicies.For(Method.D3qnPer, District(0));

    public static void Districts()
    {
        Header(
            "Districts",
            "`d3qn-per` over `rate`",
            "The same, in the worlds of `search`",
            "`search` over `rate`",
            "Times faster than `search`"
        );
        Trial[] trials =
        [
            .. Enumerable.Range(0, 20).Select(index => Try(District(index), LearnedWorlds, SearchWorlds)),
        ];
        foreach (var (kind, name) in Kinds.Index())
            Show(name, [.. trials.Where((_, index) => index % Kinds.Length == kind)]);
        Show("All 20", trials);
        // Its leads are so small that they need many more worlds.
        Show("Gorkha", [Try(new PreparedScenario(GorkhaReport.Imported()), 15 * LearnedWorlds, 15 * SearchWorlds)]);
        Console.WriteLine(
            $"Clearly ahead of rate in {trials.Count(trial => Summary.Of(trial.Learned).CiLow > 0)}, and "
                + $"behind in {trials.Count(trial => Summary.Of(trial.Learned).CiHigh < 0)}."
        );
    }

    /// <summary>What tuning gains on the rule, and what Q-learning then adds. The intervals are over districts.</summary>
    public static void Stages()
    {
        string[] policies = ["rate", "tuned-rule", "d3qn-per"];
        var means = Enumerable
            .Range(0, 20)
            .AsParallel()
            .Select(District)
            .Select(district =>
                Array.ConvertAll(policies, name =>
                    Rescued(district, PolicyCatalog.BuiltIn(name).Create(district), LearnedWorlds).Average()
                )
            )
            .ToArray();
        Header("`tuned-rule` over `rate`", "`d3qn-per` over `tuned-rule`", "`d3qn-per` over `rate`");
        Row(Lead(1, 0), Lead(2, 1), Lead(2, 0));

        string Lead(int policy, int baseline) =>
            Show(means.Select(mean => 100 * (mean[policy] - mean[baseline]) / mean[0]));
    }

    /// <summary>The first Q-value against the mean result, which needs many worlds where whole areas err together.</summary>
    public static void Values()
    {
        var errors = Enumerable.Range(0, 20).AsParallel().Select(index => ValueError(District(index))).ToArray();
        var worlds = new TrainingWorlds(Shipped.Request);
        Header(
            "Q-value on the validation districts",
            "Real return there",
            "Mean error on the 20",
            "Its mean size",
            "Largest"
        );
        Row(
            Words.Number(worlds.FirstDecisions.Average(((LearnedPolicy)Shipped.Policy).Value)),
            Words.Number(worlds.Validate(Shipped.Policy).Return),
            Show(errors),
            $"{Words.Number(errors.Average(Math.Abs), 1)}%",
            $"{Words.Number(errors.Max(Math.Abs), 1)}%"
        );

        static double ValueError(PreparedScenario district) =>
            100
            * (
                (FirstValue(district, Shipped.Policy) / Rescued(district, Shipped.Policy, 3 * LearnedWorlds).Average())
                - 1
            );
    }

    /// <summary>What <c>train --from shipped</c> gains on a district of one's own, in worlds that it did not meet.</summary>
    public static void GoingOn()
    {
        Header("District", "Seconds", "Shipped, over `rate`", "After going on", "Q-value", "Real return");
        Measure("`mountain-valley`", ScenarioCatalog.BuiltIn("mountain-valley").Scenario);
        Measure("Gorkha", GorkhaReport.Imported());

        static void Measure(string name, Scenario scenario)
        {
            var start = Checkpoint.GoingOnFromShipped(new(scenario, true, Method.D3qnPer, TrainingSettings.Tuned, 1));
            var (trained, seconds) = Timed(() => Trainer.Train(start.Request, start: start));
            var worlds = new TrainingWorlds(start.Request);
            var byRule = Rescued(worlds.Own, new RatePolicy(), 5 * LearnedWorlds);
            Row(
                name,
                Words.Number(seconds),
                Show(Leads(Rescued(worlds.Own, start.Latest.Policy, byRule.Length), byRule)),
                Show(Leads(Rescued(worlds.Own, trained.Policy, byRule.Length), byRule)),
                Words.Number(FirstValue(worlds.Own, trained.Policy)),
                Words.Number(worlds.Validate(trained.Policy).Return)
            );
        }
    }

    /// <summary>Each variant goes on from the shipped policy's gates, with nothing else learned.</summary>
    public static void Ablation()
    {
        var full = TrainingSettings.Districts with
        {
            Episodes = AblationEpisodes,
            HeadStartRounds = 0,
            KeepsBest = false,
            AveragedUpdates = 400,
            Validations = 1,
            ValidationWorlds = 1,
            GeneratedDistricts = 100,
        };
        (string Name, TrainingSettings Settings)[] variants =
        [
            ("D3QN-PER", full),
            ("No dueling", full with { Dueling = false }),
            ("No double targets", full with { DoubleTargets = false }),
            ("No prioritized replay", full with { PriorityExponent = 0 }),
        ];
        PreparedScenario[] districts = [.. Enumerable.Range(0, 8).Select(District)];
        double[][] byRule = [.. districts.Select(district => Rescued(district, new RatePolicy(), 30))];
        Header("Variant", "Over `rate`, mean of five seeds", "Error of the first Q-value");
        foreach (var (name, settings) in variants)
        {
            var results = Enumerable
                .Range(1, 5)
                .AsParallel()
                .Select(seed => Measure(FromGates(settings, seed)))
                .ToArray();
            Row(name, Show(results.Select(result => result.Lead)), Show(results.Select(result => result.Error)));
        }

        (double Lead, double Error) Measure(IPolicy policy)
        {
            double[][] rescued = [.. districts.Select(district => Rescued(district, policy, 30))];
            var errors = districts.Zip(rescued, (district, counts) =>
                Math.Abs((FirstValue(district, policy) / counts.Average()) - 1)
            );
            return (rescued.Zip(byRule, Leads).Average(leads => leads.Average()), 100 * errors.Average());
        }
    }

    private static IPolicy FromGates(TrainingSettings settings, int seed)
    {
        var shipped = (QNetwork)Shipped.Model;
        var shape = new NetworkShape(shipped.Shape.Features, settings.HiddenUnits, settings.Dueling);
        var weights = shape.FirstWeights(new SeededRandom(seed));
        shipped.Weights.AsSpan(shape.RangeOf(Block.Gates)).CopyTo(weights.AsSpan(shape.RangeOf(Block.Gates)));
        var request = Shipped.Request with { Settings = settings, Seed = seed };
        return Trainer
            .Train(request, start: Checkpoint.From(new TrainedPolicy(request, new QNetwork(shape, weights), 0, 0)))
            .Policy;
    }

    private static double FirstValue(PreparedScenario district, IPolicy policy)
    {
        var mission = district.Start(1);
        mission.RunToDecision();
        return ((LearnedPolicy)policy).Value(mission.Decision);
    }

    private static PreparedScenario District(int index)
    {
        var seed = FirstSeed + index;
        var district = PracticeDistrict.AsGenerated(30 + (120 * index / 19), seed, isMountain: index % 2 == 0);
        return new(index % Kinds.Length < 2 ? district : PracticeDistrict.Varied(district, new SeededRandom(seed)));
    }

    private static Trial Try(PreparedScenario district, int learnedWorlds, int searchWorlds)
    {
        var byRule = Rescued(district, new RatePolicy(), learnedWorlds);
        var (learned, learnedSeconds) = Timed(() => Rescued(district, Shipped.Policy, learnedWorlds));
        var (search, searchSeconds) = Timed(() => Rescued(district, new SearchPolicy(), searchWorlds));
        return new(
            Leads(learned, byRule),
            Leads(search, byRule),
            learnedSeconds / learnedWorlds,
            searchSeconds / searchWorlds
        );
    }

    private static double[] Rescued(PreparedScenario district, IPolicy policy, int worlds) =>
        [.. Enumerable.Range(1, worlds).Select(seed => district.Run(policy, seed).Truth.Rescued)];

    /// <summary>In percent of the rule's mean.</summary>
    private static double[] Leads(double[] rescued, double[] byRule) =>
        [.. rescued.Zip(byRule, (own, rule) => 100 * (own - rule) / byRule.Average())];

    private static string Show(IEnumerable<double> percents)
    {
        var summary = Summary.Of(percents);
        return $"{Words.Signed(summary.Mean, 3)}% ± {Words.Number(summary.Margin, 3)}";
    }

    private static void Show(string name, Trial[] trials) =>
        Row(
            name,
            Show(trials.SelectMany(trial => trial.Learned)),
            Show(trials.SelectMany(trial => trial.Learned.Take(trial.Search.Length))),
            Show(trials.SelectMany(trial => trial.Search)),
            Words.Number(trials.Sum(trial => trial.SearchSeconds) / trials.Sum(trial => trial.LearnedSeconds))
        );

    private sealed record Trial(double[] Learned, double[] Search, double LearnedSeconds, double SearchSeconds);
}

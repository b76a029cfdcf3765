using EmergencyDashboard.Benchmarks.Geography;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Synthetic;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Benchmarks;

/// <summary>The shipped policies with goods, stage by stage, on districts that no training or tuning has met.</summary>
internal static class ReliefLearningReport
{
    // Training takes seeds below 0, and settings were chosen on 201 to 208.
    private const int FirstSeed = 7001;
    private const int Districts = 20;
    private const int Worlds = 3;
    private const int ValueWorlds = 20;
    private const string Rate = "rate";
    private const string Search = "search";
    private const string Tuned = "tuned-rule";

    private static readonly (string Name, double Stock, double Capacity)[] Cases =
    [
        ("Neither short", 1, 1),
        ("Stock short", 0.4, 1),
        ("Vehicles short", 3, 0.5),
    ];

    public static void Run()
    {
        PreparedScenario[][] districts =
        [
            .. Cases.Select(means =>
                Enumerable.Range(0, Districts).Select(index => District(index, means.Stock, means.Capacity)).ToArray()
            ),
        ];
        string[] policies = [Rate, Search, Tuned, .. Methods.LearnerNames];
        var outcomes = policies.ToDictionary(
            policy => policy,
            policy => Array.ConvertAll(districts, each => Play(each, policy))
        );

        Report.Header([
            "Lead",
            .. Cases.Select(means => means.Name),
            "All",
            "Share of the room",
            "Times faster than `search`",
            "Places with nothing",
        ]);
        foreach (var policy in policies)
            Row($"`{policy}` over `rate`", policy, Rate);
        foreach (var policy in (string[])["d3qn-per", "dqn"])
            Row($"`{policy}` over `tuned-rule`", policy, Tuned);
        Row("`search` over `tuned-rule`", Search, Tuned);
        Values(districts);

        void Row(string name, string policy, string baseline)
        {
            var leads = Leads(policy, baseline);
            double[] all =
            [
                .. Enumerable.Range(0, Districts).Select(district => leads.Average(each => each[district])),
            ];
            var room = Leads(Search, Rate).Average(each => each.Average());
            Report.Row([
                name,
                .. leads.Select(Show),
                $"{Show(all)}; worst {Words.Signed(leads.Min(each => each.Min()), 1)}%",
                Words.Percent(all.Average() / room),
                Words.Number(Seconds(Search) / Seconds(policy)),
                string.Join(
                    ", ",
                    outcomes[policy].Select(each => Words.Percent(each.Average(outcome => outcome.WithNothing), 1))
                ),
            ]);
        }

        // By case and district, in percent of the rate rule's score.
        double[][] Leads(string policy, string baseline) =>
            [
                .. outcomes[Rate]
                    .Select(
                        (byRate, means) =>
                            byRate
                                .Select(
                                    (rule, at) =>
                                        100
                                        * (outcomes[policy][means][at].Score - outcomes[baseline][means][at].Score)
                                        / rule.Score
                                )
                                .ToArray()
                    ),
            ];

        double Seconds(string policy) => outcomes[policy].Sum(each => each.Sum(outcome => outcome.Seconds));
    }

    /// <summary>On real roads, which need the samples, and at sizes and lengths far from those of training.</summary>
    public static void Elsewhere()
    {
        var gorkha = GorkhaReport.Imported(
            new ImportOptions
            {
                Relief = new ReliefTerms(ReliefBasket.FoodAndShelter),
                GivenEffects = BuildingClass.Nepal.Effects,
            }
        );
        (string Name, Scenario Scenario, int Worlds)[] cases =
        [
            ("Gorkha", gorkha, 20),
            ("5 places", Import.Synthetic.ReliefDistrict.Generate(5, FirstSeed), 40),
            ("200 places", Import.Synthetic.ReliefDistrict.Generate(200, FirstSeed), 4),
            ("30 places, 3 days", Import.Synthetic.ReliefDistrict.Generate(30, FirstSeed, days: 3), 40),
            ("30 places, 45 days", Import.Synthetic.ReliefDistrict.Generate(30, FirstSeed, days: 45), 10),
        ];
        Report.Header("District", "`tuned-rule` over `rate`", "`d3qn-per` over `rate`");
        foreach (var (name, scenario, worlds) in cases)
        {
            var district = new PreparedScenario(scenario);
            var byRate = Scores(Rate);
            Report.Row(name, Lead(Tuned), Lead("d3qn-per"));

            string Lead(string policy) =>
                Show([.. Scores(policy).Zip(byRate, (own, rule) => 100 * (own - rule) / byRate.Average())]);

            double[] Scores(string policy) =>
                [
                    .. Enumerable
                        .Range(1, worlds)
                        .AsParallel()
                        .AsOrdered()
                        .Select(seed =>
                            district.Run(PolicyCatalog.BuiltIn(policy).Create(district), seed).Truth.Rescued
                        ),
                ];
        }
    }

    /// <summary>The first Q-value against the mean score, which needs more worlds than a paired lead does.</summary>
    private static void Values(PreparedScenario[][] districts)
    {
        Report.Header("First Q-value of `d3qn-per`", "Mean error", "Its mean size", "Largest", "Within 10%");
        foreach (var (means, each) in Cases.Zip(districts))
        {
            double[] errors = [.. each.AsParallel().Select(Error)];
            Report.Row(
                means.Name,
                Show(errors),
                $"{Words.Number(errors.Average(Math.Abs), 1)}%",
                $"{Words.Number(errors.Max(Math.Abs), 1)}%",
                errors.Count(error => Math.Abs(error) <= 10)
            );
        }

        static double Error(PreparedScenario district)
        {
            var trained = ShippedPolicies.For(Method.D3qnPer, district);
            var mission = district.Start(1);
            mission.RunToDecision();
            var earned = Enumerable
                .Range(1, ValueWorlds)
                .Average(seed => district.Run(trained.Policy, seed).Truth.Rescued);
            return 100 * ((trained.QValue(mission.Decision).GetValueOrDefault() / earned) - 1);
        }
    }

    /// <summary>Three in four lie in mountains, and they have 30, 45 or 60 places.</summary>
    private static PreparedScenario District(int index, double stock, double capacity) =>
        new(
            Import
                .Synthetic.ReliefDistrict.Generate(
                    30 + (15 * (index % 3)),
                    FirstSeed + index,
                    isMountain: index % 4 < 3
                )
                .WithStock(stock)
                .WithCapacity(capacity)
        );

    private static Outcome[] Play(PreparedScenario[] districts, string name)
    {
        var source = PolicyCatalog.BuiltIn(name);
        // The first missions pay for compiling the policy.
        for (var seed = Worlds + 1; seed < Worlds + (name == Search ? 2 : 30); seed++)
            districts[0].Run(source.Create(districts[0]), seed);
        return [.. districts.AsParallel().AsOrdered().Select(district => Play(district, source.Create(district)))];
    }

    private static Outcome Play(PreparedScenario district, IPolicy policy)
    {
        var (results, seconds) = Report.Timed(() =>
            Enumerable.Range(1, Worlds).Select(seed => district.Run(policy, seed).Measure()).ToArray()
        );
        return new Outcome(
            results.Average(result => result.Rescued),
            results.Average(result => result.PlacesWithNothing ?? 0) / district.Scenario.PlaceCount,
            seconds
        );
    }

    private static string Show(double[] percents)
    {
        var summary = Summary.Of(percents);
        return $"{Words.Signed(summary.Mean, 2)}% ± {Words.Number(summary.Margin, 2)}";
    }

    private sealed record Outcome(double Score, double WithNothing, double Seconds);
}

using System.Diagnostics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

internal static class LearningReports
{
    private const int Worlds = 1000;

    private static readonly PreparedScenario[] Both =
    [
        new(ScenarioCatalog.BuiltIn("dingri-field").Scenario),
        new(ScenarioCatalog.BuiltIn("dingri-field").Scenario, withAssessment: false),
    ];

    public static void Learners()
    {
        Header("Response", "Method", "Rescued", "Against myopic", "Against `rate`");
        foreach (var prepared in Both)
        {
            foreach (var method in Enum.GetValues<Method>())
                Row([
                    prepared.Label,
                    method.Title(),
                    .. Against(prepared, ShippedPolicies.For(method, prepared).Policy),
                ]);
        }
    }

    public static void Seeds()
    {
        Header("Response", "Rescued, by training seed", "Coefficient of variation");
        foreach (var prepared in Both)
        {
            double[] means =
            [
                .. Enumerable
                    .Range(1, 5)
                    .AsParallel()
                    .AsOrdered()
                    .Select(seed =>
                        Compare(
                            prepared,
                            Train(prepared, TrainingSettings.Tuned, seed).Policy,
                            new RatePolicy()
                        ).First.Mean
                    ),
            ];
            Row(
                prepared.Label,
                string.Join(", ", means.Select(mean => Words.Number(mean))),
                Words.Percent(Summary.Of(means).StdDev / means.Average(), 2)
            );
        }
    }

    /// <summary>Each row changes one thing in the default settings.</summary>
    public static void Settings()
    {
        var tuned = TrainingSettings.Tuned;
        (string Name, TrainingSettings Settings)[] variants =
        [
            ("The `paper` preset", TrainingSettings.Paper),
            ("Raw reward", tuned with { ShapingWorlds = 0, Discount = 0.98 }),
            ("2 imagined worlds, not 8", tuned with { ShapingWorlds = 2 }),
            ("No discount", tuned with { Discount = 1 }),
            ("No departure cost", tuned with { DepartureCost = 0 }),
            ("3-step returns", tuned with { ReturnSteps = 3 }),
            ("No warm start", tuned with { WarmStartShare = 0 }),
            ("Last checkpoint, not the best", tuned with { KeepsBest = false }),
        ];
        Header("Change", "DR1 against `rate`", "DR2 against `rate`");
        foreach (var (name, settings) in variants)
            Row([
                name,
                .. Both.AsParallel()
                    .AsOrdered()
                    .Select(prepared => Gain(Compare(prepared, Train(prepared, settings).Policy, new RatePolicy()))),
            ]);
    }

    /// <summary>Run it under `taskset -c 0`. The time includes loading libtorch and every validation.</summary>
    public static void Time()
    {
        Header("Response", "Seconds for 1,200 episodes");
        foreach (var prepared in Both)
            Row(prepared.Label, Words.Number(Timed(() => Train(prepared, TrainingSettings.Tuned)).Seconds, 1));
    }

    public static void Memory()
    {
        Header("Episode", "Managed heap (MB)", "Process (MB)");
        var settings = TrainingSettings.Tuned with { Episodes = 6000, Validations = 6 };
        Trainer.Train(new TrainingRequest(Both[0].Scenario, true, Method.D3qnPer, settings, 1), point =>
        {
            if (point.Validation is not null)
                Row(
                    point.Episode,
                    GC.GetTotalMemory(forceFullCollection: true) >> 20,
                    Process.GetCurrentProcess().WorkingSet64 >> 20
                );
        });
    }

    private static TrainedPolicy Train(PreparedScenario prepared, TrainingSettings settings, long seed = 1) =>
        Trainer.Train(new TrainingRequest(prepared.Scenario, prepared.WithAssessment, Method.D3qnPer, settings, seed));

    private static PairedComparison Compare(PreparedScenario prepared, IPolicy policy, IPolicy baseline) =>
        PairedComparison.Run(
            new Response(prepared, policy),
            new Response(prepared, baseline),
            1,
            Worlds,
            Environment.ProcessorCount
        );

    private static string[] Against(PreparedScenario prepared, IPolicy policy)
    {
        var myopic = Compare(prepared, policy, new MyopicPolicy());
        return [Words.Number(myopic.First.Mean), Gain(myopic), Gain(Compare(prepared, policy, new RatePolicy()))];
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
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
            Row([prepared.Label, "D3QN-PER of 0.2.0", .. Against(prepared, Released(prepared))]);
        }

        Row([
            Both[0].Label,
            "D3QN-PER as published",
            .. Against(Both[0], ShippedPolicies.AsPublished(Method.D3qnPer, "dingri-field").Policy),
        ]);
    }

    /// <summary>Run it under `taskset -c 0`. The time includes loading libtorch and every validation.</summary>
    public static void Time()
    {
        Header(
            "Scenario",
            "Seconds for 1,200 episodes",
            "First Q-value",
            "Last Q-value",
            "Real return",
            "Against `rate`"
        );
        foreach (
            var name in (Environment.GetEnvironmentVariable("SCENARIOS") ?? "dingri-field mountain-valley").Split(' ')
        )
        {
            var prepared = new PreparedScenario(ScenarioCatalog.BuiltIn(name).Scenario);
            var request = new TrainingRequest(prepared.Scenario, true, Method.D3qnPer, TrainingSettings.Tuned, 1);
            List<TrainingPoint> points = [];
            var (trained, seconds) = Timed(() => Trainer.Train(request, points.Add));
            Row(
                name,
                Words.Number(seconds),
                Words.Number(points[0].FirstQValue.Value),
                Words.Number(points[^1].FirstQValue.Value),
                Words.Number(points[^1].Return.Value),
                Gain(Compare(prepared, trained.Policy, new RatePolicy()))
            );
        }
    }

    private static IPolicy Released(PreparedScenario prepared)
    {
        var name = $"dingri-field.{(prepared.HasAssessors ? "dr1" : "dr2")}.d3qn-per.json";
        var path = Repository.PathOf($"tests/EmergencyDashboard.UnitTests/Released/format-1/policies/{name}");
        return PolicyFile.Parse(name, File.ReadAllText(path)).Policy;
    }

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

using System.Collections.Concurrent;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>The policies of data/policies.</summary>
internal static class ShippedPolicies
{
    private static readonly ConcurrentDictionary<string, TrainedPolicy?> Known = [];

    /// <summary>The one trained on this built-in scenario, or else the one for any district, under its rules or with goods.</summary>
    public static TrainedPolicy For(Method method, PreparedScenario prepared)
    {
        var scenario = prepared.Scenario;
        if (scenario.HasGoods)
            return Find("relief") ?? throw Missing();
        var own = ScenarioCatalog.BuiltIns.FirstOrDefault(loaded =>
            loaded.Scenario.Name == scenario.Name && loaded.Scenario.Rules == scenario.Rules
        );
        var response = prepared.HasAssessors ? "dr1" : "dr2";

        // One table serves under both sets of rules.
        var districts = scenario.Rules == RuleSet.Paper && method != Method.QLearning ? "blind-districts" : "districts";

        return Find($"{own?.Source}.{response}") ?? Find(districts) ?? throw Missing();

        TrainedPolicy? Find(string name) => Known.GetOrAdd($"{name}.{method.Name()}", Read);
    }

    /// <summary>The paper's algorithm as published, trained on a Dingri scenario with assessment.</summary>
    public static TrainedPolicy AsPublished(Method method, string scenario) =>
        Known.GetOrAdd($"{scenario}.published.{method.Name()}", Read) ?? throw Missing();

    private static InvalidOperationException Missing() => new("The build lacks data/policies.");

    private static TrainedPolicy? Read(string name)
    {
        var assembly = typeof(ShippedPolicies).Assembly;
        return assembly.GetManifestResourceInfo($"policies/{name}") is null
            ? null
            : PolicyFile.Parse(name, assembly.ResourceText($"policies/{name}")).Trained;
    }
}

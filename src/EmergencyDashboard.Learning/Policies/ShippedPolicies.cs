using System.Collections.Concurrent;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.Learning.Policies;

/// <summary>The policies of data/policies.</summary>
internal static class ShippedPolicies
{
    private const string ForOtherScenarios = "dingri-field";

    private static readonly ConcurrentDictionary<string, TrainedPolicy?> Known = [];

    /// <summary>
    /// The one trained on this built-in scenario, or else on dingri-field; with assessment if any takes part.
    /// </summary>
    public static TrainedPolicy For(Method method, PreparedScenario prepared)
    {
        var own = ScenarioCatalog
            .BuiltIns.FirstOrDefault(loaded => loaded.Scenario.Name == prepared.Scenario.Name)
            ?.Source
            ?? ForOtherScenarios;
        return Find(own)
            ?? Find(ForOtherScenarios)
            ?? throw new InvalidOperationException("The build lacks data/policies.");

        TrainedPolicy? Find(string scenario) =>
            Known.GetOrAdd($"{scenario}.{(prepared.HasAssessors ? "dr1" : "dr2")}.{method.Name()}", Read);
    }

    private static TrainedPolicy? Read(string name) =>
        typeof(ShippedPolicies).Assembly is var assembly
        && assembly.GetManifestResourceInfo($"policies/{name}") is not null
            ? PolicyFile.Parse(name, assembly.ResourceText($"policies/{name}"))
            : null;
}

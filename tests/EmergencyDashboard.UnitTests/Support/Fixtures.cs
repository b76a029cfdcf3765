using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>Files that released versions wrote.</summary>
internal static class Fixtures
{
    public static string Text(string path) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Released", path));

    /// <summary>A lesson of 0.2.0, on dingri-field.</summary>
    public static Exercise Lesson(string id) => ExerciseFile.Parse(id, Text($"format-1/lessons/{id}.json"));

    /// <summary>A built-in policy as 0.2.0 had it. The learned ones were files of format 1.</summary>
    public static IPolicy Policy(string name, string scenario, PreparedScenario prepared)
    {
        if (!Methods.LearnerNames.Contains(name))
            return PolicyCatalog.BuiltIn(name).Create(prepared);
        var own = scenario.StartsWith("dingri", StringComparison.Ordinal) ? scenario : "dingri-field";
        return PolicyFile
            .Parse(name, Text($"format-1/policies/{own}.{(prepared.HasAssessors ? "dr1" : "dr2")}.{name}.json"))
            .Policy;
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Studies.Parts;

/// <summary>The units of one shard that are done. A study that is run whole is the one shard of one.</summary>
/// <param name="Done">By unit index.</param>
internal sealed record StudyParts(Study Study, Shard Shard, ImmutableDictionary<int, MissionRow[]> Done)
{
    public int[] Left => [.. Shard.UnitsOf(Study).Where(unit => !Done.ContainsKey(unit))];

    public StudyResults Results => new(Study, Done);

    /// <summary>What keeps these from being parts of another study; null if nothing does.</summary>
    public string? DifferenceFrom(Study other)
    {
        if (Study.Version != other.Version)
            return $"version of the program ({Study.Version}, not {other.Version})";
        if (ScenarioWriter.Write(Study.Scenario) != ScenarioWriter.Write(other.Scenario))
            return "scenario";
        if (Study.Settings.Policy != other.Settings.Policy && (Study.SavedPolicy ?? other.SavedPolicy) is not null)
            return $"policy ({PolicyOf(Study)}, not {PolicyOf(other)})";

        // One policy's file may have another name on each machine.
        var own = JsonSerializer
            .SerializeToNode(Study.Settings with { PolicyTitle = null }, StudyFiles.Json)
            ?.AsObject()
            ?? [];
        var others = JsonSerializer
            .SerializeToNode(other.Settings with { PolicyTitle = null }, StudyFiles.Json)
            ?.AsObject()
            ?? [];
        foreach (var name in own.Concat(others).Select(field => field.Key))
        {
            if (!JsonNode.DeepEquals(own[name], others[name]))
                return $"setting of {name} ({own[name]?.ToJsonString() ?? "none"}, not "
                    + $"{others[name]?.ToJsonString() ?? "none"})";
        }

        return Study.Units.SequenceEqual(other.Units) ? null : "list of missions";
    }

    /// <summary>A file that was edited can hold settings that do not fit its missions.</summary>
    public void CheckReport(string name)
    {
        try
        {
            _ = StudyReport.Of(Results);
        }
        catch (Exception error)
            when (error
                    is KeyNotFoundException
                        or InvalidOperationException
                        or ArgumentException
                        or IndexOutOfRangeException
            )
        {
            throw new BadInputException(name, "its missions do not fit its settings, so the file is damaged.");
        }
    }

    private static string PolicyOf(Study study) =>
        study.SavedPolicy is { } saved ? $"{saved.Name} as {study.Settings.Policy}" : study.Settings.Policy;
}

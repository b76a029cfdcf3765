using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Studies.Parts;

/// <summary>Lets a study go on with its own copy of a policy whose file has since been changed or deleted.</summary>
internal static class KeptPolicy
{
    /// <summary>Plans a study with the policy at <paramref name="path"/>, or with the copy that its folder holds.</summary>
    /// <param name="shard">Null for the whole study.</param>
    public static (Study Study, string? Warning) Plan(
        StudySettings settings,
        Scenario scenario,
        string path,
        string folder,
        Shard? shard
    )
    {
        var begun = Begun(folder, shard);
        if (begun?.Study.SavedPolicy is not { } copy || copy.Name != path || copy.Misfit(scenario) is not null)
            return Anew();
        var kept = StudyPlanner.Plan(settings, scenario, copy);
        if (begun.DifferenceFrom(kept) is not null)
            return Anew();
        if (!File.Exists(path))
            return (kept, $"{path} is gone, so the study uses its own copy.");

        // A whole study that has ended has nothing to go on with, so a new file begins a new one.
        if (shard is null && begun.Left.Length == 0)
            return Anew();
        return Holds(path, kept)
            ? (kept, null)
            : (
                kept,
                $"{path} has changed since this study began, so the study goes on with its own copy. "
                    + "To study the new policy, use another folder."
            );

        (Study, string?) Anew() => (StudyPlanner.Plan(settings, scenario, PolicyCatalog.Load(path)), null);
    }

    private static bool Holds(string path, Study study)
    {
        try
        {
            return PolicyCatalog.Load(path).Copy() is { } copy && StudyPolicies.NameOf(copy) == study.Settings.Policy;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    // A shard that has not begun follows one that has, since a cluster may start it days later.
    private static StudyParts? Begun(string folder, Shard? shard)
    {
        var own = Path.Combine(folder, shard is null ? PartsFile.WholeName : PartsFile.NameOf(shard));
        if (File.Exists(own))
            return PartsFile.Read(own, own);
        return shard is null || !Directory.Exists(folder)
            ? null
            : Directory
                .GetFiles(folder, PartsFile.ShardNames, new EnumerationOptions())
                .Order(StringComparer.Ordinal)
                .Select(PartsFile.TryReadStudy)
                .FirstOrDefault(parts => parts is not null);
    }
}

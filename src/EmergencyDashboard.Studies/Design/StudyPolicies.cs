using EmergencyDashboard.Files;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Studies.Design;

/// <summary>What the names of policies in a study's arms stand for.</summary>
internal static class StudyPolicies
{
    /// <summary>A saved policy is named by its content, so parts that another one ran can never be mixed in.</summary>
    public static string NameOf(PolicyCopy copy) => $"saved-{copy.Fingerprint()}";

    public static bool IsSaved(this StudySettings settings, string policy) =>
        settings.PolicyTitle is not null && policy == settings.Policy;

    /// <summary>Short enough for a chart's row.</summary>
    public static string TitleOf(this StudySettings settings, string policy) =>
        settings.PolicyTitle is { } title && policy == settings.Policy
            ? PolicyTitles.Short(title)
            : PolicyCatalog.ShortTitle(policy);

    public static PolicySource SourceOf(this Study study, string policy) =>
        study.SavedPolicy is { } saved && policy == study.Settings.Policy ? saved : PolicyCatalog.BuiltIn(policy);

    /// <summary>The names of the built-in policies, and of the saved one if there is one.</summary>
    public static IEnumerable<string> Compared(this StudySettings settings) =>
        PolicyCatalog
            .BuiltIns.Select(policy => policy.Name)
            .Concat(settings.PolicyTitle is null ? [] : [settings.Policy]);
}

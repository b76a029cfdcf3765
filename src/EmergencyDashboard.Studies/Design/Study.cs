using System.Reflection;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Studies.Design;

/// <summary>A question about a scenario, with the list of units that answers it.</summary>
/// <param name="Version">Of the product that planned it.</param>
internal sealed record Study(StudySettings Settings, Scenario Scenario, ImmutableArray<StudyUnit> Units, string Version)
{
    public const int NewestFormat = 2;
    public const int MostRuns = 10_000;
    public const int MostMissions = 2_000_000;
    public const int MostTrainings = 50;

    /// <summary>Its own copy of the policy that the settings name, if that is a saved one.</summary>
    public PolicySource? SavedPolicy { get; init; }

    /// <summary>Format 2 adds saved policies and preparedness. Any other study stays readable by earlier versions.</summary>
    public int FormatVersion => SavedPolicy is null && Settings.Preparedness is null ? 1 : NewestFormat;

    public static string ProductVersion { get; } =
        typeof(Study).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";
}

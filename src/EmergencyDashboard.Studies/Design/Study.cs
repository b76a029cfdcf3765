using System.Reflection;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Design;

/// <summary>A question about a scenario, with the list of units that answers it.</summary>
/// <param name="Version">Of the product that planned it.</param>
internal sealed record Study(StudySettings Settings, Scenario Scenario, ImmutableArray<StudyUnit> Units, string Version)
{
    public const int FormatVersion = 1;
    public const int MostRuns = 10_000;
    public const int MostMissions = 2_000_000;
    public const int MostTrainings = 50;

    public static string ProductVersion { get; } =
        typeof(Study).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";
}

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>The sets of rules that a scenario can ask for.</summary>
internal enum RuleSet
{
    Paper,
    Operational,
}

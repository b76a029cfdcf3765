namespace EmergencyDashboard.Core.Search;

/// <summary>Whole routes for all teams, from the end of their current tasks. Its arrays are never changed.</summary>
/// <param name="Routes">By team: its targets in order.</param>
/// <param name="Shares">By target: the share of its unmet need that is ordered.</param>
/// <param name="Problem">Whose targets these are.</param>
internal sealed record Plan(int[][] Routes, double[] Shares, PlanningProblem Problem);

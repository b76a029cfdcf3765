using EmergencyDashboard.Core.Dispatching;

namespace EmergencyDashboard.Core.Search;

internal enum Loading : byte
{
    WhenShort,
    Always,
    OnlyWhenEmpty,
}

/// <summary>How a zone is to be supplied.</summary>
/// <param name="ShareIndex">Into <see cref="Decision.Shares"/>.</param>
/// <param name="Loading">When a truck loads on its way there.</param>
internal readonly record struct OrderChoice(byte ShareIndex, Loading Loading)
{
    public double Share => Decision.Shares[ShareIndex];
}

/// <summary>Whole routes for all teams, from the end of their current tasks. Its arrays are never changed.</summary>
/// <param name="Routes">By team: its targets in order.</param>
/// <param name="OrderChoices">By target.</param>
/// <param name="Problem">Whose targets these are.</param>
internal sealed record Plan(int[][] Routes, OrderChoice[] OrderChoices, PlanningProblem Problem);

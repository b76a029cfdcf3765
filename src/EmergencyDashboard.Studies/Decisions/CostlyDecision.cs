namespace EmergencyDashboard.Studies.Decisions;

/// <summary>A decision that had a clearly better option.</summary>
/// <param name="Cost">
/// People not rescued, on average over worlds that agree with what was known then; its 95% interval follows.
/// </param>
internal sealed record CostlyDecision(
    double Hour,
    string Team,
    string Taken,
    string Better,
    double Cost,
    double CostLow,
    double CostHigh
);

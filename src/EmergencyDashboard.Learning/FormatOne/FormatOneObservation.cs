namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>
/// Every value is a share, or is measured against the scenario's own sizes, so that one network fits any scenario.
/// </summary>
internal enum StateFeature
{
    Supplies,
    Survival,
    SurvivalLossAhead,
    NeedStillOpen,
    StockCover,
    OpenZonesPerTeam,
    OpenZonesAreFew,
    Uncertainty,
    AssessorsPerSupplier,
    DueZonesPerTeam,
    WorkAgainstTimeLeft,
    Count,
}

internal enum OptionFeature
{
    Waits,
    IsRuleChoice,
    IsRuleZone,
    RelativeRate,
    Cutback,
    CutbackUnderDoubt,
    Order,
    Need,
    Drive,
    Detour,
    Risk,
    Duration,
    SurvivalLoss,
    ShortOfStock,
    LocalStockCover,
    Uncertainty,
    IsOpen,
    PartnerIsThere,
    ReportMargin,
    RivalLead,
    Isolation,
    Reloads,
    Count,
}

/// <summary>
/// A decision as numbers. It lists feasible options only, which is the mask of Eq. 18 for acting and for targets alike.
/// </summary>
/// <param name="State">
/// The <see cref="StateFeature"/> values, then the row of the rate rule's own choice, for the
/// others to be measured against.
/// </param>
/// <param name="Options">A row of <see cref="OptionFeature"/> values for each option.</param>
/// <param name="Choices">For each row, its index among the decision's options.</param>
internal sealed record FormatOneObservation(float[] State, float[] Options, int[] Choices)
{
    public const int StateSize = (int)StateFeature.Count + OptionSize;
    public const int OptionSize = (int)OptionFeature.Count;

    public int Count => Choices.Length;

    public float this[StateFeature feature] => State[(int)feature];

    public float this[int row, OptionFeature feature] => Options[(row * OptionSize) + (int)feature];
}

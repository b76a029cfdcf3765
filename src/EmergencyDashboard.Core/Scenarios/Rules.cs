namespace EmergencyDashboard.Core.Scenarios;

/// <summary>The sets of rules that a scenario can ask for.</summary>
internal enum RuleSet
{
    Paper,
    Operational,
}

/// <summary>Every way in which the sets of rules differ. docs/model.md describes each.</summary>
/// <param name="CountsAsHandedOut">Each person counts when served, and not when the delivery ends.</param>
/// <param name="SharesZones">Several teams may supply a zone, in jobs of limited length, until its need is met.</param>
/// <param name="SupplyTeamsSee">A supply team stops when nobody is left, and reports who is still waiting.</param>
internal sealed record Rules(bool CountsAsHandedOut, bool SharesZones, bool SupplyTeamsSee)
{
    /// <summary>Goes beside every figure from the paper rules for what assessment is worth.</summary>
    public const string BlindTeamsCaveat =
        "The paper rules keep supply teams blind: they hand out to an empty square and never report a queue, "
        + "which can make assessment look far better than it is.";

    private static readonly Rules Paper = new(CountsAsHandedOut: false, SharesZones: false, SupplyTeamsSee: false);
    private static readonly Rules Operational = new(CountsAsHandedOut: true, SharesZones: true, SupplyTeamsSee: true);

    public static Rules Of(RuleSet set) => set == RuleSet.Operational ? Operational : Paper;
}

using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Search;

/// <summary>What a scenario's rules mean for a plan. Search reads the rules nowhere else.</summary>
/// <param name="OrdersAreBlind">
/// An order is handed out whatever the true need, unless a report corrects it. So the plan holds assessors too.
/// </param>
/// <param name="HasPortions">A zone's need is cut into <see cref="Portions"/>, which several teams may take.</param>
/// <param name="CountsAtEnd">A delivery counts only once it ends, and for nothing if that is too late.</param>
internal readonly record struct PlanningRules(bool OrdersAreBlind, bool HasPortions, bool CountsAtEnd)
{
    public static PlanningRules Of(Region region) =>
        new(region.Rules.CanWaste, region.Rules.SharesZones, region.Rules.CountsOnlyFinishedJobs);
}

using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Core.Policies;

/// <param name="Option">An index into the decision's options, or <see cref="NoOption"/> to leave the team idle until there is news.</param>
/// <param name="ExpectedStillToRescue">The policy's value estimate, in people, for the forecast error measure.</param>
internal readonly record struct Choice(int Option, double ExpectedStillToRescue)
{
    public const int NoOption = -1;
}

/// <summary>How headquarters decides. One instance serves many missions at once, so it keeps no state.</summary>
internal interface IPolicy
{
    Choice Choose(Decision decision);
}

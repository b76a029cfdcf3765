using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.Pages.Common;

/// <summary>What a <see cref="PolicyPicker"/> chooses a policy for, and what becomes of the choice.</summary>
public sealed class PolicyChoice
{
    internal PolicyChoice(Scenario scenario, PolicySource? chosen, Func<PolicySource, Task> choose) =>
        (Scenario, Chosen, Choose) = (scenario, chosen, choose);

    internal PolicyChoice(Scenario scenario, PolicySource? chosen, Action<PolicySource> choose)
        : this(scenario, chosen, Awaitable(choose)) { }

    internal Scenario Scenario { get; }
    internal PolicySource? Chosen { get; }
    internal Func<PolicySource, Task> Choose { get; }
    internal bool WithAssessment { get; init; } = true;

    /// <summary>Which built-in policies are listed.</summary>
    internal Func<PolicySource, bool> Offers { get; init; } = _ => true;

    internal bool TakesPlans { get; init; }

    /// <summary>Null if a policy must be chosen.</summary>
    internal Action? ChooseNone { get; init; }

    private static Func<PolicySource, Task> Awaitable(Action<PolicySource> choose) =>
        policy =>
        {
            choose(policy);
            return Task.CompletedTask;
        };
}

namespace EmergencyDashboard.Core.Policies;

/// <summary>What files, commands and the hub call the built-in policies.</summary>
internal static class PolicyNames
{
    public const string Default = "search";
    public const string Hindsight = "hindsight";

    public static ImmutableArray<string> BuiltIn { get; } =
    [Default, "rate", "myopic", "d3qn-per", "dqn", "q-learning", "tuned-rule", Hindsight];
}

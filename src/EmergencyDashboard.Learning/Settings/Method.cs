namespace EmergencyDashboard.Learning.Settings;

internal enum Method
{
    D3qnPer,
    Dqn,
    QLearning,
    TunedRule,
}

internal static class Methods
{
    /// <summary>The paper's three, which learn Q-values.</summary>
    public static ImmutableArray<Method> Learners { get; } = [Method.D3qnPer, Method.Dqn, Method.QLearning];

    public static string[] LearnerNames => [.. Learners.Select(Name)];

    public static string[] Names => [.. Enum.GetValues<Method>().Select(Name)];

    public static string Name(this Method method) =>
        method switch
        {
            Method.D3qnPer => "d3qn-per",
            Method.Dqn => "dqn",
            Method.QLearning => "q-learning",
            Method.TunedRule => "tuned-rule",
        };

    public static string Title(this Method method) =>
        method switch
        {
            Method.D3qnPer => "D3QN-PER",
            Method.Dqn => "DQN",
            Method.QLearning => "Q-learning",
            Method.TunedRule => "Tuned rule",
        };

    /// <summary>What it is, however it was trained.</summary>
    public static string Summary(this Method method) =>
        method switch
        {
            Method.D3qnPer =>
                "The paper's neural network, which learns what each option is worth. Our variant trains it, unless you choose the published settings.",
            Method.Dqn => "A plainer neural network, which the paper compares it with.",
            Method.QLearning => "A table of what each kind of option is worth, with no network.",
            Method.TunedRule =>
                "The most-per-hour rule, with bonuses and penalties tuned by trial on whole missions. No network.",
        };

    public static Method Parse(string name) => Enum.GetValues<Method>().First(method => method.Name() == name);
}

namespace EmergencyDashboard.Learning.Settings;

internal enum Method
{
    D3qnPer,
    Dqn,
    QLearning,
}

internal static class Methods
{
    public static string Name(this Method method) =>
        method switch
        {
            Method.D3qnPer => "d3qn-per",
            Method.Dqn => "dqn",
            _ => "q-learning",
        };

    public static string Title(this Method method) =>
        method switch
        {
            Method.D3qnPer => "D3QN-PER",
            Method.Dqn => "DQN",
            _ => "Q-learning",
        };

    public static string[] Names => [.. Enum.GetValues<Method>().Select(Name)];

    public static Method Parse(string name) => Enum.GetValues<Method>().First(method => method.Name() == name);
}

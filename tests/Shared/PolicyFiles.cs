namespace EmergencyDashboard.Testing;

/// <summary>Files of the built-in policies. On dingri-field with assessment, each must act as its built-in name does.</summary>
internal static class PolicyFiles
{
    public static string Dqn => Text("dqn");
    public static string Table => Text("q-learning");

    private static string Text(string method) =>
        File.ReadAllText(Repository.PathOf($"data/policies/dingri-field.dr1.{method}.json"));
}

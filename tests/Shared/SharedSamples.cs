namespace EmergencyDashboard.Testing;

/// <summary>Other people's files, which lie beside the repository and never in it.</summary>
internal static class SharedSamples
{
    public static string PathOf(string name)
    {
        var path = Repository.PathOf($"../shared/{name}");
        Assert.SkipUnless(File.Exists(path), $"The sample {name} is not beside the repository.");
        return path;
    }
}

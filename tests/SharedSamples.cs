using System.Reflection;

namespace EmergencyDashboard;

/// <summary>Other people's files, which lie beside the repository and never in it.</summary>
internal static class SharedSamples
{
    public static string PathOf(string name)
    {
        var path = Path.Combine(typeof(SharedSamples).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().First(entry => entry.Key == "Samples").Value, name);
        Assert.SkipUnless(File.Exists(path), $"The sample {name} is not beside the repository.");
        return path;
    }
}

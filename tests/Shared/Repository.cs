using System.Reflection;

namespace EmergencyDashboard.Testing;

/// <summary>Paths that the build writes into each test assembly.</summary>
internal static class Repository
{
    public static string Program => Metadata("Program");

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Metadata("Root"), relative));

    private static string Metadata(string key) =>
        typeof(Repository)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .First(entry => entry.Key == key)
            .Value;
}

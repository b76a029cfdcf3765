using EmergencyDashboard.Core;

namespace EmergencyDashboard.Files;

/// <summary>The files of data/templates.</summary>
internal static class Templates
{
    public static ImmutableArray<string> Names => ["zones.csv", "links.csv", "scenario.schema.json"];

    public static byte[] Read(string name) => typeof(Templates).Assembly.ResourceBytes($"templates/{name}");
}

namespace EmergencyDashboard.Files;

/// <summary>The files of data/templates.</summary>
internal static class Templates
{
    public static ImmutableArray<string> Names => ["zones.csv", "links.csv", "scenario.schema.json"];

    public static byte[] Read(string name)
    {
        using var stream = typeof(Templates).Assembly.GetManifestResourceStream($"templates/{name}") ?? throw new InvalidOperationException($"The build lacks data/templates/{name}.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}

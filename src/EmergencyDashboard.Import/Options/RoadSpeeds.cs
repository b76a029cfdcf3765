namespace EmergencyDashboard.Import.Options;

/// <summary>The speed of a loaded truck in km/h, by a road's class and surface.</summary>
internal static class RoadSpeeds
{
    public const string Unclassed = "no-class";
    public const string Ferry = "ferry";
    public const string Gravel = "gravel";
    public const string Earth = "earth";

    /// <summary>The last two are surfaces, and limit the speed of any class.</summary>
    public static readonly ImmutableArray<(string Name, double KmPerHour)> Table =
    [
        ("motorway", 80),
        ("trunk", 55),
        ("primary", 45),
        ("secondary", 35),
        ("tertiary", 30),
        ("unclassified", 20),
        ("residential", 20),
        ("service", 12),
        ("track", 10),
        (Unclassed, 20),
        (Ferry, 10),
        (Gravel, 20),
        (Earth, 12),
    ];

    public static readonly ImmutableDictionary<string, double> Assumed = Table.ToImmutableDictionary(
        row => row.Name,
        row => row.KmPerHour
    );
}

using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Core.Scenarios;

internal sealed record Quake(double Lat, double Lon, double Magnitude, double DepthKm)
{
    public const double SmallestMagnitude = 4;
    public const double LargestMagnitude = 9.5;
    public const double DeepestKm = 700;
    public const double UsualDepthKm = 10;

    public GeoPoint Epicentre => new(Lon, Lat);

    public bool IsValid
    {
        get
        {
            var checks = new Checks();
            Check(checks, "");
            return checks.Problems.Count == 0;
        }
    }

    public void Check(Checks checks, string prefix)
    {
        checks.Between($"{prefix}lat", Lat, -90, 90);
        checks.Between($"{prefix}lon", Lon, -180, 180);
        checks.Between($"{prefix}magnitude", Magnitude, SmallestMagnitude, LargestMagnitude);
        checks.Between($"{prefix}depthKm", DepthKm, 0, DeepestKm);
    }
}

/// <summary>What shaking of one intensity is assumed to do. Between two rows, each value is interpolated.</summary>
internal sealed record ShakingEffect(double Mmi, double NeedShare, double FailurePerKm, double FailurePerBridge)
{
    public const double HighestMmi = 12;

    /// <summary>docs/geography.md gives the reasons.</summary>
    public static readonly ImmutableArray<ShakingEffect> Assumed =
    [
        new(5, 0, 0, 0),
        new(6, 0.04, 0.001, 0.002),
        new(7, 0.12, 0.005, 0.02),
        new(8, 0.17, 0.015, 0.1),
        new(9, 0.25, 0.04, 0.35),
        new(10, 0.35, 0.08, 0.6),
    ];

    public static void Check(Checks checks, ImmutableArray<ShakingEffect> effects)
    {
        foreach (var (index, effect) in effects.Index())
        {
            var place = $"shakingEffects[{index}]";
            checks.Between($"{place}.mmi", effect.Mmi, 1, HighestMmi);
            checks.Probability($"{place}.needShare", effect.NeedShare);
            checks.Probability($"{place}.failurePerKm", effect.FailurePerKm);
            checks.Probability($"{place}.failurePerBridge", effect.FailurePerBridge);
            if (index > 0 && effect.Mmi <= effects[index - 1].Mmi)
                checks.Error($"{place}.mmi", "must be higher than in the row before.");
        }
    }
}

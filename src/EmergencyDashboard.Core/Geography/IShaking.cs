using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Geography;

internal interface IShaking
{
    /// <summary>The Modified Mercalli intensity; null outside the area that is covered.</summary>
    double? MmiAt(GeoPoint point);
}

/// <summary>Allen, Wald and Worden (2012), by the distance to the hypocentre.</summary>
internal sealed class QuakeShaking(Quake quake) : IShaking
{
    public double? MmiAt(GeoPoint point) =>
        Math.Clamp(
            Mmi(quake.Magnitude, double.Hypot(Earth.Km(quake.Epicentre, point), quake.DepthKm)),
            1,
            ShakingEffect.HighestMmi
        );

    public static double Mmi(double magnitude, double km)
    {
        var nearKm = -0.209 + (2.042 * Math.Exp(magnitude - 5));
        var mmi = 2.085 + (1.428 * magnitude) - (1.402 * Math.Log(double.Hypot(km, nearKm)));
        return km > 50 ? mmi + (0.078 * Math.Log(km / 50)) : mmi;
    }
}

/// <summary>Spreads the intensities that zones have over the land between them, the nearest counting most.</summary>
internal sealed class ZoneShaking(IEnumerable<Zone> zones) : IShaking
{
    private readonly (GeoPoint Place, double Mmi)[] _known =
    [
        .. zones
            .Where(zone => zone is { Mmi: not null, Location: not null })
            .Select(zone => (zone.Location.GetValueOrDefault(), zone.Mmi.GetValueOrDefault())),
    ];

    public double? MmiAt(GeoPoint point)
    {
        var squeeze = Earth.Squeeze(point.Lat);
        var sum = 0.0;
        var weights = 0.0;
        foreach (var (place, mmi) in _known)
        {
            var east = (place.Lon - point.Lon) * squeeze;
            var north = place.Lat - point.Lat;
            var squared = (east * east) + (north * north) + 1e-12;
            var weight = 1 / (squared * squared);
            sum += weight * mmi;
            weights += weight;
        }

        return weights > 0 ? sum / weights : null;
    }
}

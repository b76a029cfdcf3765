using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Geography;

/// <summary>Distances on a sphere.</summary>
internal static class Earth
{
    public const double KmPerDegree = 111.195;

    public static double Km(GeoPoint from, GeoPoint to)
    {
        var north = Math.Sin(double.DegreesToRadians(to.Lat - from.Lat) / 2);
        var east = Math.Sin(double.DegreesToRadians(to.Lon - from.Lon) / 2);
        var haversine = (north * north) + (Squeeze(from.Lat) * Squeeze(to.Lat) * east * east);
        return KmPerDegree * double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, Math.Sqrt(haversine))));
    }

    public static double Km(ReadOnlySpan<GeoPoint> line)
    {
        var km = 0.0;
        for (var index = 1; index < line.Length; index++)
            km += Km(line[index - 1], line[index]);
        return km;
    }

    /// <summary>A degree of longitude as a share of one of latitude.</summary>
    public static double Squeeze(double lat) => Math.Max(0.01, Math.Cos(double.DegreesToRadians(lat)));

    public static GeoPoint Between(GeoPoint from, GeoPoint to, double share) =>
        new(double.Lerp(from.Lon, to.Lon, share), double.Lerp(from.Lat, to.Lat, share));

    /// <summary>To about a metre.</summary>
    public static GeoPoint Rounded(this GeoPoint point) => new(Math.Round(point.Lon, 5), Math.Round(point.Lat, 5));
}

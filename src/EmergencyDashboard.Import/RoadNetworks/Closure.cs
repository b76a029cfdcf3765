using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>One line or report that closes a road. Two with the same words are still two.</summary>
/// <param name="points">One, or a line.</param>
internal sealed class Closure(string label, GeoPoint[] points, bool isOfBridge)
{
    public string Label => label;
    public GeoPoint Point { get; } = Middle(points);
    public bool IsOfBridge => isOfBridge;
    public string Described => $"\"{label}\" at {Position(Point)}";

    public static GeoPoint Middle(GeoPoint[] points) =>
        Earth.Between(points[(points.Length - 1) / 2], points[points.Length / 2], 0.5);

    /// <summary>Latitude first, as maps on the web take it.</summary>
    public static string Position(GeoPoint point) =>
        $"{Words.Exact(point.Rounded().Lat)}, {Words.Exact(point.Rounded().Lon)}";
}

using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.RoadLines;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>Chooses the lines beneath the map, and thins them to what a screen can show.</summary>
internal static class Backdrops
{
    private const int MostPoints = 25_000;

    // As shares of the map's longer side.
    private const double Detail = 1.0 / 2000;
    private const double Margin = 0.4;

    /// <summary>The longest lines come first, with water and boundaries before roads and trails last.</summary>
    public static ImmutableArray<BackdropLine> Of(RoadExtract extract, IEnumerable<Zone> zones)
    {
        var map = GeoBox.Around(zones.Select(zone => zone.Location).OfType<GeoPoint>());
        var sideKm = Math.Max(2, map.LongerSideKm);
        var shown = map.Widened(Margin * sideKm);
        var roads = extract.Lines.Select(line =>
            (Kind: line.Traits.IsTrail ? BackdropKind.Trail : BackdropKind.Road, line.Points)
        );
        var candidates = extract
            .Scenery.Concat(roads)
            .Where(line => line.Points.Any(shown.Contains))
            .OrderByDescending(line => Weight(line.Kind) * Earth.Km(line.Points));

        List<BackdropLine> lines = [];
        var points = 0;
        foreach (var (kind, course) in candidates.TakeWhile(_ => points < MostPoints))
        {
            lines.Add(new BackdropLine(kind, Shapes.Simplified(course, Detail * sideKm)));
            points += lines[^1].Geometry.Length;
        }

        return [.. lines.OrderBy(line => line.Kind)];
    }

    private static double Weight(BackdropKind kind) =>
        kind switch
        {
            BackdropKind.Shaking or BackdropKind.Lake or BackdropKind.River or BackdropKind.Boundary => 20,
            BackdropKind.Road => 4,
            BackdropKind.Trail => 1,
        };
}

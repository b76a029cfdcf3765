using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.RoadLines;

/// <param name="Joints">For each point, a number that it shares with the lines that it meets there.</param>
internal sealed record RoadLine(GeoPoint[] Points, long[] Joints, RoadTraits Traits)
{
    /// <summary>For lines that meet by having the same point.</summary>
    public static long JointAt(GeoPoint point) =>
        ((long)Math.Round((point.Lat + 90) * 1e7) << 32) + (long)Math.Round((point.Lon + 180) * 1e7);
}

/// <summary>What is said of a point on a road, or of a piece of one.</summary>
/// <param name="Place">How the user finds it in its file, such as "feature 7".</param>
/// <param name="Points">One, or a line.</param>
internal sealed record RoadReport(string Place, GeoPoint[] Points, ImmutableArray<RoadStatus> Statuses)
{
    public bool IsOfBridge { get; init; }
}

/// <summary>What a file of roads holds inside a box.</summary>
internal sealed class RoadExtract(string file, GeoBox box)
{
    public const int MostPoints = 20_000_000;
    public const string OsmCredit = "© OpenStreetMap contributors";

    private int _points;

    public List<RoadLine> Lines { get; } = [];

    /// <summary>The joints at which a road goes through water.</summary>
    public HashSet<long> Fords { get; } = [];

    /// <summary>Barriers and other points with a status. Each counts only if it is a point of a road.</summary>
    public List<RoadReport> Obstacles { get; } = [];

    public List<Zone> Places { get; } = [];

    /// <summary>The names of places that are mapped as relations, whose shapes are not read.</summary>
    public List<string> PlacesWithoutShape { get; } = [];
    public List<(BackdropKind Kind, GeoPoint[] Points)> Scenery { get; } = [];
    public string? Attribution { get; set; }

    /// <summary>Of the whole file, to say where it lies when it misses the box.</summary>
    public GeoBox? Extent { get; set; }

    /// <summary>Whether a point of the file is inside the box. Those that are count toward the limit.</summary>
    public bool Takes(GeoPoint point)
    {
        var alone = new GeoBox(point.Lon, point.Lat, point.Lon, point.Lat);
        Extent = Extent?.Union(alone) ?? alone;
        if (!box.Contains(point))
            return false;
        if (++_points > MostPoints)
            throw new BadInputException(
                file,
                $"it has more than {Words.Number(MostPoints)} points in the area. Cut it to a smaller one.",
                new ImportRemedy(ImportSetting.Box)
            );
        return true;
    }
}

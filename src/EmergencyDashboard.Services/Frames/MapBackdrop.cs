using System.Numerics;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Services.Frames;

/// <summary>Where a map's origin lies on the earth, and how many degrees one of its units is.</summary>
internal sealed record MapGrid(double West, double North, double LonPerUnit, double LatPerUnit)
{
    public Vector2 InUnits(GeoPoint point) =>
        new((float)(Math.IEEERemainder(point.Lon - West, 360) / LonPerUnit), (float)((North - point.Lat) / LatPerUnit));
}

/// <param name="Path">All the lines of one kind and level, as an SVG path.</param>
internal sealed record BackdropPath(BackdropKind Kind, double? Mmi, string Path);

/// <summary>What lies beneath a map's links, ready to draw.</summary>
public sealed class MapBackdrop
{
    internal static readonly MapBackdrop None = new([], null, _ => default);

    private readonly Lazy<BackdropPath[]> _paths;

    internal MapBackdrop(ImmutableArray<BackdropLine> lines, Quake? quake, Func<GeoPoint, Vector2> project)
    {
        Epicentre = quake is null ? null : project(quake.Epicentre);
        _paths = new(() =>
            [
                .. lines
                    .GroupBy(line => (line.Kind, line.Mmi), line => PathOf(line.Geometry.Select(project)))
                    .OrderBy(group => group.Key)
                    .Select(group => new BackdropPath(group.Key.Kind, group.Key.Mmi, string.Concat(group))),
            ]
        );
    }

    internal IReadOnlyList<BackdropPath> Paths => _paths.Value;
    internal Vector2? Epicentre { get; }

    private static string PathOf(IEnumerable<Vector2> points) =>
        "M" + string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:0.##} {point.Y:0.##}")));
}

using System.Drawing;
using System.Numerics;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Scenarios;

internal sealed record SketchLabel(string Text, RectangleF Box, bool IsOnTheLeft);

/// <summary>Names for the editor's map, largest zones first, each beside its zone where there is room.</summary>
internal static class SketchLabels
{
    private const float Gap = 8;
    private const float Height = 13;

    // In a crowd every name would cover some zone, so there the names only keep clear of each other.
    private const int MostZonesKeptClear = 40;

    private static readonly RectangleF Screen = new(0, 0, SketchGeometry.Size, SketchGeometry.Size);
    private static readonly (bool IsOnTheLeft, float Down)[] Sides =
    [
        (false, 0),
        (true, 0),
        (false, -Height),
        (true, -Height),
        (false, Height),
        (true, Height),
    ];

    public static List<SketchLabel> Place(IEnumerable<Zone> zones, Vector2[] points)
    {
        var visible = zones
            .Zip(points)
            .Where(pair => !pair.First.IsJunction && Screen.Contains(pair.Second.X, pair.Second.Y))
            .OrderByDescending(pair => pair.First.NominalNeed)
            .ThenByDescending(pair => pair.First.Population)
            .ToList();
        var isCrowded = visible.Count > MostZonesKeptClear;
        List<RectangleF> taken = isCrowded
            ? []
            : [.. visible.Select(pair => new RectangleF(pair.Second.X - 5, pair.Second.Y - 5, 10, 10))];
        List<SketchLabel> labels = [];
        foreach (var (zone, point) in visible)
        {
            // The server cannot measure text. CJK letters are about twice as wide as Latin ones.
            var width = zone.DisplayName.Sum(letter => letter >= '\u2E80' ? 11.5f : 6.4f);
            var label = Sides
                .Select(side => new SketchLabel(
                    zone.DisplayName,
                    new(
                        side.IsOnTheLeft ? point.X - Gap - width : point.X + Gap,
                        point.Y + side.Down - (Height / 2),
                        width,
                        Height
                    ),
                    side.IsOnTheLeft
                ))
                .FirstOrDefault(label => Screen.Contains(label.Box) && !taken.Exists(label.Box.IntersectsWith));
            if (label is null)
                continue;
            labels.Add(label);
            taken.Add(isCrowded ? RectangleF.Inflate(label.Box, 40, 2 * Height) : label.Box);
        }

        return labels;
    }
}

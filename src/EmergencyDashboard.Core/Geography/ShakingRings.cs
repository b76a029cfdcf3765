using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Geography;

/// <summary>Traces where shaking reaches each whole intensity around some zones, by marching squares.</summary>
internal sealed class ShakingRings
{
    private const int Cells = 150;
    private const int LowestMmi = 5;

    // The rings reach well past the zones, since a screen is wider than most districts.
    private const double MarginShare = 0.9;

    private readonly GeoBox _box;

    // With a border of zeros, so that every ring closes.
    private readonly double[,] _mmi = new double[Cells + 1, Cells + 1];

    private ShakingRings(IShaking shaking, GeoBox box)
    {
        _box = box;
        for (var x = 1; x < Cells; x++)
        {
            for (var y = 1; y < Cells; y++)
                _mmi[x, y] = shaking.MmiAt(PointAt(x, y)) ?? 0;
        }
    }

    public static IEnumerable<BackdropLine> Around(IEnumerable<Zone> zones, IShaking shaking)
    {
        GeoPoint[] places = [.. zones.Select(zone => zone.Location).OfType<GeoPoint>()];
        if (places.Length == 0)
            return [];
        var box = GeoBox.Around(places);
        var rings = new ShakingRings(shaking, box.Widened(Math.Max(2, MarginShare * box.LongerSideKm)));
        return Enumerable.Range(LowestMmi, 6).SelectMany(rings.Trace);
    }

    // Averaging neighbours takes the steps out of a ring that follows the cells.
    private static GeoPoint[] Smoothed(GeoPoint[] ring) =>
        [.. ring.Select((point, index) => Earth.Between(point, ring[(index + 1) % ring.Length], 0.5))];

    private GeoPoint PointAt(int x, int y) =>
        new(
            double.Lerp(_box.West, _box.East, (double)x / Cells),
            double.Lerp(_box.South, _box.North, (double)y / Cells)
        );

    private IEnumerable<BackdropLine> Trace(int level)
    {
        var next = Steps(level);
        foreach (var first in next.Keys.ToArray())
        {
            List<GeoPoint> ring = [];
            var side = first;
            while (next.Remove(side, out var following))
            {
                ring.Add(Crossing(side, level));
                side = following;
            }

            if (ring.Count < 4)
                continue;
            var smooth = Smoothed(Smoothed([.. ring])).Select(Earth.Rounded).ToArray();
            yield return new BackdropLine(BackdropKind.Shaking, [.. smooth, smooth[0]], level);
        }
    }

    /// <summary>For each side of a cell where the ring comes in, the side where it goes out.</summary>
    private Dictionary<CellSide, CellSide> Steps(int level)
    {
        var next = new Dictionary<CellSide, CellSide>();
        for (var cell = 0; cell < Cells * Cells; cell++)
        {
            var (x, y) = Math.DivRem(cell, Cells);
            (int X, int Y)[] corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
            for (var start = 0; start < 4; start++)
            {
                if (IsInside(start) || !IsInside(start + 1))
                    continue;
                var end = start + 1;
                while (IsInside(end + 1))
                    end++;
                next[new CellSide(Corner(start + 1), Corner(start))] = new CellSide(Corner(end), Corner(end + 1));
            }

            (int X, int Y) Corner(int index) => corners[index % 4];

            bool IsInside(int index) => _mmi[Corner(index).X, Corner(index).Y] >= level;
        }

        return next;
    }

    private GeoPoint Crossing(CellSide side, int level)
    {
        var inside = _mmi[side.Inside.X, side.Inside.Y];
        var share = (inside - level) / (inside - _mmi[side.Outside.X, side.Outside.Y]);
        return Earth.Between(PointAt(side.Inside.X, side.Inside.Y), PointAt(side.Outside.X, side.Outside.Y), share);
    }

    private readonly record struct CellSide((int X, int Y) Inside, (int X, int Y) Outside);
}

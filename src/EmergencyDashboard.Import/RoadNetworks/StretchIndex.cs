using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.RoadLines;
using NetTopologySuite.Index.Strtree;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>A point on a stretch.</summary>
/// <param name="Position">The index of the point before it, plus its share of the way to the next.</param>
/// <param name="Km">From the place that was looked for.</param>
internal readonly record struct Spot(int Stretch, double Position, GeoPoint Point, double Km);

/// <summary>Finds the nearest point of some stretches.</summary>
internal sealed class StretchIndex
{
    private const double FirstReachKm = 0.25;
    private const double FurthestKm = 40_000;

    private readonly Stretch[] _stretches;
    private readonly STRtree<int> _tree = new();

    public StretchIndex(Stretch[] stretches, Func<Stretch, bool> isWanted)
    {
        _stretches = stretches;
        foreach (var (index, stretch) in stretches.Index().Where(entry => isWanted(entry.Item)))
            _tree.Insert(Shapes.Envelope(GeoBox.Around(stretch.Points)), index);
    }

    /// <summary>Null if there is no stretch.</summary>
    public Spot? Nearest(GeoPoint place)
    {
        for (var reach = FirstReachKm; reach < FurthestKm; reach *= 2)
        {
            var near = _tree.Query(Shapes.Envelope(GeoBox.Around([place]).Widened(reach)));
            if (near.Count == 0)
                continue;
            var best = near.Select(index => NearestOn(index, place)).MinBy(spot => (spot.Km, spot.Stretch));
            if (best.Km <= reach)
                return best;
        }

        return null;
    }

    private Spot NearestOn(int index, GeoPoint place)
    {
        var (position, point, km) = LineSpot.Nearest(_stretches[index].Points, place);
        return new Spot(index, position, point, km);
    }
}

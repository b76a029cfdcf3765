using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>
/// Names junctions and links by their road and the places near them, since a number tells nobody where.
/// </summary>
internal sealed class NetworkNames(ImmutableArray<Zone> places)
{
    private const int LongestRoadName = 60;

    private readonly HashSet<string> _ids = new(places.Select(place => place.Id), StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _linkNames = [];
    private int _junctions;

    public Zone Junction(GeoPoint point)
    {
        string id;
        do id = $"J{++_junctions}";
        while (!_ids.Add(id));
        var (lon, lat) = point.Rounded();
        return new Zone(id, 0)
        {
            Name = $"a junction near {Nearest(point).DisplayName}",
            Lat = lat,
            Lon = lon,
            IsJunction = true,
        };
    }

    /// <summary>Null between two places, whose names say enough.</summary>
    public string? Link(Stretch stretch, Zone from, Zone to)
    {
        if (!from.IsJunction && !to.IsJunction)
            return null;
        var middle = stretch.Points[stretch.Points.Length / 2];
        var first =
            !from.IsJunction ? from
            : !to.IsJunction ? to
            : Nearest(middle);
        var isNamed = stretch.Name is { Text.Length: <= LongestRoadName } && stretch.Name.Km >= stretch.Km / 2;
        return Numbered(
            isNamed
                ? $"{stretch.Name.Text} near {Nearest(middle).DisplayName}"
                : $"{first.DisplayName}–{Nearest(middle, other: first).DisplayName}"
        );
    }

    public string Trail(Zone place) => Numbered($"trail to {place.DisplayName}");

    private string Numbered(string name)
    {
        _linkNames[name] = _linkNames.GetValueOrDefault(name) + 1;
        return _linkNames[name] == 1 ? name : $"{name} ({_linkNames[name]})";
    }

    private Zone Nearest(GeoPoint point, Zone? other = null)
    {
        var squeeze = Earth.Squeeze(point.Lat);
        return places.MinBy(SquaredDistance) ?? places[0];

        double SquaredDistance(Zone place)
        {
            var east = (place.Lon.GetValueOrDefault() - point.Lon) * squeeze;
            var north = place.Lat.GetValueOrDefault() - point.Lat;
            return ReferenceEquals(place, other) ? double.MaxValue : (east * east) + (north * north);
        }
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Routers;

/// <summary>Finds which zone each row or column of a router's table stands for.</summary>
internal sealed class RouterPlaces(string file, ImmutableArray<Zone> zones, ImportNotes notes)
{
    private const double FarthestMatchKm = 11;
    private const double FarFromRoadKm = 1;
    private const int TriedZones = 8;

    /// <summary>Null for a place that is none of the zones.</summary>
    public Zone?[] Match(RouterPlace?[] places, int count)
    {
        if (places.Length != count || zones.Any(zone => zone.Location is null))
            return InOrder(count);

        var nearest = Nearest(places);
        var isInOrder = count == zones.Length && Mismatch(places, [.. zones]) <= Mismatch(places, nearest) + 0.01;
        Zone?[] matched = isInOrder ? [.. zones] : nearest;
        if (!isInOrder)
            notes.Warn(file, "", "its places were matched to the zones by their coordinates.");
        foreach (var (index, place) in places.Index())
            Check(index, place, matched[index], isSpare: count > zones.Length);
        return matched;
    }

    // A router moves each place to a road and says how far, so its zone lies at just that distance.
    private static double Mismatch(RouterPlace? place, Zone? zone) =>
        place is null ? 0
        : zone?.Location is { } point ? Math.Abs(Earth.Km(point, place.Point) - (place.RoadKm ?? 0))
        : 2 * FarthestMatchKm;

    private static double Mismatch(RouterPlace?[] places, Zone?[] matched) => places.Zip(matched, Mismatch).Sum();

    private Zone?[] InOrder(int count)
    {
        if (count != zones.Length)
            throw new BadInputException(
                file,
                $"this table of travel times has {Words.Count(count, "place", "places")}, and there are "
                    + $"{zones.Length} zones. "
                    + "With no coordinates to match them by, it needs one zone for each place, in the same order."
            );
        notes.Warn(
            file,
            "",
            "its rows were matched to the zones in their order, since it or they have no coordinates."
        );
        return [.. zones];
    }

    private Zone?[] Nearest(RouterPlace?[] places)
    {
        var pairs = places.SelectMany(
            (place, index) =>
                zones
                    .Where(_ => place is not null)
                    .Select(zone => (Place: index, Zone: zone, Km: Mismatch(place, zone)))
                    .OrderBy(pair => pair.Km)
                    .Take(TriedZones)
        );
        var matched = new Zone?[places.Length];
        HashSet<string> taken = [];
        foreach (var pair in pairs.Where(pair => pair.Km <= FarthestMatchKm).OrderBy(pair => pair.Km))
        {
            if (matched[pair.Place] is null && taken.Add(pair.Zone.Id))
                matched[pair.Place] = pair.Zone;
        }

        return matched;
    }

    private void Check(int index, RouterPlace? place, Zone? zone, bool isSpare)
    {
        var where = $"place {index + 1}";
        if (place is null)
        {
            if (zone is null)
                notes.Warn(file, where, "left out, since it has no coordinates to match it by.");
            return;
        }

        var point = $"{Words.Exact(place.Point.Lat)}, {Words.Exact(place.Point.Lon)}";
        if (zone is null && isSpare)
            notes.Warn(file, where, $"left out, since no zone lies at {point}.");
        else if (Mismatch(place, zone) > FarthestMatchKm)
            notes.Error(file, where, $"no zone lies near {point}. Check that the table was made for these zones.");
        else if (place.RoadKm is > FarFromRoadKm and var km)
            notes.Warn(
                file,
                where,
                $"\"{zone?.DisplayName}\" is {Words.Number(km, 1)} km from the road, and its times leave that way out."
            );
    }
}

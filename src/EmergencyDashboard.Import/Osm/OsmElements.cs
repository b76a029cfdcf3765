using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.RoadStatuses;

namespace EmergencyDashboard.Import.Osm;

/// <summary>Takes the elements of an extract in any format, and keeps the roads and places inside the box.</summary>
/// <param name="waysMayComeFirst">As they do in what Overpass writes.</param>
internal sealed class OsmElements(string file, RoadExtract extract, bool waysMayComeFirst, Action report)
{
    private const double UnitsPerDegree = 1e7;
    private const int ElementsBetweenReports = 20_000;

    private readonly List<long> _ids = [];
    private readonly List<(int Lon, int Lat)> _places = [];
    private readonly OrderedDictionary<long, (long[] Nodes, Tags Tags)> _waiting = [];
    private readonly TagStatuses _statuses = new(StatusWords.IsHeader, isOsm: true);
    private (long Id, long? Version) _lastWay;
    private bool _isSorted = true;
    private long _count;

    public string FileName => file;

    public BadInputException NotTheRoadsOfToday(string kind) =>
        new(file, $"this is {kind}, so it may hold roads that are gone. Use an extract of the map as it is now.");

    /// <summary>Overpass ends an answer that it could not finish as it ends any other, but for a remark.</summary>
    public void Remark(string text)
    {
        if (text.Contains("error", StringComparison.OrdinalIgnoreCase))
            throw new BadInputException(
                file,
                $"Overpass did not finish this answer, so roads are missing. It says \"{text.Trim().Replace('"', '\'')}\". "
                    + "Ask again for a smaller area."
            );
    }

    public void Node(long id, GeoPoint point, Tags tags)
    {
        Count();
        if (!GeoBox.World.Contains(point))
            throw new InvalidDataException();
        if (!extract.Takes(point))
            return;
        _isSorted &= _ids.Count == 0 || _ids[^1] < id;
        _ids.Add(id);
        _places.Add(((int)Math.Round(point.Lon * UnitsPerDegree), (int)Math.Round(point.Lat * UnitsPerDegree)));
        if (tags.All.Length == 0)
            return;
        if (RoadTraits.IsSet(tags["ford"]))
            extract.Fords.Add(id);
        if (OsmPlaces.Of($"osm{id}", point, tags) is { } place)
            extract.Places.Add(place);
        else if (_statuses.OfPoint(tags) is { IsEmpty: false } statuses)
            extract.Obstacles.Add(new RoadReport($"node {id}", [point], statuses));
    }

    /// <summary>A point of a way that Overpass gave with its shape. Null where it was left out.</summary>
    public long PointOfWay(long? id, GeoPoint? point)
    {
        var node = id ?? (point is { } known ? RoadLine.JointAt(known) : long.MinValue);
        if (point is { } place)
            Node(node, place, Tags.None);
        return node;
    }

    /// <param name="tags">None for a way that has been deleted.</param>
    public void Way(long id, long? version, long[] nodes, Tags tags)
    {
        Count();
        if (_lastWay.Id == id && version - _lastWay.Version is not (null or 0))
            throw NotTheRoadsOfToday("a history file");
        _lastWay = (id, version);
        var isWanted = IsRoad(tags) || SceneryOf(nodes, tags) is not null || tags["place"] is not null;
        if (nodes.Length == 0 || !isWanted)
            return;
        if (waysMayComeFirst || extract.Extent is null)
            _waiting[id] = (nodes, tags);
        else
            Add(id, nodes, tags);
    }

    public void Relation(Tags tags)
    {
        Count();
        if (OsmPlaces.Of("", default, tags)?.Name is { } name)
            extract.PlacesWithoutShape.Add(name);
    }

    public void Finish()
    {
        foreach (var (id, way) in _waiting)
            Add(id, way.Nodes, way.Tags);
    }

    private static bool IsRoad(Tags tags) =>
        tags["highway"] is not null || tags["route"] == "ferry" || TagStatuses.FormerClass(tags) is not null;

    private static BackdropKind? SceneryOf(long[] nodes, Tags tags)
    {
        if (tags["waterway"] is "river" or "canal")
            return BackdropKind.River;
        if (tags["natural"] == "water" && nodes is [var first, .., var last] && first == last)
            return BackdropKind.Lake;
        return tags["boundary"] == "administrative" ? BackdropKind.Boundary : null;
    }

    private void Count()
    {
        if (++_count % ElementsBetweenReports == 0)
            report();
    }

    private void Add(long id, long[] nodes, Tags tags)
    {
        if (!_isSorted)
            CollectionsMarshal.AsSpan(_ids).Sort(CollectionsMarshal.AsSpan(_places));
        _isSorted = true;

        int[] found = [.. nodes.Select(node => _ids.BinarySearch(node))];
        if (found.All(index => index < 0))
            return;
        if (tags["place"] is not null)
        {
            var centre = GeoBox.Around(found.Where(index => index >= 0).Select(PointAt)).Centre;
            if (OsmPlaces.Of($"{OsmPlaces.AreaPrefix}{id}", centre, tags) is { } place)
                extract.Places.Add(place);
        }

        var traits = IsRoad(tags) ? RoadTraits.Of(tags, _statuses.OfLine(tags)) : null;
        foreach (var run in Runs(found))
        {
            GeoPoint[] points = [.. run.Select(PointAt)];
            if (traits is not null)
                extract.Lines.Add(new RoadLine(points, [.. run.Select(index => _ids[index])], traits));
            if (SceneryOf(nodes, tags) is { } kind)
                extract.Scenery.Add((kind, points));
        }
    }

    private GeoPoint PointAt(int index) =>
        new(_places[index].Lon / UnitsPerDegree, _places[index].Lat / UnitsPerDegree);

    /// <summary>The parts of a way that lie inside the box.</summary>
    private static IEnumerable<int[]> Runs(int[] found)
    {
        var start = 0;
        for (var end = 0; end <= found.Length; end++)
        {
            if (end < found.Length && found[end] >= 0)
                continue;
            if (end - start > 1)
                yield return found[start..end];
            start = end + 1;
        }
    }
}

using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace EmergencyDashboard.Benchmarks.Geography;

/// <summary>
/// An extract of districts side by side, each about 100 km square and 50 MB: a net of winding roads with a quarter of
/// its links missing, among far more buildings.
/// </summary>
internal sealed class InventedExtract(int districts)
{
    private const int Side = 250;
    private const int Bends = 9;
    private const int Buildings = 2_550_000;
    private const long Crossings = Side * Side;
    private const long RoadNodes = Crossings * (1 + (2 * Bends));
    private const long Nodes = RoadNodes + (4L * Buildings);

    private static readonly string[] Classes = ["primary", "tertiary", "unclassified", "track", "residential", "track"];

    /// <summary>Of 200 places in the first district.</summary>
    public static string Zones() =>
        "name,population,lat,lon\n"
        + string.Concat(
            Enumerable
                .Range(0, 200)
                .Select(place => $"P{place},2000,{0.2 + (0.5 * Noise(place, 7))},{0.2 + (0.5 * Noise(place, 8))}\n")
        );

    public void Write(string path)
    {
        using var file = File.Create(path);
        var target = new PBFOsmStreamTarget(file, compress: true);
        target.Initialize();
        for (var id = 0L; id < districts * Nodes; id++)
        {
            var (east, north) = PlaceOf(id % Nodes, id);
            target.AddNode(
                Stamped(
                    new Node
                    {
                        Id = id + 1,
                        Longitude = (id / Nodes) + (0.9 * east),
                        Latitude = 0.9 * north,
                    }
                )
            );
        }

        var ways = Enumerable.Range(0, districts).SelectMany(district => Ways(1 + (district * Nodes)));
        foreach (var (index, way) in ways.Index())
        {
            way.Id = index + 1;
            target.AddWay(Stamped(way));
        }

        target.Flush();
        target.Close();
    }

    // The writer needs every part of an edit's record.
    private static T Stamped<T>(T element)
        where T : OsmGeo
    {
        element.Version = 1;
        element.ChangeSetId = 1;
        element.UserId = 1;
        element.UserName = "";
        element.TimeStamp = DateTime.UnixEpoch;
        return element;
    }

    private static double Noise(long number, long salt)
    {
        var mixed = (ulong)((number * 31) + salt) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        return ((mixed ^ (mixed >> 27)) >> 11) / (double)(1L << 53);
    }

    private static (double East, double North) PlaceOf(long node, long id)
    {
        if (node >= RoadNodes)
        {
            var building = (node - RoadNodes) / 4;
            var village = building / 200;
            return (
                Noise(village, 1) + (0.003 * Noise(building, 3)) + (0.0001 * Noise(id, 5)),
                Noise(village, 2) + (0.003 * Noise(building, 4)) + (0.0001 * Noise(id, 6))
            );
        }

        var (crossing, part) = Math.DivRem(node, 1 + (2 * Bends));
        var along = (((part + Bends - 1) % Bends) + 1.0) / (Bends + 1);
        var east = (crossing % Side) + (part is > 0 and <= Bends ? along : 0) + (0.15 * Noise(id, 1));
        var north = (crossing / Side) + (part > Bends ? along : 0) + (0.15 * Noise(id, 2));
        return (east / Side, north / Side);
    }

    private static IEnumerable<Way> Ways(long first)
    {
        for (var crossing = 0; crossing < Crossings - Side; crossing++)
        {
            if (crossing % Side < Side - 1 && Noise(crossing, 11) > 0.25)
                yield return Road(crossing, 1, crossing + 1, crossing / Side);
            if (Noise(crossing, 12) > 0.25)
                yield return Road(crossing, 1 + Bends, crossing + Side, crossing % Side);
        }

        for (var corner = first + RoadNodes; corner < first + Nodes; corner += 4)
            yield return new Way
            {
                Nodes = [corner, corner + 1, corner + 2, corner + 3, corner],
                Tags = new TagsCollection(new Tag("building", "yes")),
            };

        Way Road(long from, int firstBend, long to, int line)
        {
            var start = first + (from * (1 + (2 * Bends)));
            var bends = Enumerable.Range(firstBend, Bends).Select(bend => start + bend);
            var tags = new TagsCollection(new Tag("highway", Classes[line % Classes.Length]));
            return new Way { Nodes = [start, .. bends, first + (to * (1 + (2 * Bends)))], Tags = tags };
        }
    }
}

using System.IO.Compression;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>One road gives one result, however it is drawn and packed.</summary>
public class RoadFormTests : GeographyTest
{
    private const string Primary = "highway=primary";

    private static readonly string TwoPlaces = OsmFile.Zones(("A", 0, 0), ("B", 9, 0));

    private Scenario Roads(byte[] bytes, string zones = null)
    {
        var result = Import(zones ?? TwoPlaces, Saved(bytes));
        return result.Scenario ?? throw new InvalidOperationException(Said(result));
    }

    // 6 km of road take 8 minutes, and 3 km of ferry 18.
    [Theory]
    [InlineData("highway=primary bridge=yes", 12, 1)]
    [InlineData("highway=primary ford=yes", 17, 0)]
    [InlineData("route=ferry", 56, 0)]
    [InlineData("route=ferry duration=20", 98, 0)]
    [InlineData("route=ferry duration=PT1H", 218, 0)]
    public void A_crossing_in_three_parts_is_one(string tags, double minutes, int bridges)
    {
        var osm = new OsmFile()
            .Way(Primary, (0, 0), (3, 0))
            .Way(tags, (3, 0), (4, 0))
            .Way(tags, (5, 0), (4, 0))
            .Way("highway=steps", (4, 0), (4, 1))
            .Way(tags, (5, 0), (6, 0))
            .Way(Primary, (6, 0), (9, 0));

        var link = Assert.Single(Roads(osm.Xml()).Links);

        Assert.Equal((minutes, bridges), (Math.Round(link.Minutes, 1), link.Bridges));
    }

    [Fact]
    public void Two_bridges_with_land_between_are_two_and_a_ford_where_two_ways_start_is_one()
    {
        var osm = new OsmFile()
            .Way(Primary, (0, 0), (0.5, 0))
            .Way($"{Primary} bridge=yes", (0.5, 0), (1, 0))
            .Way(Primary, (4, 0), (1, 0))
            .Way(Primary, (4, 0), (8, 0))
            .Way($"{Primary} bridge=yes", (8, 0), (8.5, 0))
            .Way(Primary, (8.5, 0), (9, 0))
            .Node("ford=yes", 4, 0);

        var link = Assert.Single(Roads(osm.Xml()).Links);

        Assert.Equal((17, 2), (Math.Round(link.Minutes, 1), link.Bridges));
    }

    [Theory]
    [InlineData("", 0.003, true)]
    [InlineData("", -0.003, true)]
    [InlineData("", 0.02, false)]
    [InlineData("bridge=yes", 0.003, false)]
    public void A_side_road_that_ends_on_another_joins_it(string main, double gapKm, bool joins)
    {
        var roads = new LayerText().Add("", (-9, 0), (0, 0)).Add(main, (0, 0), (9, 0)).Add("", (4, 5), (4, gapKm));

        var scenario = Roads(roads.Bytes(), OsmFile.Zones(("A", 0, 0), ("C", 4, 5)));

        Assert.Equal(joins ? 27 : double.PositiveInfinity, Math.Round(scenario.Minutes("A", "C")));
    }

    [Fact]
    public void Two_side_roads_that_meet_on_a_third_join_it_and_a_small_gap_is_bridged_once()
    {
        var roads = new LayerText()
            .Add("", (0, 0), (6, 0))
            .Add("", (6.002, 0), (9, 0))
            .Add("", (4, 5), (4, 0))
            .Add("", (4, 0), (4, -3));

        var scenario = Roads(roads.Bytes(), OsmFile.Zones(("A", 0, 0), ("B", 9, 0), ("C", 4, 5)));

        Assert.Equal(3, scenario.Links.Length);
        Assert.Equal((27, 30), (Math.Round(scenario.Minutes("A", "B")), Math.Round(scenario.Minutes("C", "B"))));
    }

    [Fact]
    public void Overpass_and_archives_give_the_same_road()
    {
        const string Shape =
            """{"elements":[{"type":"way","id":1,"tags":{"highway":"primary"},"geometry":[null,{"lat":0,"lon":0},{"lat":0,"lon":0.0809389}]}]}""";
        var layer = new LayerText().Add(Primary, (0, 0), (9, 0)).Bytes();
        var river = new LayerText().Add("", (0, 0), (4, 1), (9, 0)).Bytes();
        var gzipped = new MemoryStream();
        using (var gzip = new GZipStream(gzipped, CompressionMode.Compress))
            gzip.Write(layer);
        byte[][] forms =
        [
            Bytes(Shape),
            [0xEF, 0xBB, 0xBF, .. Bytes(Shape)],
            Zipped(("export.json", Bytes(Shape))),
            Zipped(("map.osm", new OsmFile().Way(Primary, (0, 0), (9, 0)).Xml())),
            Zipped(("rivieres.geojson", river), ("network.geojson", layer), ("clipping_boundary.geojson", river)),
            gzipped.ToArray(),
            Bytes(
                "<kml><Placemark><ExtendedData><Data name='highway'><value>primary</value></Data></ExtendedData><LineString><coordinates>0,0 0.0809389,0</coordinates></LineString></Placemark></kml>"
            ),
        ];

        Assert.All(forms, form => Assert.Equal(12, Assert.Single(Roads(form).Links).Minutes, 0.01));
        Assert.True(RoadSource.Suits(Saved(forms[0])) && RoadSource.Suits(Saved(forms[4])));
    }

    [Fact]
    public void The_user_chooses_the_layer()
    {
        var zip = Saved(
            Zipped(("rivers.geojson", new LayerText().Add("", (0, 0), (9, 0)).Bytes()), ("railways.geojson", []))
        );
        var options = new ImportOptions { NeedRatio = 0.1 };

        Assert.Contains("none of its layers is about roads", Said(Import(TwoPlaces, zip, options: options)));
        Assert.Contains(
            "there is no layer \"x\"",
            Said(Import(TwoPlaces, zip, options: options with { RoadLayer = "x" }))
        );
        Assert.Single(Import(TwoPlaces, zip, options: options with { RoadLayer = "Rivers" }).Scenario.Links);
    }

    [Theory]
    [InlineData("<osm><way id='1' version='1'/><way id='1' version='2' visible='false'/></osm>", "a history file")]
    [InlineData("<osmChange><delete><way id='1'/></delete></osmChange>", "a file of changes")]
    [InlineData("<osm><remark> runtime error: Query timed out </remark></osm>", "Overpass did not finish")]
    [InlineData("""{"elements":[],"remark":"runtime error: out of memory"}""", "Overpass did not finish")]
    [InlineData("""{"elements":[{"type":"Node","id":1,"lat":0,"lon":0}]}""", "damaged")]
    [InlineData("""{"elements":[{"type":"node","id":1,"lat":null,"lon":0}]}""", "damaged")]
    [InlineData("<osm><node id='1' lon='0'/></osm>", "damaged")]
    public void What_is_not_the_whole_map_of_today_is_refused(string text, string cause) =>
        Assert.Contains(cause, Said(Import(TwoPlaces, Saved(Bytes(text)))));

    [Fact]
    public void A_town_that_is_mapped_as_a_point_and_as_an_area_is_one_zone()
    {
        var osm = new OsmFile()
            .Way(Primary, (0, 0), (9, 0))
            .Way("place=town name=Alder population=800", (-1, -1), (1, -1), (1, 1), (-1, -1))
            .Node("place=town name=Alder", 0, 0)
            .Node("place=village name:ne=बिर्च population=२००", 9, 0);

        var zones = Import(null, Saved(osm.Pbf())).Scenario.Zones;

        Assert.Equal([("Alder", 800), ("बिर्च", 200)], zones.Select(zone => (zone.Name, zone.Population.Value)));
    }
}

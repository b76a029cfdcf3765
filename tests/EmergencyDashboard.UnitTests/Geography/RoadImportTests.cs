using System.Text.Json;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Storage;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.IO.Esri;

namespace EmergencyDashboard.UnitTests.Geography;

public class RoadImportTests : GeographyTest
{
    private static readonly string TwoPlaces = OsmFile.Zones(("A", 0, 0), ("B", 9, 0));

    // From A to B is 9 km straight, or 15 km by a track round the north: 90 minutes.
    private static OsmFile WithDetour(string direct) =>
        new OsmFile().Way(direct, (0, 0), (4, 0), (9, 0)).Way("highway=track", (0, 0), (0, 3), (9, 3), (9, 0));

    private Scenario Roads(OsmFile osm, string zones = null) => Import(zones ?? TwoPlaces, Saved(osm.Xml())).Scenario;

    [Theory]
    [InlineData("highway=primary", 12, 12)]
    [InlineData("highway=primary_link", 12, 12)]
    [InlineData("highway=primary surface=gravel", 27, 27)]
    [InlineData("highway=road", 27, 27)]
    [InlineData("highway=primary oneway=yes", 12, 90)]
    [InlineData("highway=primary oneway=-1", 90, 12)]
    [InlineData("highway=primary junction=roundabout", 12, 90)]
    [InlineData("highway=primary junction=roundabout oneway=no", 12, 12)]
    [InlineData("highway=motorway", 6.75, 90)]
    [InlineData("highway=primary access=private", 90, 90)]
    [InlineData("highway=primary access=no motor_vehicle=yes", 12, 12)]
    [InlineData("highway=primary ford=yes", 17, 17)]
    [InlineData("highway=path", 90, 90)]
    [InlineData("highway=construction", 90, 90)]
    [InlineData("route=ferry", 84, 84)]
    public void Tags_decide_the_time_each_way(string tags, double there, double back)
    {
        var scenario = Roads(WithDetour(tags));

        Assert.Equal(there, scenario.Minutes("A", "B"), 0.01);
        Assert.Equal(back, scenario.Minutes("B", "A"), 0.01);
    }

    private static readonly JsonSerializerOptions WithShapes = new() { Converters = { new GeoJsonConverterFactory() } };

    [Fact]
    public void Every_form_of_an_extract_gives_the_same_scenario()
    {
        var osm = WithDetour("highway=primary bridge=yes").Way("waterway=river", (5, -2), (5, 4));
        byte[][] forms = [osm.Xml(), osm.Xml(waysFirst: true), osm.Gzipped(), osm.Pbf()];

        Assert.All(forms.Select(form => Import(TwoPlaces, Saved(form)).Scenario), scenario =>
        {
            Assert.Equal(
                [(9, 1), (15, 0)],
                scenario.Links.Select(link => (Math.Round(link.Km.Value, 2), link.Bridges)).Order()
            );
            Assert.Equal("© OpenStreetMap contributors", scenario.Attribution);
            Assert.Single(scenario.Backdrop, line => line.Kind == BackdropKind.River);
        });
    }

    [Fact]
    public void A_place_joins_the_main_network_between_its_points_and_not_a_nearer_scrap_or_a_road_that_only_crosses()
    {
        var osm = new OsmFile().Way("highway=primary", (0, 0), (20, 0)).Way("highway=primary", (6, 1.4), (6, -1.4));

        var scenario = Roads(osm, OsmFile.Zones(("A", 0, 0), ("B", 6.1, 1.5)));

        Assert.Equal(6.1, Assert.Single(scenario.Links).Km.Value, 0.01);
    }

    [Fact]
    public void A_remote_place_gets_its_trail_and_a_warning_and_no_truck_takes_it()
    {
        var osm = new OsmFile()
            .Way("highway=primary", (0, 0), (4, 0), (9, 0))
            .Way("highway=path", (4, 0), (4, 4), (7, 4));

        var result = Import(OsmFile.Zones(("A", 0, 0), ("B", 9, 0), ("Far", 7, 4)), Saved(osm.Xml()));
        var mission = Finish(result.Scenario with { Demand = new Demand() });

        var trail = Assert.Single(result.Scenario.Links, link => link.IsFootOnly);
        Assert.Equal(("trail to Far", 7, 105), (trail.Name, Math.Round(trail.Km.Value, 1), Math.Round(trail.Minutes)));
        Assert.Contains("only porters or a helicopter can serve them: Far.", Said(result));
        Assert.Equal(["A", "B"], mission.Deliveries().Select(visit => visit.Zone).Distinct().Order());
        Assert.Contains("Only a trail", UnservedReasons.Of(mission)[2]);
        Assert.Equal(3, result.Scenario.PlaceCount);
        Assert.DoesNotContain(mission.Events(EventKind.Dispatched), entry => entry.Text.Contains("junction"));
    }

    [Fact]
    public void Without_a_table_the_extracts_places_are_the_zones_and_no_population_is_guessed()
    {
        var osm = WithDetour("highway=primary")
            .Node("place=town name=Alder population=12,500", 0, 0)
            .Node("place=village name=Birch", 9, 0)
            .Node("place=locality name=Meadow", 4, 0);

        var result = Import(null, Saved(osm.Pbf()));

        Assert.Equal(
            [("Alder", 1250.0), ("Birch", 0)],
            result.Scenario.Zones.Select(zone => (zone.Name, zone.NominalNeed))
        );
        Assert.Contains("no population, and get no help until you give them one: Birch.", Said(result));
    }

    [Fact]
    public void The_box_cuts_the_roads_and_the_speeds_can_be_changed()
    {
        var options = new ImportOptions
        {
            NeedRatio = 0.1,
            Box = new GeoBox(-1, -0.01, 1, 0.01),
            Speeds = RoadSpeeds.Assumed.SetItem("primary", 9),
        };

        var scenario = Import(TwoPlaces, Saved(WithDetour("highway=primary").Xml()), options: options).Scenario;

        Assert.Equal(60, Assert.Single(scenario.Links).Minutes, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_reduced_network_keeps_the_times_and_the_detours_of_the_whole(int seed)
    {
        var random = new Random(seed);
        var osm = new OsmFile();
        List<((double, double) From, (double, double) To, double Cost)> whole = [];
        for (var cell = 0; cell < 2 * 12 * 11; cell++)
        {
            var (line, step) = Math.DivRem(cell / 2, 11);
            (double, double) from = cell % 2 == 0 ? (step, line) : (line, step);
            (double, double) to = cell % 2 == 0 ? (step + 1, line) : (line, step + 1);
            var (kind, speed) = new[] { ("primary", 45), ("tertiary", 30), ("service", 12), ("track", 10) }[
                random.Next(4)
            ];
            osm.Way($"highway={kind}", from, to);
            whole.AddRange((from, to, 60.0 / speed), (to, from, 60.0 / speed));
        }

        var places = Enumerable
            .Range(0, 6)
            .Select(index => (Name: $"P{index}", East: 2.0 * index, North: (double)random.Next(12)))
            .ToArray();
        var scenario = Roads(osm, OsmFile.Zones(places));

        Assert.InRange(scenario.Links.Length, 5, whole.Count / 4);
        Assert.InRange(WorstRatio(scenario.Links, whole), 0.999, 1.02);
        var within = scenario.Links.Count(link => WorstRatio(scenario.Links.Remove(link), Without(link)) <= 1.1);
        Assert.True(within >= 0.95 * scenario.Links.Length, $"{within} of {scenario.Links.Length}");

        double WorstRatio(ImmutableArray<Link> links, List<((double, double), (double, double), double)> arcs) =>
            places.Max(from =>
            {
                var reduced = PlainRoutes.From(from.Name, PlainRoutes.Arcs(links));
                var full = PlainRoutes.From((from.East, from.North), arcs);
                return places
                    .Where(to => to != from)
                    .Max(to => reduced.GetValueOrDefault(to.Name, 1e9) / full[(to.East, to.North)]);
            });

        List<((double, double), (double, double), double)> Without(Link link)
        {
            var start = InKm(link.Geometry.Value[0]);
            var toward = InKm(link.Geometry.Value[1]);
            var next = (
                start.East + Math.Sign(toward.East - start.East),
                start.North + Math.Sign(toward.North - start.North)
            );
            return [.. whole.Where(arc => (arc.From, arc.To) != (start, next) && (arc.From, arc.To) != (next, start))];
        }

        static (double East, double North) InKm(GeoPoint point) =>
            (Math.Round(point.Lon * 111.195) + 0, Math.Round(point.Lat * 111.195) + 0);
    }

    [Fact]
    public void Lines_come_as_GeoJSON_a_zipped_shapefile_or_a_GeoPackage()
    {
        // Geofabrik's form: F is one-way along the line. 0.09 degrees are 10.0 km.
        var direct = new LineString([new(0, 0), new(0.09, 0)]);
        var round = new LineString([new(0, 0), new(0, 0.045), new(0.09, 0.045), new(0.09, 0)]);
        NetTopologySuite.Features.Feature[] features =
        [
            new(direct, new AttributesTable { { "fclass", "tertiary" }, { "oneway", "F" } }),
            new(round, new AttributesTable { { "fclass", "track_grade2" }, { "oneway", "B" } }),
        ];

        Shapefile.WriteAllFeatures(features, Folder.PathOf("gis_osm_roads.shp"));
        var shapefile = Zipped([
            .. Directory
                .GetFiles(Folder.Root, "gis_*")
                .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path))),
        ]);
        byte[][] forms =
        [
            JsonSerializer.SerializeToUtf8Bytes(new { type = "FeatureCollection", features }, WithShapes),
            shapefile,
            GeoPackage(features),
        ];

        Assert.All(forms.Select(Saved), file =>
        {
            var scenario = Import("name,population,lat,lon\nA,10,0,0\nB,10,0,0.09", file).Scenario;
            Assert.True(RoadSource.Suits(file));
            Assert.Equal((20, 120), (Math.Round(scenario.Minutes("A", "B")), Math.Round(scenario.Minutes("B", "A"))));
        });
    }

    [Fact]
    public void A_bad_file_is_refused_with_its_cause()
    {
        var osm = WithDetour("highway=primary");
        byte[] lz4 = [0, 0, 0, 13, 0x0A, 9, .. "OSMHeader"u8, 0x18, 5, 0x10, 1, 0x32, 1, 0];
        const string Projected =
            """{"features":[{"geometry":{"type":"LineString","coordinates":[[500000,3100000],[500100,3100000]]}}]}""";
        (byte[] Bytes, string Cause)[] cases =
        [
            (osm.Pbf()[..^7], "cut short or damaged"),
            (osm.Xml()[..^300], "cut short or damaged"),
            (osm.Gzipped()[..^60], "cut short or damaged"),
            (lz4, "packed with LZ4"),
            (Bytes("from,to\nA,B"), "not a file of roads"),
            ([], "not a file of roads"),
            (Bytes(Projected), "projected and not in degrees"),
            (Zipped(("notes.txt", [1])), "holds no shapefile, GeoJSON"),
            (
                new OsmFile().Way("highway=primary", (500, 500), (510, 500)).Pbf(),
                "no road for vehicles near the zones. It covers longitude 4.50 to 4.59"
            ),
        ];

        Assert.All(cases, bad =>
        {
            var result = Import(TwoPlaces, Saved(bad.Bytes));
            Assert.Null(result.Scenario);
            Assert.Contains(bad.Cause, Said(result));
        });
    }

    [Fact]
    public void An_import_reports_its_progress_and_stops_when_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var files = new ImportFiles(new SourceFile("z.csv", Bytes(TwoPlaces)))
        {
            Roads = new RoadSource(Saved(WithDetour("highway=primary").Xml())),
        };
        var importer = new Importer(files, new ImportOptions { NeedRatio = 0.1 });

        Assert.Throws<OperationCanceledException>(() =>
            importer.Run(new ImportProgress(_ => stop.Cancel(), stop.Token))
        );
    }

    private byte[] GeoPackage(NetTopologySuite.Features.Feature[] features)
    {
        var path = Folder.PathOf("roads.gpkg");
        using (var connection = new SqliteConnection(Database.Connection(path)))
        {
            connection.Open();
            Run(
                "CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id); CREATE TABLE lines "
                    + "(geom, fclass, oneway)"
            );
            Run("INSERT INTO gpkg_geometry_columns VALUES ('lines', 'geom', 4326)");
            foreach (var line in features)
            {
                var blob = Convert.ToHexString(new GeoPackageGeoWriter().Write(line.Geometry));
                Run(
                    $"INSERT INTO lines VALUES (x'{blob}', '{line.Attributes["fclass"]}', "
                        + $"'{line.Attributes["oneway"]}')"
                );
            }

            void Run(string sql)
            {
                using var command = new SqliteCommand(sql, connection);
                command.ExecuteNonQuery();
            }
        }

        return File.ReadAllBytes(path);
    }
}

using System.Globalization;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Rasters;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>GDAL wrote the files in tests/Rasters, and added them up.</summary>
public class RasterTests : GeographyTest
{
    private const string Header = "ncols 4\nnrows 1\nxllcorner 0\nyllcorner -0.01\ncellsize 0.02\n";
    private const string OnePlace = "name,lat,lon\nA,0,0.01";

    public static TheoryData<string, double, double, double> Sums =>
        [
            .. File.ReadLines(Fixture("sums.csv").Path)
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => (cells[0], Number(cells[1]), Number(cells[2]), Number(cells[3]))),
        ];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static LargeFile Fixture(string name) => new(name, Repository.PathOf($"tests/Rasters/{name}"));

    private static byte[] BytesOf(string name) => File.ReadAllBytes(Fixture(name).Path);

    private static double[] People(ImportResult result) =>
        [
            .. (result.Scenario ?? throw new InvalidOperationException(Said(result))).Zones.Select(zone =>
                zone.Population.Value
            ),
        ];

    [Theory]
    [MemberData(nameof(Sums))]
    public void Polygons_and_points_get_GDALs_sums(string file, double all, double west, double east)
    {
        var polygons = Import(File.ReadAllText(Fixture("zones.geojson").Path), people: Fixture(file));
        var points = Import("name,lat,lon\nA,27.93,84.62\nB,27.93,84.66", people: Fixture(file));

        Assert.Equal([west, east], People(polygons), (one, other) => Math.Abs(one - other) < 0.02);
        Assert.Contains(
            $"has {(all - west - east).ToString("N0", CultureInfo.InvariantCulture)} people outside every polygon",
            Said(polygons)
        );
        Assert.Equal(all, People(points).Sum(), 0.02);
    }

    [Theory]
    [InlineData("plain.tif")]
    [InlineData("strips-lzw.tif")]
    [InlineData("strips-deflate-predictor.tif")]
    [InlineData("tiles-lzw-predictor.tif")]
    [InlineData("tiles-deflate-sparse.tif")]
    [InlineData("grid.asc")]
    public void A_window_has_its_own_cells_and_no_others(string file)
    {
        var cells = new Dictionary<(int Row, int Column), double>();

        RasterFile.Read(Fixture(file), ImportProgress.None, raster =>
        {
            raster.Read(new CellWindow(19, 17, 35, 33), Take, ImportProgress.None);
            return cells;
        });

        // The formula is that of remake.sh.
        Assert.Equal(16 * 16, cells.Count);
        Assert.All(cells, cell =>
        {
            var (row, column) = cell.Key;
            var value = ((row * 131) + (column * 71) + (row * column * 7)) % 997;
            Assert.True(row is >= 17 and < 33 && column is >= 19 and < 35);
            Assert.Equal(value % 11 == 0 ? 0 : value / 8.0, cell.Value);
        });

        void Take(int row, int first, ReadOnlySpan<double> values)
        {
            for (var index = 0; index < values.Length; index++)
                cells.Add((row, first + index), values[index]);
        }
    }

    [Fact]
    public void Each_cell_goes_to_the_nearest_place_in_reach_as_a_search_of_all_places_finds()
    {
        var random = new Random(1);
        var places = Enumerable
            .Range(0, 40)
            .Select(_ => (Lon: 0.5 * random.NextDouble(), Lat: 60 + (0.3 * random.NextDouble())))
            .ToArray();
        var cells = Enumerable.Range(0, 100 * 60).Select(_ => random.Next(10)).ToArray();
        var grid =
            $"NCOLS 100\r\nNROWS 60\r\nXLLCENTER 0\r\nYLLCENTER 60\r\nCELLSIZE 0.005\r\n{string.Join('\t', cells)}";
        var zones =
            "name,lat,lon\n"
            + string.Concat(
                places.Select((place, index) => FormattableString.Invariant($"P{index},{place.Lat},{place.Lon}\n"))
            );
        var expected = new double[places.Length];
        foreach (var (index, people) in cells.Index())
        {
            var (lon, lat) = (0.005 * (index % 100), 60 + (0.005 * (59 - (index / 100))));
            var (km, nearest) = places
                .Select(
                    (place, at) =>
                        (111.195 * double.Hypot((place.Lon - lon) * Math.Cos(lat * Math.PI / 180), place.Lat - lat), at)
                )
                .Min();
            expected[nearest] += km <= 2 ? people : 0;
        }

        var result = Import(
            zones,
            options: new() { NeedRatio = 1, PopulationWithinKm = 2 },
            people: Saved(Bytes(grid))
        );

        // A cell on the line between two places may go to either.
        Assert.Equal(expected, People(result), (one, other) => Math.Abs(one - other) <= 9);
        Assert.Equal(expected.Sum(), People(result).Sum(), 0.001 * expected.Sum());
        Assert.Contains("more than 2 km from every place", Said(result));
    }

    [Fact]
    public void An_extract_a_raster_and_an_epicentre_need_no_table()
    {
        var osm = new OsmFile()
            .Way("highway=primary", (1, 0), (8, 0))
            .Node("place=village name=Alder population=7", 1, 0)
            .Node("place=hamlet name=Birch", 8, 0);
        var people = Saved(Zipped(("people.asc", Bytes($"{Header}100 200 300,5 399,5")), ("about.txt", [1])));

        var result = Import(
            null,
            Saved(osm.Pbf()),
            options: new() { Quake = new Quake(0, 0.04, 7, 10) },
            people: people
        );

        Assert.Equal([300, 700], People(result));
        Assert.All(result.Scenario.Zones, zone => Assert.InRange(zone.NominalNeed / zone.Population.Value, 0.12, 0.25));
        Assert.Contains("its 1,000 people replace the 7", Said(result));
    }

    [Fact]
    public void A_tables_need_stays_and_an_empty_population_is_no_fault()
    {
        var people = Saved(Bytes($"{Header}100 200 0 0"));

        var counted = Import("name,lat,lon,need\nA,0,0.01,42", people: people).Scenario.Zones[0];
        var empty = Import("name,lat,lon,population\nA,0,0.01,\nB,0,0.07,900", people: people);

        Assert.Equal((42, 300), (counted.NominalNeed, counted.Population));
        Assert.Equal([30, 0], empty.Scenario.Zones.Select(zone => zone.NominalNeed));
        Assert.Contains("nobody for these places, so they get no help: B.", Said(empty));
        Assert.Contains("Check both: B (0 against 900).", Said(empty));
    }

    [Fact]
    public void A_bad_raster_is_refused_with_its_cause()
    {
        (byte[] Bytes, string Cause)[] cases =
        [
            (BytesOf("refused/utm.tif"), "the projection \"WGS 84 / UTM zone 45N, EPSG:32645\""),
            (BytesOf("refused/three-bands.tif"), "it has 3 bands"),
            (BytesOf("refused/zstandard.tif"), "packed with Zstandard"),
            (BytesOf("refused/nowhere.tif"), "does not say where on the Earth"),
            (BytesOf("strips-lzw.tif")[..^50], "cut short"),
            (BytesOf("plain.tif")[..^50], "cut short"),
            (BytesOf("cloud.tif")[..100], "cut short"),
            (BytesOf("plain.tif"), "it covers none of the zones. It covers longitude 84.60 to 84.68"),
            (Bytes($"{Header}1 2 3"), "cut short or damaged. It ends in row 1 of 1"),
            (Bytes($"{Header}1 2 3 4 5"), "more cells than the 4 by 1"),
            (Bytes($"{Header}1 two 3 4"), "\"two\" in row 1, column 2 is not a number"),
            (Bytes($"{Header}1 3.4e38 3 4"), "more people than can live in it"),
            (Bytes($"{Header}0 0 0 0"), "it has nobody in any zone"),
            (
                Bytes("ncols 1\nnrows 1\nxllcorner 500000\nyllcorner 3100000\ncellsize 100\n5"),
                "a projection that it does not name"
            ),
            (Bytes("ncols 1\nnrows 1\ncellsize 1\n5"), "its header has no xllcorner"),
            (Bytes("name,people\nA,5"), "this is not a raster"),
            (Zipped(("a.tif", []), ("b.tif", [])), "several rasters"),
        ];

        Assert.All(cases, bad =>
        {
            var result = Import(OnePlace, people: Saved(bad.Bytes));
            Assert.Null(result.Scenario);
            Assert.Contains(bad.Cause, Said(result));
        });
    }
}

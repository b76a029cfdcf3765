using ClosedXML.Excel;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.UnitTests.Geography;

namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>Shapes, datums, wrappings and sheets of the files that hold zones.</summary>
public class LayerFormTests : GeographyTest
{
    private const string Table = "name,need,lat,lon\nA,10,27.1,85.1\nB,20,27.2,85.2";

    private static ImportResult Read(byte[] bytes, ImportOptions options = null) =>
        new Importer(new SourceFile("z", bytes), null, options ?? new()).Run();

    private static byte[] Layer(string shape, string more = "") =>
        Bytes($$"""{{{more}} "features": [{"attributes": {"name": "A", "need": 5}, "geometry": {{shape}}}]}""");

    private static (double, double) Place(ImportResult result) =>
        result.Scenario?.Zones.Single().Location is { } point
            ? (Math.Round(point.Lat, 4), Math.Round(point.Lon, 4))
            : throw new InvalidOperationException(Said(result));

    private static byte[] Case(string name) => File.ReadAllBytes(Repository.PathOf($"tests/ImportCases/{name}"));

    private static byte[] Workbook(params (string Name, string Cells)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, cells) in sheets)
            book.AddWorksheet(name).Cell(1, 1).InsertData(cells.Split('\n').Select(row => row.Split(',')));
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return saved.ToArray();
    }

    [Theory]
    [InlineData("""{"rings": [[[0,0],[0,4],[4,4],[4,0],[0,0]]]}""", 2, 2)]
    [InlineData("""{"rings": [[[0,0],[4,0],[4,4],[0,4],[0,0]]]}""", 2, 2)]
    [InlineData(
        """{"rings": [[[0.5,1],[1.5,1],[1.5,3],[0.5,3],[0.5,1]], [[0,0],[0,4],[4,4],[4,0],[0,0]]]}""",
        2,
        2.1429
    )]
    [InlineData("""{"paths": [[[1,1,9],[1,2,9]], [[1,2],[1,3]], [[7,7]]], "hasZ": true}""", 2, 1)]
    [InlineData("""{"points": [[1,1],[3,5]]}""", 3, 2)]
    [InlineData("""{"paths": [[[111319.49,0],[333958.47,0]]], "spatialReference": {"wkid": 102100}}""", 0, 2)]
    [InlineData("""{"type": "MultiPolygon", "coordinates": [[[[0,0],[4,0],[4,4],[0,4]]]]}""", 2, 2)]
    public void The_shapes_of_ArcGIS_and_open_rings_are_read(string shape, double lat, double lon) =>
        Assert.Equal((lat, lon), Place(Read(Layer(shape))));

    [Fact]
    public void ArcGIS_paths_are_lines()
    {
        List<Feature> features = [];
        var file = Saved(Layer("""{"paths": [[[1,1],[1,2]], [[2,2],[2,3],[2,4]]]}"""));
        new FeatureFile(names => names, null, ImportProgress.None, features.Add).Read(file);
        Assert.Equal([2, 3], features.Single().Lines().Select(line => line.Length));
    }

    [Fact]
    public void A_service_that_stopped_at_its_limit_is_named() =>
        Assert.Contains(
            "features are missing",
            Said(Read(Layer("""{"x": 1, "y": 2}""", "\"exceededTransferLimit\": true,")))
        );

    [Theory]
    [InlineData("""{"type": "Polygon", "arcs": [[0, -2]]""", 2, 2)]
    [InlineData("""{"type": "MultiLineString", "arcs": [[0]]""", 1, 3)]
    [InlineData("""{"type": "Point", "coordinates": [5, 6]""", 6, 5)]
    public void TopoJSON_may_share_its_arcs_and_have_no_transform(string shape, double lat, double lon)
    {
        var topology = $$$"""
            {"type": "Topology", "arcs": [[[0,0],[4,0],[4,4]], [[0,0],[0,4],[4,4]]],
             "objects": {"a": {{{shape}}}, "properties": {"name": "A", "need": 5}} }}
            """;
        Assert.Equal((lat, lon), Place(Read(Zipped(("a.topojson", Bytes(topology))))));
    }

    [Fact]
    public void Arcs_have_the_area_and_length_of_their_circle()
    {
        Assert.Equal(Math.PI / 2, Curve(10, Parts(9, Points(8, 0, 0, 1, 1, 2, 0), Points(2, 2, 0, 0, 0))).Area, 0.01);
        Assert.Equal(Math.PI, Curve(12, Parts(10, Points(8, 0, 0, 2, 0, 0, 0))).Area, 0.01);
        Assert.Equal(1.5 * Math.PI, Curve(11, Points(8, 1, 0, 0, 1, 0, -1)).Length, 0.01);
        Assert.Equal(2, Curve(11, Points(8, 0, 0, 1, 0, 2, 0)).Length);

        static NetTopologySuite.Geometries.Geometry Curve(int kind, byte[] part) =>
            CurvedShapes.TryRead(Parts(kind, part), 0);

        static byte[] Start(int kind, int count) =>
            [1, .. BitConverter.GetBytes(kind), .. BitConverter.GetBytes(count)];

        static byte[] Parts(int kind, params byte[][] parts) =>
            [.. Start(kind, parts.Length), .. parts.SelectMany(part => part)];

        static byte[] Points(int kind, params double[] numbers) =>
            [.. Start(kind, numbers.Length / 2), .. numbers.SelectMany(BitConverter.GetBytes)];
    }

    [Fact]
    public void The_edits_in_a_GeoPackages_log_are_read()
    {
        const string Name = "standards/128-unmerged-wal.gpkg";
        var zipped = Read(Zipped(("a.gpkg", Case(Name)), ("a.gpkg-wal", Case($"{Name}-wal"))), new() { NeedRatio = 1 });
        Assert.Equal([5, 5], zipped.Scenario.Zones.Select(zone => zone.NominalNeed));
        Assert.Equal("", Said(zipped));

        var file = Saved(Case(Name));
        File.WriteAllBytes($"{file.Path}-wal", Case($"{Name}-wal"));
        List<Feature> features = [];
        new FeatureFile(names => names, null, ImportProgress.None, features.Add).Read(file);
        Assert.Equal(["5", "5"], features.Select(feature => feature.Attributes["population"]));
        Assert.Equal(Case(Name), File.ReadAllBytes(file.Path));
    }

    // The shifted place is GDAL's.
    [Theory]
    [InlineData("D_Nepal_Nagarkot", "", 27.7002, 85.2976, "was shifted")]
    [InlineData("Nepal_1981", "", 27.7002, 85.2976, "was shifted")]
    [InlineData("Local", ",TOWGS84[293,726,245,0,0,0,0]", 27.7002, 85.2976, "^$")]
    [InlineData("Local", "", 27.7, 85.3, "was not shifted")]
    public void Degrees_of_an_old_datum_are_shifted_or_doubted(
        string datum,
        string shift,
        double lat,
        double lon,
        string said
    )
    {
        var system =
            $"""GEOGCS["Old",DATUM["{datum}",SPHEROID["Everest",6377276.345,300.8017]{shift}],"""
            + """PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]""";
        var result = Read(
            Layer(
                """{"x": 85.3, "y": 27.7}""",
                $$"""
                "spatialReference": {"wkt": "{{system.Replace("\"", "\\\"")}}"},
                """
            )
        );
        Assert.Equal((lat, lon), Place(result));
        Assert.Matches(said, Said(result));
    }

    [Fact]
    public void The_code_of_an_old_datum_is_doubted() =>
        Assert.Contains(
            "was not shifted",
            Said(Read(Layer("""{"x": 38.7, "y": 9}""", "\"spatialReference\": {\"wkid\": 4201},")))
        );

    [Fact]
    public void A_workbook_after_a_servers_notice_is_read() =>
        Assert.Equal(
            2,
            Read([.. Bytes("Notice: undefined index\n"), .. Workbook(("Sites", Table))]).Scenario.Zones.Length
        );

    [Theory]
    [InlineData("Hosts", "Sites")]
    [InlineData("", "Sites")]
    [InlineData("Guests", "Summary")]
    public void A_chosen_column_changes_the_sheet_only_if_that_lacks_it(string column, string sheet)
    {
        var book = Workbook(
            ("Summary", "Side,Hosts,Guests\nWest,3,4"),
            ("Sites", "name,need,Hosts\nA,10,1\nB,20,2"),
            ("More", Table)
        );
        var options = new ImportOptions { Columns = new ImportOptions().Columns.Add("nominalNeed", column) };
        Assert.Equal(sheet, Read(book, options).Zones.Grid.Sheet);
    }

    [Fact]
    public void Damage_is_told_in_our_own_words()
    {
        var package = Case("standards/117-multisurface.gpkg");
        var unknownShape = package.ToArray();
        unknownShape[package.AsSpan().LastIndexOf((byte[])[1, 12, 0, 0, 0, 1, 0, 0, 0]) + 1] = 16;
        (byte[] Bytes, string Cause)[] cases =
        [
            (unknownShape, "is not made of points, lines or polygons"),
            (package[..5000], "this layer is cut short or damaged. Download or export it again."),
            (Case("54-shapefile.zip")[..300], "this file is cut short or damaged. Download or export it again."),
            (Bytes("{\"features\": [\n{\"a\": tru"), "this JSON is cut short or damaged near line 2"),
            (Bytes("<kml>\n<Placemark></kml>"), "damaged near line 2"),
            (Layer("""{"type": "Blob", "coordinates": [1, 2]}"""), "the shape of feature 1 cannot be read"),
            (Layer("""{"curvePaths": []}"""), "true curves"),
            (Bytes("""{"type": "Topology", "objects": {"a": {"type": "LineString", "arcs": [3]}}}"""), "arc 3"),
        ];

        Assert.All(cases, bad =>
        {
            var said = Said(Read(bad.Bytes));
            Assert.Contains(bad.Cause, said);
            Assert.DoesNotMatch(@"Exception|System\.|NetTopology|SQLite|LineNumber", said);
        });
    }
}

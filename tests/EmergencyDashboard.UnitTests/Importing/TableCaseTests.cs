namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>The tables and shaking of tests/ImportCases/reports and standards, against their known results.</summary>
public class TableCaseTests
{
    private static Task<Imported> ReportAsync(string arguments) => InAsync("reports", arguments);

    private static Task<Imported> StandardAsync(string arguments) => InAsync("standards", arguments);

    private static Task<Imported> InAsync(string folder, string arguments) =>
        Imported.CaseAsync(arguments.Replace("@", $"{folder}/"));

    [Theory]
    [InlineData("@79-sum-rows-record-id.csv --sum-rows", "XX0101=650 XX0102=300 XX0203=200", "into 3 zones")]
    [InlineData(
        "@80-kobo-not-approved.csv",
        "901=500 902=300 903=200",
        "\"Dell\" was left out, since it is marked \"Not Approved\""
    )]
    [InlineData("@82-need-9999.csv --missing-need-as-zero", "Alder=120 Birch=0 Cedar=85 Dell=0 Elm=60", "265 people")]
    [InlineData("@84-namesakes-far-apart.csv", "Newtown (1)=500 Birch=300 Newtown (2)=200 Cedar=100", "told apart")]
    [InlineData(
        "@84-namesakes-far-apart.csv --sum-rows",
        "Newtown (1)=500 Birch=300 Newtown (2)=200 Cedar=100",
        "told apart"
    )]
    [InlineData("@92-mmi-roman.csv", "Alder=850 Birch=360 Cedar=80", "mmi=\"MMI\"")]
    [InlineData("@94-area-is-the-place.csv", "Alder=1500 Birch=600 Cedar=400", "name=\"Area\"")]
    [InlineData(
        "@95-links-by-other-code-zones.csv --links @95-links-by-other-code.csv",
        "7014=500 7019=300 7021=200",
        "2 links"
    )]
    [InlineData("@99-geopoint-as-name.csv", "u1=500 u2=300 u3=200", "\"_uuid\"")]
    [InlineData(
        "@101-sheet-changes-with-column.xlsx --column nominalNeed=Guests~(IND)",
        "Alder=500 Birch=300 Cedar=200",
        "sheet \"Sites\" was read"
    )]
    [InlineData(
        "@130-needs.csv --join @130-places.csv --skip-unlocated",
        "Alder=500 Birch=300 Newtown (Upland)=200",
        "3 of 4 rows matched"
    )]
    [InlineData("@131-places.csv --shaking @131-open-rings.geojson", "Alder=170 Birch=60", "were closed")]
    [InlineData("@132-needs.csv --join @132-places.csv", "0101=500 0102=300 0103=200", "3 of 3 rows matched")]
    [InlineData("@135-text-before-zip.zip", "Alder=500 Birch=300 Cedar=200", "33 bytes of a web page")]
    [InlineData("@136-pin.csv", "Alder=500 Birch=300 Cedar=200", "nominalNeed=\"Final PiN\"")]
    [InlineData(
        "@137-levels-differ-by-country.csv --where ISO3=XBB",
        "XB01001=700 XB01002=450 XB01003=250",
        "name=\"Admin 3\""
    )]
    public async Task Zones_have_their_ids_and_people(string arguments, string zones, string said)
    {
        var imported = await ReportAsync($"--zones {arguments}");
        Assert.Equal(zones, imported.IdsAndNeeds());
        imported.AssertSays(said);
    }

    [Theory]
    [InlineData("@79-sum-rows-record-id.csv --sum-rows", 0, 10, 20)]
    [InlineData("@79-sum-rows-record-id.csv --sum-rows", 2, 10.05, 20.05)]
    [InlineData("@84-namesakes-far-apart.csv", 0, 10, 20)]
    [InlineData("@84-namesakes-far-apart.csv", 2, 12, 22)]
    [InlineData("@100-old-datum.csv --crs @100-old-datum.prj", 0, 40.6512, -104.4092)]
    [InlineData("@132-needs.csv --join @132-places.csv", 2, 10.1, 20)]
    public async Task Zones_lie_where_they_are(string arguments, int index, double lat, double lon)
    {
        var (_, _, north, east) = (await ReportAsync($"--zones {arguments}")).Places[index];
        Assert.Equal((lat, lon), (north, east));
    }

    [Theory]
    [InlineData(
        "70-zones.csv --links @78-directed-list.csv",
        "Alder-Birch=20 Alder-Cedar=15 Birch>Cedar=12",
        "Birch to Cedar"
    )]
    [InlineData("70-zones.csv --links @86-time-m.csv", "Alder-Birch=180 Alder-Cedar=120 Birch-Cedar=135", "time_m")]
    [InlineData(
        "95-links-by-other-code-zones.csv --links @95-links-by-other-code.csv",
        "7014-7019=20 7019-7021=15",
        "ID_2"
    )]
    [InlineData(
        "70-zones.csv --links @96-matrix-null-rows.csv --column minutes=total_cost --unit minutes=seconds",
        "Alder-Birch=20 Alder-Cedar=15",
        "row 6, column \"total_cost\": \"NULL\" was taken to mean that there is no road. The same goes for 1 more: row 8"
    )]
    [InlineData(
        "134-zones.csv --links @134-links-no-header.csv --column from=Alder --column to=Birch --column km=12",
        "Alder-Birch=24 Birch-Cedar=36 Alder-Cedar=30",
        "the header is missing"
    )]
    public async Task Links_have_their_times_and_directions(string arguments, string links, string said)
    {
        var imported = await ReportAsync($"--zones @{arguments}");
        Assert.Equal(links, imported.EndsAndMinutes());
        imported.AssertSays(said);
    }

    [Theory]
    [InlineData("@82-need-9999.csv", "row 3, column \"affected\": \"9999\"", "row 5")]
    [InlineData("@70-places.csv --shaking @83-pgv-bands.geojson", "not of intensity", "\"pgv\"")]
    [InlineData("@130-needs.csv --join @130-places.csv", "3 of 4 rows", "\"Newtown (Lowland)\" has no coordinates")]
    [InlineData("@134-zones.csv --links @134-links-no-header.csv", "the header is missing", "time or distance")]
    public async Task A_refusal_names_the_cause(string arguments, string cause, string detail) =>
        (await ReportAsync($"--zones {arguments}")).AssertRefused(cause, detail);

    [Fact]
    public async Task A_rupture_file_gives_its_epicentre()
    {
        var imported = await ReportAsync("--zones @70-places.csv --shaking @98-rupture.json");
        Assert.Equal([7.47, 7.47, 7.54], imported.Scenario.Zones.Select(zone => zone.Mmi ?? 0));
        imported.AssertSays("1,442 people", "not the extent of the rupture");
    }

    [Fact]
    public async Task TopoJSON_gives_its_polygons() =>
        Assert.Equal(
            [("Alder", 500, 10.05, 20.05), ("Birch", 300, 10.05, 20.15), ("Cedar", 200, 10.15, 20.05)],
            (await ReportAsync("--zones @133-topojson.json")).Places
        );

    [Fact]
    public async Task The_area_is_that_of_the_rows_that_were_kept() =>
        Assert.All(
            (await ReportAsync("--zones @137-levels-differ-by-country.csv --where ISO3=XBB")).Scenario.Zones,
            zone => Assert.Equal("Lowland", zone.Area)
        );

    [Fact]
    public async Task A_place_between_two_contours_is_on_the_map()
    {
        var zones = (await StandardAsync("--zones @100-three-places.csv --shaking @100-contour-gap.json"))
            .Scenario
            .Zones;
        Assert.Equal([(7, 120), (6.5, 80), (6.5, 80)], zones.Select(zone => (zone.Mmi ?? 0, zone.NominalNeed)));
    }

    [Fact]
    public async Task A_negative_distance_that_is_not_needed_does_no_harm()
    {
        var imported = await StandardAsync(
            "--zones @100-two-places.csv --need-ratio 10% --links @116-osrm-negative-distance.json"
        );
        Assert.Equal((10, 6), imported.Scenario.Links.Select(link => (link.Minutes, link.Km ?? 0)).Single());
        Assert.DoesNotContain("negative distance", imported.Said);
    }

    [Fact]
    public async Task Multisurfaces_are_polygons() =>
        Assert.Equal(
            [("Alder", 100, 10.005, 20.005), ("Birch", 90, 10.005, 20.055)],
            (await StandardAsync("--zones @117-multisurface.gpkg --need-ratio 10%")).Places
        );

    [Fact]
    public async Task A_depth_wins_over_a_height() =>
        Assert.Equal(
            4.7,
            (await StandardAsync("--zones @100-two-places.csv --shaking @127-negative-depth.json"))
                .Scenario
                .Zones[0]
                .Mmi
                ?? 0,
            precision: 1
        );

    [Fact]
    public async Task A_GeoPackage_is_read_with_the_log_beside_it_and_is_in_doubt_without()
    {
        using var folder = new TempFolder();
        File.Copy(Repository.PathOf("tests/ImportCases/standards/128-unmerged-wal.gpkg"), folder.PathOf("a.gpkg"));

        Assert.Equal([5, 5], (await StandardAsync("--zones @128-unmerged-wal.gpkg --need-ratio 100%")).Needs);
        (await Imported.RunAsync("--zones", folder.PathOf("a.gpkg"), "--need-ratio", "10%")).AssertSays("ends in -wal");
    }
}

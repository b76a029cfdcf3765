using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>The files of tests/ImportCases, each shaped like a public file, against their known results.</summary>
public class ImportCaseTests
{
    private static Task<Imported> LinksAsync(string file, string more = "") =>
        Imported.CaseAsync($"--zones 00-zones.csv --links {file} {more}");

    [Theory]
    [InlineData("00-zones.csv")]
    [InlineData("02")]
    [InlineData("17")]
    [InlineData("23")]
    [InlineData("24")]
    [InlineData("26")]
    [InlineData("33")]
    [InlineData("35")]
    [InlineData("36")]
    [InlineData("37")]
    [InlineData("38")]
    [InlineData("39")]
    [InlineData("42")]
    [InlineData("46")]
    [InlineData("52")]
    [InlineData("53")]
    [InlineData("54")]
    [InlineData("55")]
    [InlineData("56")]
    [InlineData("57")]
    [InlineData("19 --need-ratio 10%")]
    [InlineData("48 --sheet Sites")]
    [InlineData("24 --column nominalNeed=#affected")]
    [InlineData("37 --column lat=Enlem-Boylam --column lon=Enlem-Boylam")]
    public async Task These_give_the_reference_zones(string arguments) =>
        Assert.Equal(Imported.Reference, (await Imported.CaseAsync($"--zones {arguments}")).Places);

    [Theory]
    [InlineData("19 --need-ratio 10%", "XX0101 XX0102 XX0103 XX0204 XX0205")]
    [InlineData("24", "XX0101 XX0102 XX0103 XX0104 XX0105")]
    [InlineData("35", "9001 9002 9003 9004 9005")]
    [InlineData("21", "Alder Birch Newtown (Upland) Newtown (Lowland) Elm")]
    [InlineData("32", "甲乡 乙乡 丙镇 丁乡 戊镇")]
    public async Task The_id_is_what_tells_the_rows_apart(string arguments, string ids) =>
        Assert.Equal(
            ids,
            string.Join(' ', (await Imported.CaseAsync($"--zones {arguments}")).Scenario.Zones.Select(zone => zone.Id))
        );

    [Theory]
    [InlineData("11 --column nominalNeed=Affected~(%)", new double[] { 1600, 625, 144, 961, 81 })]
    [InlineData("15 --links 00-links.csv", new double[] { 400, 250, 120, 310, 90 })]
    [InlineData("21", new double[] { 400, 250, 120, 310, 90 })]
    [InlineData("22 --skip-unlocated", new double[] { 400, 250, 310, 90 })]
    [InlineData("32", new double[] { 400, 250, 120, 310, 90 })]
    [InlineData("43", new double[] { 4000, 2500, 1200, 3100, 900 })]
    [InlineData("61", new double[] { 100, 200 })]
    [InlineData("64", new double[] { 100, 200, 300 })]
    public async Task Needs_are_people(string arguments, double[] needs) =>
        Assert.Equal(needs, (await Imported.CaseAsync($"--zones {arguments}")).Needs);

    [Theory]
    [InlineData("00-zones.csv --links 05", new[] { 19, 16.4, 24.8, 23.6, 35.2 }, "read as metres")]
    [InlineData("00-zones.csv --links 07", new double[] { 180, 150, 240, 210, 360 }, "times on foot")]
    [InlineData("00-zones.csv --links 12", new double[] { 20, 30, 18 }, "\"Elm\" is unreachable")]
    [InlineData("00-zones.csv --links 30", new double[] { 20, 18, 30, 26, 45 }, "5 links")]
    [InlineData("31-turkish-case-zones.csv --links 31-turkish-case.csv", new double[] { 20, 18, 30, 45 }, "4 links")]
    [InlineData("41 --links 00-links.csv", new double[] { 20, 18, 30, 26, 45 }, "look projected")]
    [InlineData("60-zones.csv --links 60-router-chain.json", new double[] { 10, 20 }, "routes, not roads")]
    [InlineData("60-zones.csv --links 62", new double[] { 90, 45 }, "2 links")]
    [InlineData("60-zones.csv --links 63", new double[] { 90, 45 }, "2 links")]
    [InlineData("60-zones.csv --links 65", new double[] { 10, 20 }, "2 links")]
    [InlineData(
        "47-numeric-list-zones.csv --links 47-numeric-list.csv --column from=a_node --column to=b_node",
        new double[] { 20, 18, 30, 26, 45 },
        "Not read"
    )]
    public async Task Times_are_minutes(string arguments, double[] minutes, string said)
    {
        var imported = await Imported.CaseAsync($"--zones {arguments}");
        Assert.Equal(minutes, imported.Minutes);
        imported.AssertSays(said);
    }

    [Theory]
    [InlineData("10", "Alder", "Birch", 20, "by their coordinates")]
    [InlineData("10", "Alder", "Cedar", 38, "by their coordinates")]
    [InlineData("18", "Alder", "Birch", 20, "estimated at 30 km/h")]
    [InlineData("27", "Birch", "Cedar", 1, "takes no time")]
    [InlineData("28", "Alder", "Elm", 46, "\"Elm\" is 11.9 km from the road")]
    [InlineData("50", "Alder", "Birch", 16.4, "km along the shape")]
    [InlineData("58", "Cedar", "Damson", 68, "5 roads")]
    [InlineData("59", "Cedar", "Damson", 68, "5 roads")]
    public async Task Trips_take_what_the_table_says(string file, string from, string to, double minutes, string said)
    {
        var imported = await LinksAsync(file);
        Assert.Equal(minutes, imported.Trip(from, to), precision: 1);
        imported.AssertSays(said);
    }

    [Theory]
    [InlineData("22", "row 4: \"Cedar\" has no coordinates", "--skip-unlocated")]
    [InlineData("41", "look projected", "--crs")]
    [InlineData("45", "row 4: this was taken as the header", "\"Level 3\", \"Level 4\"")]
    [InlineData("47-numeric-list-zones.csv --links 47-numeric-list.csv", "\"a_node\", \"b_node\"", "--column to=")]
    [InlineData("00-zones.csv --links 49", "no zone \"Fork\". If it is a junction", "need of 0")]
    [InlineData("00-zones.csv --links 51", "do not name the zones", "--roads")]
    public async Task A_refusal_names_the_choice(string arguments, string cause, string choice) =>
        (await Imported.CaseAsync($"--zones {arguments}")).AssertRefused(cause, choice);

    [Fact]
    public async Task A_closed_road_is_closed_and_announced_from_the_start() =>
        Assert.Equal(
            new CloseLink("Alder-Damson", Announced: true),
            Assert.Single((await LinksAsync("04")).Scenario.Disruptions)
        );

    [Fact]
    public async Task One_way_roads_stay_so() =>
        Assert.Equal(
            [false, false, true, false, true],
            (await LinksAsync("13")).Scenario.Links.Select(link => link.IsOneWay)
        );

    [Fact]
    public async Task A_shape_across_the_180th_meridian_keeps_its_place() =>
        Assert.Equal(("Cedar", 120, -16.75, 179.905), (await Imported.CaseAsync("--zones 08")).Places[2]);

    [Fact]
    public async Task Lines_that_name_no_zones_import_as_roads()
    {
        var imported = await Imported.CaseAsync("--zones 00-zones.csv --roads 51");
        Assert.Equal((5, 5), (imported.Scenario.Zones.Length, imported.Scenario.Links.Length));
    }

    [Theory]
    [InlineData("", 10, 12.0)]
    [InlineData("--rules paper", 11, null)]
    public async Task Two_directions_are_one_road(string rules, double minutes, double? back)
    {
        var links = (await Imported.CaseAsync($"--zones 60-zones.csv --links 66 {rules}")).Scenario.Links;
        Assert.Equal([(minutes, back), (20, null)], links.Select(link => (link.Minutes, link.MinutesBack)));
    }

    [Fact]
    public async Task The_paper_rules_keep_every_route() =>
        Assert.Equal(
            [10, 30, 20],
            (await Imported.CaseAsync("--zones 60-zones.csv --links 60-router-chain.json --rules paper")).Minutes
        );
}

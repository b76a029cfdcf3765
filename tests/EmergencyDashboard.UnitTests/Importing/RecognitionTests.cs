using System.Text;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Importing;

public sealed class RecognitionTests : IDisposable
{
    private const string Places = "name,need,lat,lon\nAlder,1,10,20\nBirch,2,10,20.06";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static byte[] Case(string name) => File.ReadAllBytes(Repository.PathOf($"tests/ImportCases/{name}"));

    // No file has its name to go by.
    private GivenFile Given(byte[] bytes)
    {
        var path = _folder.PathOf(Path.GetRandomFileName());
        File.WriteAllBytes(path, bytes);
        return GivenFile.Of(new LargeFile("file", path));
    }

    private GivenFile Given(string text) => Given(Encoding.UTF8.GetBytes(text));

    private static string RolesOf(params GivenFile[] files) =>
        string.Join(' ', files.Select((_, index) => new FileRoles(files).RoleOf(index)));

    [Theory]
    [InlineData("Places", "00-zones.csv 08-antimeridian-polygon.geojson 52-points.kml 53-records.json")]
    [InlineData("Places", "54-shapefile.zip 55-points.gpkg 56-table.ods 57-table.xls reports/92-mmi-roman.csv")]
    [InlineData("Links", "00-links.csv 12-matrix-99999.csv 18-matrix-km-title.csv 47-numeric-list.csv")]
    [InlineData("Links", "58-valhalla.json 66-lines-with-ids.geojson reports/134-links-no-header.csv")]
    [InlineData("Roads", "unpacked-blocks.osm.pbf layers/roads.geojson reports/91-overpass.json")]
    [InlineData("Roads", "reports/73-osm-impassable.osm reports/75-zip-rivers-and-roads.zip")]
    [InlineData("Damage", "layers/damage.geojson")]
    [InlineData("Shaking", "reports/98-rupture.json standards/100-contour-gap.json standards/127-negative-depth.json")]
    [InlineData("Population", "layers/people.tif reports/97-population-grid.asc")]
    public void A_file_is_known_by_what_it_holds(string role, string cases) =>
        Assert.All(cases.Split(' '), name => Assert.Equal(role, $"{Given(Case(name)).Guess.Role}"));

    [Theory]
    [InlineData("Damage", "lat,lon,status\n10,20,Destroyed\n10.1,20,Landslide")]
    [InlineData("Places", "name,need,lat,lon,status\nAlder,1,10,20,Destroyed\nBirch,2,10.1,20,Closed")]
    [InlineData("Places", "id,need,population\n1,2,3\n2,3,4\n3,1,2")]
    [InlineData("Links", "depot,lat,lon,site,minutes,km\nA,10,20,B,30,12\nA,10,20,C,40,18")]
    [InlineData("Shaking", "<?xml version=\"1.0\"?>\n<shakemap_grid></shakemap_grid>")]
    [InlineData("Scenario", "{\"formatVersion\": 2, \"name\": \"Cut short\", \"zones\": [{\"id\"")]
    public void Text_is_known_by_its_columns_or_fields(string role, string text) =>
        Assert.Equal(role, $"{Given(text).Guess.Role}");

    [Fact]
    public async Task An_exported_file_of_either_kind_opens_as_the_scenario_that_it_is()
    {
        var scenario = ScenarioCatalog.BuiltIn("dingri-six").Scenario;
        var json = ScenarioWriter.Write(scenario);
        byte[][] exports =
        [
            Encoding.UTF8.GetBytes(json),
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(json)],
            ScenarioWorkbookWriter.Write(scenario),
        ];

        foreach (var path in exports.Select(bytes => Given(bytes).File.Path))
        {
            var imported = await Imported.RunAsync(path);
            imported.AssertSays("as a whole scenario");
            Assert.Equal(json, ScenarioWriter.Write(imported.Scenario));
            Assert.Equal(json, ScenarioWriter.Write((await Imported.RunAsync("--zones", path)).Scenario));
        }
    }

    [Theory]
    [InlineData("data/lessons/broken-road.json", "this is an exercise. Add it on the Exercises page")]
    [InlineData("data/policies/blind-districts.dqn.json", "this is a trained policy. Open it on the Live response")]
    [InlineData("", "this is a plan. Open it on the Live response page")]
    public async Task Another_of_our_files_is_told_where_it_belongs(string file, string advice)
    {
        var path =
            file == ""
                ? _folder.Write("p.json", """{"formatVersion": 1, "plan": {"ST1": ["CT"]}}""")
                : Repository.PathOf(file);

        (await Imported.RunAsync(path)).AssertRefused(advice);
        (await Imported.RunAsync("--zones", path)).AssertRefused(advice);
    }

    [Fact]
    public void Lines_with_statuses_are_the_roads_until_other_roads_come()
    {
        var (lines, roads) = (Given(Case("layers/damage.geojson")), Given(Case("layers/roads.geojson")));

        Assert.Equal("Roads", RolesOf(lines));
        Assert.Equal("Damage Roads", RolesOf(lines, roads));
        Assert.Equal("Damage", RolesOf(lines with { Chosen = FileRole.Damage }));
    }

    [Fact]
    public void A_second_table_is_joined_and_a_second_network_replaces_the_first()
    {
        GivenFile[] files =
        [
            Given(Places),
            Given(Places),
            Given(Case("00-links.csv")),
            Given(Case("layers/roads.geojson")),
        ];

        Assert.Equal("Places JoinedPlaces Unused Roads", RolesOf(files));
        Assert.Contains("is read as a map of roads", new FileRoles(files).WhyUnused(2));
    }

    [Fact]
    public async Task A_file_of_no_known_kind_and_a_misspelt_flag_are_refused()
    {
        (await Imported.RunAsync(Given("%PDF-1.7").File.Path)).AssertRefused("this is not a table");
        (await Imported.RunAsync(Given(Places).File.Path, Given("").File.Path)).AssertRefused("it is empty");
        (await Imported.RunAsync("--zone", Given(Places).File.Path)).AssertRefused("--zone");
    }
}

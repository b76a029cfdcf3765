using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Synthetic;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Services.Tiles;
using Microsoft.Data.Sqlite;

namespace EmergencyDashboard.UnitTests.Geography;

public class MapTests : GeographyTest
{
    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    [InlineData(60)]
    [InlineData(400)]
    [Trait("Tier", "Slow")]
    public async Task A_mountain_district_of_any_size_is_valid_winding_and_the_same_for_a_seed(int places)
    {
        var path = Folder.PathOf("s.json");
        await Cli.RunAsync("generate", "--terrain", "mountain", "--zones", $"{places}", "--seed", "5", "--out", path);

        var loaded = ScenarioCatalog.Load(path);

        Assert.Empty(loaded.Warnings);
        Assert.Equal(places, loaded.Scenario.PlaceCount);
        Assert.Equal(File.ReadAllText(path), ScenarioWriter.Write(MountainDistrict.Generate(places, 5)));
        Assert.Contains(loaded.Scenario.Links, link => link.Geometry?.Length > 10);
        Assert.NotEmpty(Finish(loaded.Scenario, new RatePolicy()).Deliveries());
    }

    [Fact]
    public void Geography_comes_back_whole_from_a_file_and_a_workbook()
    {
        var scenario = BuiltIn("mountain-valley") with { Attribution = "=Someone" };
        var text = ScenarioWriter.Write(scenario);

        var fromFile = ScenarioFile.Parse("s.json", text).Scenario;
        var fromWorkbook = ScenarioWorkbookReader.TryRead(
            new SourceFile("s.xlsx", ScenarioWorkbookWriter.Write(scenario)),
            new()
        );

        Assert.Equal([text, text], new[] { fromFile, fromWorkbook }.Select(ScenarioWriter.Write));
        Assert.All(["quake", "shakingEffects", "backdrop", "junction", "footOnly", "bridges", "mmi"], field =>
            Assert.Contains($"\"{field}\"", text)
        );
    }

    [Fact]
    public void The_maps_grid_takes_a_zone_back_to_its_coordinates()
    {
        var map = MapLayout.Of(new Region(BuiltIn("dingri")));

        Assert.All(map.Zones, zone =>
        {
            Assert.Equal(zone.Lon.Value, map.Grid.West + (zone.X * map.Grid.LonPerUnit), 1e-4);
            Assert.Equal(zone.Lat.Value, map.Grid.North - (zone.Y * map.Grid.LatPerUnit), 1e-4);
        });
    }

    [Fact]
    public async Task Tiles_are_served_from_the_north_and_only_as_pictures()
    {
        var path = Folder.PathOf("map.mbtiles");
        using (var connection = new SqliteConnection(Database.Connection(path)))
        {
            const string Sql = """
                CREATE TABLE metadata (name, value);
                CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data);
                INSERT INTO metadata VALUES ('attribution', '<a href="x">&copy; Maker</a>');
                INSERT INTO tiles VALUES (2, 1, 3, x'89504E47'), (2, 1, 2, CAST('<script>' AS BLOB));
                """;
            connection.Open();
            using var command = new SqliteCommand(Sql, connection);
            command.ExecuteNonQuery();
        }

        await using var server = await ServerProcess.StartAsync(Folder.Root, "--tiles", path);
        using var client = server.Client();

        Assert.Equal([0x89, 0x50, 0x4E, 0x47], await client.GetByteArrayAsync("/tiles/2/1/0"));
        Assert.Empty(await client.GetByteArrayAsync("/tiles/2/1/1"));
        Assert.Equal("© Maker", MapTiles.Of(path, null).Credit);
    }

    [Fact]
    public void Tiles_that_cannot_work_are_refused()
    {
        string[] sources =
        [
            "http://127.0.0.1/map.png",
            "ftp://127.0.0.1/{z}/{x}/{y}",
            Folder.PathOf("none"),
            Folder.Write("text", "not a database"),
        ];

        Assert.All(sources, source => Assert.Throws<BadInputException>(() => MapTiles.Of(source, null)));
    }
}

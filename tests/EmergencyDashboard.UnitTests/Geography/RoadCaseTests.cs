using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.UnitTests.Importing;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>The import cases of roads and rasters, with the right values that came with them.</summary>
public class RoadCaseTests
{
    private const string Layers = "--zones layers/places.csv --population layers/people.tif --need-ratio 10%";

    private static Task<Imported> ReportAsync(string roads) =>
        Imported.CaseAsync($"--zones reports/70-zones.csv --roads reports/{roads}");

    private static Task<Imported> StandardAsync(string roads, string more = "") =>
        Imported.CaseAsync($"--roads standards/{roads} --need-ratio 10% {more}");

    [Theory]
    [InlineData("70-road-lines-closed.geojson")]
    [InlineData("71-road-lines-graded.geojson")]
    [InlineData("72-road-lines-access-code.geojson")]
    [InlineData("73-osm-impassable.osm")]
    public async Task A_line_that_its_file_calls_closed_is_closed_and_announced_from_hour_0(string roads)
    {
        var imported = await ReportAsync(roads);

        Assert.Equal(new CloseLink("Alder-Birch", Announced: true), Assert.Single(imported.Scenario.Disruptions));
        Assert.Equal(10.951, imported.Scenario.Links.Single(link => link.Id == "Alder-Birch").Km);
        Assert.Equal(20.808, imported.Scenario.OpenMinutes("Alder", "Birch"), 0.001);
        imported.AssertSays("warning", "closed from the start", "Alder–Birch");
    }

    [Theory]
    [InlineData("74-osm-deleted-way.osm", "", 10.404, 10.404)]
    [InlineData("75-zip-rivers-and-roads.zip", "\"valley_transportation_line\" was read", 23.409, 23.409)]
    [InlineData("76-osm-lines-power-line.geojson", "1 line was left out", 46.817, 46.817)]
    [InlineData("87-road-class-other-column.geojson", "class=\"OSM_TYPE\"", 10.404, 10.404)]
    [InlineData("89-side-road-without-vertex.geojson", "", 7.3, 7.3, 9.531)]
    [InlineData("90-overpass-geom.osm", "", 10.404, 10.404, 14.601)]
    [InlineData("91-overpass.json", "", 10.404, 10.404, 14.601)]
    public async Task Only_roads_become_links(string roads, string said, params double[] minutes)
    {
        var imported = await ReportAsync(roads);

        Assert.Equal(minutes, imported.Minutes.Order());
        Assert.DoesNotContain(imported.Scenario.Links, link => link.IsFootOnly);
        imported.AssertSays(said);
    }

    [Fact]
    public async Task The_tags_that_GDAL_keeps_in_one_column_are_read()
    {
        var scenario = (await ReportAsync("77-osm-other-tags.geojson")).Scenario;

        var direct = scenario.Links.Single(link => (link.From, link.To) == ("Alder", "Birch"));
        Assert.Equal((true, 1, 54.75), (direct.IsOneWay, direct.Bridges, Math.Round(direct.Minutes, 2)));
    }

    [Theory]
    [InlineData("103-impassable.osm", 30.5)]
    [InlineData("106-barrier-debris.osm", 30.5)]
    [InlineData("107-partial-metadata.osm.pbf", 7.3, 30.5)]
    [InlineData("110-foot-ferry.osm", 30.5)]
    [InlineData("111-ferry-duration.osm", 30.5, 155.8)]
    [InlineData("114-ford-counted-twice.osm", 12.3)]
    public async Task An_extract_gives_these_open_links(string roads, params double[] minutes) =>
        Assert.Equal(
            minutes,
            (await StandardAsync(roads)).Scenario.OpenLinks().Select(link => Math.Round(link.Minutes, 1)).Order()
        );

    [Theory]
    [InlineData("119-zipped-geojson-roads.zip", 7.9)]
    [InlineData("120-junction-on-bridge.geojson", 7.3)]
    public async Task A_layer_gives_one_road(string roads, double minutes)
    {
        var link = Assert.Single((await StandardAsync(roads, "--zones standards/100-two-places.csv")).Scenario.Links);

        Assert.Equal((false, minutes), (link.IsFootOnly, Math.Round(link.Minutes, 1)));
    }

    [Fact]
    public async Task A_bridge_in_two_parts_is_one() =>
        Assert.Equal(1, Assert.Single((await StandardAsync("112-split-bridge.osm")).Scenario.Links).Bridges);

    [Theory]
    [InlineData("109-place-area.osm", 1000, 5000, 900)]
    [InlineData("126-population-grouping.osm", 1000, 123456, 12345)]
    public async Task Every_place_comes_with_its_people(string roads, double alder, double birch, double cedar) =>
        Assert.Equal(
            [("Alder", alder), ("Birch", birch), ("Cedar", cedar)],
            (await StandardAsync(roads)).Scenario.Zones.Select(zone => (zone.Name, zone.Population.Value)).Order()
        );

    [Fact]
    public async Task A_history_file_is_refused() =>
        (await StandardAsync("124-history.osh.pbf")).AssertRefused("this is a history file");

    [Fact]
    public async Task A_raster_is_no_table_of_zones() =>
        (await Imported.CaseAsync("--zones reports/97-population-grid.asc --need-ratio 10%")).AssertRefused(
            "rasters are not read as zones",
            "--population"
        );

    [Fact]
    public async Task A_raster_gives_places_their_people()
    {
        var imported = await Imported.CaseAsync(Layers);

        Assert.Equal([1000, 400], imported.Scenario.Zones.Select(zone => zone.Population));
        Assert.Equal([100, 40], imported.Needs);
    }

    [Fact]
    public async Task A_file_of_damage_closes_the_road_that_it_lies_on_and_counts_what_lies_on_none()
    {
        var imported = await Imported.CaseAsync(
            $"{Layers} --roads layers/roads.geojson --road-status layers/damage.geojson"
        );

        // 0.06 degrees of longitude there are 6.57 km, and the detour is 11.06.
        var closure = Assert.IsType<CloseLink>(Assert.Single(imported.Scenario.Disruptions));
        Assert.True(closure is { Announced: true, AtHour: 0 });
        Assert.Equal(6.57, imported.Scenario.Links.Single(link => link.Id == closure.Link).Km.Value, 0.01);
        Assert.Equal(11.06, Assert.Single(imported.Scenario.OpenLinks()).Km.Value, 0.01);
        imported.AssertSays("1 report of a closure lies on no road", "feature 3 (\"Destroyed\") at 11, 21.005");
    }
}

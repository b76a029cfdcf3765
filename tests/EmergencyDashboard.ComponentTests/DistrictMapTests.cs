using System.Text;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Pages.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Studies.Kinds;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.ComponentTests;

/// <summary>The layers of the editor's and the studies' maps.</summary>
public class DistrictMapTests : PageTest
{
    // The road from A to B bends through a point that lies 500 map units east of A, and as far north.
    private static readonly Scenario Bend = ScenarioCatalog.BuiltIn("dingri-six").Scenario with
    {
        Zones =
        [
            new("A", 10) { Lat = 0, Lon = 0 },
            new("B", 20)
            {
                Lat = 0,
                Lon = 1,
                Name = "<b>=1+1</b>",
            },
        ],
        Links = [new("A-B", "A", "B", 60, 0) { Geometry = [new(0, 0), new(0.5, 0.5), new(1, 0)] }],
        Teams = [],
        SupplyPoints = [],
        Disruptions = [],
    };

    private static Task GestureAsync(IRenderedComponent<IComponent> map, MapGestureEventArgs gesture) =>
        map.InvokeAsync(() => map.Find("map-canvas").TriggerEventAsync("onmapgesture", gesture));

    private (IRenderedComponent<IComponent> Map, ScenarioDraft Draft) Edit(Scenario scenario)
    {
        var draft = new ScenarioDraft(scenario, () => { });
        return (Render<ScenarioEditor>(parameters => parameters.AddCascadingValue(draft)), draft);
    }

    [Fact]
    public void The_editor_draws_a_road_along_its_course()
    {
        var (map, _) = Edit(Bend);

        Assert.Contains("L500 0L", map.Find(".map .link .line").GetAttribute("d"));
        Assert.StartsWith("A–<b>=1+1</b>\n1 h to drive", map.Find("[data-link]").GetAttribute("data-tip"));
        Assert.Equal("<b>=1+1</b>", map.Find("[data-zone=B] .name").TextContent);
    }

    [Fact]
    public void A_draft_with_faults_shows_what_can_be_drawn()
    {
        var (map, _) = Edit(
            Bend with
            {
                Zones = [.. Bend.Zones, Bend.Zones[0] with { Lat = 1 }, new("Far", 5) { Lat = 1e300, Lon = 0 }],
                Links = [Bend.Links[0], Bend.Links[0], new("lost", "A", "?", 60, 0), new("none", "A", "B", 0, 0)],
                SupplyPoints = [new("store", 1) { Zone = "?" }, new("store", 1) { Zone = "B" }],
            }
        );

        Assert.Equal(4, map.FindAll(".map .zone").Count);
        Assert.Equal(2, map.FindAll("[data-link]").Count);
        Assert.Single(map.FindAll("[data-zone=B] .depot"));
        Assert.DoesNotContain("NaN", map.Markup);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_map_with_one_zone_or_none_lies_on_the_earth(int zones)
    {
        var (map, _) = Edit(Bend with { Zones = Bend.Zones[..zones] });

        Assert.Equal(zones, map.FindAll(".map .zone").Count);
        Assert.True(map.Find("map-canvas").HasAttribute("data-grid"));
    }

    [Fact]
    public async Task Of_two_zones_with_one_id_the_dragged_one_moves()
    {
        var (map, draft) = Edit(Bend with { Zones = [.. Bend.Zones, new("A", 30) { Lat = 1, Lon = 1 }] });
        var second = map.Find("[data-tip*='30 people']").GetAttribute("data-zone");

        await GestureAsync(
            map,
            new()
            {
                Dragged = second,
                Lat = 2,
                Lon = 3,
            }
        );

        Assert.Equal([0, 0, 2], draft.Scenario.Zones.Select(zone => zone.Lat));
    }

    [Fact]
    public async Task A_road_needs_two_different_zones_and_a_click_beside_them_starts_again()
    {
        var (map, draft) = Edit(Bend with { Links = [] });
        await map.PressAsync("Add road");

        foreach (var zone in new[] { "A", "A", "A", null, "B" })
            await GestureAsync(map, new() { Zone = zone });
        Assert.Empty(draft.Scenario.Links);
        map.Shows(".sketch-hint", "the road from <b>=1+1</b> leads to");
        await GestureAsync(map, new() { Zone = "A" });

        Assert.Equal("B-A", Assert.Single(draft.Scenario.Links).Id);
    }

    [Fact]
    public async Task A_studys_marks_follow_the_road_and_are_in_its_legend_and_its_csv()
    {
        MapMark[] marks =
        [
            new RoadMark("<i>First</i>", Colours.Closed, [0]) { Rank = 1 },
            new SiteMark("=Depot", Colours.Helped, [1]),
        ];
        var chart = new StudyMap(new Region(Bend)).Chart("Found", marks);
        IRenderedComponent<IComponent> card = Render<MapCard>(parameters => parameters.Add(map => map.Spec, chart));

        Assert.Contains("L500 0L", card.Find(".map .finding path").GetAttribute("d"));
        Assert.Equal("B", card.Find(".map .finding rect").GetAttribute("data-around"));
        Assert.Equal("1", card.Find(".rank[data-x='500'] text").TextContent);
        Assert.Equal(["<i>First</i>", "=Depot"], card.FindAll(".legend li").Take(2).Select(item => item.TextContent));
        await card.PressAsync("Download Found as CSV");
        var csv = Encoding.UTF8.GetString((byte[])JSInterop.VerifyInvoke("dashboard.download").Arguments[1]);
        Assert.Contains("<i>First</i>,", csv);
        Assert.Contains("'=Depot", csv);
    }

    [Fact]
    public void A_site_at_a_junction_is_named_in_the_chart()
    {
        var valley = ScenarioCatalog.BuiltIn("valley-relief").Scenario;
        var hub = new Region(valley).ZoneIndex[valley.SupplyPoints.Single(point => point.Id == "Uleno hub").Zone];

        var chart = new StudyMap(new Region(valley)).Chart("Stores", [new SiteMark("New", Colours.Helped, [hub])]);

        Assert.Contains("Uleno hub", chart.Series.OfType<LineSeries>().Last().Labels);
    }

    [Fact]
    public void Routes_differ_by_more_than_their_colour()
    {
        var routes = Enumerable.Range(1, 6).Select(team => new RoadMark($"T{team}", Colours.Supply, [0]));
        var chart = new StudyMap(new Region(Bend)).Chart("Routes", [.. routes]);

        var card = Render<MapCard>(parameters => parameters.Add(map => map.Spec, chart));

        Assert.Equal(6, card.FindAll(".map .finding").DistinctBy(route => route.GetAttribute("style")).Count());
    }
}

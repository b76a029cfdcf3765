using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.BrowserTests;

/// <summary>What the editor's and the studies' maps share with a mission's.</summary>
public class MapTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    private const string ShownName = ".map .name[visibility=inherit]";

    // A glyph's box is taller than its ink, so two may just touch.
    private const string FindCollisions = $$"""
        () => {
          const boxes = selector => [...document.querySelectorAll(selector)]
            .map(mark => ({ mark, box: mark.getBoundingClientRect() }));
          const texts = boxes("{{ShownName}}, .map .rank circle");
          const apart = (a, b) =>
            a.right <= b.left + 1 || b.right <= a.left + 1 || a.bottom <= b.top + 3 || b.bottom <= a.top + 3;
          return texts.flatMap(a => [...texts, ...boxes(".map-zoom")]
            .filter(b => a !== b && !apart(a.box, b.box))
            .map(b => `${a.mark.parentNode.textContent} / ${b.mark.parentNode.textContent}`));
        }
        """;

    private static void AssertNear((float X, float Y) expected, (float X, float Y) actual) =>
        Assert.InRange(double.Hypot(expected.X - actual.X, expected.Y - actual.Y), 0, 2);

    private static Task<string> PostAsync(IPage page, string path, JsonNode body) =>
        page.EvaluateAsync<string>(
            """
            ([path, body]) => fetch(path, { method: "POST", body, headers: { "Content-Type": "application/json" } })
              .then(answer => answer.json()).then(made => made.id)
            """,
            new[] { path, body.ToJsonString() }
        );

    private static JsonNode BuiltIn(string name) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf($"data/scenarios/{name}.json")));

    private async Task<IPage> EditAsync(JsonNode scenario)
    {
        var page = await Dashboard.OpenAsync("/scenarios");
        await page.EditAsync(scenario.ToJsonString());
        return page;
    }

    private async Task<string> AssertExportIsCleanAsync(IPage page, string button)
    {
        var picture = Encoding.UTF8.GetString(await page.DownloadAsync(button));
        var viewer = await Dashboard.OpenAsync("about:blank", asOwner: false);
        await viewer.SetContentAsync(picture);
        Assert.Empty(await viewer.Locator("body > svg").EvaluateAsync<string[]>(FigureTests.FindFaults));
        return picture;
    }

    [Fact]
    public async Task The_editor_names_every_zone_and_exports_the_names_as_text()
    {
        var scenario = BuiltIn("dingri-field");
        scenario["zones"][0]["name"] = "<b>=1+1</b>";
        var page = await EditAsync(scenario);

        await Expect(page.Locator(ShownName)).ToHaveCountAsync(12);
        Assert.Empty(await page.EvaluateAsync<string[]>(FindCollisions));
        await page.Zone("QDT").Locator(".dot").HoverAsync();
        await Expect(page.Locator(".map-tip")).ToContainTextAsync("Forecast: 435 people in need");
        var picture = await AssertExportIsCleanAsync(page, "Download the map as SVG");
        Assert.Contains(">&lt;b&gt;=1+1&lt;/b&gt;</text>", picture);
        Assert.Contains(">Store</text>", picture);
    }

    [Fact]
    public async Task Zones_land_under_the_pointer_of_a_zoomed_editor_and_the_view_stays_still()
    {
        var page = await EditAsync(BuiltIn("mountain-valley"));
        var whole = await page.CentreOfZoneAsync("Z1");
        await page.DragAsync((60, whole.Y), (60, whole.Y - 200));
        await page.Mouse.MoveAsync(whole.X, whole.Y - 200);
        var scale = await page.Locator(".map-scale").GetAttributeAsync("data-length");
        await page.Mouse.WheelAsync(0, -500);
        await Expect(page.Locator(".map-scale")).Not.ToHaveAttributeAsync("data-length", scale);
        var town = await page.CentreOfZoneAsync("Z1");
        AssertNear((whole.X, whole.Y - 200), town);

        // The town is the southernmost zone, so this changes the map's extent.
        (float X, float Y) dropped = (town.X + 40, town.Y + 120);
        await page.DragZoneAsync("move", "Z1", dropped);
        await Expect(page.Locator(".thing h2")).ToHaveTextAsync("Place Hembek");
        AssertNear(dropped, await page.CentreOfZoneAsync("Z1"));

        await page.Button("Add place").ClickAsync();
        (float X, float Y) clicked = (dropped.X - 150, dropped.Y + 60);
        await page.ClickMapAsync("point", clicked);
        AssertNear(clicked, await page.CentreOfZoneAsync("Z61"));
        AssertNear(dropped, await page.CentreOfZoneAsync("Z1"));

        var zoomed = await page.Locator(".map-scale").GetAttributeAsync("data-length");
        await page.Button("Show the whole map").ClickAsync();
        await Expect(page.Locator(".map-scale")).Not.ToHaveAttributeAsync("data-length", zoomed);
    }

    [Fact]
    public async Task The_keyboard_alone_adds_connects_and_moves_a_zone()
    {
        var page = await EditAsync(BuiltIn("dingri-field"));
        var map = page.Locator(".map");
        await page.Button("Add place").PressAsync("Enter");
        await page.WaitForInputAsync("point");
        var before = await page.CentreOfZoneAsync("QDT");
        await map.PressAsync("ArrowLeft");
        AssertNear((before.X + 60, before.Y), await page.CentreOfZoneAsync("QDT"));
        await map.PressAsync("ArrowUp");
        await page.NextFrameAsync();
        await map.PressAsync("Enter");
        var box = await map.BoundingBoxAsync();
        (float X, float Y) middle = (box.X + (box.Width / 2), box.Y + (box.Height / 2));
        AssertNear(middle, await page.CentreOfZoneAsync("Z1"));

        await Expect(page.Field("Name")).ToBeFocusedAsync();

        // The smallest zone comes first.
        await map.FocusAsync();
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Zone("Z1")).ToBeFocusedAsync();
        await Expect(page.Locator(".map-tip")).ToContainTextAsync("No need was forecast");

        await page.Button("Add road").PressAsync("Enter");
        await page.WaitForInputAsync("join");
        await page.Zone("Z1").PressAsync("Enter");
        await page.Zone("QDT").PressAsync("Enter");
        await Expect(page.Locator("[data-link='Z1-QDT']")).ToBeAttachedAsync();

        await page.Button("Select").PressAsync("Enter");
        await page.WaitForInputAsync("move");
        await page.Zone("Z1").PressAsync("Enter");
        var longitude = await page.Field("Longitude").InputValueAsync();
        await page.Zone("Z1").PressAsync("Shift+ArrowRight");
        await Expect(page.Field("Longitude")).Not.ToHaveValueAsync(longitude);
        AssertNear((middle.X + 10, middle.Y), await page.CentreOfZoneAsync("Z1"));
    }

    [Fact]
    public async Task A_small_place_in_a_crowd_gets_its_mark_once_the_view_is_near_it()
    {
        var scenario = BuiltIn("dingri-six");
        scenario["zones"] = JsonSerializer.SerializeToNode(Enumerable.Range(0, 625).Select(InGrid));
        scenario["links"] = JsonSerializer.SerializeToNode(Enumerable.Range(1, 624).Select(FromPrevious));
        scenario["teams"] = new JsonArray(scenario["teams"].AsArray()[^1].DeepClone());
        scenario["teams"][0]["start"] = "V0";
        scenario["supplyPoints"] = new JsonArray();
        scenario["disruptions"] = new JsonArray();
        var page = await EditAsync(scenario);
        await Expect(page.Locator(".map[data-view] .zone")).ToHaveCountAsync(500);
        await Expect(page.Zone("V312")).ToHaveCountAsync(0);
        Assert.Empty(await page.EvaluateAsync<string[]>(FindCollisions));

        await page.Button("Zoom in").ClickAsync();
        await page.Button("Zoom in").ClickAsync();

        await Expect(page.Zone("V312")).ToHaveCountAsync(1);
        await AssertExportIsCleanAsync(page, "Download the map as SVG");

        static object InGrid(int at) =>
            new
            {
                id = $"V{at}",
                nominalNeed = at == 312 ? 1 : 50,
                lat = 0.01 * (at / 25),
                lon = 0.01 * (at % 25),
            };

        static object FromPrevious(int at) =>
            new
            {
                id = $"L{at}",
                from = $"V{at - 1}",
                to = $"V{at}",
                minutes = 5,
                failureProbability = 0,
            };
    }

    [Fact]
    public async Task A_studys_map_keeps_names_and_ranks_apart_zooms_and_is_exported()
    {
        var page = await Dashboard.OpenAsync("/studies");
        var options = JsonNode.Parse("""{"kind": "roads", "scenario": "dingri-six", "policy": "rate", "runs": 2}""");
        await page.GotoAsync($"/studies/{await PostAsync(page, "/api/studies", options)}");
        await page.Button("Run again").WaitForAsync();
        await Expect(page.Locator(ShownName)).ToHaveCountAsync(6);
        await Expect(page.Locator(".map .rank").First).ToHaveAttributeAsync("data-tip", new Regex(@"^1\. "));
        await page.NextFrameAsync();
        Assert.Empty(await page.EvaluateAsync<string[]>(FindCollisions));
        await page.CheckAccessibilityAsync();

        // The wheel is the page's until the map has the focus.
        var map = page.Locator(".map");
        var view = await map.GetAttributeAsync("data-view");
        await map.DispatchEventAsync("wheel", new { deltaY = -300 });
        await page.NextFrameAsync();
        await Expect(map).ToHaveAttributeAsync("data-view", view);
        await map.PressAsync("+");
        await Expect(map).Not.ToHaveAttributeAsync("data-view", view);
        await map.PressAsync("0");
        await Expect(map).ToHaveAttributeAsync("data-view", view);

        await page.Field("Width of the picture of The roads that cost most").SelectOptionAsync("90");
        var picture = await AssertExportIsCleanAsync(page, "Download The roads that cost most as SVG");
        Assert.Contains("width=\"90mm\"", picture);
        Assert.Contains(">1. ", picture);
        Assert.Contains("seed 1", picture);
    }
}

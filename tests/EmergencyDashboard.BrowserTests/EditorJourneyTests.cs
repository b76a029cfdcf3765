using System.Globalization;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.BrowserTests;

public class EditorJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    // Shaking leaves a fifth of the people in need from MMI 7, which both places are above.
    private const string Shaken = """
        {"formatVersion": 3, "name": "Shaken", "rules": "operational",
         "quake": {"lat": 28, "lon": 84.6, "magnitude": 7.8, "depthKm": 10},
         "shakingEffects": [{"mmi": 6, "needShare": 0, "failurePerKm": 0, "failurePerBridge": 0},
                            {"mmi": 7, "needShare": 0.2, "failurePerKm": 0, "failurePerBridge": 0}],
         "zones": [
           {"id": "W-1", "name": "Khoplang", "population": 1000, "nominalNeed": 200, "needFrom": "shaking",
            "mmi": 8, "lat": 28, "lon": 84.6},
           {"id": "W-2", "name": "Barpak", "nominalNeed": 0, "needFrom": "shaking", "mmi": 8, "lat": 28.03, "lon": 84.63}],
         "links": [{"from": "W-1", "to": "W-2", "minutes": 20, "failureProbability": 0}],
         "teams": [{"id": "Truck", "kind": "supply", "start": "W-2", "minutesPerPerson": 0.2}],
         "assumed": ["noPopulation"]}
        """;

    private static ILocator Panel(IPage page, string label) =>
        page.Locator(".thing").GetByLabel(label, new() { Exact = true });

    private static async Task AddPlaceAsync(IPage page, (float X, float Y) at, string name, string population)
    {
        await page.ClickMapAsync("point", at);
        await Expect(Panel(page, "Name")).ToHaveValueAsync("Place 1");
        await Expect(Panel(page, "Name")).ToBeFocusedAsync();
        await page.Keyboard.InsertTextAsync(name);
        await Panel(page, "Population").FillAsync(population);
        await Expect(page.Locator(".thing h2")).ToHaveTextAsync($"Place {name}");
        await Expect(Panel(page, "People in need")).Not.ToHaveValueAsync("0");
    }

    private static async Task<double> NumberAsync(ILocator field) =>
        double.Parse(await field.InputValueAsync(), CultureInfo.InvariantCulture);

    private async Task<IPage> EditShakenAsync()
    {
        var page = await Dashboard.OpenAsync("/scenarios");
        await page.EditAsync(Shaken);
        return page;
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_district_goes_from_a_blank_map_to_a_finished_mission_with_no_id_typed()
    {
        var page = await Dashboard.OpenAsync("/scenarios");
        await page.Button("New scenario").ClickAsync();
        await page.Field("Latitude").FillAsync("28");
        await page.Field("Longitude").FillAsync("84.6");
        await page.Field("Km across").FillAsync("20");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator("map-canvas")).ToHaveAttributeAsync("data-km-per-unit", "0.4");
        await page.CheckAccessibilityAsync();
        var map = await page.Locator(".map[data-view]").BoundingBoxAsync();
        (float X, float Y) bazaar = (map.X + (map.Width / 2), map.Y + (map.Height / 2));
        (float X, float Y) khoplang = (bazaar.X + 200, bazaar.Y);
        (float X, float Y) barpak = (bazaar.X + 200, bazaar.Y + 120);

        await AddPlaceAsync(page, bazaar, "Gorkha Bazaar", "2000");
        Assert.Equal(28, await NumberAsync(Panel(page, "Latitude")), 0.001);
        Assert.Equal(84.6, await NumberAsync(Panel(page, "Longitude")), 0.001);
        await AddPlaceAsync(page, khoplang, "Khoplang", "600");
        await AddPlaceAsync(page, barpak, "Barpak", "400");

        await page.Button("Add road").ClickAsync();
        await page.ClickMapAsync("join", bazaar);
        await page.ClickMapAsync("join", khoplang);
        await Expect(page.Locator(".thing h2")).ToHaveTextAsync("Road Gorkha Bazaar–Khoplang");
        await page.Button("Join neighbours with estimated roads").ClickAsync();

        await page.Button("Add store").ClickAsync();
        await page.ClickMapAsync("point", bazaar);
        await Expect(Panel(page, "Name")).ToBeFocusedAsync();
        await Expect(Panel(page, "Place")).ToHaveValueAsync("Gorkha Bazaar");
        await Panel(page, "Food (kg)").FillAsync("40,000");
        await Panel(page, "Tarpaulins (kg)").FillAsync("10,000");

        await page.Button("Add team").ClickAsync();
        await page.Field("Team to add").SelectOptionAsync("Tractor");
        await page.ClickMapAsync("point", barpak);
        await Expect(Panel(page, "Starts at")).ToHaveValueAsync("Barpak");
        await Expect(Panel(page, "Name")).ToBeFocusedAsync();
        await Panel(page, "How many like this").FillAsync("3");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".summary"))
            .ToHaveTextAsync("1,500 people in need in 3 places, with 1 store and 3 teams.");
        await page.CheckAccessibilityAsync();

        // A road is found by where it lies, and follows the place that is dragged.
        await page.Button("Select").ClickAsync();
        await page.ClickMapAsync("move", (bazaar.X + 100, bazaar.Y + 3));
        var km = await NumberAsync(Panel(page, "Km"));
        await page.DragAsync(khoplang, (khoplang.X + 100, khoplang.Y));
        await page.Button("Gorkha Bazaar–Khoplang").ClickAsync();
        Assert.Equal(1.5 * km, await NumberAsync(Panel(page, "Km")), 0.2);

        await page.Button("Save and run live").ClickAsync();
        await page.Field("Speed").SelectOptionAsync("1440");
        await page.Button("Play").ClickAsync();
        await Expect(page.Locator(".outcome")).ToContainTextAsync("of the bound", new() { Timeout = 180_000 });
        await Expect(page.Locator(".side-column .headline")).ToContainTextAsync(new Regex(@"\b(9\d|100)% have food"));
        Assert.DoesNotMatch(@"\bZ\d", await page.Locator("main").InnerTextAsync());
    }

    [Fact]
    public async Task A_teams_start_is_chosen_by_name_from_a_search_or_typed_in_full()
    {
        var page = await EditShakenAsync();
        await page.Button("Teams").ClickAsync();
        var start = page.Field("Starts at of team 1");

        await start.FillAsync("khop");
        await Expect(page.GetByRole(AriaRole.Listbox)).ToHaveTextAsync("Khoplang");
        await page.CheckAccessibilityAsync();
        await page.GetByRole(AriaRole.Listbox).GetByText("Khoplang").ClickAsync();
        await Expect(start).ToHaveValueAsync("Khoplang");
        Assert.DoesNotContain("W-", await page.Locator("main").InnerTextAsync());

        await start.FillAsync("Nowhere");
        await start.PressAsync("Tab");
        await page.Button("Save").ClickAsync();
        await Expect(page.GetByText("Truck, Starts at: there is no place \"Nowhere\".")).ToBeVisibleAsync();
        await start.FillAsync("Khoplang");
        await page.Button("Save").ClickAsync();
        await page.Button("Saved").WaitForAsync();
        Assert.Matches(
            "\"start\": ?\"W-1\"",
            System.Text.Encoding.UTF8.GetString(await page.DownloadAsync("Download the scenario as JSON"))
        );
    }

    [Fact]
    public async Task Typed_and_corrected_populations_follow_the_earthquake_and_a_typed_need_does_not()
    {
        var page = await EditShakenAsync();
        var summary = page.Locator(".summary");

        await page.Button("Set it: missing populations").ClickAsync();
        await Expect(Panel(page, "Population")).ToBeFocusedAsync();
        await page.Keyboard.InsertTextAsync("500");
        await Expect(Panel(page, "People in need")).ToHaveValueAsync("100");
        await Expect(page.Button("Set it: missing populations")).ToHaveCountAsync(0);
        await page.ClickMapAsync("move", await page.CentreOfZoneAsync("W-1"));
        await Expect(Panel(page, "Population")).ToHaveValueAsync("1000");
        await Panel(page, "Population").FillAsync("3000");
        await Expect(summary).ToContainTextAsync("700 people in need");

        await WeakenAsync();
        await Expect(summary).ToHaveTextAsync(new Regex("^0 people in need"));
        await page.Button("Undo").ClickAsync();
        await page.ClickMapAsync("move", await page.CentreOfZoneAsync("W-1"));
        await Panel(page, "People in need").FillAsync("555");
        await Expect(Panel(page, "Need comes from")).ToHaveValueAsync("Counted");
        await WeakenAsync();
        await Expect(summary).ToContainTextAsync("555 people in need");

        async Task WeakenAsync()
        {
            await page.Button("Earthquake").ClickAsync();
            await page.Field("Magnitude").FillAsync("4");
            await page.Keyboard.PressAsync("Tab");
        }
    }

    [Fact]
    public async Task A_click_on_the_map_moves_the_earthquake_and_can_be_undone()
    {
        var page = await Dashboard.OpenAsync("/scenarios");
        await page.EditAsync(
            await File.ReadAllTextAsync(
                Repository.PathOf("data/scenarios/mountain-valley.json"),
                TestContext.Current.CancellationToken
            )
        );
        await page.Button("Earthquake").ClickAsync();
        var before = await page.Locator(".headline").InnerTextAsync();

        await page.Button("Epicentre").ClickAsync();
        await page.ClickMapAsync("point", (80, 560));
        await Expect(page.Locator(".headline")).Not.ToHaveTextAsync(before);
        await page.Button("Undo").ClickAsync();

        await Expect(page.Locator(".headline")).ToHaveTextAsync(before);
    }
}

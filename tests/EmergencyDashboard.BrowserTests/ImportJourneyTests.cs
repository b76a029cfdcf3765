using System.Text.RegularExpressions;

namespace EmergencyDashboard.BrowserTests;

public class ImportJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    private static async Task FinishMissionAsync(IPage page)
    {
        await page.Button("Save and run live").ClickAsync();
        await Expect(page.Locator(".scenario-note")).ToContainTextAsync("estimated, not surveyed");
        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();
        await Expect(page.Locator(".headline")).ToContainTextAsync("The mission is over");
    }

    private async Task<IPage> OpenForOneDeliveryAsync()
    {
        var page = await Dashboard.OpenAsync("/scenarios/import");
        await page.GetByRole(AriaRole.Combobox, new() { Name = "What to plan" }).SelectOptionAsync("");
        await Expect(page.GetByText("Each person gets one light delivery")).ToBeVisibleAsync();
        return page;
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_table_of_real_villages_goes_from_upload_to_a_finished_mission()
    {
        var villages = SharedSamples.PathOf("samples/spreadsheets/nepal_sindhupalchok_villages.csv");
        var page = await OpenForOneDeliveryAsync();

        await page.ImportAsync(villages);
        await page.Field("Population in need (%)").FillAsync("15");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator(".headline")).ToContainTextAsync("79 places");
        await FinishMissionAsync(page);
        await AssertServedAsync(page, "Sangachok");
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_large_town_goes_from_upload_to_being_served()
    {
        var page = await OpenForOneDeliveryAsync();
        await page.ImportAsync(Repository.PathOf("tests/ImportCases/01-large-town.csv"));
        await FinishMissionAsync(page);
        await AssertServedAsync(page, "Alder");
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task Gorkhas_three_files_go_from_upload_to_a_finished_mission()
    {
        var villages = SharedSamples.PathOf("samples/gorkha/villages.csv");
        var page = await OpenForOneDeliveryAsync();

        await page.ImportAsync(villages);
        await Expect(page.Locator(".headline")).ToContainTextAsync("Something is still needed");
        await page.ImportAsync(SharedSamples.PathOf("samples/gorkha/shaking.geojson"));
        await Expect(page.Locator(".headline")).ToContainTextAsync("22 places");
        await page.ImportAsync(SharedSamples.PathOf("samples/gorkha/roads.geojson"));
        await Expect(page.GetByText("have no class of road")).ToBeVisibleAsync();
        await page.Button("Save and run live").ClickAsync();
        await Expect(page.Locator(".map .zone")).ToHaveCountAsync(22);
        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();

        await Expect(page.Locator(".headline")).ToContainTextAsync("The mission is over");
        await Expect(page.Locator(".map-table")).Not.ToContainTextAsync("junction");
    }

    [Fact]
    public async Task A_raster_and_a_file_of_damage_are_uploaded_and_a_meaning_is_changed()
    {
        var page = await Dashboard.OpenAsync("/scenarios/import");
        var headline = Expect(page.Locator(".headline"));

        await page.ImportAsync(Layer("places.csv"));
        await page.ImportAsync(Layer("people.tif"));
        await page.Field("Population in need (%)").FillAsync("10");
        await page.Keyboard.PressAsync("Tab");
        await headline.ToContainTextAsync("140 people in need");
        await page.ImportAsync(Layer("roads.geojson"));
        await headline.ToContainTextAsync("2 roads and");
        await page.ImportAsync(Layer("damage.geojson"));
        await headline.ToContainTextAsync("2 roads (1 closed)");
        await Expect(page.GetByText("1 report of a closure lies on no road")).ToBeVisibleAsync();
        foreach (var mark in new[] { ".closures path", ".unmatched path", ".link.closed .line" })
            await Expect(page.Locator($".map {mark}")).ToHaveCountAsync(1);
        await page.CheckAccessibilityAsync();

        await page.Button("Take “No visible damage” as closed").ClickAsync();
        await headline.ToContainTextAsync(
            "(2 closed) and 140 people in need. Birch is cut off. 1 report of damage could not"
        );
        await page.Button("Take “Destroyed” as open").ClickAsync();
        await headline.ToContainTextAsync("(1 closed)");
        await page.Button("Save and run live").ClickAsync();
        await Expect(page.Locator(".map-card .map .link.closed")).ToHaveCountAsync(1);
        await Expect(page.Locator(".clock")).ToContainTextAsync("day 1");

        static string Layer(string name) => Repository.PathOf($"tests/ImportCases/layers/{name}");
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_mission_in_Gorkha_goes_round_the_damage()
    {
        var villages = SharedSamples.PathOf("samples/gorkha/villages.csv");
        using var folder = new TempFolder();

        // Invented: two with a way round, one on the only road to Borlang, and one that is only damaged.
        var damage = folder.Write(
            "damage.csv",
            "lat,lon,status\n27.9929,84.5917,Destroyed\n28.0168,84.6366,Blocked\n27.9723,84.7466,Landslide\n28.0648,84.6628,Damaged"
        );
        var page = await OpenForOneDeliveryAsync();

        await page.ImportAsync(villages);
        await page.Field("Population in need (%)").FillAsync("5");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator(".headline")).ToContainTextAsync("22 places");
        await page.ImportAsync(SharedSamples.PathOf("samples/gorkha/roads.geojson"));
        await Expect(page.GetByText("have no class of road")).ToBeVisibleAsync();
        await page.ImportAsync(damage);
        await Expect(page.GetByText("until a road is cleared: Borlang.")).ToBeVisibleAsync();
        await page.Button("Save and run live").ClickAsync();
        await Expect(page.Locator(".map .link.closed")).ToHaveCountAsync(3);
        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();

        await Expect(page.Locator(".headline")).ToContainTextAsync("The mission is over");
        await Expect(page.Locator("main")).ToContainTextAsync(new Regex(@"Places served\s*21\s*of 22"));
        await Expect(page.Locator("main")).ToContainTextAsync(new Regex(@"Blocked crossings\s*0%"));
    }

    private static async Task AssertServedAsync(IPage page, string zone)
    {
        await Expect(page.Locator(".map-table tr").Filter(new() { HasText = zone })).ToContainTextAsync("100%");
        await Expect(page.GetByText("what hindsight achieves (")).ToBeVisibleAsync();
        Assert.DoesNotMatch(@"(?i)rescu|surviv|\blives\b", await page.Locator("main").InnerTextAsync());
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task Pasted_zones_are_edited_on_the_map_and_run()
    {
        var page = await OpenForOneDeliveryAsync();
        await page.Field("Pasted cells").FillAsync("name\tneed\tlat\tlon\nSouth\t100\t10\t20\nNorth\t200\t10.2\t20");
        await page.Button("Save and edit").ClickAsync();

        await page.Button("Add place").ClickAsync();
        var (south, north) = (await page.CentreOfZoneAsync("South"), await page.CentreOfZoneAsync("North"));
        await page.ClickMapAsync("point", (south.X + 140, (south.Y + north.Y) / 2));
        await Expect(page.Field("Latitude")).ToHaveValueAsync(new Regex(@"^10\.(1|100\d|099\d)$"));
        var latitude = await page.Field("Latitude").InputValueAsync();
        await page.CheckAccessibilityAsync();
        await page.Button("Add road").ClickAsync();
        await page.DragZoneAsync("join", "Z1", await page.CentreOfZoneAsync("South"));
        await Expect(page.Locator(".thing h2")).ToHaveTextAsync("Road Place 1–South");
        await page.Button("Select").ClickAsync();
        var (x, y) = await page.CentreOfZoneAsync("North");
        await page.DragZoneAsync("move", "Z1", (x + 100, y));
        await Expect(page.Field("Latitude")).Not.ToHaveValueAsync(latitude);
        await page.Button("Roads").ClickAsync();
        await Expect(page.Field("To of road 2")).ToHaveValueAsync("South");

        await page.Button("Settings").ClickAsync();
        await Expect(page.Locator(".chart .js-line")).ToHaveCountAsync(1);
        await FinishMissionAsync(page);
    }

    [Fact]
    public async Task A_paste_of_any_size_is_read_whole_and_its_question_answered()
    {
        var page = await Dashboard.OpenAsync("/scenarios/import");
        var rows = Enumerable
            .Range(0, 3000)
            .Select(row => $"V{row % 3}\t1\t27.{row % 3}\t85\t{new string('x', 2000)}\n");
        await page.Field("Pasted cells")
            .EvaluateAsync(
                "(field, text) => { field.value = text; field.dispatchEvent(new Event('input', { bubbles: true })); }",
                "name\tneed\tlat\tlon\tnote\n" + string.Concat(rows)
            );
        await page.Button("Add them up").ClickAsync();
        await Expect(page.Locator(".headline")).ToContainTextAsync("3 places, 3 roads and 3,000 people");
    }
}

using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace EmergencyDashboard.BrowserTests;

[Trait("Tier", "Slow")]
public class OneImportTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    private static string Case(string name) => Repository.PathOf($"tests/ImportCases/{name}");

    private static async Task EnterAsync(IPage page, string label, string text)
    {
        await page.Field(label).FillAsync(text);
        await page.Keyboard.PressAsync("Tab");
    }

    [Fact]
    public async Task Pasted_blocks_are_filtered_joined_counted_as_households_and_outlast_a_reload()
    {
        const string Cells = "District\tVillage\tAffected\nHill\tAlder\t10\n\tBirch\t20\nDale\tCedar\t40";
        using var folder = new TempFolder();
        using var book = new XLWorkbook();
        book.AddWorksheet("Zones");
        book.AddWorksheet("Places")
            .Cell(1, 1)
            .InsertData(
                new object[][]
                {
                    ["Village", "lat", "lon"],
                    ["Alder", 28, 84],
                    ["Birch", 28.1, 84],
                    ["Cedar", 28, 84.1],
                }
            );
        book.SaveAs(folder.PathOf("places.xlsx"));
        var page = await Dashboard.OpenAsync("/scenarios/import");
        var headline = Expect(page.Locator(".headline"));

        await page.Field("Pasted cells").PressSequentiallyAsync("D");
        await Expect(page.Button("Remove Pasted cells")).ToBeVisibleAsync();
        await Expect(page.Field("Pasted cells")).ToBeFocusedAsync();
        await page.Field("Pasted cells").FillAsync(Cells);
        await page.Picker("Keep only rows whose").SelectOptionAsync("District");
        await page.Picker("is").SelectOptionAsync("Hill");
        await Expect(page.GetByText("the filter kept 2 of 3 rows")).ToBeVisibleAsync();
        await page.ImportAsync(folder.PathOf("places.xlsx"));
        await headline.ToContainTextAsync("2 places, 1 road and 30 people");
        await Expect(page.Locator(".preview")).Not.ToContainTextAsync("are not in");
        await page.Picker("The need is counted in").SelectOptionAsync("households");
        await EnterAsync(page, "People in a household", "5");
        await headline.ToContainTextAsync("150 people");

        await page.ReloadAsync();
        await headline.ToContainTextAsync("2 places, 1 road and 150 people");
        await Expect(page.Field("Pasted cells")).ToHaveValueAsync(Cells);
        await Expect(page.GetByText("555 g a person a day")).ToBeVisibleAsync();
        await page.Picker("Keep only rows whose").SelectOptionAsync("");
        await headline.ToContainTextAsync("3 places, 3 roads and 350 people");
    }

    [Fact]
    public async Task Counted_needs_outlast_a_click_on_an_epicentre_and_every_assumption_can_be_read()
    {
        var page = await Dashboard.OpenAsync("/scenarios/import");
        var headline = Expect(page.Locator(".headline"));
        await page.Field("Pasted cells")
            .FillAsync(
                "name\tneed\tpopulation\tlat\tlon\nA\t900\t1000\t28\t84\nB\t50\t5000\t28.1\t84\nC\t700\t800\t28\t84.1"
            );
        await headline.ToContainTextAsync("1,650 people");

        await page.Button("Epicentre").ClickAsync();
        await page.Locator("[data-input=point] .map[data-view]").ClickAsync();
        await Expect(page.GetByText("leaves the need of 3 places as it is, since it was counted")).ToBeVisibleAsync();
        await headline.ToContainTextAsync("1,650 people");
        await page.ReloadAsync();
        await page.Button("Work out every need from this shaking").ClickAsync();
        await Expect(page.Button("Every need is worked out from the shaking ✕")).ToBeVisibleAsync();
        await Expect(page.GetByText("The share of people in need follows the shaking")).ToBeVisibleAsync();
        await headline.Not.ToContainTextAsync("1,650 people");

        Assert.True(
            await page.Locator("ul.assumed").EvaluateAsync<bool>("list => list.scrollHeight <= list.clientHeight")
        );
    }

    [Fact]
    public async Task Any_file_is_taken_for_what_it_is_and_damage_is_added_to_a_saved_scenario()
    {
        using var folder = new TempFolder();
        var page = await Dashboard.OpenAsync("/scenarios/import");
        var headline = Expect(page.Locator(".headline"));

        await page.ImportAsync(Case("unpacked-blocks.osm.pbf"), Repository.PathOf("data/lessons/broken-road.json"));
        await Expect(page.Picker("Read as")).ToHaveValueAsync("roads");
        await Expect(page.GetByText("This is an exercise. Add it on the Exercises page")).ToBeVisibleAsync();
        await page.Button("Start again").ClickAsync();
        await page.ImportAsync(
            Case("layers/roads.geojson"),
            folder.Write("v.csv", "name,need,lat,lon\nAlder,10,10,20\nBirch,20,10,20.06")
        );
        await page.Button("Save and edit").ClickAsync();
        await Expect(page).Not.ToHaveURLAsync(new Regex("import"));
        var id = new Uri(page.Url).Segments[^1];
        File.WriteAllBytes(folder.PathOf("export.xlsx"), await page.DownloadAsync("Download the scenario as XLSX"));
        File.WriteAllBytes(folder.PathOf("export.json"), await page.DownloadAsync("Download the scenario as JSON"));

        await page.GotoAsync($"{Dashboard.Url}/scenarios/import");
        await page.ImportAsync(folder.PathOf("export.json"));
        await headline.ToHaveTextAsync("2 places, 2 roads and 30 people in need.");
        await page.Button("Start again").ClickAsync();
        await page.ImportAsync(folder.PathOf("export.xlsx"), Case("standards/127-negative-depth.json"));
        await Expect(page.Locator(".import-changes")).ToContainTextAsync("2 places, 2 counted needs, 2 roads,");

        await page.GotoAsync($"{Dashboard.Url}/scenarios/import?into={id}");
        await page.ImportAsync(Case("layers/damage.geojson"));
        await Expect(page.Locator(".import-changes"))
            .ToContainTextAsync("1 road is now closed from the start: Alder–Birch");
        await page.CheckAccessibilityAsync();
        await page.Button("Save and run live").ClickAsync();
        await Expect(page.Locator(".map-card .map .link.closed")).ToHaveCountAsync(1);
    }
}

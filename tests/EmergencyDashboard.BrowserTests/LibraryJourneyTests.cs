using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EmergencyDashboard.BrowserTests;

[Trait("Tier", "Slow")]
public class LibraryJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    private static async Task PasteAsync(ILocator field, string text) =>
        await field.EvaluateAsync(
            """
            (field, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text", text);
              field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
            }
            """,
            text
        );

    private async Task<IPage> NewScenarioAsync()
    {
        var page = await Dashboard.OpenAsync("/scenarios");
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await page.Button("New scenario").ClickAsync();
        await page.Field("Scenario name").WaitForAsync();
        return page;
    }

    [Fact]
    public async Task Two_tabs_show_what_differs_and_neither_loses_its_work()
    {
        var first = await NewScenarioAsync();
        var second = await Dashboard.OpenAsync(first.Url);
        var longName = new string('W', 480);
        await second.Field("Scenario name").FillAsync(longName);
        await first.Field("Scenario name").FillAsync("");
        await first.Button("Save").ClickAsync();
        await Expect(first.GetByRole(AriaRole.Alert).First).ToContainTextAsync("must not be empty");
        await first.Field("Scenario name").FillAsync("Saved first");
        await first.Button("Save").ClickAsync();
        await Expect(first.Button("Saved")).ToBeVisibleAsync();

        await second.Button("Save").ClickAsync();
        await Expect(second.Locator(".differences tbody tr")).ToHaveTextAsync($"Name{longName}Saved first");
        await first.ReloadAsync();
        await Expect(first.Field("Scenario name")).ToHaveValueAsync("Saved first");
        await first.GotoAsync("/scenarios");
        await Expect(first.Locator("tr", new() { HasText = "Saved first" })).ToContainTextAsync("Has unsaved changes");

        await second.Button("Save mine instead").ClickAsync();
        await Expect(second.Button("Saved")).ToBeVisibleAsync();
        await first.ReloadAsync();
        await Expect(first.Locator("tr", new() { HasText = longName }).GetByText("Delete")).ToBeVisibleAsync();
        Assert.True(await first.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }

    [Fact]
    public async Task Counted_needs_are_pasted_sorted_set_together_and_outlast_an_earthquake()
    {
        var page = await NewScenarioAsync();
        await page.Button("Places").ClickAsync();
        await page.Button("Paste").ClickAsync();
        await page.Field("Cells from a spreadsheet")
            .FillAsync("Village\tAffected\tLat\tLon\nAru\t900\t28\t84.7\nBarpak\t50\t28.1\t84.7\nChum\t700\t28\t84.8");
        await page.Button("Put them in").ClickAsync();
        await PasteAsync(page.Field("Population of place 1"), "1,000\r\n5,000\r\n800\r\n");
        await Expect(page.Field("Population of place 3")).ToHaveValueAsync("800");

        await page.Button("Population").ClickAsync();
        await Expect(page.Locator("table.edit tbody tr").First.GetByLabel("Name of")).ToHaveValueAsync("Chum");
        await page.Field("Select place 1").CheckAsync();
        await page.Field("Select place 3").CheckAsync();
        await page.Field("Column to set").SelectOptionAsync(new SelectOptionValue { Label = "Population" });
        await page.Field("Value for the selected rows").FillAsync("1200");
        await page.Button("Set them").ClickAsync();
        await Expect(page.Field("Population of place 3")).ToHaveValueAsync("1200");
        await Expect(page.Field("Population of place 2")).ToHaveValueAsync("5000");

        await page.Button("Earthquake").ClickAsync();
        await page.Button("Use an epicentre").ClickAsync();
        await Expect(page.Field("Magnitude")).ToBeVisibleAsync();
        await Expect(page.Locator(".headline")).ToContainTextAsync("1,650 people in need");
    }
}

namespace EmergencyDashboard.BrowserTests;

public class PreparednessJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_planner_finds_what_to_buy_saves_it_and_plays_it_beside_today()
    {
        var page = await Dashboard.OpenAsync("/scenarios");
        await page.EditAsync(GoodsFiles.Shaken);
        await page.GotoAsync("/studies?kind=preparedness");
        await page.GetByLabel("Scenario", new() { Exact = true })
            .SelectOptionAsync(new SelectOptionValue { Label = "Shaken" });
        await Expect(page.Locator(".map")).ToContainTextAsync("East");
        await page.ClickMapAsync("point", await page.CentreOfZoneAsync("E"));
        await page.Button("Fill in example costs").ClickAsync();
        await Expect(page.Field("What things cost")).ToContainTextAsync("The examples are made up");

        await page.ReloadAsync();
        await Expect(page.Locator(".feared-epicentre")).ToHaveCountAsync(2);
        await page.CheckAccessibilityAsync();
        await page.Button("Start").ClickAsync();

        await page.Button("Save to the library").DblClickAsync();
        await Expect(page.Field("The recommended scenario")).ToContainTextAsync("It is in the library");
        await page.CheckAccessibilityAsync();
        await page.Button("Compare with today").DblClickAsync();
        await Expect(page.Field("Many worlds")).ToContainTextAsync("“Prepared” does");
        await page.GetByRole(AriaRole.Link, new() { Name = "Back to the study" }).ClickAsync();
        await Expect(page.Button("Compare with today")).ToBeVisibleAsync();
    }
}

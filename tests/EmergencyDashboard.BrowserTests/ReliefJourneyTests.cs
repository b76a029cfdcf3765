using System.Text;

namespace EmergencyDashboard.BrowserTests;

public class ReliefJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    [Fact]
    [Trait("Tier", "Slow")]
    public async Task Play_the_valley_for_two_weeks_ask_why_and_export_the_cover()
    {
        var page = await Dashboard.OpenAsync("/");
        await page.Field("Scenario").SelectOptionAsync("valley-relief");
        await Expect(page.Locator(".clock")).ToContainTextAsync("day 1");
        await page.GetByText("Policy and world", new() { Exact = true }).ClickAsync();
        await page.Field("Policy").SelectOptionAsync("rate");
        await Expect(page.Locator(".policy-line")).ToContainTextAsync("for each hour");
        await page.GetByText("Policy and world", new() { Exact = true }).ClickAsync();
        await Expect(page.Locator(".map [data-store]").First).ToBeVisibleAsync();

        await page.Locator(".figures .why").ClickAsync();
        await Expect(page.Locator(".card.waiting")).ToContainTextAsync("can get there");
        await page.Button("Close").ClickAsync();

        await page.Field("Speed").SelectOptionAsync("1440");
        await page.Button("Play").ClickAsync();
        await Expect(page.Locator(".outcome")).ToContainTextAsync("of the bound", new() { Timeout = 180_000 });
        await Expect(page.Locator(".side-column .headline")).ToContainTextAsync("% have food");
        await Expect(page.Locator(".chart-card .main-svg .cartesianlayer")).ToHaveCountAsync(4);

        await page.CheckAccessibilityAsync();
        await page.Field("Stock at").SelectOptionAsync("Hembek store");
        await Expect(page.Locator("[aria-label='Stock at Hembek'] .scatterlayer .trace")).ToHaveCountAsync(2);
        Assert.Contains("By day 14", Encoding.UTF8.GetString(await page.DownloadAsync("Report (HTML)")));
        Assert.Equal("PK"u8.ToArray(), (await page.DownloadAsync("Workbook (XLSX)"))[..2]);
        var table = Encoding.UTF8.GetString(await page.DownloadAsync("Download Cover by day as CSV"));
        Assert.Contains("Food", table);
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task On_a_phone_the_welcome_opens_the_valley_with_its_whole_width_for_the_map()
    {
        var page = await Dashboard.OpenAsync("/", width: 390, height: 780, isFirstVisit: true);
        await page.Locator(".map .zone").First.WaitForAsync();
        await page.GetByText("Plan two weeks of relief").ClickAsync();

        await Expect(page.Locator(".map [data-store='Hembek store']")).ToBeVisibleAsync();
        await Expect(page.Locator(".welcome, .legend[open]")).ToHaveCountAsync(0);
        Assert.InRange((await page.Locator(".timeline .track").BoundingBoxAsync()).Width, 250, 390);
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}

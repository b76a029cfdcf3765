using System.Text;

namespace EmergencyDashboard.BrowserTests;

public class PaperJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_reader_goes_from_the_welcome_screen_through_all_five_steps()
    {
        var page = await Dashboard.OpenAsync("/", isFirstVisit: true);
        var answer = page.Field("Answer");
        await Expect(page.Locator("map-canvas")).ToBeVisibleAsync();
        await page.Field("Welcome").GetByText("The paper in five minutes").ClickAsync();

        await Expect(answer).ToContainTextAsync("supply after 34.94 h");
        await Expect(page.Button("Play")).ToBeInViewportAsync(new() { Ratio = 1 });
        Assert.Contains("Here,Supply at QDT,32.039", await TextOfAsync("Download When each team works where as CSV"));
        await page.CheckAccessibilityAsync();
        await page.Button("Play").ClickAsync();
        await page.Button("Pause").ClickAsync();

        await GoAsync("Three learners");
        await Expect(answer).ToContainTextAsync("D3QN-PER (as published) has a Q-value of");
        await page.ReloadAsync();
        await page.Button("Stop").ClickAsync();
        await Expect(answer).ToContainTextAsync("Stopped after");
        await page.ReloadAsync();
        await Expect(page.Locator(".legendtext").GetByText(": real return")).ToHaveCountAsync(3);
        await page.CheckAccessibilityAsync();
        await page.Button("Train again").ClickAsync();

        await GoAsync("Link 10 fails");
        await page.Button("Stop").ClickAsync();
        await Expect(page.Locator(".replan")).ToContainTextAsync("AT1 gives up Lazi");
        Assert.Contains("Xiegeer (XGT)", await TextOfAsync("Download the map as SVG"));
        await page.Button("QDT–XGT, the tenth in Table A2").ClickAsync();
        await Expect(answer).ToContainTextAsync("nothing is replanned");

        await GoAsync("DR1 and DR2");
        await Expect(answer).ToContainTextAsync("the paper has 11.8%");
        await Expect(page.Locator("map-canvas")).ToHaveCountAsync(2);
        await page.CheckAccessibilityAsync();

        await GoAsync("The claims");
        await Expect(page.Field("The claims")).ToContainTextAsync("at most 80% survive, which allows 5,199");
        await page.CheckAccessibilityAsync();
        Assert.Contains("study paper dingri", await TextOfAsync("Download this step as HTML"));

        Task GoAsync(string step) => page.Field("Steps").GetByText(step).ClickAsync();

        async Task<string> TextOfAsync(string button) => Encoding.UTF8.GetString(await page.DownloadAsync(button));
    }
}

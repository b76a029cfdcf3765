using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EmergencyDashboard.BrowserTests;

public partial class MissionJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    [GeneratedRegex("/compare/[0-9a-f]+$")]
    private static partial Regex CompareAddress();

    private static async Task StepUntilAsync(IPage page, string selector)
    {
        while (await page.Locator(selector).CountAsync() == 0)
        {
            var lines = await page.Locator(".event-log li").CountAsync();
            await page.Button("Step").ClickAsync();
            await Expect(page.Locator(".event-log li")).Not.ToHaveCountAsync(lines);
        }
    }

    [Fact]
    public async Task Play_close_a_road_on_a_route_see_the_replan_compare_and_export()
    {
        var page = await Dashboard.OpenAsync("/");
        await page.GetByText("Policy and world").ClickAsync();
        await page.Field("Policy").SelectOptionAsync("myopic");
        await page.GetByText("Policy and world").ClickAsync();
        await Expect(page.Locator(".policy-line")).ToContainTextAsync("however long");
        await StepUntilAsync(page, ".map .route.supply");

        // A real click on the drawn route, at a point where nothing else lies on top of it.
        var spot = await page.EvaluateAsync<float[]>(
            """
            () => [...document.querySelectorAll('[data-route-link] path')].flatMap(path => [0.5, 0.4, 0.6, 0.3, 0.7].map(share =>
              [path, path.getPointAtLength(share * path.getTotalLength()).matrixTransform(path.getScreenCTM())]))
              .filter(([path, at]) => document.elementFromPoint(at.x, at.y) === path).map(([, at]) => [at.x, at.y])[0]
            """
        );
        await page.Mouse.ClickAsync(spot[0], spot[1]);
        await Expect(page.Field("Road").Locator("option:checked")).ToContainTextAsync("route of");
        await page.Button("Apply now").ClickAsync();
        await Expect(page.Locator(".event-log")).ToContainTextAsync("closes. Headquarters is told.");
        await StepUntilAsync(page, ".replan");
        await Expect(page.Locator(".replan")).ToContainTextAsync("instead");
        await Expect(page.Locator(".map .old-route")).ToHaveCountAsync(1);

        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();
        await Expect(page.Locator(".headline")).ToContainTextAsync("The mission is over");
        var rescued = await page.Locator(".figures .helped").InnerTextAsync();

        await page.Button("Compare").ClickAsync();
        await Expect(page).ToHaveURLAsync(CompareAddress());
        await Expect(page.Locator("map-canvas")).ToHaveCountAsync(2);
        await page.Field("Speed").SelectOptionAsync("480");
        await page.Button("Play").ClickAsync();
        await Expect(page.Field("This world")).ToContainTextAsync("in this world");
        await Expect(page.Locator(".pair header strong").First).ToHaveTextAsync(rescued);
        await Expect(page.Field("Many worlds")).ToContainTextAsync("200 worlds, 95% interval");

        Assert.Equal("PNG"u8.ToArray(), (await page.DownloadAsync("Download Rescued over time as PNG"))[1..4]);
        Assert.Contains(
            "Without assessment (DR2)",
            Drawing(await page.DownloadAsync("Download Rescued over time as SVG"))
        );
        Assert.Contains(
            "Series,Hours since the earthquake,People rescued",
            Encoding.UTF8.GetString(await page.DownloadAsync("Download Rescued over time as CSV"))
        );
        Assert.Equal("PNG"u8.ToArray(), (await page.DownloadAsync("Download the map as PNG"))[1..4]);
        Assert.Contains("Xiegeer Town", Drawing(await page.DownloadAsync("Download the map as SVG")));

        static string Drawing(byte[] svg) => XDocument.Load(new MemoryStream(svg)).Root.Value;
    }

    [Fact]
    public async Task A_mission_survives_a_reload_and_shows_the_same_in_a_second_browser()
    {
        var page = await Dashboard.OpenAsync("/");
        await StepUntilAsync(page, ".event-log .delivered");
        var log = await page.Locator(".event-log ol").InnerTextAsync();
        // The last step may have had more to tell than was on the screen.
        await page.ReloadAsync();
        await Expect(page.Locator(".event-log ol")).ToContainTextAsync(log, new() { UseInnerText = true });
        log = await page.Locator(".event-log ol").InnerTextAsync();
        var second = await Dashboard.OpenAsync(page.Url);
        await Expect(second.Locator(".event-log ol")).ToHaveTextAsync(log, new() { UseInnerText = true });
        await second.Button("Restart").ClickAsync();
        await Expect(page.Locator(".event-log")).ToContainTextAsync("Nothing has happened yet");
    }

    [Fact]
    public async Task The_keyboard_alone_closes_a_road_and_moves_the_map()
    {
        var page = await Dashboard.OpenAsync("/");
        var map = page.Locator(".map[data-view]");
        await map.FocusAsync();
        var view = await map.GetAttributeAsync("data-view");
        await page.Keyboard.PressAsync("+");
        await Expect(map).Not.ToHaveAttributeAsync("data-view", view);

        await page.Keyboard.PressAsync("d");
        await Expect(page.GetByRole(AriaRole.Dialog)).ToBeFocusedAsync();
        for (
            var tabs = 0;
            tabs < 20 && await page.EvaluateAsync<string>("document.activeElement.textContent.trim()") != "Apply now";
            tabs++
        )
            await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".event-log")).ToContainTextAsync("closes. Headquarters is told.");
        await Expect(map).ToBeFocusedAsync();
    }

    [Fact]
    public async Task At_1366_by_768_the_controls_are_in_view_and_no_label_or_team_hides_another()
    {
        var page = await Dashboard.OpenAsync("/");
        await Expect(page.Locator(".map[data-view]")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(page.Button("Disrupt")).ToBeInViewportAsync();
        await page.WaitForFunctionAsync(
            """
            () => {
              const boxes = [...document.querySelectorAll('.map .name:not([visibility=hidden]), .map .team rect')].map(mark => mark.getBoundingClientRect());
              const apart = (a, b) => a.right <= b.left + 1 || b.right <= a.left + 1 || a.bottom <= b.top + 3 || b.bottom <= a.top + 3;
              return boxes.length === 12 + 8 && boxes.every(a => boxes.every(b => a === b || apart(a, b)));
            }
            """
        );
        await page.Locator("[data-zone=QDT] .ground").HoverAsync();
        await Expect(page.Locator(".map-tip")).ToContainTextAsync("Forecast: 435 people in need");
    }
}

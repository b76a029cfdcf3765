using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;

namespace EmergencyDashboard.BrowserTests;

public class FinishTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    [Fact]
    public async Task A_first_visit_offers_a_tour_whose_every_step_points_at_something_and_a_second_does_not()
    {
        var page = await Dashboard.OpenAsync("/studies", isFirstVisit: true);
        await page.CheckAccessibilityAsync();
        await page.Button("Take the tour").ClickAsync();
        for (var step = 1; step <= 6; step++)
        {
            await Expect(page.Locator(".tour")).ToContainTextAsync($"{step} of 6");
            await Expect(page.Locator((await page.Locator(".tour + style").TextContentAsync()).Split('{')[0]))
                .ToBeInViewportAsync();
            await page.Button(step < 6 ? "Next" : "Done").ClickAsync();
        }

        await Expect(page.Locator(".tour")).ToHaveCountAsync(0);
        await page.ReloadAsync();
        await Expect(page.Locator(".map .zone")).ToHaveCountAsync(12);
        await Expect(page.Locator(".tour")).ToHaveCountAsync(0);
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task In_German_typed_and_shown_numbers_keep_their_meaning_and_the_table_says_what_the_map_does()
    {
        var page = await Dashboard.OpenAsync("/");
        await page.EmulateMediaAsync(new() { ReducedMotion = ReducedMotion.Reduce });
        await Expect(page.Locator(".map .team").First).ToHaveCSSAsync("transition-duration", "0s");
        await page.Button("Disrupt").ClickAsync();
        await page.Button("Surge in need").ClickAsync();
        await page.Field("More people in need").FillAsync("viele");
        await page.Button("Apply now").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("Give a number. It is still 300.");
        await page.CheckAccessibilityAsync();
        await page.Field("More people in need").FillAsync("1.250");
        await page.Button("Apply now").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("This could mean 1,250 or 1.25.");
        await page.Field("More people in need").FillAsync("1.250,0");
        await page.Field("More people in need").BlurAsync();
        await Expect(page.Field("More people in need")).ToHaveValueAsync("1250");
        await page.Button("Apply now").ClickAsync();
        await Expect(page.Locator(".event-log li", new() { HasText = "rises by" }))
            .ToHaveTextAsync([new Regex("rises by 1,250 people")]);

        await page.Button("Show the map as a table").ClickAsync();
        var table = page.Locator("map-canvas .map-table");
        await Expect(table.Locator("tbody tr", new() { HasText = "Xiegeer" })).ToContainTextAsync("1,200");
        await table.GetByText("Teams").ClickAsync();
        await Expect(table.Locator("tbody th"))
            .ToHaveTextAsync(await page.Locator(".map .team text").AllTextContentsAsync());
        await table.GetByText("Roads", new() { Exact = true }).ClickAsync();
        await Expect(table.Locator("tbody tr")).ToHaveCountAsync(30);
        await page.CheckAccessibilityAsync();
    }

    [Theory]
    [InlineData("Watch a response, and break a road", ".playback")]
    [InlineData("Bring my own district", ".import")]
    [InlineData("Run a lesson", ".lessons")]
    public async Task A_first_visit_offers_ways_in_and_hides_seeds_and_policies(string way, string target)
    {
        var page = await Dashboard.OpenAsync("/", isFirstVisit: true);
        await Expect(page.Locator(".map .zone")).ToHaveCountAsync(12);
        await Expect(page.Field("World (seed)")).ToBeHiddenAsync();
        await Expect(page.Field("Policy")).ToBeHiddenAsync();

        await page.GetByText(way).ClickAsync();

        await Expect(page.Locator(target).First).ToBeVisibleAsync();
        await Expect(page.Field("Welcome")).ToBeHiddenAsync();
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task The_keyboard_skips_the_menu_and_the_map_and_Escape_closes_what_it_opened()
    {
        var page = await Dashboard.OpenAsync("/");
        await page.Button("Skip past the places").PressAsync("Enter");
        await Expect(page.Button("Zoom in")).ToBeFocusedAsync();
        await page.Button("Skip to the page").PressAsync("Enter");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Picker("Scenario")).ToBeFocusedAsync();

        await page.GetByText("Policy and world").PressAsync("Enter");
        await page.Field("World (seed)").PressAsync("Escape");
        await Expect(page.Field("World (seed)")).ToBeHiddenAsync();
        await Expect(page.GetByText("Policy and world")).ToBeFocusedAsync();

        await page.SetViewportSizeAsync(360, 740);
        await page.Button("Menu").PressAsync("Enter");
        foreach (var entry in await page.Locator("#pages a").AllAsync())
            await Expect(entry).ToBeInViewportAsync(new() { Ratio = 1 });
        await page.Locator("#pages a").Last.PressAsync("Escape");
        await Expect(page.Locator("#pages")).ToBeHiddenAsync();
        await Expect(page.Button("Menu")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task Charts_draw_after_a_page_is_left_while_their_script_is_still_loading()
    {
        var page = await Dashboard.OpenAsync("/scenarios");
        var held = new TaskCompletionSource<IRoute>();
        await page.RouteAsync("**/plotly-basic-*", route => held.TrySetResult(route));
        await page.GetByRole(AriaRole.Link, new() { Name = "Live response" }).ClickAsync();
        var script = await held.Task.WaitAsync(TimeSpan.FromMinutes(1));
        await page.GetByRole(AriaRole.Link, new() { Name = "Compare" }).ClickAsync();
        await Expect(page.Locator(".pair .zone").First).ToBeVisibleAsync();

        await script.ContinueAsync();

        await Expect(page.Locator(".chart-card .main-svg").First).ToBeVisibleAsync();
    }

    // The journeys check the pages that need work done first: a study's results, a training's curves and a class.
    [Theory]
    [InlineData(ColorScheme.Light, 820, 1100)]
    [InlineData(ColorScheme.Dark, 1366, 768)]
    [Trait("Tier", "Slow")]
    public async Task Every_page_is_accessible_and_fits_its_window(ColorScheme scheme, int width, int height)
    {
        var page = await Dashboard.OpenAsync("/", width: width, height: height);
        await page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await page.ReloadAsync();
        await page.Button("Step").ClickAsync();
        var mission = page.Url.Split('/')[^1];
        (string Path, string Ready)[] pages =
        [
            ($"live/{mission}", ".main-svg"),
            ($"live/{mission}/orders", ".order-sheets table"),
            ($"present/{mission}", ".presenter .zone"),
            ("compare", ".pair .zone"),
            ("missions", "table.data"),
            ("incidents", ".start-form"),
            ("exercises", ".lessons"),
            ("exercises/broken-road", ".cues"),
            ("training", ".check-group"),
            ("studies", "[aria-label='New study']"),
            ("scenarios", "table.data"),
            ("scenarios/import", ".import"),
            ("nowhere", ".empty-state"),
        ];
        foreach (var (path, ready) in pages)
        {
            await page.EvaluateAsync("path => Blazor.navigateTo(path)", path);
            await Expect(page.Locator(ready).First).ToBeVisibleAsync();
            await page.CheckAccessibilityAsync();
        }
    }
}

internal static class Accessibility
{
    public static async Task CheckAccessibilityAsync(this IPage page)
    {
        await Expect(page.Locator("main > *").First).ToBeAttachedAsync();

        // Half-way through a fade, a colour has neither of its real contrasts.
        await page.EmulateMediaAsync(new() { ReducedMotion = ReducedMotion.Reduce });
        var grave = await GraveFaultsAsync(page);
        // A scan takes a while, and misreads an element that the page redraws under it. A real fault stays.
        if (grave.Length > 0)
            grave = await GraveFaultsAsync(page);
        Assert.True(grave.Length == 0, string.Join('\n', grave));
        Assert.True(
            await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            $"{page.Url} is wider than its window."
        );
    }

    private static async Task<string[]> GraveFaultsAsync(IPage page) =>
        [
            .. (await page.RunAxe())
                .Violations.Where(violation => violation.Impact is "serious" or "critical")
                .Select(violation => $"{page.Url}: {violation.Id}: {violation.Nodes[0].Html}"),
        ];
}

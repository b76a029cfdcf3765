using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EmergencyDashboard.BrowserTests;

/// <summary>What only a real browser does: double clicks, focus, reloads and small screens.</summary>
public class SlipJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    private static ILocator Lesson(IPage page, string name, string action) =>
        page.GetByRole(AriaRole.Region, new() { Name = name }).GetByText(action, new() { Exact = true });

    [Fact]
    public async Task A_double_click_removes_one_disruption_and_a_reload_keeps_what_is_being_typed()
    {
        var page = await Dashboard.OpenAsync("/exercises/broken-road");
        await page.Button("Make a copy").ClickAsync();
        await Expect(page.GetByText("Rehearsed by the machine")).ToBeVisibleAsync();
        await Expect(page.Field("Name")).ToHaveValueAsync("Copy of The broken road");

        await page.Button("Remove").DblClickAsync(new() { Delay = 150 });
        await Expect(page.Button("Bring it back")).ToBeVisibleAsync();
        await page.Field("Briefing, which trainees read first").FillAsync("Still typing");
        await page.ReloadAsync();

        await Expect(page.Field("Briefing, which trainees read first")).ToHaveValueAsync("Still typing");
        await Expect(page.Locator(".cues li")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_form_that_has_not_been_sent_outlasts_a_reload()
    {
        var page = await Dashboard.OpenAsync("/studies");
        await page.Field("Worlds").FillAsync("1,234");
        await page.Keyboard.PressAsync("Tab");
        await page.WaitForFunctionAsync("() => sessionStorage.getItem('StudyForm')?.includes('1234')");

        await page.ReloadAsync();

        await Expect(page.Field("Worlds")).ToHaveValueAsync("1234");
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task In_the_presenter_Space_goes_on_after_a_click_and_the_broken_road_is_plain()
    {
        var page = await Dashboard.OpenAsync("/exercises");
        await Lesson(page, "The broken road", "Present").ClickAsync();
        await page.Button("Restart").ClickAsync();

        await page.Keyboard.PressAsync("Space");
        await Expect(page.Locator("section.caption")).ToContainTextAsync("Brenna–Kaldor closes");
        await Expect(page.Button("Go on (Space)")).ToBeVisibleAsync();
        await page.Button("Headquarters").ClickAsync();
        await page.Keyboard.PressAsync("Space");
        await Expect(page.Locator("section.caption")).ToContainTextAsync("meets a blockage");

        await Expect(page.Locator(".signs .broken")).ToHaveCSSAsync("stroke-width", "8px");
        await page.WaitForFunctionAsync(
            """
            () => {
              const sign = document.querySelector('.known .sign circle').getBoundingClientRect();
              return sign.width > 30 && [...document.querySelectorAll('.team rect, .zone text')].every(other => {
                const box = other.getBoundingClientRect();
                return box.right < sign.left || box.left > sign.right || box.bottom < sign.top || box.top > sign.bottom;
              });
            }
            """
        );
        var notes = await page.RunAndWaitForPopupAsync(() => page.Keyboard.PressAsync("t"));
        await Expect(notes.Locator(".trainer-window")).ToContainTextAsync("The mayor of Pell");
        await Expect(page.Locator("body")).Not.ToContainTextAsync("The mayor of Pell");
    }

    [Fact]
    public async Task Order_sheets_fit_a_phone()
    {
        var page = await Dashboard.OpenAsync("/live", width: 360, height: 740);
        await page.Button("Orders").ClickAsync();
        await Expect(page.Locator(".order-sheets td").First).ToBeVisibleAsync();

        Assert.InRange(
            await page.EvaluateAsync<double>(
                "Math.max(...[...document.querySelectorAll('.order-sheets td')].map(cell => cell.getBoundingClientRect().right))"
            ),
            100,
            360
        );
    }
}

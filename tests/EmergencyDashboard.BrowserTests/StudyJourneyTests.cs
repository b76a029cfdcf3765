using System.Text;
using System.Text.RegularExpressions;

namespace EmergencyDashboard.BrowserTests;

public class StudyJourneyTests(Dashboard dashboard) : BrowserTest(dashboard)
{
    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_study_runs_its_report_draws_offline_and_it_can_be_rerun_and_deleted()
    {
        var page = await Dashboard.OpenAsync("/studies");
        await page.Button("How many teams of each kind?").ClickAsync();
        await Expect(page.Field("New study")).ToContainTextAsync(new Regex("missions, about \\d"));
        await page.Button("Start").ClickAsync();
        await Expect(page.Field("Study")).ToContainTextAsync("200 paired worlds from seed 1 · Emergency Dashboard");
        await Expect(page.Field("Finding: Splitting 8 teams"))
            .ToContainTextAsync(new Regex("The best split is|No split is clearly best"));
        await Expect(page.Locator(".heatmaplayer image").First).ToBeVisibleAsync();
        await page.CheckAccessibilityAsync();
        Assert.Contains(
            "People rescued, by number of teams",
            Encoding.UTF8.GetString(await page.DownloadAsync("Download People rescued, by number of teams as SVG"))
        );

        var offline = await Dashboard.OpenAsync("about:blank");
        await offline.Context.SetOfflineAsync(true);
        await offline.SetContentAsync(Encoding.UTF8.GetString(await page.DownloadAsync("Report (HTML)")));
        await Expect(offline.Locator("figure .js-plotly-plot")).ToHaveCountAsync(4);

        var first = page.Url;
        await page.Button("Run again").ClickAsync();
        await Expect(page).Not.ToHaveURLAsync(first);
        await page.Field("Pages").GetByText("Studies").ClickAsync();
        var rows = page.Field("Your studies").Locator("tbody tr");
        await Expect(rows.Nth(1)).ToBeVisibleAsync();
        var before = await rows.CountAsync();
        await page.Button("Delete").ClickAsync();
        await page.GetByRole(AriaRole.Dialog).GetByText("Delete", new() { Exact = true }).ClickAsync();
        await Expect(rows).ToHaveCountAsync(before - 1);
    }
}

using EmergencyDashboard.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EmergencyDashboard.Benchmarks;

/// <summary>Goes through the guides' worked examples in a browser, and saves their pictures in docs/pictures.</summary>
internal sealed class Pictures(IBrowser browser, string url)
{
    private const int PatienceMs = 180_000;

    public static async Task RemakeAsync()
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = InstalledBrowser.Find() }
        );
        SetDefaultExpectTimeout(PatienceMs);

        var pictures = new Pictures(browser, server.Url);
        await pictures.PlannerAsync();
        await pictures.ValleyAsync();
        await pictures.ReliefAsync();
        await pictures.EditorAsync();
        await pictures.IncidentAsync();
        await pictures.PresenterAsync();
        await pictures.ClassAsync();
        await pictures.AnalystAsync();
        await pictures.TrainingAsync();
    }

    private static string PathOf(string name) => Repository.PathOf($"docs/pictures/{name}.png");

    private static Task PressAsync(IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).First.ClickAsync();

    private static ILocator Field(IPage page, string label) => page.GetByLabel(label, new() { Exact = true }).First;

    private static async Task SaveAsync(IPage page, string name)
    {
        // Charts and labels settle a moment after their data.
        await page.Mouse.MoveAsync(0, 0);
        await page.WaitForTimeoutAsync(2000);
        await page.ScreenshotAsync(new() { Path = PathOf(name) });
    }

    private async Task<IPage> OpenAsync(string path, int width = 1366, int height = 768, bool isFirstVisit = false)
    {
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = height },
                BaseURL = url,
            }
        );
        page.SetDefaultTimeout(PatienceMs);
        if (!isFirstVisit)
            await page.AddInitScriptAsync("localStorage.setItem('tour-seen', 'yes')");
        await page.GotoAsync(path);
        return page;
    }

    private async Task PlannerAsync()
    {
        var page = await OpenAsync("/", isFirstVisit: true);
        await page.Locator(".map .zone").First.WaitForAsync();
        await SaveAsync(page, "welcome");
        await page.GetByText("Watch a response, and break a road").ClickAsync();
        await page.WaitForTimeoutAsync(2000);

        await PressAsync(page, "Compare");
        await page.Locator(".pair").WaitForAsync();
        await Field(page, "Speed").SelectOptionAsync("480");
        await PressAsync(page, "Play");
        await Expect(page.Locator(".clock")).ToContainTextAsync("finished");
        await Expect(page.Locator(".side-column .progress")).ToHaveCountAsync(0);
        await SaveAsync(page, "compare");
    }

    private async Task ValleyAsync()
    {
        var page = await OpenAsync("/");
        await Field(page, "Scenario").SelectOptionAsync("mountain-valley");
        await page.Locator(".backdrop .road").First.WaitForAsync();
        await Field(page, "Speed").SelectOptionAsync("60");
        await PressAsync(page, "Play");
        await Expect(page.Locator(".clock strong")).ToContainTextAsync("06:");
        await PressAsync(page, "Pause");
        await PressAsync(page, "Disrupt");
        await SaveAsync(page, "break-a-road");
    }

    private async Task ReliefAsync()
    {
        var page = await OpenAsync("/", isFirstVisit: true);
        await page.GetByText("Plan two weeks of relief").ClickAsync();
        await Expect(page.Locator(".clock")).ToContainTextAsync("day 1");
        await Field(page, "Speed").SelectOptionAsync("1440");
        await PressAsync(page, "Play");
        await Expect(page.Locator(".outcome")).ToContainTextAsync("of the bound");
        await Field(page, "Moment of the mission").FillAsync("9480");
        await Expect(page.Locator(".clock")).ToContainTextAsync("day 7");
        await page.Locator(".figures .why").ClickAsync();
        await SaveAsync(page, "relief");
    }

    private async Task EditorAsync()
    {
        var page = await OpenAsync("/scenarios");
        await page.Locator("tr", new() { HasText = "Mountain valley" }).GetByText("Edit a copy").ClickAsync();
        await page.Locator(".map .team.supply rect").First.ClickAsync();
        await SaveAsync(page, "editor");
    }

    private async Task IncidentAsync()
    {
        // An incident runs by the real clock, so its offset is one at which it is now morning.
        var offset = ((9 - DateTime.UtcNow.Hour + 36) % 24) - 12;
        var page = await OpenAsync("/incidents");
        await Field(page, "Name").FillAsync("Valley earthquake");
        await Field(page, "It began").FillAsync("5 h ago");
        await Field(page, "Offset from UTC").FillAsync($"{offset}");
        await page.GetByLabel("This is a drill").CheckAsync();
        await PressAsync(page, "Start the incident");
        await ReportAsync("Dorada", "People in need", "700");
        await ReportAsync("Norlan", "People in need", "1200");
        await PressAsync(page, "Propose orders");
        await page.GetByText("Issue all").WaitForAsync();
        await SaveAsync(page, "incident-proposal");

        await PressAsync(page, "Issue all");
        await page.GetByText("Loaded as ordered").First.ClickAsync();
        await ReportAsync("Valley road near Norlan (3)", "Who said so", "Police post");
        await page.GetByText("Orders that need a change").WaitForAsync();
        await SaveAsync(page, "incident-attention");

        async Task ReportAsync(string name, string label, string text)
        {
            await Field(page, "Report on").FillAsync(name);
            await page.Locator("[role=option]").First.ClickAsync();
            await Field(page, label).FillAsync(text);
            await PressAsync(page, "Record");
            await page.Locator(".done").WaitForAsync();
        }
    }

    private async Task PresenterAsync()
    {
        var page = await OpenAsync("/exercises");
        await PressAsync(page, "Present");
        var caption = page.Locator(".caption time");
        while (await caption.InnerTextAsync() is var before && before != "The takeaway")
        {
            await PressAsync(page, "Skip to the next news (N)");
            await Expect(caption).Not.ToHaveTextAsync(before);
        }

        await page.GetByText("With early warning:").WaitForAsync();
        await SaveAsync(page, "takeaway");
    }

    private async Task ClassAsync()
    {
        var trainer = await OpenAsync("/exercises");
        await PressAsync(trainer, "Start a class");
        var link = await Field(trainer, "Address: Link for trainees").InputValueAsync();
        var trainee = await OpenAsync(link, width: 390, height: 780);
        await Field(trainee, "Your name").FillAsync("Team Red");
        await PressAsync(trainee, "Join");
        await PressAsync(trainee, "Start");
        await SendAsync("Truck 1", "kaldor");
        await SendAsync("Truck 2", "pell");
        await Field(trainee, "News").WaitForAsync();
        await Field(trainee, "Place").SelectOptionAsync("maren");
        await trainee.EvaluateAsync("scrollTo(0, 0)");
        await SaveAsync(trainee, "trainee");

        await PressAsync(trainer, "End and debrief");
        await PressAsync(trainer, "End it");
        await Field(trainer, "Result").WaitForAsync();
        await trainer.SetViewportSizeAsync(1366, 1290);
        await SaveAsync(trainer, "debrief");

        async Task SendAsync(string team, string zone)
        {
            await trainee.GetByText($"Where does {team} go?").WaitForAsync();
            await Field(trainee, "Place").SelectOptionAsync(zone);
            await PressAsync(trainee, $"Send {team}");
        }
    }

    private async Task AnalystAsync()
    {
        var page = await OpenAsync("/studies");
        await PressAsync(page, "How many teams of each kind?");
        await PressAsync(page, "Start");
        await page.GetByText("Run again").WaitForAsync();
        await SaveAsync(page, "study");

        var chart = page.Locator(".chart-card").First;
        await chart.Locator("select").SelectOptionAsync("90");
        var download = await page.RunAndWaitForDownloadAsync(() => chart.GetByText("PNG").ClickAsync());
        await download.SaveAsAsync(PathOf("figure"));
    }

    private async Task TrainingAsync()
    {
        var page = await OpenAsync("/training");
        await Field(page, "DQN").UncheckAsync();
        await Field(page, "Q-learning").UncheckAsync();
        await PressAsync(page, "Train");
        await page.GetByText("Watch it").WaitForAsync();
        await SaveAsync(page, "training");
    }
}

using System.Diagnostics;
using EmergencyDashboard.Core;
using Microsoft.Playwright;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Server;

/// <summary>
/// How soon a page in Chromium shows that a command is stored, beside 100 missions under search and a training.
/// </summary>
internal static class AcknowledgeReport
{
    private const int Missions = 100;
    private const int Pages = 20;

    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(3);

    // Timed in the page, so that the time that Playwright takes to find a button does not count.
    private const string TimeClick = """
        ([button, done]) => new Promise(resolve => {
          const started = performance.now();
          new MutationObserver((_, observer) => {
            if (!eval(done)) return;
            observer.disconnect();
            resolve(performance.now() - started);
          }).observe(document.body, { subtree: true, childList: true, characterData: true });
          document.querySelector(button).click();
          setTimeout(() => resolve(60000), 60000);
        })
        """;

    public static async Task RunAsync()
    {
        Header("Missions", "Command", "Clicks", "Median (ms)", "95th percentile (ms)", "Slowest (ms)");
        await MeasureAsync("dingri-field");
        await MeasureAsync("mountain-valley");
    }

    private static async Task MeasureAsync(string scenario)
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        using var http = server.Client();
        http.Timeout = 2 * LongestRun;
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = InstalledBrowser.Find() }
        );
        var page = await browser.NewPageAsync(new() { BaseURL = server.Url });
        page.SetDefaultTimeout((float)LongestRun.TotalMilliseconds);
        await page.AddInitScriptAsync("localStorage.setItem('tour-seen', 'yes')");

        List<string> ids = [];
        foreach (var seed in Enumerable.Range(1, Missions + Pages + 1))
            ids.Add((await http.PostAsync("/api/missions", new { scenario, seed })).Text("id"));

        // One page goes first on the quiet server, so that compiling its code is not counted.
        await ClickThroughAsync(page, ids[^1]);
        await http.PostAsync("/api/trainings", new { method = "d3qn-per", episodes = 30_000 });
        using var stop = new CancellationTokenSource();
        var load = Task.WhenAll(ids.Take(Missions).Select(id => KeepPlayingAsync(http, id, stop.Token)));

        List<(string Command, double Ms)> times = [];
        var clock = Stopwatch.StartNew();
        foreach (var id in ids.Skip(Missions).Take(Pages).TakeWhile(_ => clock.Elapsed < LongestRun))
            times.AddRange(await ClickThroughAsync(page, id));
        await stop.CancelAsync();
        await load.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        foreach (
            var command in times
                .Concat(times.Select(time => time with { Command = "All" }))
                .GroupBy(time => time.Command)
        )
        {
            double[] ms = [.. command.Select(time => time.Ms).Order()];
            Row(
                $"`{scenario}`",
                command.Key,
                ms.Length,
                Words.Number(ms[ms.Length / 2]),
                Words.Number(ms[(int)Math.Ceiling(0.95 * ms.Length) - 1]),
                Words.Number(ms[^1])
            );
        }
    }

    /// <summary>It starts again now and then, so that the load never eases.</summary>
    private static async Task KeepPlayingAsync(HttpClient http, string id, CancellationToken stop)
    {
        while (true)
        {
            (await http.PostAsync($"/api/missions/{id}/play", null, stop)).Dispose();
            await Task.Delay(TimeSpan.FromSeconds(30), stop);
            (await http.PostAsync($"/api/missions/{id}/restart", null, stop)).Dispose();
        }
    }

    private static async Task<(string, double)[]> ClickThroughAsync(IPage page, string id)
    {
        await page.GotoAsync($"/live/{id}");
        await page.Locator(".js-plotly-plot").First.WaitForAsync();
        await page.WaitForTimeoutAsync(500);
        var play = await TimeAsync(".play", "document.querySelector('.play').textContent.includes('Pause')");
        await page.WaitForTimeoutAsync(500);
        var pause = await TimeAsync(".play", "document.querySelector('.play').textContent.includes('Play')");
        await page.Locator("[data-shortcut=d]").DispatchEventAsync("click");
        await page.Locator(".side-panel footer").WaitForAsync();
        await page.WaitForTimeoutAsync(500);
        var disrupt = await TimeAsync(".side-panel footer button", "!document.querySelector('.side-panel')");
        return [("Play", play), ("Pause", pause), ("Close a road", disrupt)];

        Task<double> TimeAsync(string button, string done) =>
            page.EvaluateAsync<double>(TimeClick, new[] { button, done });
    }
}

using System.Diagnostics;
using EmergencyDashboard.Core;
using Microsoft.Playwright;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Server;

internal static class StartReport
{
    private const int Starts = 7;

    /// <summary>
    /// From starting the process, with an empty data folder, to what a waiting browser with an empty cache shows.
    /// </summary>
    public static async Task RunAsync()
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = InstalledBrowser.Find()
                    ?? throw new InvalidOperationException(InstalledBrowser.Missing),
            }
        );
        List<(double[] Seconds, bool HasTorch)> starts = [];
        while (starts.Count < Starts)
            starts.Add(await StartAsync(browser));

        Header("Moment", "Median (s)", "Slowest (s)");
        foreach (
            var (index, moment) in (
                (string[])
                    ["It listens", "The map and its controls show", "Play has been pressed and the first orders show"]
            ).Index()
        )
        {
            double[] seconds = [.. starts.Select(start => start.Seconds[index]).Order()];
            Row(moment, Words.Number(seconds[Starts / 2], 1), Words.Number(seconds[^1], 1));
        }

        Console.WriteLine($"\nlibtorch was loaded in {starts.Count(start => start.HasTorch)} of {Starts} starts.");
    }

    private static async Task<(double[], bool)> StartAsync(IBrowser browser)
    {
        using var folder = new TempFolder();
        await using var tab = await browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        var page = await tab.NewPageAsync();
        await Task.Delay(TimeSpan.FromSeconds(1));

        var clock = Stopwatch.StartNew();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        var listening = clock.Elapsed.TotalSeconds;
        await page.GotoAsync(server.Url, new() { WaitUntil = WaitUntilState.Commit });
        var shown = await UntilAsync(".map[data-view] .zone");
        await page.Keyboard.PressAsync("p");
        return ([listening, shown, await UntilAsync(".event-log li")], server.HasLoadedTorch);

        // A locator polls less and less often, which would add up to half a second.
        async Task<double> UntilAsync(string selector)
        {
            await page.WaitForFunctionAsync(
                "selector => !!document.querySelector(selector)",
                selector,
                new() { PollingInterval = 20 }
            );
            return clock.Elapsed.TotalSeconds;
        }
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using Microsoft.Playwright;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Geography;

/// <summary>
/// A mission on Gorkha's real roads: how long it takes, and how smoothly it plays. It needs the samples.
/// </summary>
internal static class GorkhaReport
{
    private const string CountFrames = """
        () => new Promise(done => {
          const times = [];
          const next = now => times.push(now) && now - times[0] < 10000
            ? requestAnimationFrame(next)
            : done(1000 * (times.length - 1) / (now - times[0]));
          requestAnimationFrame(next);
        })
        """;

    public static Scenario Imported(ImportOptions options = null)
    {
        var villages = new SourceFile("villages.csv", File.ReadAllBytes(Sample("villages.csv").Path));
        var files = new ImportFiles(villages)
        {
            Roads = new RoadSource(Sample("roads.geojson")),
            Shaking = Sample("shaking.geojson"),
        };
        return new Importer(files, options ?? new ImportOptions()).Run().Scenario;
    }

    public static async Task RunAsync()
    {
        var scenario = Imported();
        var prepared = new PreparedScenario(scenario);
        double[] seconds =
        [
            .. Enumerable.Range(1, 10).Select(seed => Timed(() => prepared.Run(new SearchPolicy(), seed)).Seconds),
        ];

        Header("Mean mission with search (s)", "Slowest of ten (s)", "Frames a second");
        Row(
            Words.Number(seconds.Average(), 1),
            Words.Number(seconds.Max(), 1),
            Words.Number(await FrameRateAsync(scenario))
        );
    }

    public static LargeFile Sample(string name) => new(name, Repository.PathOf($"../shared/samples/gorkha/{name}"));

    private static async Task<double> FrameRateAsync(Scenario scenario)
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = InstalledBrowser.Find() }
        );
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        await page.GotoAsync(server.Url);
        await page.WaitForFunctionAsync(
            "() => document.querySelector('input[type=file]')?._blazorInputFileNextFileId !== undefined"
        );
        await page.GetByLabel("Open a scenario file")
            .SetInputFilesAsync(folder.Write("gorkha.json", ScenarioWriter.Write(scenario)));
        await page.Locator(".backdrop .road").WaitForAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Play", Exact = true }).ClickAsync();
        await page.Locator(".event-log li").First.WaitForAsync();
        return await page.EvaluateAsync<double>(CountFrames);
    }
}

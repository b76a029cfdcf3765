using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Files.Scenarios;
using Microsoft.Playwright;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Server;

/// <summary>How long a change takes in the editor of a very large district, from the user's act to the painted page.</summary>
internal static class EditorReport
{
    private const int Places = 5000;
    private const int Warmups = 3;
    private const int Rounds = 10;

    // The page is done once it has not changed for a second, and is not at work.
    private const string StartTimer = """
        () => {
          let start, last;
          const stop = new AbortController();
          for (const name of ["input", "pointerup", "keydown"])
            addEventListener(name, () => (start = performance.now()), { capture: true, signal: stop.signal });
          const changes = new MutationObserver(() =>
            requestAnimationFrame(() => setTimeout(() => (last = performance.now()))));
          // Not the whole page, where a pressed button's ripple goes on for most of a second.
          changes.observe(document.querySelector(".editor"), { subtree: true, childList: true, attributes: true, characterData: true });
          window.timer = new Promise(done => {
            const watch = setInterval(() => {
              if (!(last > start && performance.now() - last > 1000) || document.querySelector("[aria-busy=true]")) return;
              clearInterval(watch);
              changes.disconnect();
              stop.abort();
              done(last - start);
            }, 50);
          });
        }
        """;

    public static async Task RunAsync()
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
        await page.AddInitScriptAsync("if (location.host) localStorage.setItem('tour-seen', 'yes')");
        await page.GotoAsync($"{server.Url}/scenarios/{await StoreDistrictAsync(server)}");
        await Button("Add place").ClickAsync();
        var map = await page.Locator("map-canvas").BoundingBoxAsync();

        Header("Change", "Median (ms)", "Slowest (ms)");
        await TimeAsync(page, "Add a place on the map", round =>
            page.Mouse.ClickAsync(map.X + 60, map.Y + 60 + (15 * round))
        );
        await TimeAsync(page, "Rename it in the panel", async round =>
        {
            await Field("Name").FillAsync($"New {round}");
            await page.Keyboard.PressAsync("Enter");
        });
        await TimeAsync(page, "Type its need", round => Field("People in need").FillAsync($"{500 + round}"));
        await TimeAsync(page, "Undo or redo", round => Button(round % 2 == 0 ? "Undo" : "Redo").ClickAsync());
        await Button("Places").ClickAsync();
        await Field("Find a place").FillAsync("V");
        await TimeAsync(page, "Type in the table of places", round =>
            Field("People in need of place 1").FillAsync($"{900 + round}")
        );
        await TimeAsync(page, "Sort the places", _ => page.Locator(".sort").Nth(1).ClickAsync());
        await Button("Roads").ClickAsync();
        await TimeAsync(
            page,
            "Type in the table of roads",
            round =>
                // The column changes its width, which is something for the timer to see.
                Field("Minutes of road 1").FillAsync(round % 2 == 0 ? "30.1234567" : "30")
        );
        await Button("Earthquake").ClickAsync();
        await Button("Epicentre").ClickAsync();
        await TimeAsync(page, "Move the earthquake", round =>
            page.Mouse.ClickAsync(map.X + 300 + (10 * round), map.Y + 300)
        );
        await Button("Places").ClickAsync();
        await page.GetByLabel("Select all").CheckAsync();
        await Field("Value for the selected rows").FillAsync("1000");
        await TimeAsync(page, "Set a value in every row", _ => Button("Set them").ClickAsync(), rounds: 1, warmups: 0);

        ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).First;
        ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true }).First;
    }

    private static async Task<string> StoreDistrictAsync(ServerProcess server)
    {
        var district = SyntheticScenario.Generate(Places, seed: 1);
        district = district with
        {
            Zones = [.. district.Zones.Select(zone => zone with { Population = zone.NominalNeed })],
        };
        district = new ReliefTerms(ReliefBasket.FoodAndShelter).AddTo(
            district.WithQuake(district.ExampleQuake()).WithNeedsFromShaking(),
            assumed: []
        );
        Console.WriteLine(
            $"{Words.Number(Places)} places, {Words.Number(district.Links.Length)} roads and {district.Teams.Length} teams."
        );
        using var client = server.Client();
        return (await client.PostAsync("/api/scenarios", ScenarioWriter.Write(district))).Text("id");
    }

    private static async Task TimeAsync(
        IPage page,
        string change,
        Func<int, Task> act,
        int rounds = Rounds,
        int warmups = Warmups
    )
    {
        List<double> times = [];
        for (var round = 0; round < warmups + rounds; round++)
        {
            await page.EvaluateAsync(StartTimer);
            await act(round);
            times.Add(await page.EvaluateAsync<double>("window.timer").WaitAsync(TimeSpan.FromMinutes(2)));
        }

        double[] sorted = [.. times.Skip(warmups).Order()];
        Row(change, Words.Number(sorted[sorted.Length / 2]), Words.Number(sorted[^1]));
    }
}

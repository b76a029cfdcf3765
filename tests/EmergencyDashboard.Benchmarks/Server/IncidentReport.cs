using System.Diagnostics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.Services.Storage;
using Microsoft.Playwright;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Server;

/// <summary>An incident of 600 places and 50,000 reports, on a server that has just started.</summary>
internal static class IncidentReport
{
    private const int Places = 600;
    private const int Reports = 50_000;
    private const int Days = 30;

    public static async Task RunAsync()
    {
        using var folder = new TempFolder();
        var (id, otherId, state) = Store(new DataFolder(folder.PathOf("data")));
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
        var lastUsed = await OpenAsync(page, server, id);
        var other = await OpenAsync(page, server, otherId);
        await OpenAsync(page, server, id);
        var shown = await ShowReportsAsync(page, server, id, state);
        var proposing = Timed(() => Proposal.Of(state, PolicyCatalog.BuiltIn("search").Create));

        Header(
            "The last used opens (s)",
            "Another opens (s)",
            "A report shows: median (ms)",
            "Slowest (ms)",
            "Proposing (s)",
            "Trips"
        );
        Row(
            Words.Number(lastUsed, 1),
            Words.Number(other, 1),
            Words.Number(shown[shown.Length / 2]),
            Words.Number(shown[^1]),
            Words.Number(proposing.Seconds, 1),
            proposing.Result.Trips.Length
        );
    }

    /// <summary>Seconds from a click in the list, as soon as that shows, until the map is there.</summary>
    private static async Task<double> OpenAsync(IPage page, ServerProcess server, string id)
    {
        await page.GotoAsync($"{server.Url}/incidents");
        var link = page.Locator($"a[href$='{id}']").First;
        await link.WaitForAsync();
        var clock = Stopwatch.StartNew();
        await link.ClickAsync();
        await page.Locator("map-canvas .map[data-view]").WaitForAsync();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>From sending a count by the API until the page has drawn a change, in rising order.</summary>
    private static async Task<double[]> ShowReportsAsync(
        IPage page,
        ServerProcess server,
        string id,
        IncidentState state
    )
    {
        const string Watch = """
            () => { window.shown = new Promise(done => new MutationObserver((_, watcher) => {
              watcher.disconnect();
              requestAnimationFrame(() => setTimeout(() => done(Date.now())));
            }).observe(document.querySelector("main"), { subtree: true, childList: true, characterData: true })); }
            """;
        using var client = server.Client();
        List<double> times = [];
        foreach (var place in state.Places.Where(place => place.Need > 0).Take(23))
        {
            await Task.Delay(1000);
            await page.EvaluateAsync(Watch);
            var sent = DateTimeOffset.UtcNow;
            var count = new LogEntry(Ids.New(), EntryKind.Need, sent)
            {
                Zone = place.Zone.Id,
                People = Math.Round(place.Need) + 500,
            };
            await client.PostAsync($"/api/incidents/{id}/reports", $"[{EntryWriter.Write(count)}]");
            times.Add(await page.EvaluateAsync<double>("window.shown") - sent.ToUnixTimeMilliseconds());
        }

        return [.. times.Skip(3).Order()];
    }

    private static (string Id, string OtherId, IncidentState State) Store(DataFolder data)
    {
        var start = DateTimeOffset.UtcNow.AddDays(-Days);
        var scenario = Import.Synthetic.ReliefDistrict.Generate(Places, seed: 1);
        using var database = new Database(data);
        var store = new IncidentStore(database, TimeProvider.System);
        var incident = store.Start("Large", scenario, start, isDrill: true);
        incident.Report([.. Invented(scenario, start).Take(Reports).Select(IncomingEntry.Of)]);
        return (store.Add(incident.ToFile()).Id, incident.Id, incident.State);
    }

    /// <summary>Of every eight: a receipt, two loadings, three deliveries, a count and a road.</summary>
    private static IEnumerable<LogEntry> Invented(Scenario scenario, DateTimeOffset start)
    {
        var random = new Random(1);
        Zone[] places = [.. scenario.Zones.Where(zone => zone.NominalNeed > 0)];
        Team[] trucks = [.. scenario.Teams.Where(team => team.CapacityKg >= 600)];
        var number = 0;
        while (true)
        {
            var (store, truck) = (scenario.SupplyPoints[0].Id, Any(trucks).Id);
            var (good, place) = (scenario.Goods[random.Next(4) / 3].Id, Any(places));
            yield return Next(EntryKind.Received) with
            {
                SupplyPoint = store,
                Good = good,
                Kg = 320,
            };
            foreach (var _ in Enumerable.Range(0, 2))
                yield return Next(EntryKind.Loaded) with
                {
                    SupplyPoint = store,
                    Team = truck,
                    Good = good,
                    Kg = 150,
                };
            foreach (var _ in Enumerable.Range(0, 3))
                yield return Next(EntryKind.Delivery) with
                {
                    Zone = Any(places).Id,
                    Team = truck,
                    Good = good,
                    Kg = 100,
                };
            yield return Next(EntryKind.Need) with
            {
                Zone = place.Id,
                People = Math.Round(place.NominalNeed * (0.8 + (0.4 * random.NextDouble()))),
            };
            yield return Next(EntryKind.Road) with
            {
                Link = Any(scenario.Links).Id,
                Road = random.Next(30) == 0 ? LinkState.Closed : LinkState.Open,
            };

            LogEntry Next(EntryKind kind) =>
                new($"r{number}", kind, start.AddSeconds(number++ * (Days * 86_400L / Reports)));
        }

        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
    }
}

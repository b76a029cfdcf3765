using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using EmergencyDashboard.Core;
using Microsoft.AspNetCore.SignalR.Client;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Server;

/// <summary>
/// A server of its own on loopback, with one training under way. The clients run in this process, on the same cores.
/// </summary>
internal static class LoadReports
{
    private const int Browsers = 30;
    private const int HubClients = 200;
    private const int Seconds = 40;
    private const int Missions = 2000;
    private const int ReplayFullEpisode = 2500;

    public static Task ClassroomAsync() =>
        WithServerAsync(
            async (server, client, training) =>
            {
                List<IAsyncDisposable> viewers = [];
                var pages = new Audience[Browsers];
                foreach (var index in Enumerable.Range(0, Browsers))
                {
                    var audience = pages[index] = new Audience(
                        client,
                        await CreateAsync(client, index + 1),
                        viewers: 1
                    );
                    viewers.Add(
                        await Circuit.OpenAsync(client, $"/live/{audience.Mission}", batch => audience.Hear(0, batch))
                    );
                }

                var crowd = new Audience(client, await CreateAsync(client, Browsers + 1), HubClients);
                foreach (var viewer in Enumerable.Range(0, HubClients))
                    viewers.Add(await WatchAsync(server.Url, crowd, viewer));
                var (before, busyBefore, started) = (
                    await EpisodeAsync(client, training),
                    server.Process.TotalProcessorTime,
                    Stopwatch.GetTimestamp()
                );

                // Everyone presses Play at once.
                // Disruptions follow on a timer, so that a slow server gets no fewer than a quick one.
                List<Task> sent =
                [
                    .. pages
                        .Append(crowd)
                        .Select(audience => client.PostAsync($"/api/missions/{audience.Mission}/play")),
                ];
                using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(200));
                for (var tick = 0; tick < 5 * Seconds && await timer.WaitForNextTickAsync(); tick++)
                    sent.Add((tick % 5 == 4 ? crowd : pages[(tick - (tick / 5)) % Browsers]).DisruptAsync());
                await Task.WhenAll(sent);
                await Task.Delay(TimeSpan.FromSeconds(2));

                Header("Viewers", "Deliveries", "Missed", "Median (ms)", "95th percentile (ms)", "Slowest (ms)");
                var underWay = pages.Append(crowd).Max(audience => audience.FirstOrders.Value);
                foreach (var (when, from) in new[] { ("from Play", started), ("once all are under way", underWay) })
                {
                    Delays($"{Browsers} circuits, {when}", pages, from);
                    Delays($"{HubClients} hub clients, {when}", [crowd], from);
                }

                Console.WriteLine(
                    "\nThe last mission showed its first orders after "
                        + $"{Stopwatch.GetElapsedTime(started, underWay).TotalSeconds:0.0} s."
                );
                server.Process.Refresh();
                var cores = (server.Process.TotalProcessorTime - busyBefore) / Stopwatch.GetElapsedTime(started);
                Console.WriteLine(
                    $"The server peaked at {server.Process.PeakWorkingSet64 >> 20} MB and used {cores:0.00} "
                        + $"cores. It drew {viewers.OfType<Circuit>().Sum(circuit => circuit.ChartDraws)} charts, "
                        + $"and trained for {await EpisodeAsync(client, training) - before} episodes."
                );
                foreach (var viewer in viewers)
                    await viewer.DisposeAsync();
            }
        );

    /// <summary>Each mission is opened in a circuit, run to its end and closed. None is deleted.</summary>
    public static Task ChurnAsync() =>
        WithServerAsync(
            async (server, client, training) =>
            {
                // Until its replay is full the training grows too, which would pass for a leak.
                while (await EpisodeAsync(client, training) < ReplayFullEpisode)
                    await Task.Delay(TimeSpan.FromSeconds(2));
                Header("Missions", "Memory (MB)");
                for (var count = 1; count <= Missions; count++)
                {
                    var mission = await CreateAsync(client, count, "rate");
                    await using (await Circuit.OpenAsync(client, $"/live/{mission}", _ => { }))
                        await client.PostAsync($"/api/missions/{mission}/finish");
                    server.Process.Refresh();
                    if (count % 250 == 0)
                        Row(count, server.Process.WorkingSet64 >> 20);
                }
            }
        );

    private static async Task WithServerAsync(Func<ServerProcess, HttpClient, string, Task> measure)
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        using var client = server.Client();
        var training =
            $"/api/trainings/{(await client.PostAsync("/api/trainings", new { method = "d3qn-per", episodes = 30_000 })).Text("id")}";
        await measure(server, client, training);
        Console.WriteLine(
            $"The training is {(await client.ReadAsync(training)).Text("state")}, and the server logged "
                + $"{server.Errors.Count} lines."
        );
        foreach (var line in server.Errors.Take(10))
            Console.WriteLine(line);
    }

    private static async Task<string> CreateAsync(HttpClient client, int seed, string policy = "search") =>
        (await client.PostAsync("/api/missions", new { seed, policy })).Text("id");

    private static async Task<int> EpisodeAsync(HttpClient client, string training) =>
        (await client.ReadAsync(training))
            .GetProperty("points")
            .EnumerateArray()
            .Select(point => point.GetProperty("episode").GetInt32())
            .LastOrDefault();

    private static async Task<HubConnection> WatchAsync(string url, Audience audience, int viewer)
    {
        var hub = new HubConnectionBuilder().WithUrl($"{url}/hubs/live").Build();
        await hub.StartAsync();
        _ = Task.Run(async () =>
        {
            await foreach (var update in hub.StreamAsync<JsonElement>("Watch", audience.Mission))
                audience.Hear(viewer, JsonMarshal.GetRawUtf8Value(update));
        });
        return hub;
    }

    private static void Delays(string who, Audience[] audiences, long from)
    {
        double[] delays =
        [
            .. audiences
                .SelectMany(audience => audience.Delays)
                .Where(delay => delay.Sent >= from)
                .Select(delay => delay.Ms)
                .Order(),
        ];
        Row(
            who,
            delays.Length,
            audiences.Sum(audience => audience.Missed),
            Words.Number(delays[delays.Length / 2]),
            Words.Number(delays[delays.Length * 95 / 100]),
            Words.Number(delays[^1])
        );
    }
}

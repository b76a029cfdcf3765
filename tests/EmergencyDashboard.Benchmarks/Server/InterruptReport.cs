using System.Diagnostics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Server;

/// <summary>How long pause and delete take while a mission is told to finish, over the HTTP API.</summary>
internal static class InterruptReport
{
    private static readonly double[] SecondsOfWork = [0.2, 0.5, 1, 2];

    // Its need is a moment's drive from the depot, which the check before a mission does not look at.
    private static readonly Scenario Runaway = new()
    {
        Name = "A million trips",
        Zones = [new Zone("Depot", 0), new Zone("Town", 1e6)],
        Links = [new Link("road", "Depot", "Town", 0.001)],
        Teams = [new Team("ST1", TeamKind.Supply, "Depot", 0, CapacityKg: 1)],
        SupplyPoints = [new SupplyPoint("store", 2e6, "Depot")],
    };

    public static async Task RunAsync()
    {
        var district = SyntheticScenario.Generate(5000, 1);
        Header("Mission", "Slowest pause (s)", "Slowest delete (s)", "Peak memory (MB)");
        await MeasureAsync("5,000 zones, `search`", district, "search");
        await MeasureAsync("The same, operational rules", district with { Rules = RuleSet.Operational }, "search");
        await MeasureAsync(
            "600 places with goods, `search`",
            Import.Synthetic.ReliefDistrict.Generate(600, 1),
            "search"
        );
        await MeasureAsync("A million 1 kg trips, `rate`", Runaway, "rate");
    }

    private static async Task MeasureAsync(string name, Scenario scenario, string policy)
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(folder.Root);
        using var http = server.Client();
        var id = (await http.PostAsync("/api/scenarios", ScenarioWriter.Write(scenario))).Text("id");
        List<double> pauses = [];
        List<double> deletes = [];
        foreach (var seconds in SecondsOfWork)
        {
            var mission =
                $"/api/missions/{(await http.PostAsync("/api/missions", new { scenario = id, policy })).Text("id")}";
            pauses.Add(await InterruptAsync(http, mission, seconds, new(HttpMethod.Post, $"{mission}/pause")));
            deletes.Add(await InterruptAsync(http, mission, seconds, new(HttpMethod.Delete, mission)));
        }

        server.Process.Refresh();
        Row(name, Words.Number(pauses.Max(), 2), Words.Number(deletes.Max(), 2), server.Process.PeakWorkingSet64 >> 20);
    }

    private static async Task<double> InterruptAsync(
        HttpClient http,
        string mission,
        double after,
        HttpRequestMessage request
    )
    {
        var finishing = http.PostAsync($"{mission}/finish", content: null);
        await Task.Delay(TimeSpan.FromSeconds(after));
        var clock = Stopwatch.StartNew();
        using var answer = (await http.SendAsync(request)).EnsureSuccessStatusCode();
        var seconds = clock.Elapsed.TotalSeconds;
        (await finishing).Dispose();
        return seconds;
    }
}

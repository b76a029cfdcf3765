using System.Net.Http.Json;
using System.Text.Json;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using Microsoft.AspNetCore.SignalR.Client;

namespace EmergencyDashboard.UnitTests.Api;

/// <summary>Runs the examples of the manual, and checks that the manual has them word for word.</summary>
public sealed class ExampleTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static async Task<double> ExpectedAsync()
    {
        using var folder = new TempFolder();
        var scenario = ScenarioCatalog.BuiltIn("dingri-field").Scenario;
        var file = folder.Write(
            "closed.json",
            ScenarioWriter.Write(
                scenario with
                {
                    Disruptions = scenario.Disruptions.Add(new CloseLink("QLT-CT", true)),
                }
            )
        );
        return (await Cli.RunAsync("run", file, "--seed", "4", "--json")).Json.GetProperty("rescued").GetDouble();
    }

    private static async Task<double> ApiExampleAsync(string address)
    {
        using var http = new HttpClient { BaseAddress = new Uri(address) };
        var created = await http.PostAsJsonAsync("/api/missions", new { scenario = "dingri-field", seed = 4 });
        var mission = created.EnsureSuccessStatusCode().Headers.Location;
        await http.PostAsJsonAsync(
            $"{mission}/disruptions",
            new
            {
                kind = "closeLink",
                link = "QLT-CT",
                announced = true,
            }
        );
        await http.PostAsync($"{mission}/finish", content: null);
        var result = await http.GetFromJsonAsync<JsonElement>(mission);
        var rescued = result.GetProperty("sides")[0].GetProperty("figures").GetProperty("rescued").GetDouble();
        return rescued;
    }

    private static async Task<double> HubExampleAsync(string address)
    {
        await using var hub = new HubConnectionBuilder().WithUrl($"{address}/hubs/live").Build();
        await hub.StartAsync();
        var id = await hub.InvokeAsync<string>("CreateMission", new { scenario = "dingri-field", seed = 4 });
        await hub.InvokeAsync(
            "Disrupt",
            id,
            new
            {
                kind = "closeLink",
                link = "QLT-CT",
                announced = true,
            }
        );
        await hub.InvokeAsync("SetSpeed", id, 6000);
        await hub.InvokeAsync("Play", id);
        var rescued = 0.0;
        await foreach (var update in hub.StreamAsync<JsonElement>("Watch", id))
        {
            rescued = update.GetProperty("sides")[0].GetProperty("figures").GetProperty("rescued").GetDouble();
            if (update.GetProperty("finished").GetBoolean())
                break;
        }

        return rescued;
    }

    [Fact]
    public async Task The_API_example_gives_the_commands_result() =>
        Assert.Equal(await ExpectedAsync(), await ApiExampleAsync(server.Url), 1e-6);

    [Fact]
    public async Task The_hub_example_gives_the_commands_result() =>
        Assert.Equal(await ExpectedAsync(), await HubExampleAsync(server.Url).WaitAsync(RunningServer.Patience), 1e-6);

    [Theory]
    [InlineData("docs/api.md", nameof(ApiExampleAsync))]
    [InlineData("docs/hub.md", nameof(HubExampleAsync))]
    public void The_manual_has_the_example_that_is_run(string page, string method)
    {
        var body = File.ReadAllLines(Repository.PathOf("tests/EmergencyDashboard.UnitTests/Api/ExampleTests.cs"))
            .SkipWhile(line => !line.Contains($"{method}(string"))
            .Skip(2)
            .TakeWhile(line => !line.Contains("return rescued"))
            .Select(line => line.Length > 0 ? line[8..] : line);
        Assert.Equal(
            string.Join('\n', body).Trim(),
            File.ReadAllText(Repository.PathOf(page)).Split("```csharp")[1].Split("```")[0].Trim()
        );
    }
}

using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using static EmergencyDashboard.UnitTests.Support.RunningServer;

namespace EmergencyDashboard.UnitTests.Live;

public class HubTests(RunningServer server) : IClassFixture<RunningServer>
{
    private static JsonElement[] Part(JsonElement update, string name) =>
        [.. update.GetProperty("sides")[0].GetProperty(name).EnumerateArray()];

    private static bool IsSnapshot(JsonElement update) => update.GetProperty("snapshot").GetBoolean();

    private static async Task<List<JsonElement>> UntilAsync(
        IAsyncEnumerator<JsonElement> stream,
        Func<JsonElement, bool> isLast
    )
    {
        List<JsonElement> updates = [await NextAsync(stream)];
        while (!isLast(updates[^1]))
            updates.Add(await NextAsync(stream));
        return updates;
    }

    [Fact]
    public async Task The_health_check_answers()
    {
        using var http = new HttpClient();
        Assert.Equal("Healthy", await http.GetStringAsync($"{server.Url}/healthz"));
    }

    [Theory]
    [InlineData("Origin", "https://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Host", "other.example")]
    public async Task A_request_from_another_sites_page_is_refused(string header, string value)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{server.Url}/hubs/live/negotiate")
        {
            Headers = { { header, value } },
        };
        Assert.Equal(System.Net.HttpStatusCode.Forbidden, (await http.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task A_client_gets_a_snapshot_then_only_what_a_disruption_changed_and_a_new_snapshot_on_restart()
    {
        await using var hub = await server.ConnectAsync();
        var id = await hub.InvokeAsync<string>("CreateMission", new { scenario = "dingri-six" });
        await using var stream = hub.StreamAsync<JsonElement>("Watch", id).GetAsyncEnumerator();

        var snapshot = await NextAsync(stream);
        Assert.True(IsSnapshot(snapshot));
        Assert.Equal(
            (6, 15, 2),
            (
                snapshot.GetProperty("map").GetProperty("zones").GetArrayLength(),
                Part(snapshot, "links").Length,
                Part(snapshot, "teams").Length
            )
        );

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
        // A command that takes a while sends updates on its way, so a later command marks where they end.
        await hub.InvokeAsync("SetSpeed", id, 77);
        var changes = await UntilAsync(stream, update => update.GetProperty("minutesPerSecond").GetDouble() == 77);
        Assert.DoesNotContain(changes, IsSnapshot);
        Assert.Equal(
            """{"id":"QLT-CT","known":"closed","closed":true}""",
            Assert.Single(changes.SelectMany(change => Part(change, "links"))).GetRawText()
        );
        var firstEvent = changes.SelectMany(change => Part(change, "events")).First();
        Assert.Equal("linkClosed", firstEvent.GetProperty("kind").GetString());
        Assert.Empty(changes.SelectMany(change => Part(change, "zones")));

        await hub.InvokeAsync("Restart", id);
        Assert.True(IsSnapshot(await NextAsync(stream)));
    }

    [Fact]
    public async Task The_changes_add_up_to_the_command_lines_result_while_one_viewer_stalls_and_another_vanishes()
    {
        await using var hub = await server.ConnectAsync();
        await using var stalled = await server.ConnectAsync();
        var vanished = await server.ConnectAsync();
        var id = await hub.InvokeAsync<string>(
            "CreateMission",
            new
            {
                scenario = "dingri-field",
                policy = "myopic",
                seed = 4,
            }
        );
        await stalled.StreamAsChannelAsync<JsonElement>("Watch", id);
        await vanished.StreamAsChannelAsync<JsonElement>("Watch", id);
        await using var stream = hub.StreamAsync<JsonElement>("Watch", id).GetAsyncEnumerator();
        await hub.InvokeAsync("SetSpeed", id, 1500);
        await hub.InvokeAsync("Play", id);
        await vanished.DisposeAsync();

        var (events, satisfaction) = (new List<string>(), new Dictionary<string, double>());
        var isFinished = false;
        while (!isFinished)
        {
            var update = await NextAsync(stream);
            events.AddRange(Part(update, "events").Select(entry => entry.GetProperty("text").GetString()));
            foreach (var zone in Part(update, "zones"))
                satisfaction[zone.GetProperty("id").GetString()] = zone.GetProperty("satisfaction").GetDouble();
            isFinished = update.GetProperty("finished").GetBoolean();
        }

        var expected = (await Cli.RunAsync("run", "dingri-field", "--policy", "myopic", "--seed", "4", "--json")).Json;
        Assert.Equal(
            expected.GetProperty("events").EnumerateArray().Select(entry => entry.GetProperty("text").GetString()),
            events
        );
        Assert.Equal(
            expected.GetProperty("zones").EnumerateArray().Select(zone => zone.GetProperty("satisfaction").GetDouble()),
            satisfaction.Values
        );
    }

    [Fact]
    public async Task Bad_input_is_refused_with_its_cause_and_files_are_out_of_reach()
    {
        using var folder = new TempFolder();
        await using var hub = await server.ConnectAsync();
        var id = await hub.InvokeAsync<string>("CreateMission", new { compareWith = new { assessment = false } });

        await RefusedAsync(
            "link: there is no link \"QLT-C\"",
            "Disrupt",
            id,
            new { kind = "closeLink", link = "QLT-C" }
        );
        await RefusedAsync("people: is missing", "Disrupt", id, new { kind = "surge", zone = "CT" });
        await RefusedAsync("there is no such mission", "Play", "0");
        await RefusedAsync("unknown field \"sede\"", "CreateMission", new { sede = 1 });
        await RefusedAsync(
            "no such built-in scenario",
            "CreateMission",
            new { scenario = folder.Write("s.json", Files.ScenarioFileTests.Minimal) }
        );

        async Task RefusedAsync(string cause, string method, params object[] arguments) =>
            Assert.Contains(
                cause,
                (await Assert.ThrowsAsync<HubException>(() => hub.InvokeCoreAsync(method, arguments))).Message
            );
    }
}

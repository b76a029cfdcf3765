using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Client;

namespace EmergencyDashboard.UnitTests.FieldReports;

public class IncidentApiTests(SharedServer server) : FieldTest(server)
{
    private static double NeedOfNear(JsonElement state) =>
        state
            .GetProperty("zones")
            .EnumerateArray()
            .Single(zone => zone.Text("id") == "N")
            .GetProperty("need")
            .GetDouble();

    [Fact]
    public async Task Reports_get_receipts_and_show_in_the_state_and_its_stream()
    {
        using var client = Server.Client(Server.OwnerToken);
        await using var hub = await Server.ConnectAsync(Server.OwnerToken);
        await using var states = hub.StreamAsync<JsonElement>("WatchIncident", Incident.Id).GetAsyncEnumerator();
        Assert.Equal(100, NeedOfNear(await RunningServer.NextAsync(states)));

        var (path, count) = ($"/api/incidents/{Incident.Id}", Json("a", "need", 5, "'zone': 'N', 'people': 1200"));
        var receipts = await client.PostAsync(
            $"{path}/reports",
            $"[{count}, {count}, {count.Replace("1200", "9")}, {Json("b", "need", 5, "'zone': 'X', 'people': 1")}]"
        );
        Assert.Equal(
            ["added", "repeated", "refused", "held"],
            receipts.EnumerateArray().Select(one => one.Text("outcome"))
        );
        Assert.Equal(1200, NeedOfNear(await client.ReadAsync(path)));
        Assert.Equal(100, NeedOfNear(await client.ReadAsync($"{path}?at=2015-04-25T04:00+05:45")));
        while (NeedOfNear(await RunningServer.NextAsync(states)) != 1200) { }
    }

    [Fact]
    public async Task An_incident_is_started_and_listed_but_never_on_a_scenario_that_was_not_named()
    {
        using var client = Server.Client(Server.OwnerToken);
        var started = await client.PostAsync(
            "/api/incidents",
            new
            {
                name = "Flood",
                scenario = "valley-relief",
                drill = true,
            }
        );
        var listed = (await client.ReadAsync("/api/incidents"))
            .EnumerateArray()
            .Single(one => one.Text("id") == started.Text("id"));
        Assert.Equal(("Flood", true), (listed.Text("name"), listed.GetProperty("drill").GetBoolean()));
        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() =>
            client.PostAsync("/api/incidents", new { name = "Flood" })
        );
        Assert.Contains("scenario", refusal.Message);
    }
}

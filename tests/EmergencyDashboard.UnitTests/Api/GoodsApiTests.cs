using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Client;

namespace EmergencyDashboard.UnitTests.Api;

public sealed class GoodsApiTests(RunningServer server) : IClassFixture<RunningServer>, IDisposable
{
    private readonly HttpClient _client = server.Client();

    public void Dispose() => _client.Dispose();

    private static JsonElement Side(JsonElement mission) => mission.GetProperty("sides")[0];

    private async Task<string> AddAsync(string file) => (await _client.PostAsync("/api/scenarios", file)).Text("id");

    [Fact]
    public async Task A_finished_mission_gives_each_goods_results_and_its_cover_by_day()
    {
        var created = await _client.PostAsync(
            "/api/missions",
            new { scenario = await AddAsync(GoodsFiles.TwoVillages), policy = "rate" }
        );
        var side = Side(await _client.PostAsync($"/api/missions/{created.Text("id")}/finish"));
        var figures = side.GetProperty("figures");
        var food = figures.GetProperty("goods")[0];

        Assert.Equal("Shelter", created.GetProperty("map").GetProperty("goods")[1].Text("name"));
        Assert.Equal(
            [300, 1000, 100, 200],
            ((string[])["coveredPersonDays", "neededPersonDays", "reached", "deliveredKg"]).Select(name =>
                Math.Round(food.GetProperty(name).GetDouble(), 6)
            )
        );
        Assert.Equal(1, figures.GetProperty("placesWithNothing").GetInt32());
        Assert.Equal(
            [0.5, 0.5, 0.5, 0, 0, 0],
            figures
                .GetProperty("coverByDay")
                .EnumerateArray()
                .Select(day => Math.Round(day.GetProperty("cover").GetProperty("f").GetDouble(), 6))
        );
        var delivered = Assert.Single(side.GetProperty("events").EnumerateArray(), entry =>
            entry.Text("kind") == "delivered"
        );
        Assert.Equal(250, delivered.GetProperty("goods").GetProperty("s").GetDouble(), 6);
    }

    [Fact]
    public async Task The_hub_sends_only_the_store_whose_stock_changed()
    {
        await using var hub = await server.ConnectAsync();
        var id = await hub.InvokeAsync<string>(
            "CreateMission",
            new { scenario = await AddAsync(GoodsFiles.Hub), policy = "rate" }
        );
        await hub.InvokeAsync("Step", id);
        await using var stream = hub.StreamAsync<JsonElement>("Watch", id).GetAsyncEnumerator();
        await RunningServer.NextAsync(stream);

        // No ration weighs so little, so no team takes it away.
        await hub.InvokeAsync(
            "Disrupt",
            id,
            new
            {
                kind = "changeStock",
                supplyPoint = "hub",
                good = "s",
                kg = 1,
            }
        );
        JsonElement stock;
        do stock = Side(await RunningServer.NextAsync(stream)).GetProperty("stock");
        while (stock.GetArrayLength() == 0);

        Assert.Equal("""[{"id":"hub","freeKg":1,"goods":{"f":0,"s":1}}]""", stock.GetRawText());
    }

    [Fact]
    public async Task A_mission_without_goods_has_none_of_their_fields()
    {
        var created = await _client.PostAsync("/api/missions", new { scenario = "dingri-field", policy = "rate" });
        var text = (await _client.PostAsync($"/api/missions/{created.Text("id")}/finish")).GetRawText();

        Assert.DoesNotMatch(
            "\"(goods|cover|believedCover|coverByDay|placesWithNothing|startsAt|lightOnly|limited|noLanding|offDuty)\":",
            text
        );
    }

    [Fact]
    public async Task A_learned_policy_directs_a_mission_with_goods()
    {
        var options = new { scenario = await AddAsync(GoodsFiles.TwoVillages), policy = "q-learning" };
        var id = (await _client.PostAsync("/api/missions", options)).Text("id");

        var food = Side(await _client.PostAsync($"/api/missions/{id}/finish"))
            .GetProperty("figures")
            .GetProperty("goods")[0];

        Assert.Equal(200, food.GetProperty("deliveredKg").GetDouble(), 6);
    }
}

namespace EmergencyDashboard.UnitTests.Api;

public sealed class SavedPolicyApiTests(RunningServer server) : IClassFixture<RunningServer>, IDisposable
{
    private readonly HttpClient _client = server.Client();

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task A_study_takes_a_trainings_id_and_outlives_the_training()
    {
        var training = new
        {
            scenario = "dingri-six",
            method = "q-learning",
            episodes = 3,
        };
        var policy = (await _client.PostAsync("/api/trainings", training)).Text("id");
        await _client.EndedAsync($"/api/trainings/{policy}");

        var misfit = await Assert.ThrowsAsync<HttpRequestException>(() => StartAsync("valley-relief"));
        var study = await StartAsync("dingri-six");
        (await _client.DeleteAsync($"/api/trainings/{policy}")).EnsureSuccessStatusCode();

        Assert.Contains("does not fit", misfit.Message);
        Assert.Equal("finished", (await _client.EndedAsync($"/api/studies/{study}")).Text("state"));
        var findings = (await _client.ReadAsync($"/api/studies/{study}/results")).GetProperty("findings");
        Assert.Contains("A table of values", findings.EnumerateArray().Last().Text("text"));

        async Task<string> StartAsync(string scenario) =>
            (
                await _client.PostAsync(
                    "/api/studies",
                    new
                    {
                        kind = "robustness",
                        scenario,
                        policy,
                        runs = 2,
                    }
                )
            ).Text("id");
    }
}

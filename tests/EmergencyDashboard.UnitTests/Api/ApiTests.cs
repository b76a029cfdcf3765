using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.UnitTests.Api;

public sealed class ApiTests(RunningServer server) : IClassFixture<RunningServer>, IDisposable
{
    private readonly HttpClient _client = server.Client();
    private readonly TempFolder _folder = new();

    public void Dispose()
    {
        _client.Dispose();
        _folder.Dispose();
    }

    private static double Rescued(JsonElement mission) =>
        mission.GetProperty("sides")[0].GetProperty("figures").GetProperty("rescued").GetDouble();

    private static async Task<JsonElement> ProblemAsync(HttpResponseMessage response, HttpStatusCode status)
    {
        Assert.Equal(
            (status, "application/problem+json"),
            (response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        return await response.Content.ReadFromJsonAsync<JsonElement>();
    }

    private async Task GoneAfterDeleteAsync(string path)
    {
        Assert.Equal(HttpStatusCode.NoContent, (await _client.DeleteAsync(path)).StatusCode);
        await ProblemAsync(await _client.GetAsync(path), HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task An_uploaded_scenario_runs_with_a_disruption_and_rescues_what_the_arithmetic_says()
    {
        // The surge makes 150 people. An hour's drive and 1.5 hours' work leave exp(-0.25) of them alive.
        var district = Small("A:0 B:100", "A-B:60", Supplier("A")) with
        {
            Name = "<b>Ünye</b>",
            Survival = new SurvivalCurve(1, -0.1, 1),
        };
        var scenario = (await _client.PostAsync("/api/scenarios", ScenarioWriter.Write(district))).Text("id");
        Assert.Equal(ScenarioWriter.Write(district), await _client.GetStringAsync($"/api/scenarios/{scenario}"));
        Assert.Contains((await _client.ReadAsync("/api/scenarios")).EnumerateArray(), entry =>
            (entry.Text("id"), entry.Text("name")) == (scenario, "<b>Ünye</b>")
        );

        var created = await _client.PostAsJsonAsync("/api/missions", new { scenario, policy = "rate" });
        var mission = created.Headers.Location.ToString();
        Assert.Equal(HttpStatusCode.Created, created.StatusCode);
        await _client.PostAsync(
            $"{mission}/disruptions",
            new
            {
                kind = "surge",
                zone = "B",
                people = 50,
                announced = true,
            }
        );
        Assert.Equal(150 * Math.Exp(-0.25), Rescued(await _client.PostAsync($"{mission}/finish")), 1e-6);
        Assert.Contains((await _client.ReadAsync("/api/missions")).EnumerateArray(), entry =>
            mission.EndsWith(entry.Text("id"), StringComparison.Ordinal) && entry.GetProperty("finished").GetBoolean()
        );
        await _client.PostAsync($"{mission}/restart");
        Assert.Equal(100 * Math.Exp(-0.2), Rescued(await _client.PostAsync($"{mission}/finish")), 1e-6);

        await GoneAfterDeleteAsync(mission);
        await GoneAfterDeleteAsync($"/api/scenarios/{scenario}");
    }

    [Fact]
    public async Task A_trained_policy_downloads_and_directs_a_mission_as_its_file_does()
    {
        var id = (
            await _client.PostAsync(
                "/api/trainings",
                new
                {
                    method = "q-learning",
                    scenario = "dingri-six",
                    episodes = 100_000,
                }
            )
        ).Text("id");
        while ((await _client.ReadAsync($"/api/trainings/{id}")).GetProperty("points").GetArrayLength() == 0)
            await Task.Delay(20);
        await ProblemAsync(await _client.GetAsync($"/api/trainings/{id}/policy"), HttpStatusCode.NotFound);
        await _client.PostAsync($"/api/trainings/{id}/stop");
        Assert.Equal("stopped", (await _client.ReadAsync($"/api/trainings/{id}")).Text("state"));

        var file = _folder.Write("policy.json", await _client.GetStringAsync($"/api/trainings/{id}/policy"));
        var mission = (await _client.PostAsync("/api/missions", new { policy = id, seed = 3 })).Text("id");
        var expected = (await Cli.RunAsync("run", "dingri-field", "--policy", file, "--seed", "3", "--json"))
            .Json.GetProperty("rescued")
            .GetDouble();
        Assert.Equal(expected, Rescued(await _client.PostAsync($"/api/missions/{mission}/finish")), 1e-6);
        await GoneAfterDeleteAsync($"/api/trainings/{id}");
    }

    [Fact]
    public async Task A_study_gives_the_findings_and_files_of_the_command()
    {
        var study =
            $"/api/studies/{(await _client.PostAsync("/api/studies", new { kind = "robustness", runs = 20, seed = 7, policy = "rate" })).Text("id")}";
        Assert.Equal("finished", (await _client.EndedAsync(study)).Text("state"));
        var command = await Cli.RunAsync(
            "study",
            "robustness",
            "dingri-field",
            "--runs",
            "20",
            "--seed",
            "7",
            "--policy",
            "rate",
            "--out",
            _folder.Root
        );
        var findings = (await _client.ReadAsync($"{study}/results")).GetProperty("findings");
        Assert.NotEqual(0, findings.GetArrayLength());
        Assert.All(findings.EnumerateArray(), finding =>
            Assert.Contains($"{finding.Text("heading")}: {finding.Text("text")}", command.Output)
        );
        Assert.Equal(JsonValueKind.Number, findings[0].GetProperty("rows")[0][1].ValueKind);
        foreach (var name in new[] { "results.csv", "study.json" })
            Assert.Equal(
                File.ReadAllBytes(_folder.PathOf(name)),
                await _client.GetByteArrayAsync($"{study}/files/{name}")
            );
        foreach (var name in new[] { "report.html", "study.xlsx" })
            Assert.Equal(
                name,
                (await _client.GetAsync($"{study}/files/{name}")).Content.Headers.ContentDisposition.FileName
            );
        await ProblemAsync(await _client.GetAsync($"{study}/files/dashboard.db"), HttpStatusCode.NotFound);
        await GoneAfterDeleteAsync(study);
    }

    [Fact]
    public async Task The_eleventh_study_is_refused_until_one_is_stopped()
    {
        var slow = new { kind = "equity", runs = 10_000 };
        List<string> studies = [];
        for (var count = 0; count < 10; count++)
            studies.Add($"/api/studies/{(await _client.PostAsync("/api/studies", slow)).Text("id")}");
        Assert.Contains(
            "10 studies are running or waiting",
            (
                await ProblemAsync(await _client.PostAsJsonAsync("/api/studies", slow), HttpStatusCode.TooManyRequests)
            ).Text("detail")
        );
        Assert.Equal("stopped", (await _client.PostAsync($"{studies[^1]}/stop")).Text("state"));
        Assert.Equal("queued", (await _client.PostAsync($"{studies[^1]}/resume")).Text("state"));
        foreach (var study in Enumerable.Reverse(studies))
            await GoneAfterDeleteAsync(study);
    }

    [Theory]
    [InlineData(
        "POST",
        "/api/missions",
        "{\n\"sed\": 1}",
        400,
        "line 2, sed: unknown field \"sed\". Did you mean \"seed\"?"
    )]
    [InlineData(
        "POST",
        "/api/missions",
        "{\"scenario\": \"appsettings.json\"}",
        400,
        "no such built-in scenario, and none in the library"
    )]
    [InlineData("POST", "/api/scenarios", "{\"formatVersion\": 4}", 400, "Update the program")]
    [InlineData("POST", "/api/studies", "{\"kind\": \"teams\", \"runs\": 1}", 400, "runs")]
    [InlineData("POST", "/api/trainings", "", 400, "method")]
    [InlineData("POST", "/api/missions/none/play", "", 404, "no such mission")]
    [InlineData("POST", "/api/studies/none/resume", "", 404, "no such study")]
    [InlineData("POST", "/api/trainings/none/stop", "", 404, "no such training")]
    [InlineData("DELETE", "/api/scenarios/dingri", "", 404, "not in the library")]
    [InlineData("GET", "/api/other", "", 404, "openapi.json")]
    [InlineData("PUT", "/api/missions", "", 405, "PUT /api/missions")]
    public async Task A_refusal_is_a_problem_with_its_cause(
        string method,
        string path,
        string body,
        int status,
        string cause
    )
    {
        var response = await _client.SendAsync(
            new HttpRequestMessage(new HttpMethod(method), path) { Content = new StringContent(body) }
        );
        Assert.Contains(cause, (await ProblemAsync(response, (HttpStatusCode)status)).Text("detail"));
    }

    [Fact]
    public async Task An_upload_over_the_limit_is_refused_before_it_is_sent()
    {
        using var client = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = RunningServer.Patience }
        );
        var upload = new HttpRequestMessage(HttpMethod.Post, $"{server.Url}/api/scenarios")
        {
            Content = new ByteArrayContent(new byte[(50 << 20) + 1]),
            Headers = { ExpectContinue = true },
        };
        Assert.Contains(
            "limit of 50 MB",
            (await ProblemAsync(await client.SendAsync(upload), HttpStatusCode.RequestEntityTooLarge)).Text("detail")
        );
    }

    [Fact]
    public async Task The_document_has_the_routes_of_the_manual_and_every_schema_that_it_refers_to()
    {
        var document = await _client.ReadAsync("/api/openapi.json");
        var manual = File.ReadAllText(Repository.PathOf("docs/api.md"));
        Assert.All(document.GetProperty("paths").EnumerateObject(), path =>
            Assert.Contains(path.Name["/api".Length..], manual)
        );

        var schemas = document.GetProperty("components").GetProperty("schemas");
        Assert.All(JsonSerializer.Serialize(document).Split("#/components/schemas/").Skip(1), rest =>
            Assert.True(schemas.TryGetProperty(rest.Split('"')[0], out _), rest.Split('"')[0])
        );
        Assert.Equal(StudyKinds.All.Select(kind => kind.Name), Choices("StudyOptions", "kind"));
        Assert.Equal(Assumptions.All.Select(assumption => assumption.Name), Choices("StudyOptions", "assumption"));
        Assert.Equal(Methods.Names, Choices("TrainingOptions", "method"));

        IEnumerable<string> Choices(string schema, string field) =>
            schemas
                .GetProperty(schema)
                .GetProperty("properties")
                .GetProperty(field)
                .GetProperty("enum")
                .Deserialize<string[]>();
    }

    [Theory]
    [InlineData("MissionOptions", "/api/missions")]
    [InlineData("TrainingOptions", "/api/trainings")]
    [InlineData("StudyOptions", "/api/studies")]
    public async Task Every_option_in_the_document_is_one_that_its_route_reads(string schema, string path)
    {
        var names = (await _client.ReadAsync("/api/openapi.json"))
            .GetProperty("components")
            .GetProperty("schemas")
            .GetProperty(schema)
            .GetProperty("properties")
            .EnumerateObject()
            .Select(option => option.Name);
        foreach (var name in names)
        {
            var response = await _client.PostAsJsonAsync(path, new Dictionary<string, int[]> { [name] = [] });
            Assert.DoesNotContain(
                "unknown field",
                (await ProblemAsync(response, HttpStatusCode.BadRequest)).Text("detail")
            );
        }
    }
}

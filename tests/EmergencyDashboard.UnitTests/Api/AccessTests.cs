using System.Net;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Security;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Incidents;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace EmergencyDashboard.UnitTests.Api;

public class AccessTests(SharedServer server) : IClassFixture<SharedServer>
{
    /// <summary>Every route that the server has, so that a new one is checked without anyone thinking of it.</summary>
    private IEnumerable<(HttpMethod Method, string Path)> Routes =>
        server
            .Services.Get<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Select(endpoint =>
                (
                    new HttpMethod(endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "POST"),
                    "/"
                        + string.Join(
                            '/',
                            endpoint.RoutePattern.PathSegments.Select(segment =>
                                segment.Parts[0] is Microsoft.AspNetCore.Routing.Patterns.RoutePatternLiteralPart word
                                    ? word.Content
                                    : "x"
                            )
                        )
                )
            );

    private async Task<string[]> NotAnsweredWithAsync(HttpStatusCode status, string token)
    {
        using var client = server.Client(token);
        List<string> others = [];
        foreach (var (method, path) in Routes)
        {
            if (
                (
                    await client.SendAsync(
                        new HttpRequestMessage(method, path),
                        HttpCompletionOption.ResponseHeadersRead
                    )
                ).StatusCode != status
            )
                others.Add(path.Split('/')[1]);
        }

        return [.. others.Distinct().Order()];
    }

    [Theory]
    [InlineData(null)]
    [InlineData("00000000000000000000000000000000")]
    public async Task Without_a_valid_link_only_the_health_check_and_the_teams_routes_answer(string? token)
    {
        Assert.Contains(Routes, route => route.Path == "/api/studies/x/files/x");
        Assert.Equal(["field", "healthz"], await NotAnsweredWithAsync(HttpStatusCode.Unauthorized, token));
    }

    [Fact]
    public async Task A_classs_links_reach_neither_the_owners_pages_nor_the_API_and_nothing_once_revoked()
    {
        var room = server.Services.Get<ClassStore>().Add(ExerciseLibrary.Lesson("broken-road"));
        var seat = await server.Services.Get<GuestActions>().JoinAsync(room.JoinToken, "Red");
        foreach (var token in new[] { room.JoinToken, room.WatchToken, seat.Token })
            Assert.Equal(
                ["_blazor", "field", "healthz", "hubs", "join", "play", "watch"],
                await NotAnsweredWithAsync(HttpStatusCode.Forbidden, token)
            );

        server.Services.Get<TrainerActions>().Revoke(room.Id, Role.Watch, replace: false);
        Assert.Equal(["field", "healthz"], await NotAnsweredWithAsync(HttpStatusCode.Unauthorized, room.WatchToken));
    }

    [Fact]
    public async Task A_teams_link_is_no_key_to_any_other_route()
    {
        var incident = server
            .Services.Get<IncidentStore>()
            .Start("Drill", ScenarioCatalog.BuiltIn("valley-relief").Scenario, DateTimeOffset.UtcNow, isDrill: true);
        var token = server.Services.Get<TeamLinks>().Ensure(incident.Id, incident.State.Teams[0].Team.Id);
        Assert.Equal(["field", "healthz"], await NotAnsweredWithAsync(HttpStatusCode.Unauthorized, token));

        using var phone = server.Client();
        var page = await phone.GetAsync($"/field/{token}");
        Assert.Equal((HttpStatusCode.OK, false), (page.StatusCode, page.Headers.Contains("Set-Cookie")));
        Assert.Equal(HttpStatusCode.NotFound, (await phone.GetAsync($"/field/{token}/api/incidents")).StatusCode);
    }

    [Fact]
    public async Task The_owners_link_becomes_a_cookie_that_scripts_cannot_read_and_leaves_the_address()
    {
        using var browser = server.Client();
        var arrival = await browser.GetAsync($"/studies?token={server.OwnerToken}");
        Assert.Equal("/studies", arrival.Headers.Location.ToString());
        Assert.Contains("httponly", Assert.Single(arrival.Headers.GetValues("Set-Cookie")));
        Assert.Equal(HttpStatusCode.OK, (await browser.GetAsync("/api/studies")).StatusCode);
    }

    [Theory]
    [InlineData("relief.example", "https://relief.example", HttpStatusCode.OK)]
    [InlineData("relief.example", "https://other.example", HttpStatusCode.Forbidden)]
    [InlineData("relief.example", "null", HttpStatusCode.Forbidden)]
    [InlineData("other.example", "http://other.example", HttpStatusCode.Forbidden)]
    public async Task Behind_a_proxy_even_the_owners_browser_is_heard_only_from_the_public_address(
        string host,
        string origin,
        HttpStatusCode status
    )
    {
        using var client = server.Client(server.OwnerToken);
        client.DefaultRequestHeaders.Host = host;
        client.DefaultRequestHeaders.Add("Origin", origin);
        Assert.Equal(status, (await client.GetAsync("/api/studies")).StatusCode);
    }

    [Theory]
    [InlineData("http://127.0.0.1:5080 http://[::1]:5080 http://localhost:5081", false, false)]
    [InlineData("http://0.0.0.0:5080", false, true)]
    [InlineData("http://[::]:5080", false, true)]
    [InlineData("http://127.0.0.1:5080 http://192.0.2.7:5080", false, true)]
    [InlineData("http://0.0.0.0:5080", true, false)]
    public void Any_address_but_loopback_needs_a_login_unless_it_is_switched_off(
        string addresses,
        bool noLogin,
        bool needsLogin
    )
    {
        using var listening = new Listening(addresses.Split(' '));
        Assert.Equal(needsLogin, new Access(new Sharing(NoLogin: noLogin), listening).NeedsLogin);
    }

    [Fact]
    public async Task The_owners_link_outlasts_a_restart_until_a_new_one_is_asked_for()
    {
        using var folder = new TempFolder();
        var first = await TokenAsync();
        Assert.Equal(first, await TokenAsync());
        Assert.NotEqual(first, await TokenAsync("--new-token"));

        async Task<string> TokenAsync(params string[] options)
        {
            await using var process = await ServerProcess.StartAsync(
                folder.Root,
                ["--public-url", "https://relief.example", .. options]
            );
            return (await process.ReadLineAsync()).Split("https://relief.example/?token=")[1];
        }
    }

    /// <summary>Says where it listens, and opens no socket.</summary>
    private sealed class Listening : IServer
    {
        public Listening(string[] addresses)
        {
            Features.Set<IServerAddressesFeature>(new ServerAddressesFeature());
            foreach (var address in addresses)
                Features.Get<IServerAddressesFeature>().Addresses.Add(address);
        }

        public IFeatureCollection Features { get; } = new FeatureCollection();

        public Task StartAsync<TContext>(IHttpApplication<TContext> application, CancellationToken cancellationToken) =>
            Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public void Dispose() { }
    }
}

using System.Text.Json;
using EmergencyDashboard.Hosting;
using EmergencyDashboard.Security;
using EmergencyDashboard.Services.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.SignalR.Client;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>The real web server, on a free loopback port.</summary>
public class RunningServer : IAsyncLifetime
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly TempFolder _data = new();
    private WebApplication _app;

    public string Url => _app.Urls.First();
    public IServiceProvider Services => _app.Services;

    private protected virtual Sharing Sharing => new();

    public async ValueTask InitializeAsync()
    {
        _app = DashboardHost.Build("http://127.0.0.1:0", new DataFolder(_data.Root), Sharing);
        await _app.StartAsync();
    }

    public async Task<HubConnection> ConnectAsync(string token = null)
    {
        var connection = new HubConnectionBuilder()
            .WithUrl($"{Url}/hubs/live", options => options.AccessTokenProvider = () => Task.FromResult(token))
            .Build();
        await connection.StartAsync();
        return connection;
    }

    public HttpClient Client(string token = null) =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
        {
            BaseAddress = new Uri(Url),
            DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
        };

    public static async Task<JsonElement> NextAsync(IAsyncEnumerator<JsonElement> stream)
    {
        Assert.True(await stream.MoveNextAsync().AsTask().WaitAsync(Patience));
        return stream.Current;
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await _app.StopAsync();
        await _app.DisposeAsync();
        _data.Dispose();
    }
}

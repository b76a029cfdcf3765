using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;

[assembly: AssemblyFixture(typeof(EmergencyDashboard.BrowserTests.Dashboard))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace EmergencyDashboard.BrowserTests;

/// <summary>The built program in Production mode, started from an empty folder, and a browser to visit it with. It needs a login, as a shared one does.</summary>
public sealed class Dashboard : IAsyncLifetime
{
    private const int PatienceMs = 60_000;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("emergency-dashboard-");
    private Process _server;
    private string _ownerToken;
    private IPlaywright _playwright;
    private IBrowser _browser;

    public string Url { get; private set; }

    /// <summary>Console errors, requests that leave the server, and whatever the server logs.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    public async ValueTask InitializeAsync()
    {
        if (InstalledBrowser.Find() is not { } browser) return;
        var program = GetType().Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().First(entry => entry.Key == "Program").Value;
        _server = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [program, "--urls", "http://127.0.0.1:0", "--data-dir", "data", "--public-url", "http://relief.example"])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["ASPNETCORE_ENVIRONMENT"] = "Production" },
        });
        _server.ErrorDataReceived += (_, line) => Faults.Enqueue($"server: {line.Data}");
        _server.BeginErrorReadLine();
        var greeting = await _server.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMilliseconds(PatienceMs));
        Url = greeting?.Split(' ')[^1] ?? throw new InvalidOperationException($"The dashboard did not start. {string.Join('\n', Faults)}");
        _ownerToken = (await _server.StandardOutput.ReadLineAsync()).Split("token=")[1];

        SetDefaultExpectTimeout(PatienceMs);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = browser });
    }

    /// <summary>Each page has a browser profile of its own.</summary>
    public async Task<IPage> OpenAsync(string address, bool asOwner = true, int width = 1366, int height = 768)
    {
        Assert.SkipWhen(_browser is null, InstalledBrowser.Missing);
        var page = await _browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = height }, BaseURL = Url });
        page.SetDefaultTimeout(PatienceMs);
        page.Console += (_, message) => Note(message.Type == "error", $"console: {message.Text}");
        page.PageError += (_, error) => Note(true, $"script: {error}");
        page.Request += (_, request) => Note(!new[] { Url, "blob:", "data:" }.Any(request.Url.StartsWith), $"outside request: {request.Url}");
        await page.GotoAsync(asOwner ? $"{address}?token={_ownerToken}" : address);
        return page;
    }

    public async Task CloseAllAsync()
    {
        foreach (var context in _browser?.Contexts.ToArray() ?? []) await context.CloseAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null) await _browser.DisposeAsync();
        _playwright?.Dispose();
        if (_server is not null)
        {
            _server.Kill();
            await _server.WaitForExitAsync();
            _server.Dispose();
        }

        _folder.Delete(recursive: true);
    }

    private void Note(bool isFault, string text)
    {
        if (isFault) Faults.Enqueue(text);
    }
}

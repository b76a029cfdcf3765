using System.Collections.Concurrent;

[assembly: AssemblyFixture(typeof(EmergencyDashboard.BrowserTests.Dashboard))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace EmergencyDashboard.BrowserTests;

/// <summary>
/// The built program in Production mode, started from an empty folder, and a browser to visit it with.
/// It needs a login, as a shared one does.
/// </summary>
public sealed class Dashboard : IAsyncLifetime
{
    private const int PatienceMs = 60_000;

    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _faults = new();
    private ServerProcess _server;
    private string _ownerToken;
    private IPlaywright _playwright;
    private IBrowser _browser;

    public string Url => _server.Url;

    /// <summary>Console errors, requests that leave the server, and whatever the server logs.</summary>
    public string[] Faults => [.. _faults, .. _server?.Errors ?? []];

    public async ValueTask InitializeAsync()
    {
        if (InstalledBrowser.Find() is not { } browser)
            return;
        _server = await ServerProcess.StartAsync(_folder.Root, "--public-url", "http://relief.example");
        _ownerToken = (await _server.ReadLineAsync()).Split("token=")[1];
        SetDefaultExpectTimeout(PatienceMs);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = browser });
    }

    /// <summary>
    /// Each page has a browser profile of its own, in German, where a number that follows the locale shows up as wrong.
    /// </summary>
    public async Task<IPage> OpenAsync(
        string address,
        bool asOwner = true,
        int width = 1366,
        int height = 768,
        bool isFirstVisit = false
    )
    {
        Assert.SkipWhen(_browser is null, InstalledBrowser.Missing);
        var page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = height },
                BaseURL = Url,
                Locale = "de-DE",
            }
        );
        if (!isFirstVisit)
            await page.AddInitScriptAsync("if (location.host) localStorage.setItem('tour-seen', 'yes')");
        page.SetDefaultTimeout(PatienceMs);

        // A browser is offline only when a test has taken its signal away.
        page.Console += (_, message) =>
            Note(
                message.Type == "error" && !message.Text.Contains("ERR_INTERNET_DISCONNECTED"),
                $"console: {message.Text}"
            );
        page.PageError += (_, error) => Note(true, $"script: {error}");
        page.Request += (_, request) =>
            Note(!new[] { Url, "blob:", "data:" }.Any(request.Url.StartsWith), $"outside request: {request.Url}");
        await page.GotoAsync(asOwner ? $"{address}?token={_ownerToken}" : address);
        return page;
    }

    public async Task CloseAllAsync()
    {
        foreach (var context in _browser?.Contexts.ToArray() ?? [])
        {
            // A page that is left says goodbye. Of one that just vanishes, the server logs each unanswered call
            // a minute later, in the middle of another test.
            foreach (var page in context.Pages.ToArray())
                await page.GotoAsync("about:blank");
            await context.CloseAsync();
        }

        _faults.Clear();
        _server?.Errors.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
        if (_server is not null)
            await _server.DisposeAsync();
        _folder.Dispose();
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
            _faults.Enqueue(text);
    }
}

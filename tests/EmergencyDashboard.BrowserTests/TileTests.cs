using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EmergencyDashboard.BrowserTests;

public class TileTests
{
    private static readonly byte[] Pixel = Convert.FromBase64String(
        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
    );

    [Fact]
    public async Task Tiles_alone_are_sent_the_origin_and_never_a_path()
    {
        // The browser's requests to it are answered here, and never leave the browser.
        const string Elsewhere = "http://127.0.0.1:8089";
        Assert.SkipWhen(InstalledBrowser.Find() is null, InstalledBrowser.Missing);
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(
            folder.Root,
            "--tiles",
            $"{Elsewhere}/{{z}}/{{x}}/{{y}}.png"
        );
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = InstalledBrowser.Find() }
        );
        var page = await browser.NewPageAsync();
        var referers = new ConcurrentDictionary<string, string>();
        await page.RouteAsync($"{Elsewhere}/**", route =>
        {
            referers[route.Request.Url] = route.Request.Headers.GetValueOrDefault("referer", "");
            return route.FulfillAsync(new() { BodyBytes = Pixel, ContentType = "image/png" });
        });
        await page.AddInitScriptAsync("if (location.host) localStorage.setItem('tour-seen', 'yes')");

        await page.GotoAsync($"{server.Url}/?secret=1");
        await Expect(page.Locator(".tiles img").First)
            .ToHaveJSPropertyAsync("naturalWidth", 1, new() { Timeout = 60_000 });
        await page.EvaluateAsync(
            "address => Object.assign(new Image(), { src: address }).decode()",
            $"{Elsewhere}/other.png"
        );

        Assert.True(referers.TryRemove($"{Elsewhere}/other.png", out var other));
        Assert.Equal("", other);
        Assert.Equal([$"{server.Url}/"], referers.Values.Distinct());
    }
}

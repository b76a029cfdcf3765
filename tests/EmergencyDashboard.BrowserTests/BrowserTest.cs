namespace EmergencyDashboard.BrowserTests;

/// <summary>Every browser test also fails on a console error, a server error or an outside request.</summary>
public abstract class BrowserTest(Dashboard dashboard) : IAsyncDisposable
{
    protected Dashboard Dashboard => dashboard;

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        var faults = dashboard.Faults;
        await dashboard.CloseAllAsync();
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }
}

internal static class PageActions
{
    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).First;

    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true }).First;

    public static async Task<byte[]> DownloadAsync(this IPage page, string button)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.Button(button).ClickAsync());
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }
}

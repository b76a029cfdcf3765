namespace EmergencyDashboard.BrowserTests;

/// <summary>The pointer on a page's only map. An action waits until the map takes that kind of input.</summary>
internal static class MapActions
{
    public static ILocator Zone(this IPage page, string id) => page.Locator($".map[data-view] [data-zone='{id}']");

    /// <summary>Adds a scenario file's text to the library, and opens it in the editor.</summary>
    public static async Task EditAsync(this IPage page, string scenario)
    {
        var id = await page.EvaluateAsync<string>(
            """
            body => fetch("/api/scenarios", { method: "POST", body, headers: { "Content-Type": "application/json" } })
              .then(answer => answer.json()).then(made => made.id ?? Promise.reject(JSON.stringify(made)))
            """,
            scenario
        );
        await page.GotoAsync($"/scenarios/{id}");
        await page.Locator(".map .name[visibility=inherit]").First.WaitForAsync();
    }

    /// <summary>The map follows a change in the browser's next frame.</summary>
    public static Task NextFrameAsync(this IPage page) =>
        page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");

    public static async Task<(float X, float Y)> CentreOfZoneAsync(this IPage page, string id)
    {
        var dot = page.Zone(id).Locator(".dot");
        await dot.WaitForAsync();
        await page.NextFrameAsync();
        var box = await dot.BoundingBoxAsync();
        return (box.X + (box.Width / 2), box.Y + (box.Height / 2));
    }

    public static Task WaitForInputAsync(this IPage page, string input) =>
        Expect(page.Locator("map-canvas")).ToHaveAttributeAsync("data-input", input);

    public static async Task ClickMapAsync(this IPage page, string input, (float X, float Y) at)
    {
        await page.WaitForInputAsync(input);
        await page.Mouse.ClickAsync(at.X, at.Y);
    }

    public static async Task DragZoneAsync(this IPage page, string input, string id, (float X, float Y) to)
    {
        await page.WaitForInputAsync(input);
        await page.DragAsync(await page.CentreOfZoneAsync(id), to);
    }

    public static async Task DragAsync(this IPage page, (float X, float Y) from, (float X, float Y) to)
    {
        await page.Mouse.MoveAsync(from.X, from.Y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(to.X, to.Y, new() { Steps = 3 });
        await page.Mouse.UpAsync();
    }
}

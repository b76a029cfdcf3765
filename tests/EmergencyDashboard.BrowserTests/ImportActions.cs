namespace EmergencyDashboard.BrowserTests;

internal static class ImportActions
{
    /// <summary>Gives the import page files, and waits until it has read them.</summary>
    public static async Task ImportAsync(this IPage page, params string[] paths)
    {
        // Blazor starts to listen to a file input a moment after it appears, which is too soon only for a test.
        await page.WaitForFunctionAsync(
            "() => document.querySelector(`[aria-label='Files to import']`)?._blazorInputFileNextFileId === 0"
        );
        await page.Field("Files to import").SetInputFilesAsync(paths);
        await Expect(page.Button($"Remove {Path.GetFileName(paths[^1])}")).ToBeVisibleAsync();
        await Expect(page.Locator(".preview .headline")).Not.ToHaveTextAsync("Reading…");
    }

    public static ILocator Picker(this IPage page, string label) =>
        page.GetByRole(AriaRole.Combobox, new() { Name = label, Exact = true }).First;
}

namespace EmergencyDashboard.Testing;

internal static class InstalledBrowser
{
    public const string Missing = "No Chromium, Chrome or Edge was found. Install one, or set BROWSER_PATH to it.";

    // The shell draws no browser window, which makes the tests a quarter quicker.
    private static readonly string[] Commands =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "microsoft-edge",
    ];

    public static string Find()
    {
        if (Environment.GetEnvironmentVariable("BROWSER_PATH") is { Length: > 0 } chosen)
            return File.Exists(chosen) ? chosen : null;
        var onPath = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Commands, Path.Combine);
        var onWindows = new[]
        {
            Environment.SpecialFolder.ProgramFiles,
            Environment.SpecialFolder.ProgramFilesX86,
            Environment.SpecialFolder.LocalApplicationData,
        }.SelectMany(
            folder => new[] { @"Google\Chrome\Application\chrome.exe", @"Microsoft\Edge\Application\msedge.exe" },
            (folder, program) => Path.Combine(Environment.GetFolderPath(folder), program)
        );
        var onMac = new[] { "Chromium", "Google Chrome", "Microsoft Edge" }.Select(name =>
            $"/Applications/{name}.app/Contents/MacOS/{name}"
        );
        return onPath.Concat(onWindows).Concat(onMac).FirstOrDefault(File.Exists);
    }
}

using System.Diagnostics;
using System.Security;

namespace EmergencyDashboard.UnitTests.Support;

/// <summary>The installed LibreOffice Calc, with a profile of its own.</summary>
internal static class LibreOffice
{
    public const string Missing = "LibreOffice was not found.";

    private static readonly string Program = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "soffice"))
        .FirstOrDefault(File.Exists);

    /// <summary>Opens a workbook, runs Basic on it as <c>book</c>, and saves it.</summary>
    public static async Task<byte[]> EditAsync(byte[] workbook, string basic)
    {
        Assert.SkipWhen(Program is null, Missing);
        using var folder = new TempFolder();
        var (opened, saved) = (Path.Combine(folder.Root, "opened.xlsx"), Path.Combine(folder.Root, "saved.xlsx"));
        await File.WriteAllBytesAsync(opened, workbook);
        await RunAsync(folder, "--terminate_after_init");
        var macro = $"""
            Sub Edit
              Dim filter(0) As New com.sun.star.beans.PropertyValue
              filter(0).Name = "FilterName"
              filter(0).Value = "Calc MS Excel 2007 XML"
              book = StarDesktop.loadComponentFromURL("{new Uri(opened)}", "_blank", 0, Array())
              {basic}
              book.storeToURL("{new Uri(saved)}", filter())
              book.close(True)
            End Sub
            """;
        await File.WriteAllTextAsync(
            Path.Combine(folder.Root, "user", "basic", "Standard", "Module1.xba"),
            "<script:module xmlns:script=\"http://openoffice.org/2000/script\" script:name=\"Module1\" "
                + $"script:language=\"StarBasic\">{SecurityElement.Escape(macro)}</script:module>"
        );
        await RunAsync(folder, "macro:///Standard.Module1.Edit");
        return await File.ReadAllBytesAsync(saved);
    }

    private static async Task RunAsync(TempFolder profile, string argument)
    {
        using var process = Process.Start(
            new ProcessStartInfo(
                Program,
                [$"-env:UserInstallation={new Uri(profile.Root)}", "--headless", "--norestore", argument]
            )
        );
        try
        {
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(3));
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}

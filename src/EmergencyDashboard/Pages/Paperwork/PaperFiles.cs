using System.Globalization;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Paperwork;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Paperwork;

internal static class PaperFiles
{
    /// <summary>Its name gives its time, and begins with "drill" if it is one.</summary>
    public static async Task DownloadAsync(
        this IJSRuntime js,
        PaperSource source,
        string title,
        string format,
        Func<byte[]> write
    )
    {
        var time = source.State.At.ToString("yyyy-MM-dd HHmm", CultureInfo.InvariantCulture);
        var stem = BrowserFiles.FileStem(source.Marked(title), source.Incident, time);
        await js.DownloadAsync($"{stem}.{format}", await Task.Run(write));
    }
}

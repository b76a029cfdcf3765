using System.Globalization;

namespace EmergencyDashboard.Pages.Common;

internal static class Dates
{
    /// <summary>In the server's time zone.</summary>
    public static string Local(DateTime utc) =>
        DateTime
            .SpecifyKind(utc, DateTimeKind.Utc)
            .ToLocalTime()
            .ToString("d MMM yyyy HH:mm", CultureInfo.InvariantCulture);
}

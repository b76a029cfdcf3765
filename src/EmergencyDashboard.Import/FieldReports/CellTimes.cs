using System.Globalization;
using EmergencyDashboard.Import.Grids;

namespace EmergencyDashboard.Import.FieldReports;

internal static class CellTimes
{
    private static readonly string[] Formats =
    [
        .. new[]
        {
            "yyyy-M-d",
            "yyyy/M/d",
            "d MMM yyyy",
            "d MMMM yyyy",
            "d-MMM-yyyy",
            "MMM d, yyyy",
            "MMMM d, yyyy",
        }.SelectMany(date =>
            new[] { "", "'T'H:mm", " H:mm", "'T'H:mm:ss.FFFFFFF", " H:mm:ss.FFFFFFF" }.Select(time => date + time)
        ),
    ];

    /// <summary>A date or time with no zone. 01/02/2024 is not read, since it is two different days.</summary>
    public static DateTime? Read(Cell cell)
    {
        // Workbooks count days. These are the years 1954 to 2173.
        if (cell is { Number: > 20_000 and < 100_000 and var days, Format: CellFormat.Plain })
            return DateTime.FromOADate(days);
        return
            DateTime.TryParseExact(cell.Text, Formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            && time.Year is >= 1900 and <= 2200
            ? time
            : null;
    }
}

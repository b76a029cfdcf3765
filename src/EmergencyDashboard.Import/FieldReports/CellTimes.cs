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
        if (
            double.TryParse(cell.Text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days)
            && days is > 20_000 and < 100_000
        )
            return DateTime.FromOADate(days);
        return (cell.Time ?? Parse(cell.Text, Formats)) is { Year: >= 1900 and <= 2200 } time ? time : null;
    }

    /// <summary>Reads 01/02/2024 too, where the column's other dates show whether the day or the month is first.</summary>
    public static Cell[] Settled(Cell[] column)
    {
        string[][] orders =
        [
            ["d/M/yyyy", "d.M.yyyy", "d-M-yyyy"],
            ["M/d/yyyy", "M.d.yyyy", "M-d-yyyy"],
        ];
        string[] either = [.. orders.SelectMany(order => order)];
        string[] texts =
        [
            .. column.Select(cell => cell.Text).Distinct().Where(text => Parse(text, either) is not null),
        ];
        return orders.Where(order => texts.All(text => Parse(text, order) is not null)).ToArray() is [var proven]
            ? [.. column.Select(cell => cell with { Time = cell.Time ?? Parse(cell.Text, proven) })]
            : column;
    }

    private static DateTime? Parse(string text, string[] formats) =>
        DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : null;
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>Reads the time, length and risk in a row of links, each in its unit.</summary>
internal sealed class LinkMeasures
{
    private const double KmPerMile = 1.609344;

    private readonly DataTable _table;
    private readonly NumberReader _numbers;

    public LinkMeasures(DataTable table, Column? time, ImportOptions options)
    {
        _table = table;
        Time = time;
        Column?[] columns = [time, table[Fields.Km], table[Fields.Failure]];
        WarnOfGuessedTimes(options);
        _numbers = new NumberReader(table, columns.OfType<Column>(), options);
    }

    public Column? Time { get; }

    private string TimeUnit => Time == _table[Fields.Hours] ? "h" : UnitOf(Time);

    public double? Minutes(GridRow row) => Measure(row, Time, MinutesIn, TimeUnit);

    public double? Km(GridRow row) => Measure(row, _table[Fields.Km], KmIn, UnitOf(_table[Fields.Km]));

    public double Risk(GridRow row)
    {
        if (_table[Fields.Failure] is not { } column || _numbers.Read(row, column) is not var (value, unit))
            return 0;
        var isPercent = unit == "%" || (unit.Length == 0 && Fields.Plain(column.Header).Contains("percent"));
        var share = isPercent ? Math.Round(value / 100, 12) : value;
        if (share is < 0 or > 1 || unit is not ("" or "%" or "share"))
            Error(row, column, $"\"{row[column.Index].Text}\" is not a chance. Write it as 0.15 or 15%.");
        return share;
    }

    private static string UnitOf(Column? column) => Fields.Plain(column?.Header ?? "").Split(' ')[^1];

    private static double? MinutesIn(string unit) =>
        unit switch
        {
            "minutes" or "minute" or "mins" or "min" or "分钟" => 1,
            "hours" or "hour" or "hrs" or "hr" or "h" => 60,
            "seconds" or "secs" or "sec" or "s" => 1.0 / 60,
            _ => null,
        };

    private static double? KmIn(string unit) =>
        unit switch
        {
            "km" => 1,
            "miles" or "mi" => KmPerMile,
            "m" => 0.001,
            _ => null,
        };

    private void WarnOfGuessedTimes(ImportOptions options)
    {
        if (Time is null)
        {
            var speed = Words.Exact(options.KmPerHour);
            _table.Notes.Warn(_table.File, "", $"it has no travel times, so they were estimated at {speed} km/h.");
        }
        else if (MinutesIn(TimeUnit) is null)
        {
            var cause =
                $"\"{Time.Label}\" names no unit, and was read as minutes. If it holds hours, choose it for hours.";
            _table.Notes.Warn(_table.File, "", cause, new ImportRemedy(ImportSetting.Column, Fields.Hours.Name));
        }
    }

    /// <summary>A unit in the cell wins over the column's.</summary>
    private double? Measure(GridRow row, Column? column, Func<string, double?> factorOf, string columnUnit)
    {
        if (column is null || _numbers.Read(row, column) is not var (value, unit))
            return null;
        var factor = unit.Length > 0 ? factorOf(unit) : factorOf(columnUnit) ?? 1;
        if (value < 0)
            Error(row, column, $"must not be negative, but is {Words.Exact(value)}.");
        else if (factor is null)
            Error(row, column, $"\"{row[column.Index].Text}\" has a unit that does not fit here.");
        return value < 0 ? null : value * factor;
    }

    private void Error(GridRow row, Column column, string cause) =>
        _table.Notes.Error(_table.File, DataTable.Place(row, column), cause);
}

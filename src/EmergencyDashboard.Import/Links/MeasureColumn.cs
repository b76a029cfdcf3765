using EmergencyDashboard.Core;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>A column of times or lengths, read for every row, whose unit may still be in doubt.</summary>
internal sealed class MeasureColumn
{
    private readonly DataTable _table;
    private readonly Field _field;
    private readonly Reading?[] _readings;

    public MeasureColumn(DataTable table, Field field, Column column, NumberReader numbers, ImportOptions options)
    {
        _table = table;
        _field = field;
        Column = column;
        IsGiven = options.Units.TryGetValue(UnitField.Name, out var given);
        Unit =
            given is not null ? UnitField.Units.Named(given)
            : field == Fields.Hours ? Units.Hours
            : ColumnMatcher.UnitOf(field, column) ?? field.Units.InTitles(table.Source.Titles);
        _readings = [.. table.Rows.Select(row => Read(row, numbers))];
        var standIns = new StandIns(
            _readings.OfType<Reading>().Where(reading => reading.Factor is null).Select(reading => reading.Value)
        );
        foreach (var (index, reading) in _readings.Index())
        {
            if (reading is { } read && standIns.Contains(read.Value) && (read.Factor is null || read.Value == 0))
                _readings[index] = read with { IsStandIn = true };
            else if (reading is { Value: < 0 and var value })
                _readings[index] = Fail(table.Rows[index], $"must not be negative, but is {Words.Exact(value)}.");
        }
    }

    public Column Column { get; }

    /// <summary>Null while nothing has named it. Minutes or kilometres are then assumed.</summary>
    public Unit? Unit { get; set; }

    /// <summary>The user gave the unit, so it is not questioned.</summary>
    public bool IsGiven { get; }

    /// <summary>Some cell is a bare number, so the column's unit matters.</summary>
    public bool NeedsUnit => _readings.Any(reading => reading is { Factor: null, IsStandIn: false });

    public string Called => _table.Called(Column);

    public ImportRemedy UnitRemedy =>
        new(ImportSetting.Unit, UnitField.Name) { Choices = [.. UnitField.Units.Select(unit => unit.Name)] };

    private Field UnitField => _field == Fields.Hours ? Fields.Minutes : _field;

    /// <summary>In minutes or kilometres. Null where the row has none, or a stand-in for none.</summary>
    public double? this[int row] =>
        _readings[row] is { IsStandIn: false } reading
            ? Math.Round(reading.Value * (reading.Factor ?? Unit?.Factor ?? 1), 9)
            : null;

    public bool IsStandIn(int row) => _readings[row] is { IsStandIn: true };

    public bool IsZero(int row) => _readings[row] is { Value: 0 };

    private Reading? Read(GridRow row, NumberReader numbers)
    {
        var cell = row[Column.Index];
        if (StandIns.IsWord(cell))
            return new Reading(double.PositiveInfinity, null);
        if (_field != Fields.Km && cell.Number is null && DurationText.Minutes(cell.Text) is { } minutes)
            return new Reading(minutes, 1);
        if (numbers.Read(row, Column) is not var (value, written))
            return null;
        if (written.Length == 0)
            return new Reading(value, null);
        return UnitField.Units.Named(written) is { } unit
            ? new Reading(value, unit.Factor)
            : Fail(row, $"\"{cell.Text}\" has a unit that does not fit here.");
    }

    private Reading? Fail(GridRow row, string cause)
    {
        _table.Error(row, Column, cause);
        return null;
    }

    /// <param name="Factor">Of the cell's own unit, which wins over the column's.</param>
    private readonly record struct Reading(double Value, double? Factor, bool IsStandIn = false);
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Zones;

/// <summary>Reads a column of need or population as people, from whatever unit it is in.</summary>
internal sealed class CountColumn
{
    private readonly DataTable _table;
    private readonly Field _field;
    private readonly Column _column;
    private readonly NumberReader _numbers;
    private readonly double? _householdSize;
    private readonly Unit _unit;
    private readonly bool _isUnitGiven;
    private readonly UnknownCodes _codes;
    private bool _hasSaidHow;

    public CountColumn(DataTable table, Field field, Column column, NumberReader numbers, ImportOptions options)
    {
        _table = table;
        _field = field;
        _column = column;
        _numbers = numbers;
        _householdSize = options.HouseholdSize;
        _codes = new UnknownCodes(table.Rows.Select(row => NumberSpelling.Roughly(row[column.Index])).OfType<double>());
        _isUnitGiven = options.Units.TryGetValue(field.Name, out var given);
        _unit = given is null ? FoundUnit() : field.Units.Named(given) ?? Units.People;
    }

    public bool CountsHouseholds => _unit == Units.Households;

    private ImportRemedy UnitRemedy =>
        new(ImportSetting.Unit, _field.Name) { Choices = [.. _field.Units.Select(unit => unit.Name).Reverse()] };

    /// <summary>Its cell is empty, or holds a code for "unknown".</summary>
    public bool IsMissing(GridRow row) => row[_column.Index].IsMissing || IsCode(row);

    /// <summary>Null if the cell has no value, or after noting why it cannot be read.</summary>
    /// <param name="population">What a share is a share of.</param>
    public double? People(GridRow row, double? population)
    {
        var cell = row[_column.Index];
        if (IsCode(row))
        {
            _table.Warn(row, _column, $"\"{cell.Text}\" was taken as a code for \"unknown\", and not as a count.");
            return null;
        }

        if (NumberSpelling.Roughly(cell) is { } number && _codes.IsPossible(number))
            _table.Warn(row, _column, $"\"{cell.Text}\" was read as a count, but may be a code for \"unknown\".");
        var kind = _unit == Units.People || _unit == Units.Households ? NumberKind.Count : NumberKind.Measure;
        if (_numbers.Read(row, _column, kind) is not var (value, written))
            return null;
        if ((written.Length == 0 ? _unit : _field.Units.Named(written)) is not { } unit)
            return Fail(row, "is not a plain number.");
        if (value < 0)
        {
            _table.Error(row, _column, $"must not be negative, but is {Words.Exact(value)}.");
            return null;
        }

        if (unit == Units.People)
            return value;
        if (unit == Units.Households)
            return FromHouseholds(value);
        if (unit == Units.Percent || unit == Units.Share)
            return FromShare(row, value * unit.Factor, population);
        SayHow($"is in {unit.Name}, and was multiplied by {Words.Number(unit.Factor)}.");
        return Math.Round(value * unit.Factor, 6);
    }

    // Who gives the unit has said what the numbers count.
    private bool IsCode(GridRow row) =>
        NumberSpelling.Roughly(row[_column.Index]) is { } number
        && _codes.IsSure(number)
        && (number < 0 || !_isUnitGiven);

    private Unit FoundUnit()
    {
        var unit = ColumnMatcher.UnitOf(_field, _column);
        var cells = _table
            .Rows.Where(row => !IsCode(row))
            .Select(row => row[_column.Index])
            .Where(cell => cell.Format == CellFormat.Plain && !cell.Text.EndsWith('%'));
        double[] values = [.. cells.Select(cell => cell.Number ?? NumberSpelling.Roughly(cell)).OfType<double>()];
        var areFractions = values.Any(value => value % 1 != 0) && values.All(value => value <= 1);
        if (unit == Units.Share && values.Any(value => value > 1))
            Ask("is called a share, but holds numbers above 1.");
        else if (
            areFractions
            && (unit is null || unit == Units.Percent || unit == Units.People)
            && _field == Fields.Need
        )
            Ask("holds only numbers up to 1, which may be shares of the population.");
        if (
            unit is null
            && Units.OfCounts.InTitles(_table.Source.Titles) is { } titled
            && _field.Units.Contains(titled)
        )
            return titled;
        if (unit is null && _table.Source.Titles.Any(title => Units.Households.Words.IsIn(Folding.Plain(title))))
            _table.Notes.Warn(
                _table.File,
                "",
                $"\"{_column.Label}\" was read as people, though the title speaks of households.",
                UnitRemedy
            );

        // "Households ('000)" names two units.
        if (unit == Units.Households && Units.Multiples.FoundIn(_column.Header) is not null)
            Ask("names two units. Work out the people in the file, or choose one.");
        return unit ?? Units.People;
    }

    private void Ask(string cause) =>
        _table.Notes.Error(_table.File, "", $"\"{_column.Label}\" {cause} Say what it counts.", UnitRemedy);

    private double? FromHouseholds(double households)
    {
        if (_householdSize is not { } size)
        {
            _table.Notes.Error(
                _table.File,
                "",
                $"\"{_column.Label}\" counts households. Give the number of people in a household.",
                new ImportRemedy(ImportSetting.HouseholdSize)
            );
            return null;
        }

        SayHow($"counts households, and each was taken as {Words.Exact(size)} people.");
        return Math.Round(households * size, 6);
    }

    private double? FromShare(GridRow row, double share, double? population)
    {
        if (_table[Fields.Population] is not { } whole)
        {
            var cause =
                $"\"{_column.Label}\" is a share of the population, and no column gives the population. Choose "
                + $"one from {_table.ColumnNames}.";
            _table.Notes.Error(_table.File, "", cause, new ImportRemedy(ImportSetting.Column, Fields.Population.Name));
            return null;
        }

        if (share > 1)
            return Fail(row, "is more than the whole population.", UnitRemedy);
        if (population is null && (row[whole.Index].IsMissing || NumberSpelling.Roughly(row[whole.Index]) is not null))
            return Fail(row, "is a share, and the row has no population.");
        SayHow($"is a share, and was multiplied by \"{whole.Label}\".");
        return population is { } people ? Math.Round(share * people, 6) : null;
    }

    private void SayHow(string how)
    {
        if (!_hasSaidHow)
            _table.Notes.Warn(_table.File, "", $"\"{_column.Label}\" {how}", UnitRemedy);
        _hasSaidHow = true;
    }

    private double? Fail(GridRow row, string cause, Remedy? remedy = null)
    {
        _table.Error(row, _column, $"\"{row[_column.Index].Text}\" {cause}", remedy);
        return null;
    }
}

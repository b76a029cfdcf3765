using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Zones;

/// <summary>Reads the zones of a table.</summary>
internal sealed class ZoneImport
{
    private readonly DataTable _table;
    private readonly ImportOptions _options;
    private readonly NumberReader _numbers;
    private readonly CountColumn? _need;
    private readonly CountColumn? _population;

    public ZoneImport(DataTable table, ImportOptions options)
    {
        _table = table;
        _options = options;
        _numbers = new NumberReader(table, options);
        _need = Count(Fields.Need);
        _population = Count(Fields.Population);
        LeftOut = [.. table.Unwanted.Concat(table.Rejected).SelectMany(NamesOf)];
    }

    /// <summary>A population is then enough, since the shaking will give the need.</summary>
    public bool HasShaking { get; init; }

    /// <summary>The zones can then do without coordinates.</summary>
    public bool HasLinks { get; init; }

    /// <summary>A raster will give the populations, so the table needs no count.</summary>
    public bool HasRaster { get; init; }

    /// <summary>A row may then lack its need, which is given as NaN.</summary>
    public bool AllowsGaps { get; init; }

    /// <summary>By id, of the zones that are areas.</summary>
    public Dictionary<string, Geometry[]> Outlines { get; } = [];

    /// <summary>The ids and names of the places that were filtered out or skipped.</summary>
    public List<string> LeftOut { get; }

    private bool HasNeed =>
        _need is not null || HasRaster || (_population is not null && (_options.NeedRatio is not null || HasShaking));

    /// <summary>Nothing names the zones, but each row has a place of its own.</summary>
    private bool CanNumberRows =>
        !_options.SumsRows
        && (_table[Fields.Lat] ?? _table[Fields.Location]) is not null
        && _table
            .Rows.Select(Position)
            .Where(position => position != default)
            .CountBy(position => position)
            .All(same => same.Value == 1);

    public Zone[] Read()
    {
        if (!_options.SumsRows)
            CheckSize(_table.Rows.Count);
        CheckColumns();
        var label = _table[Fields.Id] ?? _table[Fields.Name];
        if (label is null && !CanNumberRows)
            return [];

        var locations = new ZoneLocations(_table, _numbers, _options, areNeeded: !HasLinks);
        List<ZoneRow> rows = [];
        foreach (var (row, point) in _table.Rows.Zip(locations.Read()))
        {
            if (_table.IdOf(row) is { } id)
                rows.Add(new ZoneRow(row, Read(row, id) with { Lat = point?.Lat, Lon = point?.Lon }));
            else
                _table.Error(row, label, "the zone has no id or name.");
        }

        rows = new RepeatedZones(_table, _options).Resolve(rows);
        CheckSize(rows.Count);
        foreach (var row in rows.Where(row => row.Polygons.Length > 0))
            Outlines[row.Zone.Id] = row.Polygons;
        var zones = WithoutUnlocated(rows, locations).Select(row => row.Zone);

        // The paper's rules have no use for areas, which only told namesakes apart.
        return [.. _options.IsForPaperRules ? zones.Select(zone => zone with { Area = null }) : zones];
    }

    private (string?, string?) Position(GridRow row) =>
        (_table.Text(row, Fields.Lat) ?? _table.Text(row, Fields.Location), _table.Text(row, Fields.Lon));

    // A row that was filtered out may have its name in another column than the rows that were kept.
    private IEnumerable<string> NamesOf(GridRow row) =>
        _table.IdOf(row) is { } id
            ? [id, _table.Text(row, Fields.Name) ?? id]
            : row.Filled().Where(cell => NumberSpelling.Roughly(cell) is null).Select(cell => cell.Text);

    private CountColumn? Count(Field field) =>
        _table[field] is { } column ? new CountColumn(_table, field, column, _numbers, _options) : null;

    private void CheckSize(int zones)
    {
        if (zones > ImportOptions.MostZones)
            throw new TooLargeException(
                _table.File,
                $"it has {Words.Number(zones)} zones, and the limit is "
                    + $"{Words.Number(ImportOptions.MostZones)}. Filter its rows, or add them up by place."
            );
    }

    private void CheckColumns()
    {
        if (_table.Rows.Count == 0)
            Error("it has a header but no zones.", null);
        var nameRemedy = new ImportRemedy(ImportSetting.Column, Fields.Name.Name);
        var isNameless = (_table[Fields.Id] ?? _table[Fields.Name]) is null;
        if (isNameless && CanNumberRows)
            _table.Notes.Warn(_table.File, "", "no column names the zones, so they go by their rows.", nameRemedy);
        else if (isNameless)
            Error($"no column names the zones. Choose one from {_table.ColumnNames}.", nameRemedy);
        if (!HasNeed && _table[Fields.Population] is { } population)
            Error(
                $"it has a population (\"{population.Label}\") but no need. Give the share of people in need "
                    + $"or the shaking, or choose the column of people in need{UnreadCounts()}.",
                new ImportRemedy(ImportSetting.NeedRatio)
            );
        else if (!HasNeed)
            Error(
                $"no column gives the people in need. Choose one from {_table.ColumnNames}.",
                new ImportRemedy(ImportSetting.Column, Fields.Need.Name)
            );

        if (
            _options.HouseholdSize is not null
            && (_need ?? _population) is not null
            && _need?.CountsHouseholds != true
            && _population?.CountsHouseholds != true
        )
            _table.Notes.Warn(
                _table.File,
                "",
                "no column's header says that it counts households, so their size may not have been used.",
                new ImportRemedy(ImportSetting.Unit, (_need is null ? Fields.Population : Fields.Need).Name)
                {
                    Choices = [Units.Households.Name],
                }
            );

        void Error(string cause, Remedy? remedy) => _table.Notes.Error(_table.File, "", cause, remedy);
    }

    private string UnreadCounts()
    {
        Column[] counts = [.. _table.Unread.Where(new ColumnContents(_table.Rows).IsNumbers)];
        return counts.Length == 0 ? "" : $", if it is among {HeadedTable.Named(counts)}";
    }

    private Zone Read(GridRow row, string id)
    {
        var population = _population?.People(row, null);
        var need = _need?.People(row, population);
        if (need > 1.5 * population && population > 0)
            _table.Warn(
                row,
                _table[Fields.Need],
                $"\"{id}\" has far more people in need than it has people. Check the units of both."
            );
        var source = _table[Fields.Need] ?? _table[Fields.Population];
        var isMissing = !AllowsGaps && (_need ?? (HasRaster ? null : _population))?.IsMissing(row) == true;
        var isShare = need is null && population * _options.NeedRatio is not null;
        if (need is null && population * _options.NeedRatio is { } share)
        {
            need = Math.Round(share, 6);
            if (isMissing)
                _table.Warn(row, null, $"\"{id}\" has no need, so it was worked out from its population.");
        }

        if (need is null && HasNeed && isMissing && _options.MissingNeedIsZero)
            _table.Warn(row, source, $"\"{id}\" has no value, so it is a junction that gets no help.");
        else if (need is null && HasNeed && isMissing)
            _table.Error(
                row,
                source,
                $"\"{id}\" has no value. Fill it in, or count such rows as no need.",
                new ImportRemedy(ImportSetting.MissingNeedAsZero)
            );
        return new Zone(id, need ?? (AllowsGaps ? double.NaN : 0))
        {
            Name = _table[Fields.Id] is null ? null : _table.Text(row, Fields.Name),
            Population = population,
            NeedSource = isShare ? NeedSource.Share : null,
            Area = _table.Text(row, Fields.Area),
            Sigma = Number(row, Fields.Sigma),
            Priority = Number(row, Fields.Priority) ?? 1,
            Mmi = Intensity(row),
        };
    }

    private double? Intensity(GridRow row)
    {
        if (_table[Fields.Mmi] is not { } column)
            return null;
        var text = row[column.Index].Text;
        if (NumberSpelling.Of(text) is { Unit: "" } || IntensityText.Of(text) is not { } written)
            return Number(row, Fields.Mmi);
        if (written.Low < written.High)
            _table.Warn(row, column, $"\"{text}\" is a range, and was taken as {Words.Exact(written.Middle)}.");
        return written.Middle;
    }

    private double? Number(GridRow row, Field field)
    {
        if (_table[field] is not { } column || _numbers.Read(row, column) is not var (value, unit))
            return null;
        if (unit.Length > 0)
            _table.Error(row, column, $"\"{row[column.Index].Text}\" is not a plain number.");
        else if (value < 0)
            _table.Error(row, column, $"must not be negative, but is {Words.Exact(value)}.");
        return value;
    }

    private List<ZoneRow> WithoutUnlocated(List<ZoneRow> rows, ZoneLocations locations)
    {
        ZoneRow[] unlocated = [.. rows.Where(row => row.Zone.Location is null && !locations.IsUnreadable(row.Row))];
        if (unlocated.Length == 0 || unlocated.Length == rows.Count)
            return rows;
        if (_options.SkipsUnlocated)
        {
            Zone[] zones = [.. unlocated.Select(row => row.Zone)];
            LeftOut.AddRange(zones.SelectMany(zone => new[] { zone.Id, zone.DisplayName }));
            _table.Notes.WarnOfZones(
                _table.File,
                zones,
                $"{Words.People(zones.Sum(zone => zone.NominalNeed))} in need were left out, since these "
                    + "places have no coordinates"
            );
            return [.. rows.Except(unlocated)];
        }

        foreach (var (row, zone) in HasLinks ? [] : unlocated)
            _table.Error(
                row,
                null,
                $"\"{zone.DisplayName}\" has no coordinates. Fill them in, or go on without such rows.",
                new ImportRemedy(ImportSetting.SkipUnlocated)
            );
        return rows;
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>Reads links from a list with a row for each.</summary>
internal sealed class LinkImport
{
    private static readonly Term OfTime = Vocabulary.Of("anyTime");

    private readonly DataTable _table;
    private readonly ZoneLookup _zones;
    private readonly ImportOptions _options;
    private readonly NumberReader _numbers;
    private readonly LinkFlags _flags;
    private readonly MeasureColumn? _drive;
    private readonly MeasureColumn? _walk;
    private readonly MeasureColumn? _length;
    private readonly OneWayRoads _oneWay;
    private int _toLeftOutPlaces;

    public LinkImport(DataTable table, ZoneLookup zones, ImportOptions options)
    {
        // At best every link has a row for each direction.
        LinkSet.CheckSize(table.File, table.Grid.IsFromSquare ? 0 : table.Rows.Count / 2);
        _table = table;
        _zones = zones;
        _options = options;
        _numbers = new NumberReader(table, options);
        _flags = new LinkFlags(table, options);
        _oneWay = new OneWayRoads(table.File, table.Notes);
        if (table[Fields.From] is null || table[Fields.To] is null)
            return;
        var prefersHours = options.Columns.ContainsKey(Fields.Hours.Name) && table[Fields.Hours] is not null;
        _drive = prefersHours ? Measure(Fields.Hours) : Measure(Fields.Minutes) ?? Measure(Fields.Hours);
        _walk = options.IsForPaperRules && _drive is not null ? null : Measure(Fields.Walk);
        _length = Measure(Fields.Km);
    }

    public LinkRow[] Read()
    {
        if (
            _table[Fields.From] is not { } from
            || _table[Fields.To] is not { } to
            || (_drive ?? _walk ?? _length) is not { } main
        )
        {
            AskForColumns();
            return [];
        }

        var ends = _table.Rows.Select(row => Ends(row, from, to)).ToArray();
        CheckUnits(ends);
        List<LinkRow> rows = [];
        foreach (var (index, row) in _table.Rows.Index())
        {
            if (ends[index] is { } pair && ReadLink(index, pair, main) is { } link)
                rows.Add(new LinkRow(row.Place, Directed(row, link), _flags.IsClosed(row)));
        }

        if (_toLeftOutPlaces > 0)
            _table.Notes.Warn(
                _table.File,
                "",
                $"{Words.Count(_toLeftOutPlaces, "link was", "links were")} left out, since one end is a place "
                    + "that was left out."
            );
        if (rows.Count == 0 && _table.Rows.Count > 0 && _table.Rows.All(row => row[main.Column.Index].IsMissing))
            _table.Notes.Error(_table.File, "", $"{main.Called} has no values, so there are no roads.");
        var merged = new LinkMerger(_table.File, _table.Notes, _options.IsForPaperRules).Merge(rows);
        return _options.IsForPaperRules
            ? merged
            : _oneWay.Mark(rows, merged, statesDirections: _table[Fields.OneWay] is not null);
    }

    private MeasureColumn? Measure(Field field) =>
        _table[field] is { } column ? new MeasureColumn(_table, field, column, _numbers, _options) : null;

    private void AskForColumns()
    {
        Field[] lacking = [.. new[] { Fields.From, Fields.To }.Where(field => _table[field] is null)];
        if (lacking.Length > 0 && _table.Source.Find(RecordGrid.ShapeLength) is not null)
        {
            _table.Notes.Error(
                _table.File,
                "",
                "these lines do not name the zones at their ends. Give the file as the roads, which are "
                    + "joined where they meet.",
                new ImportRemedy(ImportSetting.Roads)
            );
            return;
        }

        foreach (var field in lacking.DefaultIfEmpty(Fields.Minutes))
        {
            var what =
                field == Fields.Minutes ? "a link's time or distance" : $"the zone that a link leads {field.Name}";
            _table.Notes.Error(
                _table.File,
                "",
                $"no column gives {what}. Choose one from {_table.ColumnNames}.",
                new ImportRemedy(ImportSetting.Column, field.Name)
            );
        }
    }

    private void CheckUnits((Zone From, Zone To)?[] ends)
    {
        var straight = ends.Select(pair =>
            pair is ({ Location: { } from }, { Location: { } to }) ? Earth.Km(from, to) : (double?)null
        );
        var checks = new UnitChecks(_table, [.. straight]);
        if (_length is not null)
            checks.CheckLengths(_length, _drive);
        if (_drive is not null)
            checks.CheckTimes(_drive, _length, isOnFoot: false);
        if (_walk is not null)
            checks.CheckTimes(_walk, _length, isOnFoot: true);
        if (_drive is null && _walk is not null)
            _table.Notes.Warn(
                _table.File,
                "",
                $"{_walk.Called} gives times on foot, and there are none for driving, so every team moves at that pace."
            );
        else if (_drive is null)
            WarnOfEstimates();
    }

    private void WarnOfEstimates()
    {
        var contents = new ColumnContents(_table.Rows);
        Column[] times =
        [
            .. _table.Unread.Where(column => OfTime.IsIn(Folding.Plain(column.Header)) && contents.HasDigits(column)),
        ];
        _table.Notes.Warn(
            _table.File,
            "",
            times.Length == 0
                ? $"it has no travel times, so they were estimated at {Words.Exact(_options.KmPerHour)} km/h."
                : $"the travel times were estimated at {Words.Exact(_options.KmPerHour)} km/h, though they may be in "
                    + $"{HeadedTable.Named(times)}.",
            times.Length == 0 ? null : new ImportRemedy(ImportSetting.Column, Fields.Minutes.Name)
        );
    }

    private (Zone From, Zone To)? Ends(GridRow row, Column fromColumn, Column toColumn)
    {
        if (IsLeftOut(fromColumn) || IsLeftOut(toColumn))
        {
            _toLeftOutPlaces++;
            return null;
        }

        var from = Zone(row, fromColumn);
        var to = Zone(row, toColumn);
        if (from is null || to is null)
            return null;
        if (from.Id != to.Id)
            return (from, to);
        _table.Warn(row, null, $"left out, since it leads from \"{from.Id}\" to itself.");
        return null;

        bool IsLeftOut(Column column) =>
            _zones.IsLeftOut(row[column.Index].Text) && _zones.Find(row[column.Index].Text).Length == 0;
    }

    private Zone? Zone(GridRow row, Column column)
    {
        var text = row[column.Index].Text;
        var found = _zones.Find(text);
        if (found.Length == 1)
            return found[0];
        if (text.Length == 0)
        {
            _table.Error(row, column, "it names no zone.");
        }
        else if (found.Length > 1)
        {
            _table.Add(
                row,
                column,
                new Problem("", $"{found.Length} zones are called \"{text}\"."),
                $" Use the id: {Words.List(found.Take(5).Select(zone => zone.Id), "or")}."
            );
        }
        else
        {
            var suggestion = _table.Notes.WantsSuggestions ? _zones.Suggest(text) : "";
            _table.Add(
                row,
                column,
                new Problem("", $"there is no zone \"{text}\"."),
                suggestion.Length > 0 ? suggestion : " If it is a junction, add it to the zones with a need of 0."
            );
        }

        return null;
    }

    /// <param name="main">The column of driving times, or else of walking times, or else of distances.</param>
    private Link? ReadLink(int index, (Zone From, Zone To) ends, MeasureColumn main)
    {
        var row = _table.Rows[index];
        var cell = row[main.Column.Index];
        var drive = _drive?[index];
        var walk = _walk?[index];
        var km = _length?[index] ?? (_length?.IsZero(index) == true ? 0 : null);
        var given = drive ?? walk ?? (60 * km / _options.KmPerHour);
        if ((main.IsStandIn(index) && walk is null) || (cell.IsMissing && given is not > 0))
        {
            var subject = cell.Text.Length == 0 ? "the empty cell" : $"\"{cell.Text}\"";
            _table.Warn(row, main.Column, $"{subject} was taken to mean that there is no road.");

            // A 0 or an empty cell may only mean that the other direction has the time.
            if (!main.IsZero(index) && cell.Text.Length > 0)
                _oneWay.Bar(ends.From.Id, ends.To.Id);
            return null;
        }

        // A cell that could not be read has its error already.
        if (given is not (> 0 and var minutes))
            return null;

        var isEstimated = drive is null && walk is null;
        var isTrail = _drive is not null && drive is null && walk is not null;
        if (isEstimated && main != _length && cell.IsMissing)
            _table.Warn(row, main.Column, "it has no time, so one was estimated from its distance.");
        if (isTrail)
            _table.Warn(row, main.Column, "it has only a time on foot, so it is a trail that no vehicle can take.");
        return new Link(
            _table.Text(row, Fields.LinkId) ?? "",
            ends.From.Id,
            ends.To.Id,
            Math.Round(minutes, 9),
            Risk(row),
            km,
            isEstimated
        )
        {
            IsFootOnly = isTrail,
            WalkMinutes = _options.IsForPaperRules ? null : walk,
            Geometry = _options.IsForPaperRules ? null : Course(row, ends),
        };
    }

    /// <summary>A feature's line, turned to run from the first zone to the second, if it does join them.</summary>
    private static ImmutableArray<GeoPoint>? Course(GridRow row, (Zone From, Zone To) ends)
    {
        const double ToleranceKm = 0.01;
        if (row.Line is not { Length: > 2 } line || ends is not ({ Location: { } from }, { Location: { } to }))
            return null;
        var along = Earth.Km(from, line[0]) + Earth.Km(to, line[^1]);
        var against = Earth.Km(from, line[^1]) + Earth.Km(to, line[0]);
        return Math.Min(along, against) > Earth.Km(from, to)
            ? null
            : Shapes.Simplified(along <= against ? line : line.Reverse(), ToleranceKm);
    }

    private Link Directed(GridRow row, Link link)
    {
        if (_options.IsForPaperRules)
        {
            if (_table[Fields.OneWay] is not null)
                _table.Notes.Warn(
                    _table.File,
                    "",
                    "under the paper's rules every road runs both ways, so one-way roads were not kept."
                );
            return link;
        }

        return _flags.Direction(row) switch
        {
            > 0 => link with { IsOneWay = true },
            < 0 => link with
            {
                From = link.To,
                To = link.From,
                IsOneWay = true,
                Geometry = link.Geometry?.Reverse().ToImmutableArray(),
            },
            _ => link,
        };
    }

    private double Risk(GridRow row)
    {
        if (_table[Fields.Failure] is not { } column || _numbers.Read(row, column) is not var (value, unit))
            return 0;
        var isPercent = unit == "%" || (unit.Length == 0 && Units.Percent.Words.IsIn(Folding.Plain(column.Header)));
        var share = isPercent ? Math.Round(value / 100, 12) : value;
        if (share is < 0 or > 1 || unit is not ("" or "%" or "share"))
            _table.Error(row, column, $"\"{row[column.Index].Text}\" is not a chance. Write it as 0.15 or 15%.");
        return share;
    }
}

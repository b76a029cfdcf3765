using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import;

/// <summary>Reads links from a list of roads or a square table of travel times.</summary>
internal sealed class LinkImport
{
    private const double KmPerMile = 1.609344;

    private readonly ImportOptions _options;
    private readonly ImportNotes _notes;
    private readonly string _file;
    private readonly ILookup<string, string> _byId,
        _byName;

    public LinkImport(string file, IReadOnlyList<Zone> zones, ImportOptions options, ImportNotes notes)
    {
        (_file, _options, _notes) = (file, options, notes);
        _byId = zones.ToLookup(zone => zone.Id, zone => zone.Id, StringComparer.OrdinalIgnoreCase);
        _byName = zones.ToLookup(zone => zone.DisplayName, zone => zone.Id, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>A square table becomes a list of its cells; any other grid stays as it is.</summary>
    public Grid AsList(Grid grid)
    {
        var top = grid
            .Rows.Take(25)
            .ToList()
            .FindIndex(row =>
                row.Cells.Length > 2
                && 2 * row.Cells.Skip(1).Count(cell => IsZone(cell.Text)) > row.Cells.Length - 1
                && row.Cells.Skip(1).Count(cell => IsZone(cell.Text)) > 1
            );
        var isList = grid
            .Rows.Take(top + 1)
            .Any(row =>
                row.Cells.Any(cell => Fields.To.Headers.IsMatch(Fields.Plain(cell.Text)) && !IsZone(cell.Text))
            );
        if (top < 0 || isList || _options.Columns.ContainsKey(Fields.From.Name))
            return grid;

        var (header, corner) = (grid.Rows[top], Fields.Plain(grid.Rows[top][0].Text));
        var unit =
            new[] { Fields.Hours, Fields.Minutes, Fields.Km }.Any(field => field.Headers.IsMatch(corner)) ? corner
            : _options.Columns.ContainsKey(Fields.Hours.Name) ? "hours"
            : "time";
        var cells = grid
            .Rows.Skip(top + 1)
            .SelectMany(row =>
                Enumerable
                    .Range(1, Math.Max(0, row.Cells.Length - 1))
                    .Where(column =>
                        !row[column].IsMissing
                        && !row[0].Text.Equals(header[column].Text, StringComparison.OrdinalIgnoreCase)
                    )
                    .Select(column => new GridRow(
                        $"{row.Place} under \"{header[column].Text}\"",
                        [row[0], header[column], row[column]]
                    ))
            );
        return grid with
        {
            Rows = [new GridRow(header.Place, [Cell.Of("from"), Cell.Of("to"), Cell.Of(unit)]), .. cells],
        };
    }

    public ImmutableArray<Link> Read(DataTable table)
    {
        if (table.Rows.Count > 2 * ImportOptions.MostLinks)
            throw TooMany(table.Rows.Count / 2);
        var time = _options.Columns.ContainsKey(Fields.Hours.Name)
            ? table[Fields.Hours] ?? table[Fields.Minutes]
            : table[Fields.Minutes] ?? table[Fields.Hours];
        if (table[Fields.From] is not { } from || table[Fields.To] is not { } to || (time ?? table[Fields.Km]) is null)
        {
            _notes.Error(
                _file,
                "",
                $"links need columns for from, to, and minutes, hours or km. Choose them (--column from=HEADER) from {table.ColumnNames}."
            );
            return [];
        }

        var timeUnit =
            time is null ? ""
            : time == table[Fields.Hours] ? "h"
            : Fields.Plain(time.Header).Split(' ')[^1];
        if (time is null)
            _notes.Warn(
                _file,
                "",
                $"it has no travel times, so they were estimated at {Words.Exact(_options.KmPerHour)} km/h."
            );
        else if (MinutesIn(timeUnit) is null)
            _notes.Warn(
                _file,
                "",
                $"\"{time.Label}\" names no unit, and was read as minutes. If it holds hours, choose it for hours (--column hours=HEADER)."
            );
        var numbers = new NumberReader(
            table,
            new[] { time, table[Fields.Km], table[Fields.Failure] }.OfType<Column>(),
            _options
        );

        List<(GridRow Row, Link Link)> roads = [];
        foreach (var row in table.Rows)
        {
            if ((Zone(row, from), Zone(row, to)) is not ({ } start, { } end))
                continue;
            if (start == end)
            {
                _notes.Warn(_file, row.Place, $"left out, since it leads from \"{start}\" to itself.");
                continue;
            }

            var km = Measure(
                numbers,
                row,
                table[Fields.Km],
                KmIn,
                Fields.Plain(table[Fields.Km]?.Header ?? "").Split(' ')[^1]
            );
            var minutes = Measure(numbers, row, time, MinutesIn, timeUnit);
            if (time is not null && row[time.Index].IsMissing && km is not null)
                _notes.Warn(
                    _file,
                    DataTable.Place(row, time),
                    "it has no time, so one was estimated from its distance."
                );
            if ((minutes ?? (60 * km / _options.KmPerHour)) is > 0 and { } drive)
                roads.Add(
                    (
                        row,
                        new Link(
                            table.Text(row, Fields.LinkId) ?? "",
                            start,
                            end,
                            Math.Round(drive, 9),
                            Risk(numbers, row, table[Fields.Failure]),
                            km,
                            minutes is null
                        )
                    )
                );
            else if ((time ?? table[Fields.Km]) is { } column && (row[column.Index].IsMissing || (minutes ?? km) == 0))
                _notes.Error(
                    _file,
                    DataTable.Place(row, column),
                    "a road needs a time above 0. Leave the row out if there is no road."
                );
        }

        Link[] links =
        [
            .. roads
                .GroupBy(road =>
                    (
                        road.Link.Id,
                        Ends: string.CompareOrdinal(road.Link.From, road.Link.To) < 0
                            ? (road.Link.From, road.Link.To)
                            : (road.Link.To, road.Link.From)
                    )
                )
                .SelectMany(rows => Merge([.. rows])),
        ];
        return links.Length > ImportOptions.MostLinks
            ? throw TooMany(links.Length)
            : ScenarioFile.NameLinks([.. links]);
    }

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

    private bool IsZone(string text) => _byId.Contains(text) || _byName.Contains(text);

    private BadInputException TooMany(int links) =>
        new(
            _file,
            $"it has at least {Words.Number(links)} links, and the limit is {Words.Number(ImportOptions.MostLinks)}."
        );

    private string? Zone(GridRow row, Column column)
    {
        var text = row[column.Index].Text;
        string[] ids = [.. _byId.Contains(text) ? _byId[text] : _byName[text]];
        if (ids.Length == 1)
            return ids[0];
        _notes.Error(
            _file,
            DataTable.Place(row, column),
            ids.Length > 1
                ? $"{ids.Length} zones are called \"{text}\". Use the id: {Words.List(ids, "or")}."
                : $"there is no zone \"{text}\".{(_notes.WantsSuggestions ? Spelling.Suggest(text, [.. _byId.Concat(_byName).Select(group => group.Key)]) : "")}"
        );
        return null;
    }

    private double? Measure(
        NumberReader numbers,
        GridRow row,
        Column? column,
        Func<string, double?> factorOf,
        string columnUnit
    )
    {
        if (column is null || numbers.Read(row, column) is not var (value, unit))
            return null;
        var factor = unit.Length > 0 ? factorOf(unit) : factorOf(columnUnit) ?? 1;
        if (factor is not null && value >= 0)
            return value * factor;
        _notes.Error(
            _file,
            DataTable.Place(row, column),
            value < 0
                ? $"must not be negative, but is {Words.Exact(value)}."
                : $"\"{row[column.Index].Text}\" has a unit that does not fit here."
        );
        return null;
    }

    private double Risk(NumberReader numbers, GridRow row, Column? column)
    {
        if (column is null || numbers.Read(row, column) is not var (value, unit))
            return 0;
        var share =
            unit == "%" || (unit.Length == 0 && Fields.Plain(column.Header).Contains("percent"))
                ? Math.Round(value / 100, 12)
                : value;
        if (share is < 0 or > 1 || unit is not ("" or "%" or "share"))
            _notes.Error(
                _file,
                DataTable.Place(row, column),
                $"\"{row[column.Index].Text}\" is not a chance. Write it as 0.15 or 15%."
            );
        return share;
    }

    /// <summary>A row for each direction is one road. Other rows that differ are parallel roads, since dropping one would be a guess.</summary>
    private Link[] Merge((GridRow Row, Link Link)[] rows)
    {
        var (first, last) = (rows[0].Link, rows[^1].Link);
        if (rows.Length == 1)
            return [first];
        var (places, name) = (Words.List(rows.Take(5).Select(entry => entry.Row.Place)), $"{first.From}–{first.To}");
        if (rows.Length == 2 && first.From != last.From)
        {
            var mean = Math.Round((first.Minutes + last.Minutes) / 2, 9);
            if (
                first.Minutes != last.Minutes
                || first.FailureProbability != last.FailureProbability
                || first.Km != last.Km
            )
                _notes.Warn(
                    _file,
                    places,
                    $"the directions of {name} disagree ({Words.Number(first.Minutes, 1)} and {Words.Number(last.Minutes, 1)} minutes). Their mean was used."
                );
            return
            [
                first with
                {
                    Minutes = mean,
                    Km = (first.Km + last.Km) / 2 ?? first.Km ?? last.Km,
                    FailureProbability = (first.FailureProbability + last.FailureProbability) / 2,
                },
            ];
        }

        Link[] distinct =
        [
            .. rows.Select(entry => entry.Link).DistinctBy(link => (link.Minutes, link.Km, link.FailureProbability)),
        ];
        _notes.Warn(
            _file,
            places,
            $"{name} is given {rows.Length} times. "
                + (
                    distinct.Length == 1
                        ? "The rows agree, so it is one road."
                        : "The rows differ, so they were kept as parallel roads; check that none is a mistake."
                )
        );
        return distinct;
    }
}

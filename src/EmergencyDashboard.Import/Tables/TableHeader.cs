using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds a grid's header, of one row or several, among the titles and notes that may stand above it.</summary>
internal sealed class TableHeader
{
    public const int SearchedRows = 25;
    private const int MostRows = 5;
    private const int LongestHeader = 80;

    private readonly Grid _grid;
    private readonly ImmutableArray<Field> _fields;
    private readonly List<GridRow> _top;
    private readonly int _tags;
    private readonly int _main;
    private readonly int _first;
    private readonly int _last;

    public TableHeader(Grid grid, ImmutableArray<Field> fields, ImportOptions options)
    {
        if (grid.Rows.Count == 0)
            throw new BadInputException(grid.File, "it is empty.");
        _grid = grid;
        _fields = fields;
        _top = [.. grid.Rows.Take(2 * SearchedRows)];
        foreach (var row in _top)
            Grid.CheckWidth(grid.File, row.Cells.Length);
        _tags = _top.Take(SearchedRows).ToList().FindIndex(HxlTag.IsRowOfTags);
        _main =
            _tags >= 0 ? Math.Max(0, _tags - 1)
            : grid.HasFixedHeader ? 0
            : MostHeaderLike(options);
        _first = _main;
        while (_first > 0 && _main - _first < MostRows && IsUpperRow(_top[_first - 1]))
            _first--;
        _last = _main;
        while (_tags < 0 && !grid.HasFixedHeader && _last - _main < MostRows && IsLowerRow(_last + 1))
            _last++;
    }

    public HeadedTable Read(ImportNotes notes)
    {
        if (IsMissing())
            return HeaderlessTable.Of(_grid, _main, new Dictionary<int, string>(), notes);
        if (_main > 0)
            notes.Warn(
                _grid.File,
                _top[_main].Place,
                "this was taken as the header, and what stands above it was not read as data."
            );
        foreach (var row in _top[(_main + 1)..(_last + 1)])
            notes.Warn(_grid.File, row.Place, "it is a second header row, and was read as part of the header.");
        return new HeadedTable(_grid, Columns(), [.. _grid.Rows.Skip(Math.Max(_last, _tags) + 1)])
        {
            Titles = [.. _top[.._first].SelectMany(row => row.Filled()).Select(cell => cell.Text)],
            HeaderRows = _top[_first..(Math.Max(_last, _tags) + 1)],
        };
    }

    private static bool IsNumber(Cell cell) => NumberSpelling.Roughly(cell) is not null;

    private static bool IsWord(Cell cell) =>
        !cell.IsMissing && (!IsNumber(cell) || cell.Text.TrimStart('\'', '’') == "000");

    private bool NamesField(string plain) => _fields.Any(field => HeaderFit.Of(field, plain) is not null);

    private bool IsMissing() =>
        _tags < 0
        && !_grid.HasFixedHeader
        && _first == _last
        && HeaderlessTable.IsData(
            _top[_main],
            _top[(_main + 1)..],
            _top[_main].Filled().Count(cell => NamesField(Folding.Plain(cell.Text)))
        );

    // A row with one cell is a title, unless that cell is merged over only some of the columns.
    private bool IsUpperRow(GridRow row)
    {
        var isGroup = row[0].Text.Length == 0 && row.Filled().Length == 1;
        var isLabelled = row.Filled().Length == 2 && row[0].Text.EndsWith(':');
        return (row.Filled().Length > 1 || isGroup) && !isLabelled && row.Cells.Length <= _top[_main].Cells.Length + 1;
    }

    /// <summary>It has words where the rows below have numbers.</summary>
    private bool IsLowerRow(int index)
    {
        if (index + 1 >= _top.Count)
            return false;
        var row = _top[index];
        var below = _top[(index + 1)..];
        var columns = Enumerable
            .Range(0, below.Max(other => other.Cells.Length))
            .Where(column => below.Any(other => !other[column].IsMissing))
            .ToLookup(column =>
                2 * below.Count(other => IsNumber(other[column])) >= below.Count(other => !other[column].IsMissing)
            );
        var lacksLabels = columns[false].All(column => row[column].IsMissing || row[column].IsMergedCopy);
        var years = columns[true].Count(column => NumberSpelling.Roughly(row[column]) is >= 1990 and <= 2050);
        if (lacksLabels && years > 1 && columns[false].Any())
            return true;
        if (columns[true].Any(column => !row[column].IsMissing && !IsWord(row[column])))
            return false;

        // One word in a row that names its zone is more likely a mistake, which must be reported.
        return columns[true].Count(column => IsWord(row[column])) >= (lacksLabels && columns[false].Any() ? 1 : 2);
    }

    private int MostHeaderLike(ImportOptions options)
    {
        var wanted = options.Columns.Values.Select(Folding.Plain).ToHashSet();
        var rows = _top.Take(SearchedRows).Index().ToArray();
        var widest = rows.Max(row => row.Item.Filled().Length);

        // A title or a row of data may have a cell that reads like a header.
        var fitting = rows.Where(row =>
            row.Item.Filled().Length >= Math.Min(2, widest) && Known(row.Item) > row.Item.Filled().Count(IsNumber) / 2.0
        );
        var wide = rows.Where(row => 2 * row.Item.Filled().Length > widest);
        return
            fitting.OrderByDescending(row => Known(row.Item)).Concat(wide).FirstOrDefault().Index is var best
            && IsAmongData(best)
            ? wide.First().Index
            : best;

        int Known(GridRow row) =>
            row.Filled().Count(cell => cell.Text.Length < LongestHeader && IsKnown(Folding.Plain(cell.Text)));

        bool IsKnown(string plain) => wanted.Contains(plain) || NamesField(plain);

        bool IsAmongData(int index) => Known(_top[index]) < 2 && _top[index].Filled().Any(IsNumber);
    }

    private List<Column> Columns()
    {
        var width = Math.Max(
            _top[_main..(_last + 1)].Max(row => row.Cells.Length),
            _tags < 0 ? 0 : _top[_tags].Cells.Length
        );
        var parts = Enumerable.Range(0, width).Select(PartsAt).ToArray();
        var owns = Enumerable.Range(0, width).Select(index => OwnText(index, parts[index])).ToArray();
        var counts = owns.CountBy(text => text).ToDictionary();
        var repeats = new Dictionary<string, int>();
        HashSet<string> labels = [];
        List<Column> columns = [];
        foreach (var (index, own) in owns.Index())
        {
            repeats[own] = repeats.GetValueOrDefault(own) + 1;
            var position = $"column {index + 1}";
            var numbered =
                own.Length == 0 ? position
                : repeats[own] > 1 ? $"{own} ({repeats[own]})"
                : own;
            var isShared = counts[own] > 1 || _last > _main;
            string[] choices =
            [
                isShared && parts[index].Length > 1 ? string.Join(' ', parts[index]) : numbered,
                numbered,
                $"{numbered}, {position}",
            ];
            columns.Add(
                new Column(index, choices.FirstOrDefault(labels.Add) ?? position, parts[index])
                {
                    Tag = _tags < 0 ? null : HxlTag.Parse(_top[_tags][index].Text),
                    NumberedLabel = _top[_main][index] is { Text: "" } or { IsMergedCopy: true } ? position : numbered,
                }
            );
        }

        return columns;
    }

    private string OwnText(int column, ImmutableArray<string> parts) =>
        _top[_main][column].Text is { Length: > 0 } own ? own : parts.LastOrDefault() ?? "";

    private ImmutableArray<string> PartsAt(int column) =>
        [
            .. Enumerable
                .Range(_first, _last - _first + 1)
                .Select(row => TextAt(row, column))
                .Where(text => text.Length > 0)
                .Distinct(),
        ];

    /// <summary>
    /// Text has no merged cells, so there a group's header stands over only the first of its columns.
    /// </summary>
    private string TextAt(int row, int column)
    {
        const int WidestGroup = 12;
        if (row == _last || _top[row].Cells.Any(cell => cell.IsMergedCopy))
            return _top[row][column].Text;
        for (var left = column; left >= Math.Max(0, column - WidestGroup); left--)
        {
            var hasLowerPart = _top[(row + 1)..(_last + 1)].Any(lower => lower[left].Text.Length > 0);
            if (left < column && !hasLowerPart)
                break;
            if (_top[row][left].Text.Length > 0)
                return _top[row][left].Text;
        }

        return "";
    }
}

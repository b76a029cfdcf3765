using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Pages.Scenarios;

/// <param name="Rows">Those that the cells fill, in order. More are added when they run out.</param>
/// <param name="Columns">Those that the cells fill, from left to right, unless they have headers.</param>
internal sealed record PasteTarget(string Title, int[] Rows, int[] Columns);

/// <summary>
/// Puts cells from a spreadsheet into a table. With headers, each column goes where its header says, and a row that
/// names an existing one changes it. An empty cell changes nothing.
/// </summary>
internal sealed class PastedCells
{
    private const int MostRows = 5000;

    private const int MostNames = 5;

    private static readonly Term Total = Vocabulary.Of("total");

    private readonly TableEdit _edit;
    private readonly PasteTarget _target;
    private readonly Entry[] _example;
    private readonly List<string> _unread = [];
    private readonly List<string> _totals = [];
    private readonly List<string> _newNames = [];
    private int _added;
    private int _changed;

    private PastedCells(Scenario scenario, PasteTarget target)
    {
        (_edit, _target) = (new TableEdit(scenario, target.Title), target);
        var trial = new TableEdit(scenario, target.Title);
        _example = trial.List.Count > 0 || trial.AddRow() is not null ? trial.List.Row(0) : [];
    }

    public static (Scenario Scenario, string Summary) Apply(Scenario scenario, PasteTarget target, string text)
    {
        // Blank lines count: in a column of figures, each stands for a row that has none.
        var rows = TextGrid.TabbedRows(text).Take(MostRows + 2).ToArray();
        if (rows.All(row => row.All(string.IsNullOrWhiteSpace)))
            throw new BadInputException(target.Title, "there are no cells. Copy some in your spreadsheet first.");
        if (rows.Length > MostRows + 1)
            throw new BadInputException(target.Title, $"a paste holds at most {Words.Number(MostRows)} rows.");
        var paste = new PastedCells(scenario, target);
        paste.Put(rows);
        return (paste._edit.Finish(), paste.Summary());
    }

    private static string KeyOf(IEnumerable<string> cells) => string.Join('\t', cells.Select(Folding.Name));

    private void Put(string[][] rows)
    {
        int?[] headed = [.. rows[0].Select(ColumnHeaded)];
        var hasHeaders = rows.Length > 1 && headed.Any(column => column is not null) && !rows[0].Any(IsNumber);
        var columns = hasHeaders
            ? headed
            : Unheaded(rows.Max(row => Array.FindLastIndex(row, cell => cell.Length > 0)) + 1);
        if (hasHeaders)
            CheckHeaders(rows[0], headed);
        var keys = hasHeaders ? KeyPositions(columns) : [];
        var named = Enumerable
            .Range(0, keys.Length == 0 ? 0 : _edit.List.Count)
            .ToLookup(row => KeyOf(keys.Select(at => Cells.Shown(_edit.List.Row(row)[columns[at] ?? 0]))));
        foreach (var (number, cells) in rows.Skip(hasHeaders ? 1 : 0).Index().TakeWhile(_ => !_edit.HasGivenUp))
        {
            if (cells.All(string.IsNullOrWhiteSpace))
                continue;
            int[] existing =
                keys.Length > 0 ? [.. named[KeyOf(keys.Select(at => cells.ElementAtOrDefault(at) ?? ""))]]
                : number < _target.Rows.Length ? [_target.Rows[number]]
                : [];
            var name = string.Join('–', keys.Select(at => cells.ElementAtOrDefault(at)?.Trim()));
            if (existing.Length == 0 && name.Length > 0)
            {
                var isTotal = Total.Is(Folding.Plain(name));
                (isTotal ? _totals : _newNames).Add($"\"{Excerpt.Of(name)}\"");
                if (isTotal)
                    continue;
            }

            // The name that found a row may be spelt more loosely than the row's own.
            var filled =
                existing.Length == 1 && keys is [var key]
                    ? columns.Select((column, at) => at == key ? null : column)
                    : columns;
            PutRow(existing, cells, [.. filled], $"pasted row {number + (hasHeaders ? 2 : 1)}, ");
        }

        static bool IsNumber(string cell) => cell.Any(char.IsAsciiDigit) && !cell.Any(char.IsLetter);
    }

    private void PutRow(int[] existing, string[] cells, int?[] columns, string where)
    {
        if (existing.Length > 1)
        {
            _edit.Refuse(
                $"{where}{existing.Length} rows of the table have that name. Rename one, or paste without names."
            );
            return;
        }

        if ((existing.Length == 1 ? existing[0] : _edit.AddRow()) is not { } row)
        {
            _edit.Refuse($"{where}no {_edit.List.Noun} can be added here.");
            return;
        }

        (_changed, _added) = (_changed + existing.Length, _added + 1 - existing.Length);
        foreach (var (text, column) in cells.Zip(columns))
        {
            if (column is { } known && !string.IsNullOrWhiteSpace(text))
                _edit.Set(row, known, text, where);
        }
    }

    private int?[] Unheaded(int width)
    {
        var columns =
            _target.Columns.Length > 0
                ? _target.Columns
                : [.. _example.Index().Where(cell => !cell.Item.IsExpert).Select(cell => cell.Index)];
        if (width > columns.Length && _example.Length > 0)
            _edit.Refuse(
                $"the cells are {width} wide, and the table has room for {columns.Length} there. Copy their headers too."
            );
        return [.. columns.Select(column => (int?)column)];
    }

    private void CheckHeaders(string[] headers, int?[] columns)
    {
        _unread.AddRange(
            headers.Where((header, at) => columns[at] is null && header.Length > 0).Select(header => Excerpt.Of(header))
        );
        foreach (var twice in columns.OfType<int>().CountBy(column => column).Where(column => column.Value > 1))
            _edit.Refuse($"two of the pasted columns are {_example[twice.Key].Title}. Copy only one of them.");
    }

    /// <summary>By its title, its name in the file, or a word that the import knows for it.</summary>
    private int? ColumnHeaded(string header)
    {
        var plain = Folding.Plain(header);
        string[] fields = [plain, .. ImportFields(plain)];
        var column = Array.FindIndex(_example, entry => Folding.Plain(entry.Title) == plain);
        if (column < 0)
            column = Array.FindIndex(_example, entry => fields.Contains(Folding.Plain(Cells.Field(entry))));
        return column < 0 || plain.Length == 0 ? null : column;
    }

    private IEnumerable<string> ImportFields(string header)
    {
        var fields = _example.FirstOrDefault()?.Place.Split('[')[0] switch
        {
            "zones" => Fields.OfZones,
            "links" => [Fields.From, Fields.To],
            _ => [],
        };
        return fields
            // Any other word may name a unit, such as households, which only the import converts.
            .Where(field => field.Units.IsEmpty ? field.Headers.Is(header) : field.Headers.IsPlainly(header))
            .Select(field => field == Fields.Need ? "nominal need" : Folding.Plain(field.Name));
    }

    /// <summary>The pasted columns that say which row is meant.</summary>
    private int[] KeyPositions(int?[] columns)
    {
        string[] fields = [.. columns.Select(column => column is { } known ? Cells.Field(_example[known]) : "")];
        string[][] choices =
        [
            ["from", "to"],
            ["id"],
            ["name"],
        ];
        return
        [
            .. (choices.FirstOrDefault(choice => choice.All(fields.Contains)) ?? []).Select(field =>
                fields.IndexOf(field)
            ),
        ];
    }

    private string NewNames() =>
        Words.List(
            _newNames.Count > MostNames
                ? [.. _newNames.Take(MostNames), $"{Words.Number(_newNames.Count - MostNames)} more"]
                : _newNames
        );

    private string Summary() =>
        $"Rows changed: {Words.Number(_changed)}. Rows added: {Words.Number(_added)}."
        + (_unread.Count > 0 ? $" Not read: {Words.List(_unread)}." : "")
        + (_totals.Count > 0 ? $" Left out as a total: {Words.List(_totals.Distinct())}." : "")
        + (_changed > 0 && _newNames.Count > 0 ? $" Added, since no row had that name: {NewNames()}." : "")
        + " Undo takes it all back.";
}

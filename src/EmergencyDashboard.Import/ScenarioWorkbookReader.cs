using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Workbooks;
using static EmergencyDashboard.Files.Scenarios.ScenarioWorkbookLayout;

namespace EmergencyDashboard.Import;

internal sealed partial class ScenarioWorkbookReader
{
    private readonly string _file;
    private readonly JsonObject _json = [];
    private readonly Dictionary<JsonObject, int> _rowNumbers = [];

    private ScenarioWorkbookReader(string file) => _file = file;

    /// <summary>Null if the file is not such a workbook.</summary>
    public static Scenario? TryRead(SourceFile file, ImportNotes notes)
    {
        using var book = ExportedWorkbook.TryOpen(file);
        if (book is null)
            return null;

        var settings = book.Worksheet(SettingsSheet);
        var reader = new ScenarioWorkbookReader(file.Name);
        reader.ReadSettings(settings);
        foreach (var sheet in book.Worksheets.Where(sheet => sheet != settings))
        {
            if (
                ListSheets.FirstOrDefault(name => name.Equals(sheet.Name.Trim(), StringComparison.OrdinalIgnoreCase)) is
                { } list
            )
                reader.ReadList(list, sheet);
            else if (sheet.CellsUsed().Any())
                notes.Warn(
                    file.Name,
                    $"sheet {sheet.Name}",
                    $"was not read. A scenario's lists are on the sheets {Words.List(ListSheets)}."
                );
        }

        return reader.Parse();
    }

    private static string Text(IXLCell cell) => cell.CachedValue.ToString(CultureInfo.InvariantCulture);

    /// <summary>"Failure probability" and "ID" are the fields failureProbability and id.</summary>
    private static string FieldName(string header) =>
        string.Concat(
            header
                .Split([' ', '_', '\u00A0'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.Any(char.IsLower) ? word : word.ToLowerInvariant())
                .Select(
                    (word, index) =>
                        (index == 0 ? char.ToLowerInvariant(word[0]) : char.ToUpperInvariant(word[0])) + word[1..]
                )
        );

    private void ReadSettings(IXLWorksheet sheet)
    {
        foreach (var row in sheet.RowsUsed().Skip(1))
        {
            var path = FieldName(Text(row.Cell(1))).Split('.', 2);
            if (path.Length == 1)
                _json[path[0]] = Node([row.Cell(2)], path[0]);
            else if ((_json[path[0]] ??= new JsonObject()) is JsonObject group)
                group[path[1]] = Node([row.Cell(2)], path[1]);
        }
    }

    private void ReadList(string name, IXLWorksheet sheet)
    {
        var columns = (sheet.FirstRowUsed() ?? sheet.Row(1))
            .CellsUsed()
            .ToLookup(cell => FieldName(Text(cell)), cell => cell.Address.ColumnNumber);
        JsonArray items = [];
        foreach (var row in sheet.RowsUsed().Skip(1))
        {
            var item = new JsonObject(
                columns
                    .Select(column => KeyValuePair.Create(column.Key, Node([.. column.Select(row.Cell)], column.Key)))
                    .Where(field => field.Value is not null)
            );
            items.Add(item);
            _rowNumbers[item] = row.RowNumber();
        }

        _json[name] = items;
    }

    private JsonNode? Node(IXLCell[] cells, string name)
    {
        var cell = cells[0];
        try
        {
            return cell.CachedValue switch
            {
                { IsBlank: true } => null,
                _ when TextFields.Contains(name) => Text(cell),
                { IsNumber: true } value => value.GetNumber(),
                { IsBoolean: true } value => value.GetBoolean(),
                _ when NestedFields.Contains(name) => JsonNode.Parse(string.Concat(cells.Select(Text))),
                _ when PlainNumber().IsMatch(Text(cell)) => double.Parse(Text(cell), CultureInfo.InvariantCulture),
                _ => Text(cell),
            };
        }
        catch (JsonException)
        {
            throw new BadInputException(
                _file,
                [
                    new Problem(
                        $"sheet {cell.Worksheet.Name}, cell {cell.Address}",
                        $"{name} must be written as JSON, as the export wrote it."
                    ),
                ]
            );
        }
    }

    private Scenario Parse()
    {
        SupplySheets.PutBack(_file, _json, item => _rowNumbers[item]);
        try
        {
            return ScenarioFile.ParseNewDraft(_file, _json.ToJsonString());
        }
        catch (BadInputException bad)
        {
            throw new BadInputException(_file, [.. bad.Problems.Select(OnSheet)]);
        }
    }

    /// <summary>Names the sheet, row and column in place of a path into JSON.</summary>
    private Problem OnSheet(Problem problem)
    {
        var path = PathToCell().Match(problem.Place);
        var (sheet, item) = (SettingsSheet, (JsonNode?)_json);
        foreach (var (list, index) in path.Groups["list"].Captures.Zip(path.Groups["index"].Captures))
            (sheet, item) = (list.Value, item?[list.Value]?[int.Parse(index.Value, CultureInfo.InvariantCulture)]);
        var place =
            item is JsonObject row && _rowNumbers.TryGetValue(row, out var number)
                ? $"sheet {sheet}, row {number}, column {path.Groups["field"].Value}"
                : problem.Place;
        return problem with { Place = place, Cause = problem.Cause.Replace(" without quotes", "") };
    }

    [GeneratedRegex(
        @"^((?<list>zones|links|teams|supplyPoints|goods|arrivals|disruptions)\[(?<index>[0-9]+)\]\.)+(?<field>.+)"
    )]
    private static partial Regex PathToCell();

    // A number that was stored as text. One such as 1.500 or 1,500 could be either of two, and is refused.
    [GeneratedRegex(@"^\s*-?([0-9]{1,15}(\.([0-9]{1,2}|[0-9]{4,}))?|0\.[0-9]+)\s*$")]
    private static partial Regex PlainNumber();
}

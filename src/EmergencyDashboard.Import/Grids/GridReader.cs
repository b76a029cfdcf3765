using System.IO.Compression;
using System.Text.Json;
using ClosedXML.Excel;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace EmergencyDashboard.Import.Grids;

/// <summary>Turns a file into a <see cref="Grid"/> by what it holds, whatever it is called.</summary>
internal static class GridReader
{
    public const string ShapeLatitude = "latitude of the shape";
    public const string ShapeLongitude = "longitude of the shape";

    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };

    public static bool IsWorkbook(SourceFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <param name="wantedSheet">The sheet to take when none was chosen, if there is one of that name.</param>
    /// <param name="zones">For a router's table, whose rows have no names.</param>
    public static Grid Read(
        SourceFile file,
        string wantedSheet,
        IReadOnlyList<Zone> zones,
        ImportOptions options,
        ImportNotes notes
    )
    {
        if (IsWorkbook(file))
            return FromWorkbook(file, wantedSheet, notes);
        if (file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new BadInputException(
                file.Name,
                "this is an old or password-protected Excel file. Save it as XLSX or CSV."
            );
        var text = TextGrid.Decode(file, options, notes);
        if (text.Contains('\0'))
            throw new BadInputException(file.Name, "this is not a table. Use CSV, TSV, XLSX or GeoJSON.");
        if (!text.AsSpan().TrimStart().StartsWith('{'))
            return TextGrid.Read(file.Name, text);
        try
        {
            using var json = JsonDocument.Parse(
                text,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return json.RootElement.TryGetProperty("features", out var features) ? FromFeatures(file.Name, features)
                : json.RootElement.TryGetProperty("durations", out _)
                    ? RouterTable.Read(file.Name, json.RootElement, zones, notes)
                : throw new BadInputException(
                    file.Name,
                    "this JSON is neither a GeoJSON FeatureCollection nor a router's table with \"durations\"."
                );
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or ArgumentException
                        or FormatException
                        or IndexOutOfRangeException
            )
        {
            throw new BadInputException(file.Name, $"this JSON cannot be read. {error.Message}");
        }
    }

    public static XLWorkbook OpenWorkbook(SourceFile file)
    {
        try
        {
            using (var zip = new ZipArchive(new MemoryStream(file.Bytes)))
                InputText.CheckSize(
                    $"{file.Name}, once unpacked",
                    zip.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue))
                );
            return new XLWorkbook(new MemoryStream(file.Bytes));
        }
        catch (Exception error) when (error is not RefusalException)
        {
            throw new BadInputException(
                file.Name,
                "this is not a workbook that can be read. Save it again as XLSX or CSV."
            );
        }
    }

    private static Grid FromWorkbook(SourceFile file, string wantedSheet, ImportNotes notes)
    {
        using var book = OpenWorkbook(file);
        string[] names = [.. book.Worksheets.Select(sheet => sheet.Name)];
        var name = names.FirstOrDefault(candidate =>
            candidate.Equals(file.Sheet ?? wantedSheet, StringComparison.OrdinalIgnoreCase)
        );
        if (name is null && (file.Sheet is not null || names.Length == 0))
            throw new BadInputException(file.Name, $"there is no sheet \"{file.Sheet}\". It has {Words.List(names)}.");
        name ??= (book.Worksheets.FirstOrDefault(sheet => !sheet.IsEmpty()) ?? book.Worksheets.First()).Name;
        if (file.Sheet is null && names.Length > 1)
            notes.Warn(file.Name, "", $"the sheet \"{name}\" was read. The workbook has {Words.List(names)}.");

        GridRow[] rows =
        [
            .. book.Worksheet(name)
                .RowsUsed()
                .Select(row => new GridRow(
                    $"row {row.RowNumber()}",
                    [.. row.Cells(1, row.LastCellUsed()?.Address.ColumnNumber ?? 1).Select(CellOf)]
                )),
        ];
        return new Grid(file.Name, rows) { Sheets = names, Sheet = name };
    }

    // A formula's saved result is used, so nothing in a workbook is ever run.
    private static Cell CellOf(IXLCell cell) =>
        cell.CachedValue switch
        {
            { IsNumber: true } value
                when cell.Style.NumberFormat is { NumberFormatId: 9 or 10 }
                    || cell.Style.NumberFormat.Format.Contains('%') => new Cell(
                $"{Words.Exact(100 * value.GetNumber())}%",
                value.GetNumber()
            ),
            { IsNumber: true } value => Cell.Of(value.GetNumber()),
            { IsTimeSpan: true } value => Cell.Of(
                $"{(int)value.GetTimeSpan().TotalHours}:{value.GetTimeSpan():mm\\:ss}"
            ),
            var value => Cell.Of(value.ToString(System.Globalization.CultureInfo.InvariantCulture)),
        };

    private static Grid FromFeatures(string name, JsonElement features)
    {
        var all = features
            .EnumerateArray()
            .Select(feature => (Properties: PropertiesOf(feature), Centre: CentreOf(feature)))
            .ToArray();
        string[] keys = [.. all.SelectMany(feature => feature.Properties.Keys).Distinct()];
        return new Grid(
            name,
            [
                new GridRow("properties", [.. keys.Prepend(ShapeLongitude).Prepend(ShapeLatitude).Select(Cell.Of)]),
                .. all.Select(
                    (feature, index) =>
                        new GridRow(
                            $"feature {index + 1}",
                            [
                                feature.Centre is null ? new Cell("") : Cell.Of(Math.Round(feature.Centre.Y, 7)),
                                feature.Centre is null ? new Cell("") : Cell.Of(Math.Round(feature.Centre.X, 7)),
                                .. keys.Select(key => feature.Properties.GetValueOrDefault(key, new Cell(""))),
                            ]
                        )
                ),
            ]
        );
    }

    private static Dictionary<string, Cell> PropertiesOf(JsonElement feature)
    {
        var cells = new Dictionary<string, Cell>();
        if (feature.TryGetProperty("id", out var id))
            cells["id"] = Cell.Of(id.ToString());
        if (!feature.TryGetProperty("properties", out var properties) || properties.ValueKind != JsonValueKind.Object)
            return cells;
        foreach (var property in properties.EnumerateObject())
            cells[property.Name] =
                property.Value.ValueKind == JsonValueKind.Number
                    ? Cell.Of(property.Value.GetDouble())
                    : Cell.Of(property.Value.ToString());
        return cells;
    }

    private static Point? CentreOf(JsonElement feature) =>
        feature.TryGetProperty("geometry", out var shape)
        && shape.ValueKind == JsonValueKind.Object
        && shape.Deserialize<Geometry>(GeoJson) is { IsEmpty: false } geometry
            ? geometry.Centroid
            : null;
}

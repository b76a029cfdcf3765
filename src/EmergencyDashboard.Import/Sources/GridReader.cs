using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Routers;
using EmergencyDashboard.Import.Workbooks;

namespace EmergencyDashboard.Import.Sources;

/// <summary>Turns a file into a <see cref="Grid"/> by what it holds, whatever it is called.</summary>
internal sealed class GridReader(SheetChoice sheets, CodePages codePages, ImportOptions options)
{
    public const string Formats = "CSV, Excel, ODS, JSON, GeoJSON, KML, a zipped shapefile or a GeoPackage";

    private static readonly string[] PackedExtensions =
    [
        ".csv",
        ".tsv",
        ".xlsx",
        ".xls",
        ".ods",
        ".geojson",
        ".json",
        ".topojson",
        ".kml",
        ".gpkg",
    ];

    public Grid Read(SourceFile file)
    {
        try
        {
            return Read(file, isPacked: false);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damage.Refusal(file.Name, "file", error);
        }
    }

    private static bool IsDamage(Exception error) =>
        error
            is InvalidDataException
                or IOException
                or JsonException
                or XmlException
                or FormatException
                or OverflowException
                or NotSupportedException
                or ArgumentException
                or InvalidOperationException;

    private static BadInputException NotATable(SourceFile file) =>
        new(file.Name, $"this is not a table. Use {Formats}.");

    private Grid Read(SourceFile file, bool isPacked)
    {
        if (Archives.IsZip(file.Bytes))
            return FromZip(file, isPacked);
        if (Archives.IsGzip(file.Bytes) && !isPacked)
        {
            using var unpacking = new GZipStream(new MemoryStream(file.Bytes), CompressionMode.Decompress);
            return Read(file with { Bytes = Archives.Bytes(file.Name, unpacking) }, isPacked: true);
        }

        if (XlsReader.IsXls(file.Bytes))
            return sheets.Read(file, XlsReader.Sheets(file));
        if (GeoPackageLayers.IsGeoPackage(file.Bytes))
            return FromGeoPackage(file);
        if (file.Bytes is [0, 0, 0x27, 0x0A, ..])
            throw new BadInputException(
                file.Name,
                "this is one part of a shapefile. Zip it with its .dbf, .shx and .prj files."
            );
        if (file.Bytes.AsSpan().StartsWith("%PDF"u8))
            throw NotATable(file);
        if (Archives.TextBeforeZip(file.Bytes) is { } length)
            return FromZipAfterText(file, length, isPacked);
        return CodePages.IsBinary(file.Bytes) ? throw NotATable(file) : FromText(file);
    }

    private Grid FromZipAfterText(SourceFile file, int textLength, bool isPacked)
    {
        var grid = FromZip(file with { Bytes = file.Bytes[textLength..] }, isPacked);
        var warning =
            $"it begins with {Words.Count(textLength, "byte", "bytes")} of a web page or other text. "
            + "What follows was read.";
        return grid with { Warnings = [warning, .. grid.Warnings] };
    }

    private Grid FromText(SourceFile file)
    {
        var start = Encoding.UTF8.GetString(file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 2000))).Replace("\0", "");
        if (start.Contains("<kml", StringComparison.Ordinal))
            return FromLayers(file, () => new KmlLayer(file.Name, file.Bytes));
        var text = codePages.Decode(file);
        if (Regex.IsMatch(text, @"\A\s*<(\?xml|!doctype|html|table|osm)", RegexOptions.IgnoreCase))
            throw new BadInputException(file.Name, $"this is a web page or XML, not a table. Use {Formats}.");
        if (!Regex.IsMatch(text, @"\A\s*(\{|\[\s*[\[\]{])"))
            return TextGrid.Read(file.Name, text);

        using var json = JsonPaths.Parse(file.Name, text);
        var root = json.RootElement;
        if (JsonLayers.AreIn(root))
            return FromLayers(file, () => JsonLayers.Open(file.Name, json));
        if (RouterResponse.IsOne(root))
            throw new BadInputException(
                file.Name,
                "this is a router's response. Give it as the links, with a table of zones."
            );
        return RecordGrid.OfJson(file.Name, root)
            ?? throw new BadInputException(
                file.Name,
                "this JSON holds no list of records, GeoJSON features or travel times."
            );
    }

    private Grid FromZip(SourceFile file, bool isPacked)
    {
        using var zip = new ZipArchive(new MemoryStream(file.Bytes));
        if (XlsxReader.IsXlsx(zip))
        {
            using var book = XlsxReader.Open(file);
            return sheets.Read(file, XlsxReader.Sheets(file.Name, book));
        }

        if (Archives.Files(zip, ".shp").Any())
            return FromLayers(file, () =>
                new ShapefileLayers(file.Name, zip, bytes => codePages.EncodingOf(file.Name, bytes))
            );
        Archives.CheckUnpackedSize(file.Name, zip);
        if (OdsReader.IsOds(zip))
            return sheets.Read(file, OdsReader.Sheets(file.Name, zip));

        // A text file beside a table is its read-me.
        var tables = Archives.Files(zip, PackedExtensions).ToArray();
        var packed = tables.Length > 0 ? tables : [.. Archives.Files(zip, ".txt")];
        if (packed.Length == 0 || isPacked)
            throw new BadInputException(file.Name, $"this ZIP file holds no table. Use {Formats}.");
        return packed.Length == 1
            ? Unpacked(packed[0], file.Sheet)
            : sheets.Read(
                file,
                [.. packed.Select(entry => new SheetEntry(entry.FullName, () => Unpacked(entry, null)))]
            );

        Grid Unpacked(ZipArchiveEntry entry, string? sheet)
        {
            var inner = new SourceFile(file.Name, Archives.Bytes(file.Name, entry), sheet);
            var log = zip.GetEntry(entry.FullName + SourceFile.LogSuffix);
            return Read(inner with { Log = log is null ? null : Archives.Bytes(file.Name, log) }, isPacked: true);
        }
    }

    // SQLite reads only from the disk.
    private Grid FromGeoPackage(SourceFile file)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var path = Path.Combine(folder.FullName, "layers");
            File.WriteAllBytes(path, file.Bytes);
            if (file.Log is { } log)
                File.WriteAllBytes(path + SourceFile.LogSuffix, log);
            return FromLayers(file, () => new GeoPackageLayers(new LargeFile(file.Name, path)));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private Grid FromLayers(SourceFile file, Func<LayerFile> open)
    {
        var grid = new Grid(file.Name, []);
        LayerFile.Guard(file.Name, () =>
        {
            using var layers = open();
            grid = sheets.Read(
                file,
                [.. layers.Names.Select(name => new SheetEntry(name, () => GridOf(layers, name)))]
            );
        });
        return grid;

        Grid GridOf(LayerFile layers, string name) =>
            RecordGrid.OfLayer(
                file.Name,
                layers.RowsInDegrees(name, options.CoordinateSystem, ImportProgress.None)
            ) with
            {
                Warnings = [.. layers.Warnings],
            };
    }
}

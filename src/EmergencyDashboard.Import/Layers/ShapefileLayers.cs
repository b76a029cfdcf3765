using System.IO.Compression;
using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;

namespace EmergencyDashboard.Import.Layers;

/// <summary>The shapefiles in a ZIP file.</summary>
/// <param name="encodingOf">Names the code page of texts that are not UTF-8, where no .cpg file does.</param>
internal sealed class ShapefileLayers(string file, ZipArchive zip, Func<byte[], Encoding> encodingOf) : LayerFile(file)
{
    private const long LargestUnpackedBytes = 1L << 30;
    private const int SampledBytes = 1 << 20;
    private const int LongestSideFile = 1 << 14;

    public override IReadOnlyList<string> Names { get; } =
    [.. Archives.Files(zip, ".shp").Select(entry => entry.FullName[..^4])];

    public override void Dispose() => zip.Dispose();

    protected override string? DeclaredSystem(string layer) => SideFile(layer, ".prj");

    protected override IEnumerable<LayerRow> Rows(string layer, ImportProgress progress)
    {
        using var shapes = Unpacked(layer, ".shp");
        using var rows = Unpacked(layer, ".dbf");
        var options = new ShapefileReaderOptions
        {
            Encoding = DeclaredEncoding(layer) ?? SampledEncoding(rows),
            GeometryBuilderMode = GeometryBuilderMode.FixInvalidShapes,
        };
        using var reader = Shapefile.OpenRead(shapes, rows, options);
        foreach (var feature in reader)
        {
            progress.Reach((double)shapes.Position / shapes.Length);
            var values = feature.Attributes.GetNames().Select(name => (name, (object?)feature.Attributes[name]));
            yield return new LayerRow(feature.Geometry, [.. values]);
        }
    }

    private Encoding? DeclaredEncoding(string layer)
    {
        var name = SideFile(layer, ".cpg")?.Replace("ANSI", "").Trim();
        var provider = CodePagesEncodingProvider.Instance;
        if (name is null || name.StartsWith("UTF", StringComparison.OrdinalIgnoreCase))
            return name is null ? null : Encoding.UTF8;
        return int.TryParse(name, out var page) && page is > 0 and <= ushort.MaxValue
            ? provider.GetEncoding(page)
            : provider.GetEncoding(name);
    }

    private Encoding SampledEncoding(Stream rows)
    {
        var start = FeatureFile.Start(rows, SampledBytes);
        var headerLength = start.Length < 10 ? start.Length : BitConverter.ToUInt16(start, 8);
        var records = start[Math.Min(headerLength, start.Length)..];

        // A field's width may cut a letter in two, so a few faults do not rule UTF-8 out.
        var letters = Encoding.UTF8.GetString(records).Where(letter => letter > 127).ToArray();
        return 4 * letters.Count('\uFFFD'.Equals) <= letters.Length ? Encoding.UTF8 : encodingOf(records);
    }

    private ZipArchiveEntry? Entry(string layer, string extension) =>
        Archives.Files(zip, extension).FirstOrDefault(entry => entry.FullName[..^4] == layer);

    private string? SideFile(string layer, string extension) =>
        Entry(layer, extension) is { Length: < LongestSideFile } entry
            ? Encoding.UTF8.GetString(Archives.Bytes(FileName, entry)).Trim('\uFEFF')
            : null;

    // The reader seeks, which a stream out of an archive cannot do.
    private FileStream Unpacked(string layer, string extension)
    {
        var entry = Entry(layer, extension)
            ?? throw new BadInputException(FileName, $"{layer}.shp has no {extension} file beside it.");
        if (entry.Length > LargestUnpackedBytes)
            throw new TooLargeException(
                FileName,
                $"{entry.Name} is larger than {LargestUnpackedBytes >> 30} GB once unpacked."
            );
        var unpacked = File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);
        using (var packed = entry.Open())
            packed.CopyTo(unpacked);
        unpacked.Position = 0;
        return unpacked;
    }
}

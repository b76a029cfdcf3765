using System.IO.Compression;
using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>Opens a raster by what the file holds, zipped or not.</summary>
internal static class RasterFile
{
    public const string Formats = "a GeoTIFF or an ASCII grid, zipped or not";

    public static bool IsRaster(ReadOnlySpan<byte> start) => GeoTiff.IsTiff(start) || AsciiGrid.IsGrid(start);

    public static T Read<T>(LargeFile file, ImportProgress progress, Func<IRaster, T> read)
    {
        try
        {
            using var unpacked = Unpack(file, progress, out var system);
            using var stream = (unpacked?.File ?? file).Open(isAnySize: true);
            var start = FeatureFile.Start(stream);
            using IRaster raster =
                GeoTiff.IsTiff(start) ? new GeoTiff(file.Name, stream)
                : AsciiGrid.IsGrid(start) ? new AsciiGrid(file.Name, stream, system)
                : throw new BadInputException(file.Name, $"this is not a raster. Use {Formats}.");
            return read(raster);
        }
        catch (Exception error) when (error is not (RefusalException or OperationCanceledException))
        {
            throw Damage.Refusal(file.Name, "raster", error);
        }
    }

    /// <param name="system">The text of the .prj file that came with it, if any.</param>
    private static UnpackedFile? Unpack(LargeFile file, ImportProgress progress, out string? system)
    {
        const int LongestSystem = 1 << 14;
        using var stream = file.Open(isAnySize: true);
        var start = FeatureFile.Start(stream);
        var beside = new FileInfo(Path.ChangeExtension(file.Path, ".prj"));
        system = beside is { Exists: true, Length: < LongestSystem } ? File.ReadAllText(beside.FullName) : null;
        if (Archives.IsGzip(start))
            return UnpackedFile.Of(file.Name, new GZipStream(stream, CompressionMode.Decompress), progress);
        if (!Archives.IsZip(start))
            return null;

        using var zip = new ZipArchive(stream);
        var rasters = Archives.Files(zip, ".tif", ".tiff", ".asc").ToArray();
        if (rasters.Length != 1)
            throw new BadInputException(
                file.Name,
                rasters.Length == 0
                    ? "this ZIP file holds no .tif or .asc file."
                    : $"this ZIP file holds several rasters: {ImportNotes.Named([.. rasters.Select(entry => $"\"{entry.Name}\"")])}. Unpack the one that counts all the people."
            );
        if (Archives.Files(zip, ".prj").FirstOrDefault() is { Length: < LongestSystem } projection)
            system = Encoding.UTF8.GetString(Archives.Bytes(file.Name, projection));
        return UnpackedFile.Of(file.Name, rasters[0], progress);
    }
}

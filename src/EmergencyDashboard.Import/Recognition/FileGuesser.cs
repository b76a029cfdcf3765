using System.IO.Compression;
using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Osm;
using EmergencyDashboard.Import.Rasters;
using EmergencyDashboard.Import.Routers;
using EmergencyDashboard.Import.Workbooks;

namespace EmergencyDashboard.Import.Recognition;

/// <summary>Works out what a file is from its content, whatever it is called.</summary>
internal static class FileGuesser
{
    public static FileGuess Guess(LargeFile file)
    {
        try
        {
            return ByFormat(file) ?? ByContent(file);
        }
        catch (RefusalException bad)
        {
            // A problem with a remedy is for the reader to raise, so that the user can answer it.
            return bad.Problems.Any(problem => problem.Remedy is not null)
                ? new FileGuess(FileRole.Places)
                : FileGuess.Refused($"{bad.Problems[0]}");
        }
    }

    private static FileGuess? ByFormat(LargeFile file)
    {
        using var stream = file.Open(isAnySize: true);
        if (RasterFile.IsRaster(FeatureFile.Start(stream)))
            return new FileGuess(FileRole.Population);
        var start = OsmReader.Start(file);
        FileRole? role =
            RasterFile.IsRaster(start) ? FileRole.Population
            : OsmReader.IsOsm(start) || start.AsSpan().StartsWith("BZh9"u8) ? FileRole.Roads
            : Encoding.UTF8.GetString(start).Contains("<shakemap_grid", StringComparison.Ordinal) ? FileRole.Shaking
            : Archives.IsZip(start) ? ByEntries(stream)
            : null;
        return role is { } known ? new FileGuess(known) : null;
    }

    private static FileRole? ByEntries(Stream stream)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            return XlsxReader.IsXlsx(zip) || Holds(".shp", ".kml") ? null
                : Holds("grid.xml") ? FileRole.Shaking
                : Holds(".tif", ".tiff", ".asc") ? FileRole.Population
                : Holds(".osm", ".pbf") ? FileRole.Roads
                : null;

            bool Holds(params string[] endings) => Archives.Files(zip, endings).Any();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            // The reader of tables names the damage.
            return null;
        }
    }

    private static FileGuess ByContent(LargeFile file)
    {
        if (new FileInfo(file.Path).Length > InputText.LargestBytes)
            return LayerGuesser.Guess(file) ?? throw InputText.TooLarge(file.Name);
        var source = file.ReadWhole();
        if (OwnFiles.Guess(source) is { } own)
            return own;
        using var workbook = ExportedWorkbook.TryOpen(source);
        if (workbook is not null)
            return new FileGuess(FileRole.Scenario);
        if (RouterResponse.IsIn(source))
            return new FileGuess(FileRole.Links);
        return LayerGuesser.Guess(file) ?? TableGuesser.Guess(source);
    }
}

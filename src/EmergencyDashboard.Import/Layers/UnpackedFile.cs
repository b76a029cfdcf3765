using System.IO.Compression;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Layers;

/// <summary>A large file out of an archive. It is on the disk, for readers that seek, until it is disposed.</summary>
internal sealed class UnpackedFile : IDisposable
{
    private UnpackedFile(string name) => File = new LargeFile(name, Path.GetTempFileName());

    public LargeFile File { get; }

    public static UnpackedFile Of(string name, ZipArchiveEntry entry, ImportProgress progress) =>
        Of(name, entry.Open(), progress);

    /// <summary>Null unless the file is a ZIP file with exactly one entry of these kinds.</summary>
    public static UnpackedFile? OnlyEntry(LargeFile file, ImportProgress progress, params string[] extensions)
    {
        using var stream = file.Open();
        UnpackedFile? unpacked = null;
        if (Archives.IsZip(FeatureFile.Start(stream)))
            LayerFile.Guard(file.Name, () =>
            {
                using var zip = new ZipArchive(stream);
                if (Archives.Files(zip, extensions).ToArray() is [var only] && !Archives.Files(zip, ".shp").Any())
                    unpacked = Of(file.Name, only, progress);
            });
        return unpacked;
    }

    /// <param name="unpacking">It is closed.</param>
    public static UnpackedFile Of(string name, Stream unpacking, ImportProgress progress)
    {
        var unpacked = new UnpackedFile(name);
        try
        {
            using var target = System.IO.File.Create(unpacked.File.Path);
            var buffer = new byte[1 << 20];
            while (unpacking.Read(buffer) is > 0 and var count)
            {
                progress.Cancellation.ThrowIfCancellationRequested();
                LargeFile.CheckSize($"{name}, once unpacked", target.Length + count);
                target.Write(buffer, 0, count);
            }

            return unpacked;
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
        finally
        {
            unpacking.Dispose();
        }
    }

    public void Dispose() => System.IO.File.Delete(File.Path);
}

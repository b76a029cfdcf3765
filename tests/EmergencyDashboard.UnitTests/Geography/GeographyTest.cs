using System.IO.Compression;
using System.Text;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Rasters;
using EmergencyDashboard.Import.RoadFiles;

namespace EmergencyDashboard.UnitTests.Geography;

public abstract class GeographyTest : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        Folder.Dispose();
    }

    private protected static LargeFile Sample(string name) => new(name, SharedSamples.PathOf($"samples/{name}"));

    private protected static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private protected static string Said(ImportResult result) =>
        string.Join('\n', result.Notes.All.Select(note => note.Problem.Cause));

    private protected static byte[] Zipped(params (string Name, byte[] Bytes)[] files)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    private protected static ImportResult Import(
        string zones,
        LargeFile roads = null,
        LargeFile shaking = null,
        ImportOptions options = null,
        LargeFile damage = null,
        LargeFile people = null
    )
    {
        var table = zones is null ? null : new SourceFile("zones.csv", Bytes(zones));
        var files = new ImportFiles(table)
        {
            Roads = roads is null ? null : new RoadSource(roads),
            Damage = damage,
            Population = people is null ? null : new PopulationSource(people),
            Shaking = shaking,
        };
        return new Importer(files, options ?? new ImportOptions { NeedRatio = shaking is null ? 0.1 : null }).Run();
    }

    private protected LargeFile Saved(byte[] bytes) => Saved("file", bytes);

    private protected LargeFile Saved(string name, byte[] bytes)
    {
        var path = Folder.PathOf(Path.GetRandomFileName());
        File.WriteAllBytes(path, bytes);
        return new LargeFile(name, path);
    }
}

using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Storage;
using Microsoft.AspNetCore.Components.Forms;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>Keeps the files of unfinished imports in the data folder, to outlast a reload or a restart.</summary>
internal sealed class ImportUploads(DataFolder data)
{
    private static readonly TimeSpan KeptFor = TimeSpan.FromDays(7);

    public static Guid IdOf(LargeFile file) => Guid.Parse(Path.GetFileName(file.Path));

    public static void Delete(IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            try
            {
                File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Windows keeps a file that a cancelled import still has open. It goes when it has grown old.
            }
        }
    }

    public async Task<GivenFile> ReceiveAsync(IBrowserFile sent, ImportProgress progress)
    {
        using var upload = await Upload.ReceiveAsync(sent, progress);
        return await Task.Run(() => Store(sent.Name, path => File.Move(upload.File.Path, path)));
    }

    public GivenFile Store(string name, string text) => Store(name, path => File.WriteAllText(path, text));

    /// <summary>Null if it is no longer kept.</summary>
    public LargeFile? Find(string name, Guid id) => File.Exists(PathOf(id)) ? new LargeFile(name, PathOf(id)) : null;

    public void DeleteOld()
    {
        var folder = new DirectoryInfo(data.Uploads);
        var files = folder.Exists ? folder.GetFiles() : [];
        Delete(files.Where(file => DateTime.UtcNow - file.LastWriteTimeUtc > KeptFor).Select(file => file.FullName));
    }

    private string PathOf(Guid id) => Path.Combine(data.Uploads, id.ToString("N"));

    private GivenFile Store(string name, Action<string> write)
    {
        var path = PathOf(Guid.NewGuid());
        try
        {
            Directory.CreateDirectory(data.Uploads);
            write(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Delete([path]);
            throw new FileAccessException(name, $"it could not be kept in the data folder. ({error.Message})");
        }

        return GivenFile.Of(new LargeFile(name, path));
    }
}

using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Scenarios;

/// <param name="Revision">The saved revision that it started from.</param>
internal sealed record UnsavedEdit(Scenario Scenario, int Revision);

/// <summary>
/// Keeps the editor's unsaved work through a restart, as a scenario file named <c>ID.REVISION.json</c>.
/// It is written in the background and only the newest state counts, so typing never waits for the disk.
/// </summary>
internal sealed partial class UnsavedEdits(DataFolder data, ILogger<UnsavedEdits> log) : IDisposable
{
    private readonly Lock _lock = new();

    // Null stands for work that is to be forgotten.
    private readonly Dictionary<string, UnsavedEdit?> _waiting = [];
    private Task _writing = Task.CompletedTask;

    public void Remember(string id, UnsavedEdit edit) => Queue(id, edit);

    public void Forget(string id) => Queue(id, null);

    public UnsavedEdit? Find(string id)
    {
        Flush();
        try
        {
            var files = FilesOf(id);
            if (files.Count == 0)
                return null;
            var (path, revision) = files.MaxBy(file => file.Revision);
            return new UnsavedEdit(ScenarioFile.ParseDraft(path, File.ReadAllText(path)), revision);
        }
        catch (Exception error) when (IsAboutTheFile(error))
        {
            LogFailure(log, error, id);
            return null;
        }
    }

    public void Dispose() => Flush();

    [LoggerMessage(LogLevel.Warning, "The unsaved changes to scenario {Id} could not be kept or read")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private static bool IsAboutTheFile(Exception error) =>
        error is RefusalException or IOException or UnauthorizedAccessException;

    private void Flush() => Volatile.Read(ref _writing).Wait();

    private void Queue(string id, UnsavedEdit? edit)
    {
        lock (_lock)
        {
            _waiting[id] = edit;
            _writing = _writing.ContinueWith(_ => Write(id), TaskScheduler.Default);
        }
    }

    private void Write(string id)
    {
        UnsavedEdit? edit;
        lock (_lock)
        {
            if (!_waiting.Remove(id, out edit))
                return;
        }

        try
        {
            if (edit is not null)
                OutputFile.Write(
                    Path.Combine(data.Drafts, $"{id}.{edit.Revision}.json"),
                    ScenarioWriter.Write(edit.Scenario)
                );
            foreach (var older in FilesOf(id).Where(file => file.Revision != edit?.Revision))
                File.Delete(older.Path);
        }
        catch (Exception error) when (IsAboutTheFile(error))
        {
            LogFailure(log, error, id);
        }
    }

    private List<(string Path, int Revision)> FilesOf(string id)
    {
        List<(string, int)> files = [];
        foreach (var path in Directory.Exists(data.Drafts) ? Directory.GetFiles(data.Drafts) : [])
        {
            var parts = Path.GetFileName(path).Split('.');
            if (parts is [_, _, "json"] && parts[0] == id && int.TryParse(parts[1], out var revision))
                files.Add((path, revision));
        }

        return files;
    }
}

using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Scenarios;

/// <param name="Revision">The saved revision that it started from.</param>
/// <param name="Editor">Tells apart two tabs that edit one scenario.</param>
internal readonly record struct UnsavedKey(string Id, int Revision, string Editor);

internal sealed record UnsavedEdit(UnsavedKey Key, Scenario Scenario);

/// <summary>
/// Keeps each editor's unsaved work through a restart, as a scenario file named <c>ID.REVISION.EDITOR.json</c>.
/// It is written in the background and only the newest state counts, so typing never waits for the disk.
/// </summary>
internal sealed partial class UnsavedEdits(DataFolder data, ILogger<UnsavedEdits> log) : IDisposable
{
    // Writing a large district takes as long as changing it, so it waits for a pause in the typing.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly Lock _lock = new();
    private readonly Lock _writing = new();

    // Null stands for work that is to be forgotten.
    private readonly Dictionary<UnsavedKey, Scenario?> _waiting = [];
    private Timer? _timer;

    public void Remember(UnsavedKey key, Scenario scenario) => Queue(key, scenario);

    public void Forget(UnsavedKey key) => Queue(key, null);

    public void ForgetAll(string id) => Keys().FindAll(key => key.Id == id).ForEach(Forget);

    /// <summary>Of the scenarios that have unsaved work.</summary>
    public HashSet<string> Ids() => [.. Keys().Select(key => key.Id)];

    /// <summary>Newest first.</summary>
    public List<UnsavedEdit> Find(string id) =>
        [.. Keys().Where(key => key.Id == id).Select(Read).OfType<UnsavedEdit>()];

    public void Dispose()
    {
        _timer?.Dispose();
        Flush();
    }

    [LoggerMessage(LogLevel.Warning, "The unsaved changes to scenario {Id} could not be kept or read")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private static bool IsAboutTheFile(Exception error) =>
        error is RefusalException or IOException or UnauthorizedAccessException;

    // Release 0.3.0 kept one file for each scenario, with no editor in its name.
    private static UnsavedKey? KeyOf(string path) =>
        Path.GetFileName(path).Split('.') is [var id, var number, .. { Length: <= 1 } editor, "json"]
        && int.TryParse(number, out var revision)
            ? new UnsavedKey(id, revision, editor.FirstOrDefault(""))
            : null;

    private string PathOf(UnsavedKey key) =>
        Path.Combine(data.Drafts, $"{$"{key.Id}.{key.Revision}.{key.Editor}".TrimEnd('.')}.json");

    private void Flush()
    {
        lock (_writing)
        {
            KeyValuePair<UnsavedKey, Scenario?>[] due;
            lock (_lock)
            {
                due = [.. _waiting];
                _waiting.Clear();
            }

            foreach (var (key, scenario) in due)
                Write(key, scenario);
        }
    }

    private List<UnsavedKey> Keys()
    {
        Flush();
        try
        {
            var paths = Directory.Exists(data.Drafts) ? Directory.GetFiles(data.Drafts) : [];
            return [.. paths.OrderByDescending(File.GetLastWriteTimeUtc).Select(KeyOf).OfType<UnsavedKey>()];
        }
        catch (Exception error) when (IsAboutTheFile(error))
        {
            LogFailure(log, error, "");
            return [];
        }
    }

    private UnsavedEdit? Read(UnsavedKey key)
    {
        try
        {
            return new UnsavedEdit(key, ScenarioFile.ParseDraft(PathOf(key), File.ReadAllText(PathOf(key))));
        }
        catch (Exception error) when (IsAboutTheFile(error))
        {
            LogFailure(log, error, key.Id);
            return null;
        }
    }

    private void Queue(UnsavedKey key, Scenario? scenario)
    {
        lock (_lock)
        {
            _waiting[key] = scenario;
            (_timer ??= new Timer(_ => Flush())).Change(
                scenario is null ? TimeSpan.Zero : Pause,
                Timeout.InfiniteTimeSpan
            );
        }
    }

    private void Write(UnsavedKey key, Scenario? scenario)
    {
        try
        {
            if (scenario is not null)
                OutputFile.Write(PathOf(key), ScenarioWriter.Write(scenario));
            else if (File.Exists(PathOf(key)))
                File.Delete(PathOf(key));
        }
        catch (Exception error) when (IsAboutTheFile(error))
        {
            LogFailure(log, error, key.Id);
        }
    }
}

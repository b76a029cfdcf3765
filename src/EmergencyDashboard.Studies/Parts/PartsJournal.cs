using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Studies.Parts;

/// <summary>
/// A study's file of parts while it runs. A second run with the same file goes on where this one stops.
/// </summary>
internal sealed class PartsJournal : IDisposable
{
    private readonly string _path;
    private readonly FileStream _lock;
    private FileStream? _file;

    private PartsJournal(string path, FileStream held, StudyParts parts)
    {
        _path = path;
        _lock = held;
        Parts = parts;
    }

    public StudyParts Parts { get; private set; }

    /// <summary>Says what became of another study's unfinished parts that lay there.</summary>
    public string? Warning { get; private init; }

    /// <param name="shard">Null for the whole study.</param>
    public static PartsJournal Open(string folder, Study study, Shard? shard)
    {
        var path = Path.Combine(folder, shard is null ? PartsFile.WholeName : PartsFile.NameOf(shard));
        OutputFile.CheckWritable(path);
        var held = Lock(path);
        try
        {
            var fresh = new StudyParts(study, shard ?? Shard.Whole, []);
            var found = File.Exists(path) ? PartsFile.Read(path, path) : fresh;
            var difference = found.Shard == fresh.Shard ? found.DifferenceFrom(study) : "shard";
            if (difference is not null && shard is not null)
                throw new BadInputException(
                    path,
                    $"it holds a shard with another {difference}. Use another folder, or delete it."
                );

            // A whole study replaces an earlier one in its folder, but work that no report holds is kept.
            var warning =
                difference is not null && found.Left.Length > 0 && !found.Done.IsEmpty
                    ? SetAside(path, difference)
                    : null;
            var journal = new PartsJournal(path, held, difference is null ? found : fresh) { Warning = warning };
            if (shard is null && journal.Parts.Left.Length > 0)
                StudyFiles.DeleteFrom(folder);
            journal.Rewrite();
            return journal;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    public void Add(int unit, MissionRow[] rows)
    {
        try
        {
            _file ??= new FileStream(_path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
            PartsFile.Append(_file, unit, rows);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileAccessException(_path, $"the file cannot be written. {error.Message}");
        }

        Parts = Parts with { Done = Parts.Done.Add(unit, rows) };
    }

    /// <summary>Puts the lines in order, and drops one that was cut short.</summary>
    public void Rewrite()
    {
        _file?.Dispose();
        _file = null;
        PartsFile.Write(_path, Parts);
    }

    public void Dispose()
    {
        _file?.Dispose();
        _lock.Dispose();
    }

    private static FileStream Lock(string path)
    {
        try
        {
            return new FileStream(
                $"{path}.lock",
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileAccessException(
                path,
                "another run is writing this file. Wait for it to end, or use another folder."
            );
        }
    }

    private static string SetAside(string path, string difference)
    {
        var aside = OutputFile.FreeNameBeside(path);
        File.Move(path, aside);
        return $"it held an unfinished study with another {difference}, so this one begins anew. The other is "
            + $"kept as {aside}.";
    }
}

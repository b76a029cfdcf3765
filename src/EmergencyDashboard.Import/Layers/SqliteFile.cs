using EmergencyDashboard.Import.Options;
using Microsoft.Data.Sqlite;

namespace EmergencyDashboard.Import.Layers;

/// <summary>A user's SQLite file with the edits in its write-ahead log, read without changing either.</summary>
internal sealed class SqliteFile : IDisposable
{
    private const int JournalModeOffset = 18;
    private const byte WriteAheadMode = 2;

    private readonly SqliteConnection _connection = new();
    private readonly DirectoryInfo? _copies;

    public SqliteFile(LargeFile file)
    {
        try
        {
            var log = new FileInfo(file.Path + SourceFile.LogSuffix);
            MayLackEdits = !log.Exists && KeepsLog(file);

            // SQLite writes beside a file whose log it reads.
            _copies = log is { Exists: true, Length: > 0 } ? Directory.CreateTempSubdirectory() : null;
            _connection.ConnectionString = new SqliteConnectionStringBuilder
            {
                DataSource = _copies is null
                    ? $"{new Uri(Path.GetFullPath(file.Path)).AbsoluteUri}?immutable=1"
                    : CopyWithLog(file.Path, _copies),
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            }.ToString();
            _connection.Open();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>It keeps its edits in a log, as it does while QGIS has it open, and no log came with it.</summary>
    public bool MayLackEdits { get; }

    public SqliteCommand Command(string query) => new(query, _connection);

    public void Dispose()
    {
        _connection.Dispose();
        _copies?.Delete(recursive: true);
    }

    private static bool KeepsLog(LargeFile file)
    {
        using var stream = file.Open();
        stream.Position = JournalModeOffset;
        return stream.ReadByte() == WriteAheadMode;
    }

    private static string CopyWithLog(string path, DirectoryInfo folder)
    {
        var copy = Path.Combine(folder.FullName, "copy");
        File.Copy(path, copy);
        File.Copy(path + SourceFile.LogSuffix, copy + SourceFile.LogSuffix);
        return copy;
    }
}

using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Storage;

/// <summary>
/// The SQLite file in the data folder, brought up to date on first use. Its failures become messages for the user.
/// </summary>
internal sealed class Database : IDisposable
{
    public const string NewerVersion =
        "a newer version of the program wrote this database, which has been left as it is. Update the program";

    public const string LogSuffix = "-wal";
    public const string LogIndexSuffix = "-shm";

    private readonly Lock _writing = new();
    private readonly string _path;
    private readonly Lazy<SqliteConnection> _held;

    public Database(DataFolder data)
    {
        _path = data.Database;
        _held = new Lazy<SqliteConnection>(Prepare);
    }

    // Without a pool, disposing really closes the file.
    public static string Connection(string path, SqliteOpenMode mode = SqliteOpenMode.ReadWriteCreate) =>
        new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = mode,
            Pooling = false,
        }.ToString();

    public static bool IsNewer(DashboardDb db) =>
        db.Database.GetAppliedMigrations().Except(db.Database.GetMigrations()).Any();

    /// <summary>
    /// Brings it up to date now, so that one that cannot be used is reported at the start and not on some page.
    /// </summary>
    public void Open() => Read(db => db.Model);

    public T Read<T>(Func<DashboardDb, T> query)
    {
        try
        {
            _ = _held.Value;
            using var db = new DashboardDb(Connection(_path));
            return query(db);
        }
        catch (Exception error) when (error.GetBaseException() is SqliteException cause)
        {
            throw StorageFailure.Of(_path, cause);
        }
    }

    /// <summary>All of a change is stored, or none of it.</summary>
    public void Write(Action<DashboardDb> change) =>
        Read(db =>
        {
            // Writers take turns here, since one that finds the file busy sleeps far longer than a write takes.
            lock (_writing)
            {
                using var transaction = db.Database.BeginTransaction();
                change(db);
                db.SaveChanges();
                transaction.Commit();
                return true;
            }
        });

    public void Dispose()
    {
        if (_held.IsValueCreated)
            _held.Value.Dispose();
    }

    /// <summary>
    /// One connection stays open.
    /// That keeps the write-ahead log in place, so a save is quick and a full disk can still be read.
    /// </summary>
    private SqliteConnection Prepare()
    {
        if (!File.Exists(_path))
            Create();
        DatabaseFile.RefuseIfEmpty(_path, DatabaseFile.OpenToWrite);
        MakePrivate();
        using var db = new DashboardDb(Connection(_path));
        if (IsNewer(db))
            throw new BadInputException(_path, $"{NewerVersion}, or give another folder.", DataFolder.Another);
        if (db.Database.GetPendingMigrations().Any())
        {
            // A kill during a migration leaves this lock behind, and EF Core would wait on it for ever.
            db.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS __EFMigrationsLock");
            db.Database.Migrate();
        }

        var held = DatabaseFile.OpenToWrite(_path);
        using var command = new SqliteCommand("PRAGMA journal_mode = WAL; SELECT count(*) FROM sqlite_schema", held);
        command.ExecuteNonQuery();
        return held;
    }

    // It is made under another name, so that a kill cannot leave an empty file in its place.
    private void Create() => OutputFile.Replace(_path, scratch =>
        {
            PrivateFile.CreateIfMissing(scratch);
            using var db = new DashboardDb(Connection(scratch));
            db.Database.Migrate();

            // SQLite would play the log of a deleted database into the new one.
            File.Delete(_path + LogSuffix);
            File.Delete(_path + LogIndexSuffix);
        });

    // It holds the tokens of classes. SQLite gives the log and its index the mode of the database.
    private void MakePrivate()
    {
        foreach (var suffix in new[] { "", LogSuffix, LogIndexSuffix })
            PrivateFile.Restrict(_path + suffix);
    }
}

using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.Storage;

/// <summary>A backup is one SQLite file with everything that the dashboard has stored.</summary>
internal static class Backups
{
    private const string Log = Database.LogSuffix;
    private const string LogIndex = Database.LogIndexSuffix;

    /// <summary>Safe while the dashboard runs, and needs no room in the data folder.</summary>
    public static void Make(string folder, string backup)
    {
        var database = Path.GetFullPath(DataFolder.DatabaseIn(folder));
        if (!File.Exists(database))
            throw new BadInputException(
                folder,
                "it holds no database, so there is nothing to back up.",
                DataFolder.Another
            );
        if (
            new[] { "", Log, LogIndex }.Any(suffix =>
                Path.GetFullPath(backup).Equals(database + suffix, StringComparison.OrdinalIgnoreCase)
            )
        )
            throw new BadInputException(backup, "this is the database itself. Give another name for the backup.");
        OutputFile.Replace(backup, scratch => Copy(database, scratch, backup));
    }

    /// <summary>Returns where the database that it replaced has gone, if there was one.</summary>
    public static string? Restore(string backup, DataFolder data, DateTime now)
    {
        if (!File.Exists(backup))
            throw new BadInputException(backup, "there is no such file.");
        using var claim = data.Claim();
        string? aside = null;
        OutputFile.Replace(data.Database, scratch =>
        {
            Copy(backup, scratch, data.Database);
            CheckIsOurs(scratch, backup);
            aside = PutAside(data, now);
        });
        return aside;
    }

    private static void Copy(string source, string target, string targetName)
    {
        try
        {
            // With no log beside it nothing has the file open, and as immutable it can be read
            // on a full or read-only disk.
            var isQuiet = !File.Exists(source + Log) && !CanWriteBeside(source);
            using var connection = new SqliteConnection(
                Database.Connection(
                    isQuiet ? $"{new Uri(Path.GetFullPath(source)).AbsoluteUri}?immutable=1" : source,
                    SqliteOpenMode.ReadOnly
                )
            );
            connection.Open();
            using var check = new SqliteCommand("PRAGMA quick_check(1)", connection);
            if (check.ExecuteScalar() is not "ok")
                throw Unusable(source);
            PrivateFile.CreateIfMissing(target);
            using var copy = new SqliteCommand("VACUUM INTO $target", connection)
            {
                Parameters = { new SqliteParameter("$target", Path.GetFullPath(target)) },
            };
            copy.ExecuteNonQuery();
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode is SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_CORRUPT
                ? Unusable(source)
                : StorageFailure.Of(targetName, error);
        }
    }

    private static bool CanWriteBeside(string path) =>
        DataFolder.WhyUnwritable(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".") is null;

    private static BadInputException Unusable(string path) =>
        new(
            path,
            "this is not a whole database of the dashboard: it is damaged, or is some other file. Nothing was changed."
        );

    private static void CheckIsOurs(string copy, string name)
    {
        using var db = new DashboardDb(Database.Connection(copy));
        if (!db.Database.GetAppliedMigrations().Contains(db.Database.GetMigrations().First()))
            throw Unusable(name);
        if (Database.IsNewer(db))
            throw new BadInputException(name, $"{Database.NewerVersion}. Nothing was changed.");
    }

    // It is moved and not copied, since it may be too damaged to read.
    private static string? PutAside(DataFolder data, DateTime now)
    {
        var hadOne = File.Exists(data.Database);
        var aside = Enumerable
            .Range(0, int.MaxValue)
            .Select(later => Path.Combine(data.Root, $"before-restore-{now.AddSeconds(later):yyyy-MM-dd-HHmmss}.db"))
            .First(path => !File.Exists(path));
        foreach (var suffix in new[] { "", Log }.Where(suffix => File.Exists(data.Database + suffix)))
        {
            File.Move(data.Database + suffix, aside + suffix, overwrite: true);
            PrivateFile.Restrict(aside + suffix);
        }

        File.Delete(data.Database + LogIndex);
        return hadOne ? aside : null;
    }
}

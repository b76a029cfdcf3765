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
    /// <returns>Where the file that it replaced has gone, if that was a backup of other data.</returns>
    public static string? Make(string folder, string backup)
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
        string? aside = null;
        OutputFile.Replace(backup, scratch =>
        {
            WithPlainErrors(database, backup, () =>
            {
                DatabaseFile.RefuseIfEmpty(database, DatabaseFile.OpenToRead);
                Copy(database, scratch);
                if (HoldsOtherData(backup, DatabaseFile.StoredIds(scratch)))
                    aside = KeepCopy(backup);
            });
        });
        return aside;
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
            WithPlainErrors(backup, data.Database, () => Copy(backup, scratch));
            CheckIsOurs(scratch, backup);
            aside = PutAside(data, now);
        });
        return aside;
    }

    private static void Copy(string source, string target)
    {
        using var connection = DatabaseFile.OpenToRead(source);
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

    /// <summary>A database that was started afresh shares nothing with the backup of the one that was lost.</summary>
    private static bool HoldsOtherData(string backup, HashSet<string> newIds)
    {
        try
        {
            return File.Exists(backup) && DatabaseFile.StoredIds(backup) is { Count: > 0 } ids && !ids.Overlaps(newIds);
        }
        catch (SqliteException error) when (IsDamage(error))
        {
            return false;
        }
    }

    private static string KeepCopy(string backup)
    {
        var aside = OutputFile.FreeNameBeside(backup);
        File.Copy(backup, aside);
        return aside;
    }

    private static void WithPlainErrors(string source, string target, Action copy)
    {
        try
        {
            copy();
        }
        catch (SqliteException error)
        {
            throw IsDamage(error) ? Unusable(source) : StorageFailure.Of(target, error);
        }
    }

    private static bool IsDamage(SqliteException error) =>
        error.SqliteErrorCode is SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_CORRUPT;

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

using EmergencyDashboard.Core.Errors;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace EmergencyDashboard.Services.Storage;

/// <summary>SQLite's failures, in words that say what to do.</summary>
internal static class StorageFailure
{
    public static StorageException Of(string path, SqliteException error) =>
        new(
            path,
            error.SqliteErrorCode switch
            {
                SQLITE_FULL => "the disk is full. What was stored before is safe. Free some space and try again.",
                SQLITE_IOERR =>
                    "the disk did not take or give the data, and may be full. What was stored before is safe. "
                        + "Free some space and try again.",
                SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM => "the database cannot be opened for writing. "
                    + "Check that it and its folder are there and are not read-only.",
                SQLITE_NOTADB or SQLITE_CORRUPT => "the database cannot be used: it is damaged, or is some other file. "
                    + "It has been left as it is; `restore` puts a backup in its place.",
                SQLITE_BUSY or SQLITE_LOCKED =>
                    "another program is holding the database. Close that program and try again.",
                _ => $"the database cannot be used. {error.Message}",
            }
        );
}

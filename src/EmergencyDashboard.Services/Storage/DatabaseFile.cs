using EmergencyDashboard.Core.Errors;
using Microsoft.Data.Sqlite;

namespace EmergencyDashboard.Services.Storage;

/// <summary>Opens a database file, and looks into it without knowing its version.</summary>
internal static class DatabaseFile
{
    /// <summary>SQLite takes an empty file for a new database, which would hide that the data has been lost.</summary>
    /// <param name="open">Is not called for a file of no bytes, since SQLite would delete the log beside it.</param>
    public static void RefuseIfEmpty(string path, Func<string, SqliteConnection> open)
    {
        if (new FileInfo(path).Length > 0)
        {
            // The tables of the migrations are all that an earlier version's first start may have left.
            using var connection = open(path);
            if (Texts(connection, "SELECT name FROM sqlite_schema WHERE name GLOB '__EFMigrations*'").Count > 0)
                return;
        }

        throw new BadInputException(
            path,
            "this file is empty, or holds none of the dashboard's tables. It has been left as it is. "
                + "`restore` puts a backup in its place; or delete the file to start afresh."
        );
    }

    /// <summary>The ids of the scenarios, missions and all else that it stores.</summary>
    public static HashSet<string> StoredIds(string path)
    {
        const string TablesWithIds = """
            SELECT tables.name FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns
            WHERE tables.type = 'table' AND columns.name = 'Id' AND columns.type = 'TEXT'
            """;
        using var connection = OpenToRead(path);
        return
        [
            .. Texts(connection, TablesWithIds)
                .SelectMany(table =>
                    Texts(connection, $"SELECT Id FROM \"{table.Replace("\"", "\"\"")}\" WHERE Id IS NOT NULL")
                ),
        ];
    }

    public static SqliteConnection OpenToWrite(string path) => Open(path, SqliteOpenMode.ReadWrite);

    public static SqliteConnection OpenToRead(string path)
    {
        // With no log beside it nothing has the file open, and as immutable it can be read on a full or read-only disk.
        var fullPath = Path.GetFullPath(path);
        var isQuiet =
            !File.Exists(path + Database.LogSuffix)
            && DataFolder.WhyUnwritable(Path.GetDirectoryName(fullPath) ?? ".") is not null;
        return Open(isQuiet ? $"{new Uri(fullPath).AbsoluteUri}?immutable=1" : path, SqliteOpenMode.ReadOnly);
    }

    private static SqliteConnection Open(string source, SqliteOpenMode mode)
    {
        var connection = new SqliteConnection(Database.Connection(source, mode));
        connection.Open();
        return connection;
    }

    private static List<string> Texts(SqliteConnection connection, string query)
    {
        using var command = new SqliteCommand(query, connection);
        using var rows = command.ExecuteReader();
        List<string> texts = [];
        while (rows.Read())
            texts.Add(rows.GetString(0));
        return texts;
    }
}

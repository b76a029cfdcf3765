using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Server;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Storage;

/// <summary>The SQLite file in the data folder, brought up to date on first use. Its failures become messages for the user.</summary>
internal sealed class Database
{
    private readonly Lock _writing = new();
    private readonly string _path;
    private readonly string _connection;
    private readonly Lazy<bool> _prepared;

    public Database(DataFolder data)
    {
        _path = data.Database;

        // Without a pool the file is closed between uses, so it can be copied or removed at any quiet moment.
        _connection = new SqliteConnectionStringBuilder { DataSource = _path, Pooling = false }.ToString();
        _prepared = new Lazy<bool>(Migrate);
    }

    public T Read<T>(Func<DashboardDb, T> query)
    {
        try
        {
            _ = _prepared.Value;
            using var db = new DashboardDb(_connection);
            return query(db);
        }
        catch (Exception error) when (error.GetBaseException() is SqliteException cause)
        {
            throw new BadInputException(_path, $"the database cannot be used. {cause.Message}");
        }
    }

    /// <summary>All of a change is stored, or none of it.</summary>
    public void Write(Action<DashboardDb> change) => Read(db =>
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

    private bool Migrate()
    {
        using var db = new DashboardDb(_connection);
        var (applied, known) = (db.Database.GetAppliedMigrations().ToArray(), db.Database.GetMigrations().ToArray());
        if (applied.Except(known).Any())
            throw new BadInputException(_path, "a newer version of the program wrote this database, which has been left as it is. Update the program, or give another --data-dir.");
        if (applied.Length < known.Length) db.Database.Migrate();
        return true;
    }
}

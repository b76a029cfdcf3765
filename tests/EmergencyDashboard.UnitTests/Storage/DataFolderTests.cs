using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Scenarios;
using EmergencyDashboard.Services.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;

namespace EmergencyDashboard.UnitTests.Storage;

public sealed class DataFolderTests : IDisposable
{
    private static readonly Scenario District = Small("A:0 B:100", "A-B:60", Supplier("A"));

    private readonly TempFolder _folder = new();

    private string Data => _folder.PathOf("data");

    public void Dispose() => _folder.Dispose();

    private static void Execute(string path, string sql)
    {
        using var connection = new SqliteConnection(Database.Connection(path));
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    private static async Task RefusedAsync(string cause, params string[] args)
    {
        var result = await Cli.RunAsync(args).WaitAsync(RunningServer.Patience);
        Assert.Equal(2, result.Exit);
        Assert.Contains(cause, Assert.Single(result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    private Task RefusedToServeAsync(string cause) =>
        RefusedAsync(cause, "--urls", "http://127.0.0.1:0", "--data-dir", Data);

    /// <summary>Adds scenarios of these names, and returns the names of all that are stored.</summary>
    private string[] Store(params string[] names)
    {
        using var database = new Database(new DataFolder(Data));
        var library = new ScenarioLibrary(database, TimeProvider.System);
        foreach (var name in names)
            library.Add(District with { Name = name });
        return [.. library.All().Select(entry => entry.Name).Order()];
    }

    [Fact]
    public void The_migrations_match_the_model()
    {
        using var database = new Database(new DataFolder(Data));
        Assert.False(database.Read(db => db.Database.HasPendingModelChanges()));
    }

    [Fact]
    public async Task A_newer_database_and_a_file_that_is_none_are_refused_and_left_as_they_are()
    {
        Store("Kept");
        var path = DataFolder.DatabaseIn(Data);
        Execute(path, "INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99')");
        var before = File.ReadAllBytes(path);
        await RefusedToServeAsync("dashboard.db: a newer version of the program wrote this database");
        Assert.Equal(before, File.ReadAllBytes(path));

        File.WriteAllText(path, new string('x', 2000));
        await RefusedToServeAsync("it is damaged, or is some other file");
        Assert.Equal(new string('x', 2000), File.ReadAllText(path));
    }

    [Theory]
    [InlineData("")]
    [InlineData("PRAGMA user_version = 1")]
    [InlineData("CREATE TABLE Other (Id)")]
    public async Task An_empty_database_is_neither_served_nor_backed_up(string made)
    {
        Store("Kept");
        var path = DataFolder.DatabaseIn(Data);
        var backup = _folder.PathOf("backup.db");
        await Cli.RunAsync("backup", "--data-dir", Data, "--out", backup);
        File.WriteAllBytes(path, []);
        Execute(path, made);
        var (empty, good) = (File.ReadAllBytes(path), File.ReadAllBytes(backup));

        await RefusedToServeAsync("`restore` puts a backup in its place; or delete the file to start afresh");
        await RefusedAsync("dashboard.db: this file is empty", "backup", "--data-dir", Data, "--out", backup);

        Assert.Equal(empty, File.ReadAllBytes(path));
        Assert.Equal(good, File.ReadAllBytes(backup));
        await Cli.RunAsync("restore", backup, "--data-dir", Data);
        Assert.Equal(["Kept"], Store());
    }

    [Fact]
    public async Task A_backup_of_a_fresh_start_keeps_the_backup_of_what_was_lost()
    {
        var backup = _folder.PathOf("backup.db");
        Store("Lost");
        await Cli.RunAsync("backup", "--data-dir", Data, "--out", backup);
        Store("Also lost");
        Assert.Empty((await Cli.RunAsync("backup", "--data-dir", Data, "--out", backup)).Error);
        File.Delete(DataFolder.DatabaseIn(Data));
        Store("New");

        var result = await Cli.RunAsync("backup", "--data-dir", Data, "--out", backup);

        Assert.Contains($"kept as {backup}.1", result.Error);
        await Cli.RunAsync("restore", $"{backup}.1", "--data-dir", Data);
        Assert.Equal(["Also lost", "Lost"], Store());
    }

    [Fact]
    public void The_log_of_a_deleted_database_is_not_played_into_a_new_one()
    {
        var log = DataFolder.DatabaseIn(Data) + "-wal";
        using (var database = new Database(new DataFolder(Data)))
        {
            new ScenarioLibrary(database, TimeProvider.System).Add(District);
            File.Copy(log, _folder.PathOf("log"));
        }

        File.Delete(DataFolder.DatabaseIn(Data));
        File.Move(_folder.PathOf("log"), log);

        Assert.Empty(Store());
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_first_start_that_is_killed_as_it_makes_the_database_leaves_a_folder_that_opens()
    {
        Directory.CreateDirectory(Data);
        await using (new ServerProcess(_folder.Root))
        {
            Assert.True(
                SpinWait.SpinUntil(() => Directory.GetFiles(Data, "dashboard.db*").Length > 0, RunningServer.Patience)
            );
        }

        Assert.Equal(["New"], Store("New"));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_is_refused()
    {
        _folder.Write("data", "A file is in the way, which stops even the superuser.");
        await RefusedToServeAsync("this folder cannot be written");
    }

    [Fact]
    public async Task A_second_dashboard_and_a_restore_are_refused_while_one_runs_but_a_backup_is_not()
    {
        await using (var first = await ServerProcess.StartAsync(_folder.Root))
        {
            using var client = first.Client();
            await client.PostAsync("/api/scenarios", ScenarioWriter.Write(District with { Name = "Just saved" }));
            await RefusedToServeAsync("another dashboard is running on this folder");
            Assert.Equal(
                0,
                (await Cli.RunAsync("backup", "--data-dir", Data, "--out", _folder.PathOf("backup.db"))).Exit
            );
            await RefusedAsync(
                "another dashboard is running on this folder",
                "restore",
                _folder.PathOf("backup.db"),
                "--data-dir",
                Data
            );
            await client.PostAsync("/api/scenarios", ScenarioWriter.Write(District with { Name = "Saved later" }));
        }

        // The kill left the later one in the log, which must go aside with its database and
        // not be played into the backup.
        Assert.Equal(0, (await Cli.RunAsync("restore", _folder.PathOf("backup.db"), "--data-dir", Data)).Exit);
        Assert.Equal(["Just saved"], Store());
        Assert.Equal(
            0,
            (
                await Cli.RunAsync(
                    "restore",
                    Assert.Single(Directory.GetFiles(Data, "before-restore-*.db")),
                    "--data-dir",
                    Data
                )
            ).Exit
        );
        Assert.Equal(["Just saved", "Saved later"], Store());
    }

    [Fact]
    public async Task A_restore_of_anything_but_a_whole_backup_changes_nothing()
    {
        Store("Kept");
        var backup = _folder.PathOf("backup.db");
        await Cli.RunAsync("backup", "--data-dir", Data, "--out", backup);
        File.WriteAllBytes(_folder.PathOf("cut.db"), File.ReadAllBytes(backup)[..20_000]);
        Execute(_folder.PathOf("foreign.db"), "CREATE TABLE Other (Id)");
        Execute(backup, "INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99')");

        foreach (
            var file in new[]
            {
                _folder.PathOf("cut.db"),
                _folder.PathOf("foreign.db"),
                _folder.Write("empty.db", ""),
                _folder.Write("text.db", new string('x', 2000)),
            }
        )
            await RefusedAsync(
                $"{file}: this is not a whole database of the dashboard",
                "restore",
                file,
                "--data-dir",
                Data
            );
        await RefusedAsync("a newer version", "restore", backup, "--data-dir", Data);
        await RefusedAsync("there is no such file", "restore", _folder.PathOf("none.db"), "--data-dir", Data);
        await RefusedAsync(
            "this is the database itself",
            "backup",
            "--data-dir",
            Data,
            "--out",
            DataFolder.DatabaseIn(Data)
        );
        await RefusedAsync("nothing to back up", "backup", "--data-dir", _folder.PathOf("elsewhere"), "--out", backup);
        Assert.Equal(["Kept"], Store());
        Assert.Empty(Directory.GetFiles(Data, "before-restore-*"));
    }

    [Theory]
    [InlineData("PRAGMA max_page_count = 1", "the disk is full")]
    [InlineData("PRAGMA query_only = 1", "are not read-only")]
    public void A_write_that_the_disk_refuses_says_why_and_loses_nothing(string restriction, string cause)
    {
        Store("Kept");
        using var database = new Database(new DataFolder(Data));
        var refusal = Assert.Throws<StorageException>(() =>
            database.Write(db =>
            {
                db.Scenarios.ExecuteDelete();
                db.Database.ExecuteSqlRaw(restriction);
                db.Add(
                    new StoredExercise
                    {
                        Id = "large",
                        Name = "Large",
                        SavedUtc = default,
                        Text = new string('x', 1 << 20),
                    }
                );
            })
        );
        Assert.Contains(cause, refusal.Message);
        Assert.Equal(["Kept"], Store());
    }

    [Fact]
    public async Task A_kill_in_the_middle_of_a_migration_does_not_lock_the_database()
    {
        var path = DataFolder.DatabaseIn(new DataFolder(Data).Root);
        Execute(
            path,
            "CREATE TABLE __EFMigrationsLock (Id INTEGER PRIMARY KEY, Timestamp TEXT); INSERT INTO "
                + "__EFMigrationsLock VALUES (1, '2026-01-01')"
        );
        Assert.Equal(["New"], await Task.Run(() => Store("New")).WaitAsync(RunningServer.Patience));
    }

    [Fact]
    public async Task The_database_and_its_backups_are_private_even_if_an_older_version_left_it_open()
    {
        if (OperatingSystem.IsWindows())
            return;
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var database = DataFolder.DatabaseIn(Data);
        var backup = _folder.PathOf("backup.db");
        Store("One");
        Assert.Equal(OwnerOnly, File.GetUnixFileMode(database));

        File.SetUnixFileMode(database, OwnerOnly | UnixFileMode.GroupRead | UnixFileMode.OtherRead);
        using (var open = new Database(new DataFolder(Data)))
        {
            open.Open();
            Assert.Equal(
                [OwnerOnly, OwnerOnly, OwnerOnly],
                Directory.GetFiles(Data, "dashboard.db*").Select(File.GetUnixFileMode)
            );
        }

        await Cli.RunAsync("backup", "--data-dir", Data, "--out", backup);
        await Cli.RunAsync("restore", backup, "--data-dir", Data);
        Assert.Equal(
            [OwnerOnly, OwnerOnly, OwnerOnly],
            Directory.GetFiles(Data, "*.db").Append(backup).Select(File.GetUnixFileMode)
        );
    }

    [Fact]
    public void Unsaved_edits_of_each_tab_outlast_a_restart_until_they_are_forgotten()
    {
        UnsavedKey first = new("one", 10, "a"),
            second = new("one", 9, "b"),
            other = new("two", 1, "a");
        using (var before = Edits())
        {
            before.Remember(first, District with { Name = "Early" });
            before.Remember(first, District with { Name = "Late", HorizonHours = -1 });
            before.Remember(second, District with { Name = "Other tab" });
            before.Remember(other, District);
            before.Forget(other);
        }

        // As release 0.3.0 named it.
        File.WriteAllText(Path.Combine(new DataFolder(Data).Drafts, "old.4.json"), ScenarioWriter.Write(District));

        using var after = Edits();
        Assert.Equal(
            [(second, "Other tab", District.HorizonHours), (first, "Late", -1)],
            after
                .Find("one")
                .Select(edit => (edit.Key, edit.Scenario.Name, edit.Scenario.HorizonHours))
                .OrderBy(edit => edit.Key.Revision)
        );
        Assert.Equal(["old", "one"], after.Ids().Order());
        after.Forget(Assert.Single(after.Find("old"), edit => edit.Key.Revision == 4).Key);
        Assert.Equal(["one"], after.Ids());

        File.WriteAllText(Path.Combine(Data, "drafts", "one.10.a.json"), "{ damaged");
        Assert.Equal(second, Assert.Single(after.Find("one")).Key);

        UnsavedEdits Edits() => new(new DataFolder(Data), NullLogger<UnsavedEdits>.Instance);
    }
}

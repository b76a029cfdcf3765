using System.CommandLine;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Commands;

internal static class BackupCommands
{
    public static Command Backup(Terminal terminal)
    {
        var output = MissionArguments.Out("FILE", "Where to save the backup.");
        var dataDir = ServeCommand.DataDir();
        var command = new Command(
            "backup",
            "Save everything that the dashboard has stored in one file. It may be running."
        )
        {
            output,
            dataDir,
        };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(dataDir);
            var backup = parsed.GetRequiredValue(output);
            if (Backups.Make(folder, backup) is { } aside)
            {
                var warning = $"it held a backup that shares nothing with this data. That one is kept as {aside}.";
                terminal.Report(backup, [new Problem("", warning, IsWarning: true)]);
            }

            terminal.WriteLine($"Saved {backup}, a backup of {folder}.");
        });
        return command;
    }

    public static Command Restore(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A file from backup." };
        var dataDir = ServeCommand.DataDir();
        var command = new Command(
            "restore",
            "Put a backup in place of the dashboard's data, which is kept beside it. Stop the dashboard first."
        )
        {
            file,
            dataDir,
        };
        command.SetAction(parsed =>
        {
            var backup = parsed.GetRequiredValue(file);
            var data = new DataFolder(parsed.GetRequiredValue(dataDir));
            var aside = Backups.Restore(backup, data, DateTime.Now);
            terminal.WriteLine($"Restored {backup} to {data.Root}.");
            if (aside is not null)
                terminal.WriteLine($"What it held before is in {aside}. Restore that file to undo this.");
        });
        return command;
    }
}

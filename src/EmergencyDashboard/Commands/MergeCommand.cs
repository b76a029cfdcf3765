using System.CommandLine;
using EmergencyDashboard.Studies.Parts;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Commands;

internal static class MergeCommand
{
    public static Command Create(Terminal terminal)
    {
        var folders = new Argument<string[]>("DIR")
        {
            Description = "The folders that hold the shards, in any order.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = MissionArguments.Out("DIR", "The folder for the results.");
        var command = new Command("merge", "Join the shards of a study.") { folders, output };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(output);
            var whole = ShardMerge.Join(parsed.GetRequiredValue(folders));
            StudyFiles.DeleteFrom(folder);
            PartsFile.Write(Path.Combine(folder, PartsFile.WholeName), whole);
            StudyOutput.Save(terminal, whole, folder);
        });
        return command;
    }
}

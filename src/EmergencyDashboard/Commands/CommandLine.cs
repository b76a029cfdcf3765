using System.CommandLine;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Commands;

internal static class CommandLine
{
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        var terminal = new Terminal(output, error);
        var root = ServeCommand.Create(terminal);
        root.Add(RunCommand.Create(terminal));
        root.Add(OrdersCommand.Create(terminal));
        root.Add(EvaluateCommand.Create(terminal));
        root.Add(TrainCommand.Create(terminal));
        root.Add(StudyCommand.Create(terminal));
        root.Add(MergeCommand.Create(terminal));
        root.Add(ImportCommand.Create(terminal));
        root.Add(GenerateCommand.Create(terminal));
        root.Add(ValidateCommand.Create(terminal));
        root.Add(BackupCommands.Backup(terminal));
        root.Add(BackupCommands.Restore(terminal));

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var problem in parsed.Errors)
                error.WriteLine($"error: {problem.Message}");
            error.WriteLine("Run with --help to see the commands and their options.");
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = output,
                    Error = error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (RefusalException bad)
        {
            terminal.Report(bad.Input, bad.Problems);
            return BadInput;
        }
    }
}

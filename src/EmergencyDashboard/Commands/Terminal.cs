using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using EmergencyDashboard.Core.Errors;
using Spectre.Console;

namespace EmergencyDashboard.Commands;

/// <summary>Results go to standard output; problems and progress go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private const int RedirectedWidth = 160;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public void WriteLine(string text = "") => output.WriteLine(Printable(text));

    public void WriteJson(object result) => output.WriteLine(JsonSerializer.Serialize(result, Json));

    /// <summary>The first column is text and the others are aligned as numbers.</summary>
    public void WriteTable(string[] headers, IEnumerable<string[]> rows)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Simple);
        foreach (var (index, header) in headers.Index())
            table.AddColumn(
                new TableColumn(new Text(header)) { Alignment = index == 0 ? Justify.Left : Justify.Right }
            );
        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No }
        );
        if (!console.Profile.Out.IsTerminal)
            console.Profile.Width = RedirectedWidth;
        console.Write(table);
    }

    public void Report(string input, IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
        {
            var level = problem.IsWarning ? "warning" : "error";
            error.WriteLine(Printable($"{level}: {input}: {problem}{FlagAdvice.For(problem)}"));
        }
    }

    /// <summary>
    /// Shows a bar on a terminal, and a line for each tenth in a log. Ctrl+C asks the work to stop;
    /// a second one ends the program.
    /// </summary>
    /// <param name="work">Gets a way to report the share that is done.</param>
    public T WithProgress<T>(string title, Func<Action<double>, CancellationToken, T> work)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) });
        if (console.Profile.Out.IsTerminal)
        {
            return console
                .Progress()
                .Columns(
                    new TaskDescriptionColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new RemainingTimeColumn()
                )
                .Start(display =>
                {
                    var bar = display.AddTask(Markup.Escape(title), maxValue: 1);
                    return work(share => bar.Value = share, stop.Token);
                });
        }

        var shown = 0;
        error.WriteLine(title);
        return work(
            share =>
            {
                var tenths = (int)(10 * share);
                if (tenths <= shown)
                    return;
                shown = tenths;
                error.WriteLine($"{title} [{new string('#', tenths).PadRight(10)}] {10 * tenths}%");
            },
            stop.Token
        );
    }

    /// <summary>Until it is disposed, shows the state of work whose length is not known.</summary>
    public StatusLine ShowStatus(Func<string> status) =>
        new(error, new AnsiConsoleOutput(error).IsTerminal, TimeProvider.System, status);

    // A name from a file must not be able to move the cursor or recolour the terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
}

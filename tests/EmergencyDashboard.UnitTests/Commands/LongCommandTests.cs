using System.Diagnostics;
using EmergencyDashboard.Commands;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Commands;

public sealed class LongCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>Starts the program, and sends it a signal once it has shown this on standard error.</summary>
    private async Task<(int Exit, string Output)> StopAsync(string signal, string shown, string arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs GNU env and kill.");

        // A shell's background job ignores SIGINT, and so would the program.
        var start = new ProcessStartInfo(
            "env",
            ["--default-signal=INT", "dotnet", Repository.Program, .. arguments.Split(' ')]
        )
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var program = Process.Start(start);
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            var output = program.StandardOutput.ReadToEndAsync(patience.Token);
            Assert.Contains(shown, await program.StandardError.ReadLineAsync(patience.Token));
            using var kill = Process.Start("sh", ["-c", $"kill -{signal} {program.Id}"]);
            await program.WaitForExitAsync(patience.Token);
            return (program.ExitCode, await output);
        }
        finally
        {
            program.Kill();
        }
    }

    [Theory]
    [Trait("Tier", "Slow")]
    [InlineData("Study roads", "study roads dingri-field --runs 10000 --out out")]
    [InlineData("Training", "train dingri-field --method q-learning --episodes 100000 --out policy.json")]
    public async Task Ctrl_C_gives_exit_code_130(string shown, string arguments) =>
        Assert.Equal(130, (await StopAsync("INT", shown, arguments)).Exit);

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_long_run_shows_its_progress_on_standard_error_alone()
    {
        await Cli.RunAsync("generate", "--zones", "2000", "--out", _folder.PathOf("large.json"));

        Assert.Equal((130, ""), await StopAsync("INT", "Running the mission: at ", "run large.json --json"));
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task A_killed_study_leaves_no_earlier_report_beside_its_parts()
    {
        await Cli.RunAsync("study", "roads", "dingri-six", "--runs", "2", "--out", _folder.Root);
        Assert.True(File.Exists(_folder.PathOf("report.html")));

        await StopAsync("KILL", "Study teams", "study teams dingri-field --runs 10000 --out .");

        Assert.All(Directory.GetFiles(_folder.Root), file => Assert.StartsWith("parts.jsonl", Path.GetFileName(file)));
    }

    [Theory]
    [InlineData(false, "at 3 (2 s)\nat 3 (12 s)\n")]
    [InlineData(true, "\rat 3 (2 s)\rat 3 (3 s)\r          \r")]
    public void A_status_shows_after_two_seconds_and_leaves_a_terminal_clean(bool isTerminal, string shown)
    {
        var time = new FakeTimeProvider();
        using var writer = new StringWriter { NewLine = "\n" };

        using (new StatusLine(writer, isTerminal, time, () => "at 3"))
        {
            time.Advance(TimeSpan.FromSeconds(1));
            Assert.Empty(writer.ToString());
            time.Advance(TimeSpan.FromSeconds(1));
            time.Advance(TimeSpan.FromSeconds(isTerminal ? 1 : 10));
        }

        Assert.Equal(shown, writer.ToString());
    }
}

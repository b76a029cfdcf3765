using System.Diagnostics;
using System.Text;
using EmergencyDashboard.Core;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

/// <summary>Gives the largest bad files to the command, in a process of its own with a 3 GB cap on the heap.</summary>
internal static class RefusalReport
{
    private const int Bytes = 48_000_000;

    private const string Zones = """
        "formatVersion":2,"name":"x","zones":[{"id":"A","nominalNeed":1},{"id":"B","nominalNeed":1}]
        """;

    private const string Teams = """
        "teams":[{"id":"T","kind":"supply","start":"A","minutesPerPerson":1}]
        """;

    private const string Link = $$"""{{{Zones}},{{Teams}},"links":[{"from":"A","to":"B","minutes":1,""";
    private const string Scenario = $$"""{{{Zones}},{{Teams}},"links":[],""";
    private const string Exercise = """{"format":"emergency-dashboard-exercise","formatVersion":2,"name":"x",""";

    private static readonly string[] Validate = ["validate"];
    private static readonly string[] Follow = ["run", "dingri-six", "--policy"];

    public static async Task RunAsync()
    {
        var policy = File.ReadAllText(
            Repository.PathOf("tests/EmergencyDashboard.UnitTests/Released/format-2/table-policy.json")
        );
        var aroundZones = policy.Split("\"zones\":[", 2);
        (string Name, string[] Command, string Before, string Repeated, string After)[] cases =
        [
            ("A list of zeros", Validate, "[", "0,", "0]"),
            ("Empty objects as zones", Validate, """{"formatVersion":2,"zones":[""", "{},", "{}]}"),
            ("Zeros under an unknown key", Validate, $"{Scenario}\"x\":[", "0,", "0]}"),
            ("Lists under an unknown key", Validate, $"{Scenario}\"x\":[", "[[[]]],", "0]}"),
            ("Texts as served zones", Validate, $"{Scenario}\"supplyPoints\":[{{\"serves\":[", "\"A\",", "0]}]}"),
            ("Zeros as a road's course", Validate, $"{Link}\"geometry\":[", "0,", "0]}]}"),
            ("Zeros as one point", Validate, $"{Link}\"geometry\":[[", "0,", "0]]}]}"),
            ("One key, repeated", Validate, "{", "\"a\":0,", "\"a\":0}"),
            ("One long key", Validate, $"{Scenario}\"", "k", "\":0}"),
            ("One long id", Validate, $"{Link}\"id\":\"", "k", "\"}]}"),
            ("One long number", Validate, $"{Link}\"km\":", "9", "}]}"),
            ("A misspelt true, and then zeros", Validate, "[tru,", "0,", "0]"),
            ("An exercise's cues", Validate, $"{Exercise}\"cues\":[", "{},", "{}]}"),
            ("A plan's stops", Follow, """{"plan":{"ST1":[""", "0,", "0]}}"),
            ("A policy's zones", Follow, $"{aroundZones[0]}\"zones\":[", "0,", aroundZones[1]),
            ("Points that are off the Earth", Validate, $"{Link}\"geometry\":[", "[999,0],", "[0,0]]}]}"),
            ("Valid: 2.4 million points", Validate, $"{Link}\"geometry\":[", "[85.31234,27.71234],", "[0,0]]}]}"),
        ];

        using var folder = new TempFolder();
        Header("48 MB of", "Exit code", "Time (s)", "Peak memory (MB)", "Message (bytes)");
        foreach (var (name, command, before, repeated, after) in cases)
        {
            var text = new StringBuilder().Insert(0, repeated, Bytes / repeated.Length).Insert(0, before).Append(after);
            var (exit, seconds, peakBytes, message) = await MeasureAsync([
                .. command,
                folder.Write("input.json", text.ToString()),
            ]);
            Row(name, exit, Words.Number(seconds, 1), peakBytes / 1_000_000, Words.Number(message.Length));
        }
    }

    private static async Task<(int Exit, double Seconds, long PeakBytes, string Message)> MeasureAsync(
        string[] arguments
    )
    {
        var start = Environment.GetEnvironmentVariable("DASHBOARD_PROGRAM") is { Length: > 0 } installed
            ? new ProcessStartInfo(installed, arguments)
            : new ProcessStartInfo("dotnet", [Repository.Program, .. arguments]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["DOTNET_GCHeapHardLimit"] = "0xC0000000";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var message = process.StandardError.ReadToEndAsync();
        var peakBytes = PeakMemory.UntilExit(process);
        return (process.ExitCode, clock.Elapsed.TotalSeconds, peakBytes, await message);
    }
}

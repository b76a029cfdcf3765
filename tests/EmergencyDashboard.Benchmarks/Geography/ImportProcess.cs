using System.Diagnostics;
using EmergencyDashboard.Testing;

namespace EmergencyDashboard.Benchmarks.Geography;

/// <summary>The import command in a process of its own.</summary>
internal static class ImportProcess
{
    public static (long PeakBytes, string Result) Run(string[] options)
    {
        var start = new ProcessStartInfo("dotnet", [Repository.Program, "import", .. options])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var import = Process.Start(start);
        var output = import.StandardOutput.ReadToEndAsync();
        import.BeginErrorReadLine();
        var peak = PeakMemory.UntilExit(import);
        return (peak, output.Result.Split('\n')[0].Split(": ")[^1]);
    }
}

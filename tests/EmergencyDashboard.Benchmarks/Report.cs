using System.Diagnostics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Benchmarks;

/// <summary>Prints Markdown tables, as docs/results.md holds them.</summary>
internal static class Report
{
    public static void Header(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Gain(PairedComparison result) =>
        $"{Words.Signed(result.Difference.Mean)} ± "
        + $"{Words.Number(result.Difference.CiHigh - result.Difference.Mean)} "
        + $"({Words.Signed(100 * result.Difference.Mean / result.Second.Mean, 1)}%)";

    public static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(started).TotalSeconds);
    }
}

using System.Diagnostics;

namespace EmergencyDashboard.Benchmarks;

internal static class PeakMemory
{
    /// <summary>In bytes. It is read while the process runs, since the system forgets it afterwards.</summary>
    public static long UntilExit(Process process)
    {
        var peak = 0L;
        while (!process.WaitForExit(10))
        {
            process.Refresh();
            peak = Math.Max(peak, SoFar(process));
        }

        return peak;
    }

    private static long SoFar(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}

using CsCheck;

namespace EmergencyDashboard.UnitTests.Support;

internal static class Seeded
{
    /// <summary>
    /// CsCheck fixes only the first case of a run, so each case gets a seed of its own and every run is the same.
    /// </summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        for (var index = 0; index < cases; index++)
            generator.Sample(check, seed: new PCG(1, (ulong)index).ToString(), iter: 1, threads: 1);
    }
}

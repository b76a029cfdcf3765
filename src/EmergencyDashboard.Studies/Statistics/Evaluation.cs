using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Studies.Statistics;

/// <summary>Many missions on consecutive seeds. The result does not depend on the number of cores.</summary>
internal static class Evaluation
{
    public const int DefaultRuns = 200;

    public static Measures[] Run(
        Response response,
        long firstSeed,
        int runs,
        int cores,
        Recording recording = Recording.OutcomeOnly
    ) => Run(response, firstSeed, runs, cores, recording, (mission, _) => mission.Measure());

    /// <param name="measure">Given a finished mission, and its number from 0.</param>
    public static T[] Run<T>(
        Response response,
        long firstSeed,
        int runs,
        int cores,
        Recording recording,
        Func<Mission, int, T> measure
    )
    {
        var results = new T[runs];
        var options = new ParallelOptions { MaxDegreeOfParallelism = cores };
        try
        {
            Parallel.For(0, runs, options, run =>
                results[run] = measure(response.PreparedScenario.Run(response.Policy, firstSeed + run, recording), run)
            );
        }
        catch (AggregateException failures) when (failures.InnerException is RefusalException refusal)
        {
            throw refusal;
        }

        return results;
    }
}

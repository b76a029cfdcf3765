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
    )
    {
        var results = new Measures[runs];
        var options = new ParallelOptions { MaxDegreeOfParallelism = cores };
        try
        {
            Parallel.For(0, runs, options, run =>
                results[run] = response.PreparedScenario.Run(response.Policy, firstSeed + run, recording).Measure()
            );
        }
        catch (AggregateException failures) when (failures.InnerException is MissionTooLongException stopped)
        {
            throw stopped;
        }

        return results;
    }
}

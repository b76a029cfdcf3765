using System.Diagnostics;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Studies.Statistics;

/// <summary>How two responses did in the same worlds.</summary>
/// <param name="MeanWait">In hours, over the worlds where both reached someone; null if there are none.</param>
internal sealed record PairedOutcome(PairedComparison Rescued, PairedComparison Reached, PairedComparison? MeanWait)
{
    private const int FewestWorthShowing = 5;

    /// <summary>
    /// Runs the worlds in turn on one core, and gives the result so far about once a second and at the end.
    /// </summary>
    public static IEnumerable<PairedOutcome> Stream(
        Response first,
        Response second,
        long firstSeed,
        int worlds,
        CancellationToken cancellation
    )
    {
        List<(Measures First, Measures Second)> pairs = [];
        var sinceLast = Stopwatch.StartNew();
        for (var world = 0; world < worlds && !cancellation.IsCancellationRequested; world++)
        {
            pairs.Add((first.Run(firstSeed + world, cancellation), second.Run(firstSeed + world, cancellation)));
            if (world < worlds - 1 && (world + 1 < FewestWorthShowing || sinceLast.Elapsed.TotalSeconds < 1))
                continue;
            yield return Of(pairs);
            sinceLast.Restart();
        }
    }

    private static PairedOutcome Of(List<(Measures First, Measures Second)> pairs)
    {
        var helped = pairs.FindAll(pair => pair.First.Reach.People > 0 && pair.Second.Reach.People > 0);
        return new PairedOutcome(
            Compare(pairs, result => result.Rescued),
            Compare(pairs, result => result.Reach.People),
            helped.Count == 0 ? null : Compare(helped, result => result.Reach.MeanHoursToHelp ?? 0)
        );
    }

    private static PairedComparison Compare(
        List<(Measures First, Measures Second)> pairs,
        Func<Measures, double> measure
    ) =>
        PairedComparison.Of(
            [.. pairs.Select(pair => measure(pair.First))],
            [.. pairs.Select(pair => measure(pair.Second))]
        );
}

namespace EmergencyDashboard.Studies;

/// <summary>People rescued by two responses that met the same worlds.</summary>
/// <param name="Difference">The first less the second, world by world.</param>
internal sealed record PairedComparison(
    int Worlds,
    Summary First,
    Summary Second,
    Summary Difference,
    int FirstAhead,
    int SecondAhead
)
{
    private const double Tie = 1e-6;
    private const int FewestWorthShowing = 5;

    public bool IsClear => Difference.CiLow > Tie || Difference.CiHigh < -Tie;

    public static PairedComparison Run(Response first, Response second, long firstSeed, int worlds, int cores) =>
        Of(
            [.. Evaluation.Run(first, firstSeed, worlds, cores).Select(result => result.Rescued)],
            [.. Evaluation.Run(second, firstSeed, worlds, cores).Select(result => result.Rescued)]
        );

    /// <summary>Runs the worlds in turn on one core, and gives the result so far about once a second and at the end.</summary>
    public static IEnumerable<PairedComparison> Stream(
        Response first,
        Response second,
        long firstSeed,
        int worlds,
        CancellationToken cancellation
    )
    {
        List<double> firsts = [],
            seconds = [];
        var sinceLast = System.Diagnostics.Stopwatch.StartNew();
        for (var world = 0; world < worlds && !cancellation.IsCancellationRequested; world++)
        {
            firsts.Add(first.Rescued(firstSeed + world));
            seconds.Add(second.Rescued(firstSeed + world));
            if (world < worlds - 1 && (world + 1 < FewestWorthShowing || sinceLast.Elapsed.TotalSeconds < 1))
                continue;
            yield return Of([.. firsts], [.. seconds]);
            sinceLast.Restart();
        }
    }

    public static PairedComparison Of(double[] first, double[] second)
    {
        double[] differences = [.. first.Zip(second, (a, b) => a - b)];
        return new PairedComparison(
            differences.Length,
            Summary.Of(first),
            Summary.Of(second),
            Summary.Of(differences),
            differences.Count(difference => difference > Tie),
            differences.Count(difference => difference < -Tie)
        );
    }
}

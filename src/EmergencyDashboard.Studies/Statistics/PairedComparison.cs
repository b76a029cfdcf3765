using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Studies.Statistics;

/// <summary>One measure of two responses that met the same worlds.</summary>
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
    public bool IsClear => Difference.IsClearlyPositive || Difference.IsClearlyNegative;

    public static PairedComparison Run(Response first, Response second, long firstSeed, int worlds, int cores) =>
        Of(
            [.. Evaluation.Run(first, firstSeed, worlds, cores).Select(result => result.Rescued)],
            [.. Evaluation.Run(second, firstSeed, worlds, cores).Select(result => result.Rescued)]
        );

    public static PairedComparison Of(double[] first, double[] second)
    {
        double[] differences = [.. first.Zip(second, (a, b) => a - b)];
        return new PairedComparison(
            differences.Length,
            Summary.Of(first),
            Summary.Of(second),
            Summary.Of(differences),
            differences.Count(difference => difference > Summary.Tie),
            differences.Count(difference => difference < -Summary.Tie)
        );
    }
}

using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Models;

namespace EmergencyDashboard.Learning.Learners;

/// <summary>One mission to learn from.</summary>
/// <param name="Progress">The share of episodes that are done.</param>
/// <param name="Random">For exploring and rehearsing.</param>
internal sealed record Episode(PreparedScenario Prepared, long Seed, double Progress, SeededRandom Random)
{
    /// <summary>With the given chance any row, and otherwise the best.</summary>
    public int Explore(double chance, int bestRow, int rows) =>
        Random.NextDouble() < chance ? Random.Next(rows) : bestRow;
}

/// <summary>An algorithm that learns Q-values from episodes.</summary>
internal interface ILearner : IDisposable
{
    /// <summary>The values as they stand; they change with each update.</summary>
    IValueModel Model { get; }

    /// <summary>Returns each update's mean squared error, in people.</summary>
    List<double> Play(Episode episode, CancellationToken stop);
}

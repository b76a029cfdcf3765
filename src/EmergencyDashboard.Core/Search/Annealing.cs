using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search;

/// <summary>Routes that can be improved by random changes.</summary>
internal interface IAnnealed
{
    /// <summary>Stops worked out so far. Budgets count these, so that results do not depend on the machine.</summary>
    long Work { get; }

    /// <summary>Makes one random change, and undoes it if it loses more than is allowed.</summary>
    void TryChange(double allowedLoss);
}

/// <summary>Simulated annealing: the loss that a change may bring shrinks as the budget is spent.</summary>
/// <param name="FirstHeat">The first temperature, as a share of a typical loss, so that it suits any scale.</param>
internal readonly record struct Annealing(double FirstHeat, double LastHeat)
{
    private const int ChangesAtEachTemperature = 16;

    public void Run(
        IAnnealed routes,
        double typicalLoss,
        long work,
        SeededRandom random,
        CancellationToken cancellation
    )
    {
        var start = routes.Work;
        while (routes.Work - start < work)
        {
            cancellation.ThrowIfCancellationRequested();
            var spent = (double)(routes.Work - start) / work;
            var temperature = typicalLoss * FirstHeat * Math.Pow(LastHeat / FirstHeat, spent);
            for (var change = 0; change < ChangesAtEachTemperature; change++)
                routes.TryChange(-temperature * Math.Log(random.NextDouble()));
        }
    }
}

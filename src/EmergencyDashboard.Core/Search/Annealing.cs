using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search;

/// <summary>
/// Simulated annealing over whole routes.
/// Its temperatures are shares of what a typical poor move loses, so they suit any scale.
/// </summary>
internal static class Annealing
{
    private const int Probes = 60;
    private const double FirstHeat = 0.5;
    private const double ReplanHeat = 0.1;
    private const double LastHeat = 0.003;
    private const double LargeHeat = 0.01;
    private const int MovesInBatch = 16;

    // Where needs are in doubt, a smaller gain than this is within the error of the estimate.
    private const double RealGain = 0.05;

    // A small problem gains more from cooling several times; a large one needs all its budget for once.
    private const int ReheatedUpToZones = 90;

    /// <summary>Leaves the plan as it is unless it finds a real gain.</summary>
    public static void Improve(
        WorkingPlan plan,
        long work,
        bool isFirst,
        SeededRandom random,
        CancellationToken cancellation = default
    )
    {
        if (plan.Problem.ToSupply.Length + plan.Problem.ToAssess.Length == 0)
            return;
        var moves = new Moves(plan, random);
        var typicalLoss = TypicalLoss(plan, moves);
        var rounding = 1e-13 * Math.Abs(plan.Score);
        var best = plan.Snapshot();
        var bestScore = plan.Score + rounding + (isFirst || plan.Problem.IsCertain ? 0 : RealGain * typicalLoss);

        var cycles =
            isFirst && plan.Problem.ToSupply.Length <= ReheatedUpToZones
                ? Math.Max(3, plan.Problem.ToSupply.Length / 6)
                : 1;
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            var heat =
                plan.Problem.IsLarge ? LargeHeat
                : isFirst ? FirstHeat
                : ReplanHeat;
            var start = plan.Work;
            var length = (double)work / cycles;
            while (plan.Work - start < length)
            {
                cancellation.ThrowIfCancellationRequested();
                var temperature =
                    typicalLoss
                    * heat
                    * Math.Pow((plan.Problem.IsLarge ? LastHeat / 10 : LastHeat) / heat, (plan.Work - start) / length);
                for (var move = 0; move < MovesInBatch; move++)
                {
                    moves.DraftOne();
                    plan.Commit(plan.Score + (temperature * Math.Log(random.NextDouble())));

                    // A copy of a large plan costs as much as hundreds of moves, so it is judged only once it has
                    // cooled.
                    if (!plan.Problem.IsLarge)
                        KeepIfBest();
                }
            }
        }

        KeepIfBest();
        plan.Load(best);

        void KeepIfBest()
        {
            if (plan.Score <= bestScore)
                return;
            best = plan.Snapshot();
            bestScore = plan.Score + rounding;
        }
    }

    private static double TypicalLoss(WorkingPlan plan, Moves moves)
    {
        List<double> changes = [];
        for (var probe = 0; probe < Probes; probe++)
        {
            moves.DraftOne();
            var change = Math.Abs(plan.Score - plan.Probe());
            if (change > 1e-12 * Math.Abs(plan.Score))
                changes.Add(change);
        }

        changes.Sort();
        return changes.Count == 0 ? 0 : changes[changes.Count / 3];
    }
}

using EmergencyDashboard.Core.Chance;

namespace EmergencyDashboard.Core.Search;

/// <summary>Anneals a whole plan, and keeps the best that it meets.</summary>
internal sealed class PlanSearch(WorkingPlan plan, SeededRandom random) : IAnnealed
{
    private const int Probes = 60;

    private static readonly Annealing FirstPlan = new(FirstHeat: 0.5, LastHeat: 0.003);
    private static readonly Annealing Replan = new(FirstHeat: 0.1, LastHeat: 0.003);
    private static readonly Annealing LargePlan = new(FirstHeat: 0.01, LastHeat: 0.0003);

    private readonly Moves _moves = new(plan, random);
    private Plan _best = plan.Snapshot();
    private double _bestScore = plan.Score;

    public long Work => plan.Work;

    public void Improve(long work, bool isFirst, CancellationToken cancellation)
    {
        if (plan.Problem.ToSupply.Length + plan.Problem.ToAssess.Length == 0)
            return;
        var annealing = isFirst ? FirstPlan : Replan;
        (plan.Problem.IsLarge ? LargePlan : annealing).Run(this, TypicalLoss(), work, random, cancellation);
        KeepIfBest();
        plan.Load(_best);
    }

    public void TryChange(double allowedLoss)
    {
        _moves.DraftOne();
        plan.Commit(plan.Score - allowedLoss);

        // A copy of a large plan costs as much as hundreds of moves, so it is judged only once it has cooled.
        if (!plan.Problem.IsLarge)
            KeepIfBest();
    }

    private void KeepIfBest()
    {
        var rounding = 1e-13 * Math.Abs(_bestScore);
        if (plan.Score <= _bestScore + rounding)
            return;
        _best = plan.Snapshot();
        _bestScore = plan.Score;
    }

    private double TypicalLoss()
    {
        List<double> changes = [];
        for (var probe = 0; probe < Probes; probe++)
        {
            _moves.DraftOne();
            var change = Math.Abs(plan.Score - plan.Probe());
            if (change > 1e-12 * Math.Abs(plan.Score))
                changes.Add(change);
        }

        return changes.Order().ElementAtOrDefault(changes.Count / 3);
    }
}

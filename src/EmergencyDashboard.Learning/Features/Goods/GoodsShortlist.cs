using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;

namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>A supply team's options that a model scores, as indexes into the decision's. The rule's own is first.</summary>
internal static class GoodsShortlist
{
    private const int OfEachKind = 4;

    /// <summary>
    /// The best few by each thing that can be short: hours, stock, trips, and carriers for places that no truck reaches.
    /// Then hubs, and waiting.
    /// </summary>
    public static int[] Promising(Decision decision, Shortfall shortfall)
    {
        var options = decision.Options.ToArray();
        var rates = Array.ConvertAll(options, option => RatePolicy.Rate(decision, option));
        var trucks = Array.Find(shortfall.Carriers, carrier => carrier.Team.IsHeavy);
        List<int> choices = [RatePolicy.Best(decision)];
        AddBest(at => rates[at]);
        AddBest(at => WorthPerKg(options[at]) + (1e-9 * rates[at]));
        AddBest(at => options[at].Worth);
        AddBest(at => trucks?.Reaches(options[at].Zone) == true ? 0 : rates[at]);
        AddBest(at => options[at].Goods?.UnloadPoint is null ? 0 : rates[at]);
        if (options[^1].IsWait)
            choices.Add(options.Length - 1);
        return [.. choices];

        void AddBest(Func<int, double> meritOf)
        {
            var merits = new double[options.Length];
            for (var at = 0; at < merits.Length; at++)
                merits[at] = options[at].IsWait ? 0 : meritOf(at);
            foreach (var chosen in choices)
                merits[chosen] = 0;
            for (var added = 0; added < OfEachKind; added++)
            {
                var best = Array.IndexOf(merits, merits.Max());
                if (merits[best] <= 0)
                    return;
                choices.Add(best);
                merits[best] = 0;
            }
        }
    }

    private static double WorthPerKg(in Option option) => option.Worth / (option.Goods?.Cargo.Kg ?? 1);
}

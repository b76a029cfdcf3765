namespace EmergencyDashboard.Core.Dispatching;

/// <summary>What clearing a blockage would do for the people who still wait, as far as headquarters knows.</summary>
/// <param name="People">Those whom help could then reach sooner, or at all.</param>
/// <param name="CutOff">Those of them whom no vehicle can reach now.</param>
/// <param name="Worth">The weighted count that the earlier help would add; with goods, the hauling that it saves.</param>
/// <param name="FurtherHours">The work of clearing the blockages beyond it, which this gain counts on.</param>
internal readonly record struct RepairGain(double People, double CutOff, double Worth, double FurtherHours)
{
    /// <summary>Adds up the gains of zones, through as many further blockages as gains the most for each hour of work.</summary>
    public static RepairGain BestSum(IEnumerable<RepairGain> gains, double hours)
    {
        var best = default(RepairGain);
        var sum = default(RepairGain);
        foreach (var gain in gains.OrderBy(gain => gain.FurtherHours))
        {
            sum = new RepairGain(
                sum.People + gain.People,
                sum.CutOff + gain.CutOff,
                sum.Worth + gain.Worth,
                gain.FurtherHours
            );
            if (sum.Worth / (hours + sum.FurtherHours) > best.Worth / (hours + best.FurtherHours))
                best = sum;
        }

        return best;
    }
}

internal interface IRepairGains
{
    /// <summary>Of the blockage alone, or with those beyond it, whichever gains more for each hour of work.</summary>
    RepairGain Of(in Option option);
}

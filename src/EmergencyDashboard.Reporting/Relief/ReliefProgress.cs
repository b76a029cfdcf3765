using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Reporting.Relief;

/// <summary>What charts and reports need of a mission with goods. It never changes, so a page may hold it.</summary>
/// <param name="Stores">By supply point.</param>
internal sealed record ReliefProgress(
    Region Region,
    double Hour,
    bool IsFinished,
    GoodsResults Results,
    ImmutableArray<StoreHistory> Stores,
    ImmutableArray<TeamDays> Teams
)
{
    public DayCover Today => Results.Days[^1];

    /// <summary>The zones that have been in need on any day, from the least covered so far, and then the largest.</summary>
    public IEnumerable<int> WorstFirst(int? good = null) =>
        Enumerable
            .Range(0, Region.Zones.Length)
            .Where(zone => Results.Days.Any(day => PeopleInNeed(day, zone) >= Region.SmallestOrder))
            .OrderBy(zone => Results.Days.Sum(day => ShareAt(day, zone, good)))
            .ThenByDescending(zone => PeopleInNeed(Today, zone));

    /// <summary>Null in a scenario without goods.</summary>
    /// <param name="mission">One that keeps a journal.</param>
    public static ReliefProgress? Of(Mission mission)
    {
        if (GoodsResults.Of(mission) is not { } results)
            return null;

        var journal = mission.Journal ?? throw new ArgumentException("The mission keeps no journal.", nameof(mission));
        var hour = mission.IsFinished ? mission.Region.HorizonHours : mission.Hour;
        return new ReliefProgress(
            mission.Region,
            hour,
            mission.IsFinished,
            results,
            StoreHistory.Of(mission.Region, journal.Events),
            TeamDays.Of(mission.Situation, journal.Timeline, hour)
        );
    }

    /// <summary>Needs are those that headquarters believes now, so nothing hidden is given away.</summary>
    public ReliefProgress AsBelieved(Situation situation) => this with { Results = AsBelieved(Results, situation) };

    public double PeopleInNeed(DayCover day, int zone) => day.Needed[zone][0] / Region.Basket[0].NeedShare;

    /// <param name="good">Null for all of them, weighted as in a place's satisfaction.</param>
    public double ShareAt(DayCover day, int zone, int? good) =>
        good is { } one ? day.Share(zone, one) : Weighted(each => day.Share(zone, each));

    /// <summary>Of the whole district, weighted over the goods.</summary>
    public double ShareOn(DayCover day) => Weighted(day.Share);

    private static GoodsResults AsBelieved(GoodsResults results, Situation situation)
    {
        var (region, basket) = (situation.Region, situation.Region.Basket);
        double[] needs = [.. situation.Zones.ToArray().Select(zone => Math.Max(zone.Need, zone.Served))];
        double[][] needed = [.. needs.Select(need => basket.Goods.Select(good => need * good.NeedShare).ToArray())];
        var zones = Enumerable.Range(0, needs.Length).ToArray();
        var goods = results.Goods.Select(
            (result, good) =>
                result with
                {
                    NeededPersonDays = needed.Sum(zone => zone[good]) * region.HorizonHours / 24,
                    CoveredPersonDays = zones.Sum(zone =>
                        Math.Min(situation.CoversAt(zone)[good].PersonHours, needed[zone][good] * region.HorizonHours)
                        / 24
                    ),
                }
        );
        var withNothing = zones.Where(zone =>
            needs[zone] >= region.SmallestOrder
            && basket.PeopleReached(situation.CoversAt(zone)) < (Basket.Floor * needs[zone]) - ZoneBelief.Negligible
        );
        return results with
        {
            Goods = [.. goods],
            ZonesWithNothing = [.. withNothing],
            Days = [.. results.Days.Select(day => day with { Needed = needed })],
        };
    }

    private double Weighted(Func<int, double> shareOfGood)
    {
        var (sum, weights) = (0.0, 0.0);
        foreach (var (index, good) in Region.Basket.Goods.Index())
        {
            sum += good.Weight * good.NeedShare * shareOfGood(index);
            weights += good.Weight * good.NeedShare;
        }

        return weights > 0 ? sum / weights : 0;
    }
}

using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <param name="CoveredPersonDays">Up to the horizon, of all that has been handed out.</param>
/// <param name="Reached">The people who have had it at least once.</param>
internal sealed record GoodResult(
    Good Good,
    double CoveredPersonDays,
    double NeededPersonDays,
    double Reached,
    double DeliveredKg
);

/// <summary>The people who need and who hold each good at the end of a day.</summary>
/// <param name="Hour">The last day ends at the horizon, and the day under way now.</param>
/// <param name="Needed">By zone, and then by good; so is <paramref name="Covered"/>.</param>
internal sealed record DayCover(int Day, double Hour, double[][] Needed, double[][] Covered)
{
    /// <summary>Of all who need a good.</summary>
    public double Share(int good) => ShareOf(Covered.Sum(zone => zone[good]), Needed.Sum(zone => zone[good]));

    public double Share(int zone, int good) => ShareOf(Covered[zone][good], Needed[zone][good]);

    private static double ShareOf(double covered, double needed) => needed > 0 ? Math.Min(1, covered / needed) : 1;
}

/// <summary>How a mission with goods has gone so far.</summary>
/// <param name="ZonesWithNothing">Those in need where no good has reached a tenth of the people who need it.</param>
internal sealed record GoodsResults(
    ImmutableArray<GoodResult> Goods,
    ImmutableArray<int> ZonesWithNothing,
    ImmutableArray<DayCover> Days
)
{
    /// <summary>Null in a scenario without goods.</summary>
    public static GoodsResults? Of(Mission mission)
    {
        if (mission.Truth.Goods is not { } ledger)
            return null;
        var region = mission.Region;
        int[] zones = [.. Enumerable.Range(0, region.Zones.Length)];
        var goods = region.Basket.Goods.Select(
            (good, index) =>
                new GoodResult(
                    good,
                    zones.Sum(zone => ledger.CoveredDays(zone, index)),
                    zones.Sum(zone => ledger.NeededDays(zone, index)),
                    zones.Sum(zone => ledger.At(zone)[index].Reached),
                    zones.Sum(zone => mission.Truth.Zones[zone].Delivered[index])
                )
        );
        var now = mission.IsFinished ? region.HorizonHours : mission.Hour;
        var days = Enumerable
            .Range(1, region.Calendar.DaysBefore(now))
            .Select(day => CoverAt(region, ledger, day, Math.Min(now, region.Calendar.EndOfDay(day))));
        return new GoodsResults([.. goods], [.. zones.Where(ledger.HasHadNothing)], [.. days]);
    }

    private static DayCover CoverAt(Region region, CoverLedger ledger, int day, double hour)
    {
        var goods = region.Basket.Goods;
        double[][] needed =
        [
            .. ledger.NeedsAt(hour).Select(need => goods.Select(good => need * good.NeedShare).ToArray()),
        ];
        double[][] covered = [.. needed.Select(_ => new double[goods.Length])];
        foreach (var (zone, good, spell) in ledger.Spells)
        {
            // What a place has had before the mission is held at hour 0 too.
            var hasBegun = spell.StartHour < hour || (spell.StartHour == 0 && spell.EndHour > 0);
            if (hasBegun && hour <= spell.EndHour)
                covered[zone][good] += spell.People;
        }

        // A job's rations start at its middle, which may be before the need of some of its people arose.
        return new DayCover(
            day,
            hour,
            needed,
            [.. covered.Zip(needed, (held, need) => held.Zip(need, Math.Min).ToArray())]
        );
    }
}

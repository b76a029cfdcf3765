using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Relief;

namespace EmergencyDashboard.Services.Frames;

/// <summary>Adds the goods to the views of a mission that has any.</summary>
internal static class CoverViews
{
    public static FiguresView WithGoods(this FiguresView figures, GoodsResults results) =>
        figures with
        {
            Goods = GoodView.Of(results),
            PlacesWithNothing = results.ZonesWithNothing.Length,
            CoverByDay = DayCoverView.Of(results),
        };

    public static ZoneView WithGoods(this ZoneView view, Mission mission, CoverLedger ledger, int zone)
    {
        var basket = mission.Region.Basket;
        var hour = mission.IsFinished ? mission.Region.HorizonHours : mission.Hour;
        var (coveredHours, neededHours) = (0.0, 0.0);
        for (var good = 0; good < basket.Count; good++)
        {
            var needed = Believed(good) * mission.Region.HorizonHours;
            coveredHours += basket[good].Weight * Math.Min(needed, mission.Situation.CoversAt(zone)[good].PersonHours);
            neededHours += basket[good].Weight * needed;
        }

        return view with
        {
            BelievedSatisfaction = ShareOf(coveredHours, neededHours),
            Cover = new(basket, good => ShareOf(ledger.At(zone)[good].HeldAt(hour), ledger.Need(zone, good))),
            BelievedCover = new(basket, good =>
                ShareOf(mission.Situation.CoversAt(zone)[good].HeldAt(hour), Believed(good))
            ),
        };

        double Believed(int good) => view.BelievedNeed * basket[good].NeedShare;
    }

    /// <summary>When cover next changes with no event to say so: a ration runs out, or a day begins.</summary>
    public static double NextQuietChange(Mission mission)
    {
        if (mission.Truth.Goods is not { } ledger)
            return double.PositiveInfinity;
        var calendar = mission.Region.Calendar;
        var next = calendar.EndOfDay(calendar.DaysBefore(mission.Hour));
        for (var zone = 0; zone < mission.Region.Zones.Length; zone++)
        {
            foreach (var cover in ledger.At(zone))
                next = Math.Min(next, cover.NextEndAfter(mission.Hour - Timetable.Slack));
        }

        return next;
    }

    private static double ShareOf(double covered, double needed) => needed > 0 ? Math.Min(1, covered / needed) : 1;
}

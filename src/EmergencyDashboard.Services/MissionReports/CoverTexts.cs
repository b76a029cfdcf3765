using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Frames;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>The sentences that lead the pages of a mission with goods: people, tonnes and days, never the score.</summary>
internal static class CoverTexts
{
    public const string ScoreExplanation =
        "The help score adds up days of cover, weighted by good. A place's first loads count for more than its last.";

    private const int MostDifferences = 2;

    public static string Headline(LiveFrame frame, ReliefProgress progress)
    {
        if (!frame.HasStarted)
            return $"{People(frame.Map.Zones.Sum(zone => zone.NominalNeed))} are forecast to need "
                + $"{Goods(frame.Region.Basket.Goods)} "
                + $"for {Count(frame.Region.HorizonHours / 24, "day", "days")}. Press Play to send the teams out.";
        var waiting = frame.Decision is { } open ? $" {open.Team} is waiting for its trainee's orders." : "";
        return ReliefTexts.Lead(progress) + waiting;
    }

    /// <summary>Such as "64% have food and 41% shelter".</summary>
    public static string Holding(ReliefProgress progress) =>
        ReliefTexts.Cover([
            .. progress.Region.Basket.Goods.Select((good, index) => (good, progress.Today.Share(index))),
        ]);

    /// <summary>Such as "food covered 58% of the days of need and shelter 30%".</summary>
    public static string DaysCovered(IEnumerable<(Good Good, double Share)> goods)
    {
        var all = goods.ToArray();
        if (all.Length <= ReliefTexts.MostGoodsInASentence)
            return List(
                all.Select(
                    (part, index) =>
                        index == 0
                            ? $"{ReliefTexts.Name(part.Good)} covered {ReliefTexts.Share(part.Share)} of the days of need"
                            : $"{ReliefTexts.Name(part.Good)} {ReliefTexts.Share(part.Share)}"
                )
            );

        var (least, most) = (all.MinBy(part => part.Share), all.MaxBy(part => part.Share));
        return ReliefTexts.Share(least.Share) == ReliefTexts.Share(most.Share)
            ? $"each good covered {ReliefTexts.Share(most.Share)} of the days of need"
            : $"the goods covered from {ReliefTexts.Share(least.Share)} of the days of need ({ReliefTexts.Name(least.Good)}) "
                + $"to {ReliefTexts.Share(most.Share)} ({ReliefTexts.Name(most.Good)})";
    }

    public static string DaysCovered(GoodsResults results) =>
        DaysCovered(results.Goods.Select(result => (result.Good, ShareOfDays(result))));

    /// <summary>The outcome of a finished mission, to follow a colon.</summary>
    public static string Outcome(GoodsResults results) =>
        $"{DaysCovered(results)}. {LeftOut(results.ZonesWithNothing.Length)}";

    public static double ShareOfDays(GoodResult good) =>
        good.NeededPersonDays > 0 ? good.CoveredPersonDays / good.NeededPersonDays : 1;

    public static string LeftOut(int places) =>
        places == 0 ? "Every place in need had something." : $"{Count(places, "place", "places")} had nothing.";

    public static string Verdict(ReliefProgress first, ReliefProgress second)
    {
        var isFinished = first.IsFinished && second.IsFinished;
        var goods = SideBySide(
            [
                .. first.Region.Basket.Goods.Select(
                    (good, index) => (good, ShareOf(first, index), ShareOf(second, index))
                ),
            ],
            share => isFinished ? Percent(share, 1) : ReliefTexts.Share(share)
        );
        var lead = isFinished
            ? "Days of need covered"
            : $"People covered on day {Math.Min(first.Today.Day, second.Today.Day)}";
        var nothing = Against(
            Number(first.Results.ZonesWithNothing.Length),
            Number(second.Results.ZonesWithNothing.Length)
        );
        return $"{lead}: {goods}. Places with nothing: {nothing}.";

        double ShareOf(ReliefProgress side, int good) =>
            isFinished ? ShareOfDays(side.Results.Goods[good]) : side.Today.Share(good);
    }

    /// <summary>Such as "food 58% against 50%; shelter 30% in both". Of many goods it names those that differ most.</summary>
    public static string SideBySide(
        IReadOnlyList<(Good Good, double First, double Second)> shares,
        Func<double, string> show
    )
    {
        var isMany = shares.Count > ReliefTexts.MostGoodsInASentence;
        var named = isMany
            ? shares.OrderByDescending(part => Math.Abs(part.First - part.Second)).Take(MostDifferences)
            : shares;
        var parts = named.Select(part =>
            $"{ReliefTexts.Name(part.Good)} {Against(show(part.First), show(part.Second))}"
        );
        return string.Join("; ", parts)
            + (isMany ? $"; the other {shares.Count - MostDifferences} goods differ no more" : "");
    }

    /// <summary>For the list of missions.</summary>
    public static string Summary(ReliefProgress[] sides) =>
        $"By day {sides.Max(side => side.Today.Day)}, {string.Join(", against ", sides.Select(Holding))}";

    private static string Against(string first, string second) =>
        first == second ? $"{first} in both" : $"{first} against {second}";

    private static string Goods(IReadOnlyList<Good> goods) =>
        goods.Count > ReliefTexts.MostGoodsInASentence ? $"{goods.Count} goods" : List(goods.Select(ReliefTexts.Name));
}

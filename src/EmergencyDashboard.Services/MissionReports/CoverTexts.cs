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
    private const double LeastClearDifference = 0.01;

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

    /// <summary>Heads one side of a comparison. At the end it counts all days, since the last alone can mislead.</summary>
    public static string Standing(ReliefProgress progress) =>
        !progress.IsFinished ? Holding(progress)
        : progress.Results.Goods.Length > ReliefTexts.MostGoodsInASentence ? Capitalise(DaysCovered(progress.Results))
        : "Days covered: "
            + string.Join(
                ", ",
                progress.Results.Goods.Select(result =>
                    $"{ReliefTexts.Name(result.Good)} {Percent(ShareOfDays(result), 1)}"
                )
            );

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
        var largestGap = Enumerable
            .Range(0, first.Region.Basket.Count)
            .Max(good => Math.Abs(ShareOf(first, good) - ShareOf(second, good)));
        var close = isFinished && largestGap is > 0 and < LeastClearDifference ? "The totals hardly differ. " : "";
        return $"{close}{lead}: {goods}. Places with nothing: {nothing}.";

        double ShareOf(ReliefProgress side, int good) =>
            isFinished ? ShareOfDays(side.Results.Goods[good]) : side.Today.Share(good);
    }

    /// <summary>The places that lose and gain most on the second side of a finished comparison.</summary>
    public static string LosersAndGainers(LiveFrame frame)
    {
        var places = frame
            .Map.Zones.Zip(frame.Sides[0].Zones, frame.Sides[1].Zones)
            .Where(row => row.Second.ActualNeed > 0 && row.Third.ActualNeed > 0)
            .Select(row => (row.First.Name, From: row.Second.Satisfaction, To: row.Third.Satisfaction))
            .Where(place => Percent(place.From) != Percent(place.To))
            .OrderBy(place => Lead(100 * place.To, 100 * place.From))
            .ToArray();
        if (places.Length == 0)
            return "No place gains or loses.";
        var (worst, best) = (places[0], places[^1]);
        var loss =
            worst.To < worst.From
                ? $"{worst.Name} loses most: from {Percent(worst.From)} of its days of need to {Percent(worst.To)}."
                : "no place loses.";
        var gain =
            best.To > best.From
                ? $"{best.Name} gains most: from {Percent(best.From)} to {Percent(best.To)}."
                : "No place gains.";
        return $"{(frame.Setup.IsWhatIf ? "In the what-if" : "On the right")}, {loss} {gain}";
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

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

    public static string Headline(LiveFrame frame, ReliefProgress progress)
    {
        if (!frame.HasStarted)
            return $"{People(frame.Map.Zones.Sum(zone => zone.NominalNeed))} are forecast to need "
                + $"{List(frame.Region.Basket.Goods.Select(ReliefTexts.Name))} "
                + $"for {Count(frame.Region.HorizonHours / 24, "day", "days")}. Press Play to send the teams out.";
        var waiting = frame.Decision is { } open ? $" {open.Team} is waiting for its trainee's orders." : "";
        return ReliefTexts.Lead(progress) + waiting;
    }

    /// <summary>Such as "64% have food and 41% shelter".</summary>
    public static string Holding(ReliefProgress progress) =>
        ReliefTexts.Cover([.. progress.Region.Basket.Goods.Select((good, index) => (good, progress.Today.Share(index)))]);

    /// <summary>Such as "food covered 58% of the days of need and shelter 30%".</summary>
    public static string DaysCovered(IEnumerable<(Good Good, double Share)> goods) =>
        List(goods.Select((part, index) => index == 0
            ? $"{ReliefTexts.Name(part.Good)} covered {ReliefTexts.Share(part.Share)} of the days of need"
            : $"{ReliefTexts.Name(part.Good)} {ReliefTexts.Share(part.Share)}"));

    public static string DaysCovered(GoodsResults results) =>
        DaysCovered(results.Goods.Select(result => (result.Good, ShareOfDays(result))));

    /// <summary>The outcome of a finished mission, to follow a colon.</summary>
    public static string Outcome(GoodsResults results) => $"{DaysCovered(results)}. {LeftOut(results.ZonesWithNothing.Length)}";

    public static double ShareOfDays(GoodResult good) =>
        good.NeededPersonDays > 0 ? good.CoveredPersonDays / good.NeededPersonDays : 1;

    public static string LeftOut(int places) =>
        places == 0 ? "Every place in need had something." : $"{Count(places, "place", "places")} had nothing.";

    public static string Verdict(ReliefProgress first, ReliefProgress second)
    {
        var isFinished = first.IsFinished && second.IsFinished;
        var goods = first.Region.Basket.Goods.Select((good, index) =>
            $"{ReliefTexts.Name(good)} {Against(side => isFinished ? Percent(ShareOfDays(side.Results.Goods[index]), 1) : ReliefTexts.Share(side.Today.Share(index)))}"
        );
        var lead = isFinished ? "Days of need covered" : $"People covered on day {Math.Min(first.Today.Day, second.Today.Day)}";
        return $"{lead}: {string.Join("; ", goods)}. Places with nothing: {Against(side => Number(side.Results.ZonesWithNothing.Length))}.";

        string Against(Func<ReliefProgress, string> figure) =>
            figure(first) == figure(second) ? $"{figure(first)} in both" : $"{figure(first)} against {figure(second)}";
    }

    /// <summary>For the list of missions.</summary>
    public static string Summary(ReliefProgress[] sides) =>
        $"By day {sides.Max(side => side.Today.Day)}, {string.Join(", against ", sides.Select(Holding))}";
}

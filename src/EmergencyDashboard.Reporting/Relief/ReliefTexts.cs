using System.Globalization;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Narration;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Relief;

/// <summary>The sentences that lead the results of a mission with goods.</summary>
internal static class ReliefTexts
{
    public const string NothingExplained =
        "A place has had nothing until some good has reached a tenth of those who need it.";

    public const int MostGoodsInASentence = 4;

    private const int MostNames = 12;

    // Before this, a good may simply not have had its turn.
    private const double HoursToMove = 72;

    /// <summary>Such as "By day 7, 64% have food and 41% shelter. 3 places have had nothing."</summary>
    public static string Lead(ReliefProgress progress)
    {
        var shares = progress.Region.Basket.Goods.Select((good, index) => (good, progress.Today.Share(index)));
        var nothing = progress.Results.ZonesWithNothing.Length switch
        {
            0 => "Every place in need has had something.",
            1 => "1 place has had nothing.",
            var count => $"{Number(count)} places have had nothing.",
        };
        return progress.Today.Needed.Any(zone => zone[0] > 0)
            ? $"By day {progress.Today.Day}, {Cover([.. shares])}. {nothing}"
            : "Nobody is in need.";
    }

    /// <summary>Sets the true need against the forecast. Null if they are equal.</summary>
    public static string? OneWorld(ReliefProgress progress)
    {
        var zones = progress.Region.Zones;
        var forecast = Rounded(zones.Sum(zone => zone.NominalNeed));
        var need = Rounded(Enumerable.Range(0, zones.Length).Sum(zone => progress.PeopleInNeed(progress.Today, zone)));
        if (need == forecast)
            return null;
        var gap = Math.Abs(need - forecast);
        var size = forecast > 0 && gap >= forecast / 100 ? Percent(gap / forecast) : Number(gap);
        return $"This is one simulated world, in which {Count(need, "person is", "people are")} in need, "
            + $"{size} {(need > forecast ? "more" : "fewer")} than the forecast of {Number(forecast)}.";
    }

    /// <summary>What a report or a command begins with.</summary>
    /// <param name="limits">What limits the response, if that has been worked out.</param>
    public static string Summary(ReliefProgress progress, string? limits) =>
        $"{Lead(progress)} {limits}".Trim()
        + (
            OneWorld(progress) is { } world
                ? $" {world} A study tries many. To plan on the forecast as it is, set the scenario's forecast errors to 0."
                : ""
        );

    /// <summary>The lead over many worlds.</summary>
    public static string MeanLead(int day, IReadOnlyList<(Good Good, double Share)> shares, double placesWithNothing) =>
        $"By day {day}, on average, {Cover(shares)}. "
        + placesWithNothing switch
        {
            0 => "Every place in need has had something.",
            < 0.05 => "In a few worlds a place has had nothing.",
            _ => $"{Number(placesWithNothing, 1)} places have had nothing.",
        };

    /// <summary>Such as "64% have food and 41% shelter". Of many goods it names the least and the most covered.</summary>
    public static string Cover(IReadOnlyList<(Good Good, double Share)> shares)
    {
        if (shares.Count <= MostGoodsInASentence)
            return List(
                shares.Select((part, at) => $"{Share(part.Share)} {(at == 0 ? "have " : "")}{Name(part.Good)}")
            );

        var (least, most) = (shares.MinBy(part => part.Share), shares.MaxBy(part => part.Share));
        return Share(least.Share) == Share(most.Share)
            ? $"{Share(most.Share)} have each of the {shares.Count} goods"
            : $"cover of the {shares.Count} goods runs from {Share(least.Share)} for {Name(least.Good)} "
                + $"to {Share(most.Share)} for {Name(most.Good)}";
    }

    /// <summary>A warning for each good that has long been in stock, and that nobody has had.</summary>
    public static string[] Unmoved(ReliefProgress progress)
    {
        var goods = progress.Results.Goods;
        Good[] moved = [.. goods.Where(result => result.DeliveredKg > 0).Select(result => result.Good)];
        var since = progress.IsFinished ? progress.Hour : progress.Hour - HoursToMove;
        return
        [
            .. from entry in goods.Index()
            let good = entry.Item.Good
            let kg = progress.Stores.Sum(store => store.Now[entry.Index])
            where entry.Item is { DeliveredKg: 0, NeededPersonDays: > 0 } && kg >= good.KgPerPerson
            where
                progress.Stores.Any(store => store.Steps.Any(step => step.Hour < since && step.Stock[entry.Index] > 0))
            select $"There is {Weight(kg)} of {Name(good)} in stock, and none has been handed out. {Advice(good)}",
        ];

        string Advice(Good good) =>
            moved.Length > 0 && moved.MinBy(WorthOfAKg) is { } other && WorthOfAKg(good) < WorthOfAKg(other)
                ? $"A tonne of it counts for less than a tonne of {Name(other)}: raise its weight if it should move."
                : "Check that a supply team can reach its store, and that the store serves the places in need.";

        double WorthOfAKg(Good good) =>
            good.Weight * Math.Min(good.RationHours, progress.Region.HorizonHours) / good.KgPerPerson;
    }

    /// <summary>Names the places that have had nothing, from the largest.</summary>
    public static string WithNothing(ReliefProgress progress)
    {
        string[] names =
        [
            .. progress
                .Results.ZonesWithNothing.OrderByDescending(zone => progress.PeopleInNeed(progress.Today, zone))
                .Select(zone => progress.Region.Zones[zone].DisplayName),
        ];
        return names.Length == 0
            ? "Every place in need has had something."
            : $"{Some(names)} {(names.Length == 1 ? "has" : "have")} had nothing.";
    }

    /// <summary>The first few, and a count of the rest.</summary>
    public static string Some(IReadOnlyList<string> names) =>
        List(names.Count > MostNames ? [.. names.Take(MostNames), $"{names.Count - MostNames} more"] : names);

    /// <summary>Such as "Day 4, Tue 28 Apr", or "Day 4" without dates.</summary>
    public static string Day(MissionCalendar calendar, int day) =>
        calendar.HasDates
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"Day {day}, {calendar.TimeAt(0).Date.AddDays(day - 1):ddd d MMM}"
            )
            : $"Day {day}";

    public static string Bound(double score, double bound)
    {
        if (bound <= 0)
            return "No response could have helped anyone in this world.";
        if (score <= 0)
            return "It helped nobody, though another plan might have.";

        // Rounded up, so that "at most" stays true.
        var room = Math.Ceiling(Rounded(100 * (bound - score) / score, 2));
        return $"It reached {Share(score / bound)} of the bound: even a perfect plan for these teams and this stock "
            + $"would give {(room > 0 ? $"at most {Number(room)}%" : "no")} more help.";
    }

    /// <summary>A share that falls short is never rounded up to 100%.</summary>
    public static string Share(double share) => Percent(share < 0.9995 ? Math.Min(share, 0.99) : share);

    public static string Weight(double kg) => Rounded(kg) < 1000 ? Kg(kg) : $"{Number(kg / 1000, 1)} t";

    public static string Name(Good good) => LoadNarration.InSentence(good.Name);
}

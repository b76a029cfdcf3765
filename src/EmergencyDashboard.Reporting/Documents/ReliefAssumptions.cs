using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Relief;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Documents;

/// <summary>The scenario's figures behind a report, for a reader who has only the report.</summary>
internal static class ReliefAssumptions
{
    public static Section Of(ReliefProgress progress, string? stillAssumed)
    {
        var region = progress.Region;
        object[][] rows =
        [
            ["People in need", Forecast(region)],
            ["Forecast error", ForecastError(region)],
            .. region.Basket.Goods.Select(good => (object[])[$"{good.Name}: ration", RationOf(good)]),
            .. region.Basket.Goods.Select(good => (object[])[$"{good.Name}: supply", Supply(region, good)]),
            .. progress
                .Teams.GroupBy(days => Describe(region, days.Team), days => days.Team.Id)
                .Select(alike => (object[])[List(alike), alike.Key]),
            [
                "Fairness",
                $"{Exact(region.Basket.Fairness)}, on a scale from 0 to 1. "
                    + "The higher it is, the more a place's first loads count over its last.",
            ],
        ];
        return new Section(
            "What this rests on",
            $"The results are simulated from these figures. Check them before you act on the report. {stillAssumed}".TrimEnd(),
            [],
            new Table(["Subject", "Assumed"], rows)
        )
        {
            Details = "Stock and arrivals are as planned, before any disruption.",
        };
    }

    private static string Forecast(Region region) =>
        $"The forecast is {People(region.Zones.Sum(zone => zone.NominalNeed))} "
        + $"in {Count(region.Zones.Count(zone => zone.NominalNeed > 0), "place", "places")}.{Sources(region)}";

    private static string Sources(Region region)
    {
        string[] sources =
        [
            .. region
                .Zones.Where(zone => zone.NominalNeed > 0)
                .Select(zone => zone.NeedSource)
                .OfType<NeedSource>()
                .Order()
                .CountBy(source => source)
                .Select(places => $"{Origin(places.Key)} in {Number(places.Value)}"),
        ];
        return sources.Length == 0 ? "" : $" It was {List(sources)}.";

        static string Origin(NeedSource source) =>
            source switch
            {
                NeedSource.Counted => "given as a count",
                NeedSource.Share => "taken as a share of the population",
                _ => "worked out from the shaking",
            };
    }

    private static string ForecastError(Region region)
    {
        double[] errors =
        [
            .. Enumerable
                .Range(0, region.Zones.Length)
                .Where(zone => region.Zones[zone].NominalNeed > 0)
                .Select(region.Forecast)
                .Select(forecast => Math.Sqrt(forecast.Variance) / forecast.Mean),
        ];
        if (errors.All(error => error == 0))
            return "None: the forecast is taken to be exact.";
        var (least, most) = (Percent(errors.Min()), Percent(errors.Max()));
        return "Each place's need is drawn at random around its forecast, with a standard deviation of "
            + $"{(least == most ? most : $"{least} to {most}")} of it."
            + (
                region.Demand.AreaSigma > 0 && !region.Areas.IsEmpty
                    ? " Places of one area share part of the error."
                    : ""
            );
    }

    private static string RationOf(Good good) =>
        $"{Exact(good.KgPerPerson)} kg a person, "
        + $"which lasts {(good.LastsHours is { } hours ? Span(hours) : "to the end")}. "
        + (good.NeedShare < 1 ? $"{Percent(good.NeedShare)} of those in need take it. " : "")
        + $"A person's day with it counts {Exact(good.Weight)} in the score.";

    private static string Supply(Region region, Good good)
    {
        var stores = region.SupplyPoints.Select((_, index) => Supply(region, good, index)).OfType<string>();
        return region.HasUnlimitedStock ? "Unlimited." : string.Join(' ', stores.DefaultIfEmpty("None."));
    }

    /// <summary>Null if the store neither has nor expects any.</summary>
    private static string? Supply(Region region, Good good, int store)
    {
        var point = region.SupplyPoints[store];
        if (point.KgBy(region.HorizonHours, good.Id) == 0)
            return null;
        var opening = point.Stock.Where(stock => stock.Good == good.Id).Sum(stock => stock.Kg);
        var arrivals =
            from arrival in point.Arrivals
            where arrival.Good == good.Id && arrival.AtHour <= region.HorizonHours
            let first = region.Calendar.DayAt(arrival.AtHour)
            let last = region.Calendar.DayAt(arrival.HoursBy(region.HorizonHours).Last())
            select arrival.EveryHours is { } every && arrival.CountBy(region.HorizonHours) > 1
                ? $"{ReliefTexts.Weight(arrival.Kg)} every {(every == 24 ? "day" : Span(every))} "
                    + $"from day {first} to day {last}"
                : $"{ReliefTexts.Weight(arrival.Kg)} on day {first}";
        var later = List(arrivals) is { Length: > 0 } list ? $", then {list}" : "";
        return $"{region.StoreName(store)}: {ReliefTexts.Weight(opening)} at the start{later}.";
    }

    private static string Describe(Region region, Team team)
    {
        string?[] parts =
        [
            Capitalise(team.Role.Noun()),
            team is { Kind: TeamKind.Supply, Travel: Travel.Road, IsHeavy: false } ? "with a light vehicle" : null,
            team.CapacityKg is { } kg ? $"carries {Kg(kg)}" : null,
            team.Shift is { } shift ? $"on duty {shift}" : "on duty day and night",
            team.MaxHoursPerDay is { } hours ? $"travels at most {Duration(hours)} a day" : null,
            team.FromHour > 0 ? $"joins on day {region.Calendar.DayAt(team.FromHour)}" : null,
        ];
        return $"{string.Join(", ", parts.OfType<string>())}.";
    }

    private static string Span(double hours) => hours % 24 == 0 ? Count(hours / 24, "day", "days") : Duration(hours);
}

using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Reporting.Narration;

/// <param name="Place">Where it is set, as the validator names it.</param>
internal sealed record AssumedText(AssumedTopic Topic, string Title, string Sentence, string Place);

/// <summary>Says what a scenario still assumes, from its present values.</summary>
internal static class AssumedTexts
{
    private const int MostNames = 7;

    public static AssumedText[] Of(Scenario scenario) =>
        [.. scenario.StillAssumed().Select(topic => Of(scenario, topic))];

    /// <summary>For a caption. Null if nothing is.</summary>
    public static string? Summary(Scenario scenario)
    {
        var topics = scenario.StillAssumed();
        string[] titles =
        [
            .. topics
                .Where(topic => topic != AssumedTopic.NoPopulation)
                .Select(topic => Title(topic).ToLowerInvariant()),
        ];
        string?[] sentences =
        [
            scenario.PlacesLackingPopulation() is { Length: > 0 } lacking
                ? $"{Count(lacking.Length, "place has", "places have")} no population, and so no need."
                : null,
            titles.Length > 0 ? $"Still assumed: {List(titles)}." : null,
        ];
        return string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;
    }

    private static string Title(AssumedTopic topic) =>
        topic switch
        {
            AssumedTopic.NoPopulation => "Missing populations",
            AssumedTopic.NeedRatio => "Share in need",
            AssumedTopic.ShakingEffects => "Earthquake damage",
            AssumedTopic.EstimatedRoads => "Travel times",
            AssumedTopic.RoadSpeeds => "Road speeds",
            AssumedTopic.RoadRisk => "Broken roads",
            AssumedTopic.Teams => "Teams",
            AssumedTopic.TeamFigures => "Loads and hours",
            AssumedTopic.Stock => "Stock",
            AssumedTopic.Goods => "Rations",
            AssumedTopic.Fairness => "Fairness",
            AssumedTopic.ForecastError => "Forecast error",
            AssumedTopic.Period => "Dates",
            AssumedTopic.Survival => "Worth of late help",
            _ => throw new UnknownCaseException(topic),
        };

    private static AssumedText Of(Scenario scenario, AssumedTopic topic)
    {
        var (sentence, place) = topic switch
        {
            AssumedTopic.NoPopulation => NoPopulation(scenario),
            AssumedTopic.NeedRatio => (
                $"{Percent(NeedEdits.UsualRatio)} of the people are in need in "
                    + $"{Count(scenario.Zones.Count(AssumptionEdits.HasUsualRatio), "place", "places")}.",
                $"zones[{FirstIndex(scenario.Zones, AssumptionEdits.HasUsualRatio)}].needRatio"
            ),
            AssumedTopic.ShakingEffects => (Shaking(scenario), "shakingEffects"),
            AssumedTopic.EstimatedRoads => (
                $"{Count(scenario.Links.Count(link => link.IsEstimated), "road is", "roads are")} timed from the "
                    + "distance between the ends, and not from a map or a drive.",
                $"links[{FirstIndex(scenario.Links, link => link.IsEstimated)}].minutes"
            ),
            AssumedTopic.RoadSpeeds => (
                "Each class of road has a usual speed. One setting makes all travel slower or faster.",
                "travelTimeFactor"
            ),
            AssumedTopic.RoadRisk => (RoadRisk(scenario), "links[0].failureProbability"),
            AssumedTopic.Teams => ($"{Teams(scenario)}, sized to the need. Put in those that you have.", "teams"),
            AssumedTopic.TeamFigures => (TeamFigures(scenario), "teams"),
            AssumedTopic.Stock => (Stock(scenario), "supplyPoints"),
            AssumedTopic.Goods => ($"Each person gets {List(scenario.Goods.Select(Ration))}.", "goods"),
            AssumedTopic.Fairness => (
                $"It is {Exact(scenario.Fairness ?? Scenario.DefaultFairness)}: a place's first loads count for more than its last.",
                "fairness"
            ),
            AssumedTopic.ForecastError => (ForecastError(scenario.Demand) + OwnErrors(scenario), "demand.sigma"),
            AssumedTopic.Period => (Period(scenario), scenario.StartsAt is null ? "horizonHours" : "startsAt"),
            AssumedTopic.Survival => (
                $"Help is worth {Percent(scenario.Survival.At(0))} at first, and "
                    + $"{Percent(scenario.Survival.At(72))} after three days.",
                "survival.alpha"
            ),
            _ => throw new UnknownCaseException(topic),
        };
        return new AssumedText(topic, Title(topic), sentence, place);
    }

    private static int FirstIndex<T>(IEnumerable<T> items, Func<T, bool> matches) =>
        items.TakeWhile(item => !matches(item)).Count();

    private static (string, string) NoPopulation(Scenario scenario)
    {
        var lacking = scenario.PlacesLackingPopulation();
        var names = lacking.Take(MostNames).Select(zone => zone.DisplayName);
        if (lacking.Length > MostNames)
            names = names.Append($"{Number(lacking.Length - MostNames)} more");
        return (
            $"Nobody needs help in {List(names)}, since no population is given.",
            $"zones[{scenario.Zones.IndexOf(lacking[0])}].population"
        );
    }

    private static string Shaking(Scenario scenario)
    {
        var roads = $"About {Number(scenario.Links.Sum(link => link.FailureProbability), 1)} roads break.";
        if (scenario.Zones.All(zone => zone.NeedSource != NeedSource.Shaking))
            return $"{roads} No place's need comes from the shaking.";
        var share = new ShakingDamage(scenario.ShakingEffects).NeedShare(8);
        var who = BuildingClass.Of(scenario.ShakingEffects) is null ? "in need" : "homeless";
        var caution =
            scenario.HasGoods && scenario.ShakingEffects.SequenceEqual(ShakingEffect.Assumed)
                ? " That counts the injured: where houses are weak, far more need food and shelter."
                : "";
        return $"Severe shaking (MMI 8) leaves {Percent(share)} of the people {who}.{caution} {roads}";
    }

    private static string RoadRisk(Scenario scenario) =>
        scenario.Links.Sum(link => link.FailureProbability) is > 0 and var broken
            ? $"About {Number(broken, 1)} of {Count(scenario.Links.Length, "road", "roads")} are broken, by chance."
            : "No road breaks by chance. Place an earthquake, or give each road its risk.";

    private static string Teams(Scenario scenario) =>
        Capitalise(
            List(
                scenario
                    .Teams.CountBy(team => team.Kind)
                    .Select(kind =>
                        Count(kind.Value, $"{EnumNames.Of(kind.Key)} team", $"{EnumNames.Of(kind.Key)} teams")
                    )
            )
        );

    private static string Stock(Scenario scenario)
    {
        var atFirst = scenario.SupplyPoints.Sum(point => point.KgBy(0));
        var later = scenario.SupplyPoints.Sum(point => point.KgBy(scenario.HorizonHours)) - atFirst;
        return $"{Kg(atFirst)} are in store{(later > 0 ? $" and {Kg(later)} are to come" : "")}, sized to the need.";
    }

    private static string Ration(Good good) =>
        $"{Number(good.KgPerPerson, 1)} kg of {good.Name.ToLowerInvariant()}"
        + (good.LastsHours is { } hours ? $" every {Count(hours / 24, "day", "days")}" : " once");

    /// <summary>A log spread is given as the range that it means.</summary>
    private static string ForecastError(Demand demand)
    {
        if (demand.Distribution != NeedDistribution.Lognormal)
            return $"A place's true need is off by about {People(demand.Sigma)}.";
        var spread = double.Hypot(demand.Sigma, demand.AreaSigma);
        var median = Math.Exp(-spread * spread / 2);
        return $"In two places of three, the true need is {Percent(median * Math.Exp(-spread))} to "
            + $"{Percent(median * Math.Exp(spread))} of your figure. If the needs were counted, lower that.";
    }

    private static string OwnErrors(Scenario scenario) =>
        scenario.Zones.Count(zone => zone is { NominalNeed: > 0, Sigma: 0 }) is > 0 and var exact
            ? $" {Count(exact, "place has", "places have")} no error of {(exact == 1 ? "its" : "their")} own."
            : "";

    private static string TeamFigures(Scenario scenario) =>
        string.Join(
            ' ',
            TeamType.UsualFiguresIn(scenario).Select(type => $"{Capitalise(type.Many)}: {List(type.Figures)}.")
        );

    private static string Period(Scenario scenario) =>
        scenario.StartsAt is { } start
            ? $"It lasts {Count(MissionCalendar.Of(scenario).DaysBefore(scenario.HorizonHours), "day", "days")} "
                + $"from {start.ToString("d MMMM yyyy", CultureInfo.InvariantCulture)}."
            : $"It ends after {Exact(scenario.HorizonHours)} hours.";
}

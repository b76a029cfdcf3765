using System.Collections.Immutable;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>Keeps the list of what is still assumed, as the user sets or accepts each thing.</summary>
internal static class AssumptionEdits
{
    /// <summary>How an import that keeps no list says the same, in its description.</summary>
    public const string ImportSentence = " Teams, stock and forecast error were assumed.";

    /// <summary>Those of its list that have any effect on it as it now stands.</summary>
    public static AssumedTopic[] StillAssumed(this Scenario scenario) =>
        [.. scenario.Assumed.Where(topic => HasEffect(scenario, topic)).Distinct().Order()];

    public static Scenario WithAssumed(this Scenario scenario, params IEnumerable<AssumedTopic> topics) =>
        scenario with
        {
            Assumed = [.. scenario.Assumed.Union(topics).Order()],
        };

    public static Scenario WithAccepted(this Scenario scenario, params IEnumerable<AssumedTopic> topics) =>
        scenario with
        {
            Assumed = [.. scenario.Assumed.Except(topics)],
        };

    /// <summary>Records what older files leave unsaid. It changes no result.</summary>
    public static Scenario ReadyForEditing(this Scenario scenario)
    {
        scenario = scenario.WithNeedSources();
        if (scenario.Description is not { } text || !text.Contains(ImportSentence, StringComparison.Ordinal))
            return scenario;
        return (scenario with { Description = text.Replace(ImportSentence, "") }).WithAssumed(
            AssumedTopic.NoPopulation,
            AssumedTopic.EstimatedRoads,
            AssumedTopic.Teams,
            AssumedTopic.Stock,
            AssumedTopic.ForecastError
        );
    }

    /// <summary>Drops what a user's change has set, and lists what the program had to fill in for it.</summary>
    public static Scenario AfterEdit(Scenario before, Scenario after)
    {
        // An edit that brings its own list, such as a suggested fleet, is not the user's word on anything.
        if (after.Assumed != before.Assumed)
            return after;
        var topics = before.Assumed.Where(topic => !IsSet(topic, before, after)).Union(Added(before, after)).Order();
        return topics.SequenceEqual(before.Assumed) ? after : after with { Assumed = [.. topics] };
    }

    public static bool HasUsualRatio(Zone zone) =>
        zone is { NeedSource: NeedSource.Share, NeedRatio: NeedEdits.UsualRatio, Population: > 0 };

    private static bool HasEffect(Scenario scenario, AssumedTopic topic) =>
        topic switch
        {
            AssumedTopic.NoPopulation => scenario.PlacesLackingPopulation().Length > 0,
            AssumedTopic.NeedRatio => scenario.Zones.Any(HasUsualRatio),
            AssumedTopic.ShakingEffects => !scenario.ShakingEffects.IsEmpty,
            AssumedTopic.EstimatedRoads => scenario.Links.Any(link => link.IsEstimated),
            AssumedTopic.RoadSpeeds => !scenario.Links.IsEmpty,
            AssumedTopic.RoadRisk => !scenario.Links.IsEmpty && scenario.ShakingEffects.IsEmpty,
            AssumedTopic.Teams => !scenario.Teams.IsEmpty,
            AssumedTopic.TeamFigures => TeamType.UsualFiguresIn(scenario).Any(),
            AssumedTopic.Stock => !scenario.SupplyPoints.IsEmpty,
            AssumedTopic.Goods or AssumedTopic.Fairness => scenario.HasGoods,
            AssumedTopic.Survival => !scenario.HasGoods,
            _ => true,
        };

    private static IEnumerable<AssumedTopic> Added(Scenario before, Scenario after)
    {
        if (before.ShakingEffects.IsEmpty && !after.ShakingEffects.IsEmpty)
            yield return AssumedTopic.ShakingEffects;
        if (
            after.Teams != before.Teams
            && after.Teams.Select(TeamType.Of).Except(before.Teams.Select(TeamType.Of)).Any()
        )
            yield return AssumedTopic.TeamFigures;
        if (after.Links.Length > before.Links.Length && after.Links[^1].IsEstimated)
            yield return AssumedTopic.EstimatedRoads;
        if (after.Zones.Length > before.Zones.Length && after.Zones[^1] is { Population: null } place)
        {
            yield return AssumedTopic.NoPopulation;
            if (place.NeedRatio == NeedEdits.UsualRatio && !before.Zones.Any(zone => zone.NeedRatio is not null))
                yield return AssumedTopic.NeedRatio;
        }
    }

    /// <summary>A topic that covers many rows, such as estimated roads, ends with its last row instead.</summary>
    private static bool IsSet(AssumedTopic topic, Scenario before, Scenario after) =>
        topic switch
        {
            AssumedTopic.ShakingEffects => !before.ShakingEffects.IsEmpty
                && !before.ShakingEffects.SequenceEqual(after.ShakingEffects),
            AssumedTopic.RoadRisk => before.Links.Length == after.Links.Length
                && Differ(before.Links, after.Links, link => link.FailureProbability),
            AssumedTopic.Teams => before.Zones.Length == after.Zones.Length
                && Differ(before.Teams, after.Teams, team => team with { Id = "", Start = "" }),
            AssumedTopic.Stock => before.Zones.Length == after.Zones.Length
                && before.Goods.Length == after.Goods.Length
                && !Amounts(before).SequenceEqual(Amounts(after)),
            AssumedTopic.Goods => Differ(before.Goods, after.Goods, good => good with { Id = "", Name = "" }),
            AssumedTopic.Fairness => before.Fairness != after.Fairness,
            AssumedTopic.ForecastError => before.Demand != after.Demand,
            AssumedTopic.Period => (before.StartsAt, before.HorizonHours) != (after.StartsAt, after.HorizonHours),
            AssumedTopic.Survival => before.Survival != after.Survival,
            _ => false,
        };

    private static bool Differ<T, TValue>(ImmutableArray<T> before, ImmutableArray<T> after, Func<T, TValue> value) =>
        before != after && !before.Select(value).SequenceEqual(after.Select(value));

    private static IEnumerable<double> Amounts(Scenario scenario) =>
        scenario
            .SupplyPoints.SelectMany(point =>
                point
                    .Stock.Select(stock => stock.Kg)
                    .Concat(point.Arrivals.Select(arrival => arrival.Kg))
                    .Append(point.StockKg)
            )
            .Where(kg => kg != 0);
}

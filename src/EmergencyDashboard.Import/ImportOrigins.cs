using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import;

/// <summary>Records in an imported scenario where each need came from, and what the files left to be assumed.</summary>
internal sealed class ImportOrigins(ImportOptions options)
{
    public bool HasNeedColumn { get; init; }
    public bool HasRiskColumn { get; init; }
    public bool HasRoadFile { get; init; }

    public Scenario AddTo(Scenario scenario)
    {
        // Only format 3 can hold them, and a command that wrote format 2 must go on doing so.
        if (options is { RecordsOrigins: false, NeedFromShaking: false } && ReliefFields.FirstIn(scenario) is null)
            return scenario with { Zones = [.. scenario.Zones.Select(zone => zone with { NeedSource = null })] };
        return WithSources(scenario).ReadyForEditing().WithAssumed(Topics(scenario));
    }

    public Scenario WithSources(Scenario scenario) => scenario with { Zones = [.. scenario.Zones.Select(WithSource)] };

    private Zone WithSource(Zone zone) =>
        zone switch
        {
            { IsJunction: true } or { NeedSource: NeedSource.Shaking } => zone,
            { NeedSource: null } when HasNeedColumn => zone with { NeedSource = NeedSource.Counted },
            _ when options.NeedRatio is { } ratio => zone with { NeedSource = NeedSource.Share, NeedRatio = ratio },
            _ => zone with { NeedSource = NeedSource.Shaking },
        };

    private IEnumerable<AssumedTopic> Topics(Scenario scenario)
    {
        (AssumedTopic Topic, bool IsAssumed)[] topics =
        [
            (AssumedTopic.ShakingEffects, !scenario.ShakingEffects.IsEmpty),
            (AssumedTopic.RoadSpeeds, HasRoadFile && options.Speeds == RoadSpeeds.Assumed),
            (AssumedTopic.RoadRisk, !HasRiskColumn),
            (AssumedTopic.Goods, scenario.HasGoods),
            (AssumedTopic.Fairness, scenario.HasGoods),
            (AssumedTopic.Survival, !scenario.HasGoods),
            (
                AssumedTopic.Period,
                options.Relief.Days is null || (scenario.HasGoods && options.Relief.StartsAt is null)
            ),
        ];
        return topics.Where(entry => entry.IsAssumed).Select(entry => entry.Topic);
    }
}

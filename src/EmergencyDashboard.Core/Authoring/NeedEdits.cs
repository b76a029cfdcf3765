using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>Keeps each place's need in step with its source. A counted need changes only when it is typed.</summary>
internal static class NeedEdits
{
    /// <summary>For a place that has a population, and nothing else to go by.</summary>
    public const double UsualRatio = 0.5;

    public static Zone WithCountedNeed(this Zone zone, double people) =>
        zone with
        {
            NominalNeed = people,
            NeedSource = NeedSource.Counted,
            NeedRatio = null,
        };

    /// <summary>A count that replaces an estimate has no forecast error of its own, until it is an estimate again.</summary>
    public static Zone WithSource(this Zone zone, NeedSource source) =>
        zone with
        {
            NeedSource = source,
            Sigma = (zone.NeedSource, source, zone.Sigma) switch
            {
                (NeedSource.Share or NeedSource.Shaking, NeedSource.Counted, null) => 0,
                (NeedSource.Counted, not NeedSource.Counted, 0) => null,
                _ => zone.Sigma,
            },
        };

    /// <summary>The zone with its shaking and need brought up to date, after a change to it.</summary>
    public static Zone WithNeedWorkedOut(this Scenario scenario, Zone zone)
    {
        if (scenario.Quake is { IsValid: true } quake)
            zone = ShakingDamage.Shaken(zone, new QuakeShaking(quake));
        else if (zone.Mmi is null && !scenario.ShakingEffects.IsEmpty)
            zone = ShakingDamage.Shaken(zone, new ZoneShaking(scenario.Zones));
        zone = zone with { NeedRatio = zone.NeedSource == NeedSource.Share ? zone.NeedRatio ?? UsualRatio : null };
        return scenario.NeedFromSource(zone) is { } need ? zone with { NominalNeed = need } : zone;
    }

    /// <summary>Null for a counted need. With no population, nobody is in need.</summary>
    public static double? NeedFromSource(this Scenario scenario, Zone zone) =>
        zone.NeedSource switch
        {
            NeedSource.Share => Math.Round(zone.Population * zone.NeedRatio ?? 0),
            NeedSource.Shaking => new ShakingDamage(scenario.ShakingEffects).Need(zone) ?? 0,
            _ => null,
        };

    /// <summary>Its need was changed outside the editor, or its population was.</summary>
    public static bool DiffersFromSource(this Scenario scenario, Zone zone) =>
        Math.Abs(zone.NominalNeed - scenario.NeedFromSource(zone) ?? 0) >= 1;

    /// <summary>A place with nobody in it yet, whose need will follow its population as the other places' do.</summary>
    public static Zone NewPlace(this Scenario scenario, string id)
    {
        var (source, ratio) = scenario
            .Zones.Where(zone => zone.NeedSource is NeedSource.Share or NeedSource.Shaking)
            .CountBy(zone => (zone.NeedSource, zone.NeedRatio))
            .DefaultIfEmpty(
                new(scenario.ShakingEffects.IsEmpty ? (NeedSource.Share, UsualRatio) : (NeedSource.Shaking, null), 0)
            )
            .MaxBy(kind => kind.Value)
            .Key;
        return new Zone(id, 0) { NeedSource = source, NeedRatio = ratio };
    }

    /// <summary>Those whose need is 0 only because nobody has said how many live there.</summary>
    public static Zone[] PlacesLackingPopulation(this Scenario scenario) =>
        [
            .. scenario.Zones.Where(zone =>
                zone is { IsJunction: false, Population: null, NeedSource: NeedSource.Share or NeedSource.Shaking }
            ),
        ];

    /// <summary>Those that have a population, and whose need an earthquake leaves alone.</summary>
    public static Zone[] PlacesNotFollowingShaking(this Scenario scenario) =>
        [.. scenario.Zones.Where(CouldFollowShaking)];

    public static Scenario WithNeedsFromShaking(this Scenario scenario) =>
        scenario with
        {
            Zones =
            [
                .. scenario.Zones.Select(zone =>
                    CouldFollowShaking(zone) ? scenario.WithNeedWorkedOut(zone.WithSource(NeedSource.Shaking)) : zone
                ),
            ],
        };

    /// <summary>
    /// Gives every place a source, and changes no need. Where a file names none, a need that is just what the shaking
    /// gives came from it. Any other, and one that no longer fits its source, is kept as counted.
    /// </summary>
    public static Scenario WithNeedSources(this Scenario scenario)
    {
        var damage = new ShakingDamage(scenario.ShakingEffects);
        var anyFollows = scenario.Zones.Any(zone => zone.NominalNeed > 0 && damage.Need(zone) == zone.NominalNeed);
        return scenario with { Zones = [.. scenario.Zones.Select(WithSource)] };

        Zone WithSource(Zone zone) =>
            zone switch
            {
                { IsJunction: true } => zone,
                { NeedSource: null } when anyFollows && (damage.Need(zone) ?? 0) == zone.NominalNeed => zone with
                {
                    NeedSource = NeedSource.Shaking,
                },
                { NeedSource: not null } when !scenario.DiffersFromSource(zone) => zone,
                _ => zone.WithCountedNeed(zone.NominalNeed),
            };
    }

    private static bool CouldFollowShaking(Zone zone) =>
        zone is { IsJunction: false, Population: not null, NeedSource: not NeedSource.Shaking };
}

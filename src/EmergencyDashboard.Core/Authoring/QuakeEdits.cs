using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>"What if it struck here?" A need that the user gave or changed stays as it is.</summary>
internal static class QuakeEdits
{
    /// <summary>Where no epicentre has been given yet: a strong earthquake in the middle of the zones.</summary>
    public static Quake? ExampleQuake(this Scenario scenario)
    {
        GeoPoint[] places = [.. scenario.Zones.Select(zone => zone.Location).OfType<GeoPoint>()];
        if (places.Length == 0)
            return null;
        var centre = GeoBox.Around(places).Centre.Rounded();
        return new Quake(centre.Lat, centre.Lon, 6.5, Quake.UsualDepthKm);
    }

    public static Scenario WithQuake(this Scenario scenario, Quake quake)
    {
        var checks = new Checks();
        quake.Check(checks, "");
        if (checks.Problems.Count > 0)
            return scenario with { Quake = quake };

        var shaking = new QuakeShaking(quake);
        var others = scenario.Backdrop.Where(line => line.Kind != BackdropKind.Shaking);
        var changed = scenario with
        {
            Quake = quake,
            ShakingEffects = scenario.ShakingEffects.IsEmpty ? ShakingEffect.Assumed : scenario.ShakingEffects,
            Zones = [.. scenario.Zones.Select(zone => ShakingDamage.Shaken(zone, shaking))],
            Backdrop = [.. ShakingRings.Around(scenario.Zones, shaking), .. others],
        };
        return WithDamage(changed, scenario);
    }

    public static Scenario WithEffects(this Scenario scenario, ImmutableArray<ShakingEffect> effects) =>
        WithDamage(scenario with { ShakingEffects = effects }, scenario);

    /// <summary>Whether a zone's need is what its population and shaking give.</summary>
    public static bool FollowsShaking(this Scenario scenario, Zone zone) =>
        !scenario.ShakingEffects.IsEmpty && new ShakingDamage(scenario.ShakingEffects).Need(zone) == zone.NominalNeed;

    private static Scenario WithDamage(Scenario changed, Scenario before)
    {
        var damage = new ShakingDamage(changed.ShakingEffects);
        var shaking = changed.Quake is { } quake ? new QuakeShaking(quake) : null;
        return changed with
        {
            Zones = [.. changed.Zones.Zip(before.Zones, WithNeed)],
            Links = damage.ShakenLinks(changed, shaking),
        };

        // With no shaking before, no need can be told from one that was typed, so every population counts.
        Zone WithNeed(Zone zone, Zone old) =>
            (before.ShakingEffects.IsEmpty || before.FollowsShaking(old))
            && zone.Mmi is not null
            && damage.Need(zone) is { } need
                ? zone with
                {
                    NominalNeed = need,
                }
                : zone;
    }
}

using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>"What if it struck here?" Only the needs that come from shaking change.</summary>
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
        if (!quake.IsValid)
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

    /// <param name="intensities">By zone; null where a map of the shaking does not reach.</param>
    public static Scenario WithIntensities(this Scenario scenario, IReadOnlyList<double?> intensities) =>
        WithDamage(
            scenario with
            {
                Quake = null,
                ShakingEffects = scenario.ShakingEffects.IsEmpty ? ShakingEffect.Assumed : scenario.ShakingEffects,
                Zones = [.. scenario.Zones.Zip(intensities, (zone, mmi) => zone with { Mmi = mmi })],
                Backdrop = scenario.Backdrop.RemoveAll(line => line.Kind == BackdropKind.Shaking),
            },
            scenario
        );

    public static Scenario WithEffects(this Scenario scenario, ImmutableArray<ShakingEffect> effects) =>
        WithDamage(scenario with { ShakingEffects = effects }, scenario);

    private static Scenario WithDamage(Scenario changed, Scenario before)
    {
        var sourced = before.WithNeedSources();

        // A share that the program made up gives way to the shaking. One that the user chose stays.
        var replacesRatio = before.ShakingEffects.IsEmpty && before.Assumed.Contains(AssumedTopic.NeedRatio);
        var shaking = changed.Quake is { } quake ? new QuakeShaking(quake) : null;
        return changed with
        {
            Zones = [.. changed.Zones.Zip(sourced.Zones, WithNeed)],
            Links = new ShakingDamage(changed.ShakingEffects).ShakenLinks(changed, shaking),
        };

        Zone WithNeed(Zone zone, Zone old)
        {
            zone =
                replacesRatio && old is { NeedSource: NeedSource.Share, NeedRatio: NeedEdits.UsualRatio }
                    ? zone with
                    {
                        NeedSource = NeedSource.Shaking,
                        NeedRatio = null,
                    }
                    : zone with
                    {
                        NeedSource = old.NeedSource,
                        NeedRatio = old.NeedRatio,
                    };
            return zone.NeedSource == NeedSource.Shaking && changed.NeedFromSource(zone) is { } need
                ? zone with
                {
                    NominalNeed = need,
                }
                : zone;
        }
    }
}

using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Geography;

/// <summary>Turns shaking into need and chances of failure, by a table of effects.</summary>
internal sealed class ShakingDamage(ImmutableArray<ShakingEffect> effects)
{
    private const double SampleKm = 0.5;

    public double NeedShare(double? mmi) => At(mmi, effect => effect.NeedShare);

    public ShakingEffect EffectAt(double mmi) =>
        new(
            mmi,
            Math.Round(NeedShare(mmi), 6),
            Math.Round(At(mmi, effect => effect.FailurePerKm), 6),
            Math.Round(At(mmi, effect => effect.FailurePerBridge), 6)
        );

    /// <summary>Null for a zone whose population is not known.</summary>
    public double? Need(Zone zone) => zone.Population is { } people ? Math.Round(people * NeedShare(zone.Mmi)) : null;

    public static Zone Shaken(Zone zone, IShaking shaking) =>
        zone.Location is { } place ? zone with { Mmi = Rounded(shaking.MmiAt(place)) } : zone;

    /// <summary>Each stretch and each bridge fails by itself, so splitting a link changes nothing.</summary>
    public Link Shaken(Link link, Zone from, Zone to, IShaking? shaking)
    {
        if (link.IsFootOnly)
            return link;
        var samples = Samples(link, from, to, shaking);
        var sampledKm = samples.Sum(sample => sample.Km);
        var km = link.Km ?? (link.Geometry is null ? LinkGuess.Detour * sampledKm : sampledKm);
        var holds = 1.0;
        foreach (var (mmi, stretchKm) in samples)
        {
            // Where along the link its bridges stand is not kept, so each is spread over all of it.
            var share = sampledKm > 0 ? stretchKm / sampledKm : 1.0 / samples.Count;
            holds *= Math.Pow(1 - At(mmi, effect => effect.FailurePerKm), share * km);
            holds *= Math.Pow(1 - At(mmi, effect => effect.FailurePerBridge), share * link.Bridges);
        }

        return link with
        {
            FailureProbability = Math.Round(1 - holds, 6),
        };
    }

    /// <param name="shaking">Null to go by the intensities at each link's ends.</param>
    public ImmutableArray<Link> ShakenLinks(Scenario scenario, IShaking? shaking)
    {
        var zones = scenario.Zones.DistinctBy(zone => zone.Id).ToDictionary(zone => zone.Id);
        return [.. scenario.Links.Select(OfLink)];

        Link OfLink(Link link) =>
            zones.TryGetValue(link.From, out var from) && zones.TryGetValue(link.To, out var to)
                ? Shaken(link, from, to, shaking)
                : link;
    }

    private static double? Rounded(double? mmi) =>
        mmi is { } value ? Math.Round(Math.Clamp(value, 1, ShakingEffect.HighestMmi), 2) : null;

    private static List<(double? Mmi, double Km)> Samples(Link link, Zone from, Zone to, IShaking? shaking)
    {
        var ends = from.Location is { } start && to.Location is { } end ? [start, end] : ImmutableArray<GeoPoint>.Empty;
        var course = link.Geometry ?? ends;
        if (shaking is null || course.Length < 2)
            return [((from.Mmi + to.Mmi) / 2 ?? from.Mmi ?? to.Mmi, Earth.Km(course.AsSpan()))];

        List<(double?, double)> samples = [];
        for (var index = 1; index < course.Length; index++)
        {
            var km = Earth.Km(course[index - 1], course[index]);
            var parts = (int)Math.Clamp(Math.Ceiling(km / SampleKm), 1, 200);
            for (var part = 0; part < parts; part++)
                samples.Add(
                    (shaking.MmiAt(Earth.Between(course[index - 1], course[index], (part + 0.5) / parts)), km / parts)
                );
        }

        return samples;
    }

    /// <summary>Nothing below the first row or outside the map, and the last row's value above the last.</summary>
    private double At(double? mmi, Func<ShakingEffect, double> valueOf)
    {
        if (mmi is not { } level || effects.IsEmpty || level < effects[0].Mmi)
            return 0;
        for (var index = 1; index < effects.Length; index++)
        {
            var below = effects[index - 1];
            var above = effects[index];
            if (level < above.Mmi)
                return double.Lerp(valueOf(below), valueOf(above), (level - below.Mmi) / (above.Mmi - below.Mmi));
        }

        return valueOf(effects[^1]);
    }
}

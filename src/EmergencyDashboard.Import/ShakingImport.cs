using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Shaking;

namespace EmergencyDashboard.Import;

/// <summary>Gives an import's zones their intensity and need, and its links their chance of failure.</summary>
/// <param name="source">Null when the table of zones gives the intensities.</param>
internal sealed class ShakingImport(ShakingSource? source, ImportOptions options, List<string> assumed)
{
    private readonly ShakingDamage _damage = new(options.Effects);

    /// <param name="givesNeed">False for a place whose need is known already.</param>
    public ImmutableArray<Zone> ShakePlaces(ImmutableArray<Zone> places, Func<Zone, bool> givesNeed)
    {
        if (source is not null)
            places = [.. places.Select(place => ShakingDamage.Shaken(place, source.Shaking))];
        assumed.Add($"Shaking is {source?.Origin ?? "as the table of zones gives it"}.");
        if (!places.Any(givesNeed))
            return places;
        if (options.Buildings is { } buildings)
            assumed.Add($"{buildings.Assumption} {BuildingClass.Caution}");
        assumed.Add($"The share of people in need follows the shaking: {Curve(effect => effect.NeedShare)}.");
        return
        [
            .. places.Select(place => givesNeed(place) ? place with { NominalNeed = _damage.Need(place) ?? 0 } : place),
        ];
    }

    /// <param name="givesRisk">False when the links have chances of their own.</param>
    public Scenario ShakeNetwork(Scenario scenario, bool givesRisk)
    {
        var shaking = source?.Shaking ?? new ZoneShaking(scenario.Zones);
        scenario = scenario with
        {
            Quake = source?.Quake,
            ShakingEffects = options.Effects,
            Zones = [.. scenario.Zones.Select(zone => zone.IsJunction ? ShakingDamage.Shaken(zone, shaking) : zone)],
            Backdrop = [.. source is null ? [] : ShakingRings.Around(scenario.Zones, shaking), .. scenario.Backdrop],
        };
        if (!givesRisk)
            return scenario;
        assumed.Add($"The chance that a kilometre of road is broken is {Curve(effect => effect.FailurePerKm)}.");
        if (scenario.Links.Any(link => link.Bridges > 0))
            assumed.Add($"The chance that a bridge is broken is {Curve(effect => effect.FailurePerBridge)}.");
        return scenario with { Links = _damage.ShakenLinks(scenario, source?.Shaking) };
    }

    private string Curve(Func<ShakingEffect, double> valueOf) =>
        Words.List(
            options
                .Effects.Where(effect => options.Buildings is null || double.IsInteger(effect.Mmi))
                .Select(effect =>
                    $"{Words.Exact(Math.Round(100 * valueOf(effect), 6))}% at MMI {Words.Exact(effect.Mmi)}"
                )
        );
}

using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadNetworks;
using EmergencyDashboard.Import.Shaking;

namespace EmergencyDashboard.Import.Synthetic;

/// <summary>Puts invented terrain through the steps that real files take.</summary>
internal static class MountainDistrict
{
    private const int PlacesForEachAircraft = 40;
    private const int MostAircraft = 10;

    public static Scenario Generate(int places, long seed, ImmutableArray<ShakingEffect>? effects = null)
    {
        var scenario = Land(places, seed, new ImportOptions { GivenEffects = effects });
        scenario = new AssumedResponse(RuleSet.Operational, Aim.Relief, assumed: []).AddTo(scenario);
        var few = Math.Clamp(places / PlacesForEachAircraft, 1, MostAircraft);
        return scenario
            .WithTeamCount(TeamRole.Repair, 2 * few)
            .WithTeamCount(TeamRole.Helicopter, few)
            .WithTeamCount(TeamRole.Drone, few)
            .WithTeamCount(TeamRole.Porters, 2 * few);
    }

    /// <summary>Its places, roads and shaking, with no teams or stock.</summary>
    public static Scenario Land(int places, long seed, ImportOptions options)
    {
        var terrain = new MountainTerrain(places, seed, isRugged: options.Relief.Basket is not null);
        List<string> assumed = [];
        var shaking = new ShakingImport(ShakingSource.Of(terrain.Quake), options, assumed);
        var scenario = new Scenario
        {
            Name = $"Mountain valley (synthetic, {places} places)",
            Description =
                $"Synthetic: no real place. Made by generate --terrain mountain --zones {places} --seed {seed}, "
                + "with winding roads, few bridges, trails, one large town and an earthquake.",
            Zones = shaking.ShakePlaces([.. terrain.Extract.Places], givesNeed: _ => true),
            Links = [],
            Teams = [],
        };
        var roads = new RoadImport("invented roads", terrain.Extract, options, new ImportNotes(), assumed);
        return shaking.ShakeNetwork(roads.AddTo(scenario, ImportProgress.None), givesRisk: true);
    }
}

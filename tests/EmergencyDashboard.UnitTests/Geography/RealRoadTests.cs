using System.Text.Json;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>On sample files that are not in the repository.</summary>
public class RealRoadTests : GeographyTest
{
    [Theory]
    [InlineData(42.56819, 1.603231, 17.708)]
    [InlineData(42.529176, 1.571302, 11.408)]
    public void Andorras_routes_are_as_long_as_GraphHoppers(double lat, double lon, double km)
    {
        var zones = FormattableString.Invariant($"name,population,lat,lon\nA,10,{lat},{lon}\nB,10,42.571034,1.520662");

        Assert.Equal(km, Import(zones, Sample("osm/andorra.osm.pbf")).Scenario.Km("A", "B"), 0.02 * km);
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void Gorkhas_distances_and_shaking_match_the_reference()
    {
        var villages = File.ReadAllText(Sample("gorkha/villages.csv").Path);
        var scenario = Import(villages, Sample("gorkha/roads.geojson"), Sample("gorkha/shaking.geojson")).Scenario;
        (string Name, double Km)[] expected =
        [
            ("Finam", 12.1),
            ("Asrang", 19.1),
            ("Aanppipal", 30.2),
            ("Taklung", 39.7),
        ];

        Assert.All(expected, place =>
            Assert.Equal(place.Km, scenario.Km(Id("PrithbinarayanN.P."), Id(place.Name)), 0.02 * place.Km)
        );
        Assert.All(scenario.Zones.Where(zone => !zone.IsJunction), zone => Assert.InRange(zone.Mmi.Value, 6, 7));

        string Id(string name) => scenario.Zones.Single(zone => zone.Name == name).Id;
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public async Task Liechtenstein_runs_from_its_extract_and_an_epicentre()
    {
        var path = Folder.PathOf("s.json");

        await Cli.RunAsync(
            "import",
            "--roads",
            Sample("osm/liechtenstein.osm.pbf").Path,
            "--quake",
            "47.14,9.52,6.5,10",
            "--out",
            path
        );
        var run = await Cli.RunAsync("run", path, "--policy", "rate");

        Assert.Matches(@"Reached [1-9][\d,]* of", run.Output);
        Assert.Contains("Vaduz", run.Output);
        Assert.DoesNotContain("junction", run.Output);
    }
}

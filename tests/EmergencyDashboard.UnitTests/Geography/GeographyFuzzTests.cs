using System.Globalization;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>Seeded damage to the files that our own parsers read. FUZZ_ROUNDS sets how much.</summary>
public class GeographyFuzzTests : GeographyTest
{
    private static LargeFile Case(string name) => new(name, Repository.PathOf($"tests/{name}"));

    [Theory]
    [InlineData("people", "Rasters/grid.asc")]
    [InlineData("people", "Rasters/tiles-deflate-sparse.tif")]
    [InlineData("people", "Rasters/strips-lzw.tif")]
    [InlineData("people", "Rasters/big-tiff-double.tif")]
    [InlineData("people", "Rasters/mollweide.tif")]
    [InlineData("roads", "ImportCases/standards/106-barrier-debris.osm")]
    [InlineData("roads", "ImportCases/standards/111-ferry-duration.osm")]
    [InlineData("roads", "ImportCases/reports/90-overpass-geom.osm")]
    [InlineData("roads", "ImportCases/reports/91-overpass.json")]
    [InlineData("roads", "ImportCases/reports/77-osm-other-tags.geojson")]
    [InlineData("roads", "ImportCases/standards/120-junction-on-bridge.geojson")]
    [InlineData("roads", "ImportCases/unpacked-blocks.osm.pbf")]
    [InlineData("damage", "ImportCases/layers/damage.geojson")]
    public void A_damaged_file_is_read_or_refused_and_never_crashes(string role, string file)
    {
        var rounds = int.Parse(
            Environment.GetEnvironmentVariable("FUZZ_ROUNDS") ?? "100",
            CultureInfo.InvariantCulture
        );
        var whole = File.ReadAllBytes(Case(file).Path);
        var zones = role == "people" ? "name,lat,lon\nA,27.93,84.62" : "name,need,lat,lon\nA,5,10,20\nB,5,10,20.05";
        var target = Saved([]);
        var refused = 0;
        for (var seed = 0; seed < rounds; seed++)
        {
            File.WriteAllBytes(target.Path, DamagedFiles.Of(whole, new Random(seed)));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Record.Exception(() =>
            {
                var result = role switch
                {
                    "people" => Import(zones, people: target),
                    "roads" => Import(zones, target),
                    _ => Import(zones, Case("ImportCases/layers/roads.geojson"), damage: target),
                };
                Assert.Equal(result.Scenario is null, result.Notes.HasErrors);
                Assert.DoesNotMatch(@"Exception|System\.", Said(result));
                refused += result.Scenario is null ? 1 : 0;
            });
            Assert.True(fault is null, $"Seed {seed}: {fault}");

            // A few damaged bytes must not make it believe in a vast file.
            Assert.True(
                GC.GetAllocatedBytesForCurrentThread() - before < 300_000_000,
                $"Seed {seed} took too much memory."
            );
        }

        Assert.InRange(refused, 1, rounds - 1);
    }
}

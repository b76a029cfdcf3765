using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadFiles;
using EmergencyDashboard.Import.RoadNetworks;
using EmergencyDashboard.Import.RoadStatuses;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Geography;

/// <summary>
/// What the reduction of a real network loses, over every pair of places and every closure. It needs the samples.
/// </summary>
internal static class ReductionReport
{
    public static void Run()
    {
        Header(
            "Network",
            "Places",
            "Links before",
            "Links after",
            "Worst route",
            "Closures",
            "Within 10% for every pair"
        );
        Measure("Gorkha", "gorkha/roads.geojson", "gorkha/villages.csv");
        Measure("Liechtenstein", "osm/liechtenstein.osm.pbf", null);
        Measure("Andorra", "osm/andorra.osm.pbf", null);
    }

    private static string Sample(string name) => Repository.PathOf($"../shared/samples/{name}");

    private static void Measure(string name, string roads, string zones)
    {
        var extract = new RoadSource(new LargeFile(roads, Sample(roads)))
            .Read(GeoBox.World, new ImportOptions(), ImportProgress.None)
            .Extract;
        var joiner = new PlaceJoiner(new LineSplitter(extract, RoadSpeeds.Assumed, _ => (RoadState.Open, "")).Split());
        var places = zones is null ? [.. extract.Places] : Places(zones);
        var nodes = places.Select(place => joiner.Join(place.Location.Value).Node).ToHashSet();
        var full = joiner.Roads().Contracted(nodes);
        var reduced = NetworkReducer.Reduce(full, nodes, ImportProgress.None).Reduced;

        var kept = reduced.Stretches.ToHashSet();
        var inFull = StretchSearch.Driving(full);
        var inReduced = StretchSearch.Driving(full, [.. full.Stretches.Select(kept.Contains)]);
        int[] closures = [.. nodes.SelectMany(Used).Distinct()];
        var within = closures.Count(closed => WorstRatio(closed) <= 1.1);
        var worst = Words.Percent(WorstRatio(StretchSearch.None) - 1, 1);
        Row(
            name,
            nodes.Count,
            full.Stretches.Length,
            reduced.Contracted(nodes).Stretches.Length,
            worst,
            closures.Length,
            Words.Percent((double)within / closures.Length, 1)
        );

        int[] Used(int place)
        {
            inReduced.Run([place]);
            return [.. nodes.SelectMany(inReduced.PathTo)];
        }

        double WorstRatio(int closed) =>
            nodes.Max(place =>
            {
                inFull.Run([place], closed);
                inReduced.Run([place], closed);
                var reached = nodes.Where(other => inFull.CostTo(other) is > 0 and < double.PositiveInfinity);
                return reached.Select(other => inReduced.CostTo(other) / inFull.CostTo(other)).DefaultIfEmpty(1).Max();
            });
    }

    private static ImmutableArray<Zone> Places(string zones) =>
        new Importer(
            new SourceFile(zones, File.ReadAllBytes(Sample(zones))),
            null,
            new ImportOptions { NeedRatio = 0.1 }
        )
            .Run()
            .Scenario.Zones;
}

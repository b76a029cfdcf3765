using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>The hidden truth at the start of one mission. Later draws come from <paramref name="Random"/>.</summary>
internal sealed record World(KeyedRandom Random, ImmutableArray<double> Need, ImmutableArray<double> ServiceFactor, ImmutableArray<bool> Broken)
{
    /// <summary>Users' seeds run from 0 to this, which JavaScript still holds exactly.</summary>
    public const long LargestSeed = 999_999_999_999_999;

    public static World Draw(Region region, long seed)
    {
        var random = new KeyedRandom(seed);
        var need = new double[region.Zones.Length];
        var service = new double[region.Zones.Length];
        var broken = new bool[region.Links.Length];
        for (var zone = 0; zone < need.Length; zone++)
        {
            need[zone] = Scatter(region, random, DrawPurpose.Need, zone, region.Zones[zone].NominalNeed, region.ForecastSigma(zone), 0);
            service[zone] = random.Factor(region.ServiceSigma, DrawPurpose.Service, region.ZoneKeys[zone]);
        }

        for (var link = 0; link < broken.Length; link++)
            broken[link] = random.Uniform(DrawPurpose.LinkFailure, region.LinkKeys[link]) < region.Roads[link].FailureProbability;

        return new World(
            random,
            ImmutableCollectionsMarshal.AsImmutableArray(need),
            ImmutableCollectionsMarshal.AsImmutableArray(service),
            ImmutableCollectionsMarshal.AsImmutableArray(broken));
    }

    /// <summary>What assessors say the need is. Each report on a zone has its own error.</summary>
    public double Report(Region region, int zone, double actualNeed, int earlierReports) =>
        Scatter(region, Random, DrawPurpose.Report, zone, actualNeed, region.Demand.ReportSigma, (ulong)earlierReports);

    private static double Scatter(Region region, KeyedRandom random, DrawPurpose purpose, int zone, double mean, double sigma, ulong occasion)
    {
        if (sigma == 0) return mean;
        return region.Demand.Distribution == NeedDistribution.Lognormal
            ? mean * random.Factor(sigma, purpose, region.ZoneKeys[zone], occasion)
            : Math.Max(0, mean + (sigma * random.Normal(purpose, region.ZoneKeys[zone], occasion)));
    }
}

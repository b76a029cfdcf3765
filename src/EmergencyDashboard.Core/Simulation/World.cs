using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>The hidden truth at the start of one mission. Later draws come from <paramref name="Random"/>.</summary>
internal sealed record World(
    KeyedRandom Random,
    ImmutableArray<double> Need,
    ImmutableArray<double> ServiceFactor,
    ImmutableArray<bool> Broken
)
{
    /// <summary>Users' seeds run from 0 to this, which JavaScript still holds exactly.</summary>
    public const long LargestSeed = 999_999_999_999_999;

    public static World Draw(Region region, long seed) =>
        Draw(
            region,
            new KeyedRandom(seed),
            zone => new NeedEstimate(
                region.Demand.Distribution,
                region.Zones[zone].NominalNeed,
                region.ForecastSigma(zone)
            ),
            link => region.Roads[link].FailureProbability
        );

    /// <summary>A world that agrees with all that headquarters knows. Its seed is negative, so it is never one of a user's.</summary>
    public static World Imagine(Situation situation, long draw) =>
        Draw(
            situation.Region,
            new KeyedRandom((draw >> 1) | long.MinValue, IsMirrored: (draw & 1) == 1),
            zone => situation.Zones[zone].Estimate,
            situation.LinkRisk
        );

    /// <summary>The world with no surprise in it: needs as believed, and only the links that are known to be closed broken.</summary>
    public static World Expected(Situation situation) =>
        new(
            KeyedRandom.WithoutLuck,
            [.. situation.Zones.ToArray().Select(zone => zone.Need)],
            [.. Enumerable.Range(0, situation.Zones.Length).Select(situation.ServiceFactor)],
            [
                .. Enumerable
                    .Range(0, situation.Region.Links.Length)
                    .Select(link => situation.Link(link) == Roads.LinkState.Closed),
            ]
        );

    /// <summary>What assessors say the need is. Each report on a zone has its own error.</summary>
    public double Report(Region region, int zone, double actualNeed, int earlierReports) =>
        Scatter(region, Random, DrawPurpose.Report, zone, actualNeed, region.Demand.ReportSigma, (ulong)earlierReports);

    private static World Draw(
        Region region,
        KeyedRandom random,
        Func<int, NeedEstimate> needAt,
        Func<int, double> riskOf
    )
    {
        var need = new double[region.Zones.Length];
        var service = new double[region.Zones.Length];
        var broken = new bool[region.Links.Length];
        for (var zone = 0; zone < need.Length; zone++)
        {
            var (_, mean, spread) = needAt(zone);
            need[zone] = Scatter(region, random, DrawPurpose.Need, zone, mean, spread, 0);
            service[zone] = random.Factor(region.ServiceSigma, DrawPurpose.Service, region.ZoneKeys[zone]);
        }

        for (var link = 0; link < broken.Length; link++)
            broken[link] = random.Uniform(DrawPurpose.LinkFailure, region.LinkKeys[link]) < riskOf(link);
        return new World(
            random,
            ImmutableCollectionsMarshal.AsImmutableArray(need),
            ImmutableCollectionsMarshal.AsImmutableArray(service),
            ImmutableCollectionsMarshal.AsImmutableArray(broken)
        );
    }

    private static double Scatter(
        Region region,
        KeyedRandom random,
        DrawPurpose purpose,
        int zone,
        double mean,
        double sigma,
        ulong occasion
    )
    {
        if (sigma == 0)
            return mean;
        return region.Demand.Distribution == NeedDistribution.Lognormal
            ? mean * random.Factor(sigma, purpose, region.ZoneKeys[zone], occasion)
            : Math.Max(0, mean + (sigma * random.Normal(purpose, region.ZoneKeys[zone], occasion)));
    }
}

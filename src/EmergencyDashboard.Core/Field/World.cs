using System.Runtime.InteropServices;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Field;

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
            zone => (region.OwnForecast(zone), region.Demand.AreaSigma),
            link => region.Network[link].FailureProbability
        );

    /// <summary>
    /// A world that agrees with all that headquarters knows. Its seed is negative, so it is never one of a user's.
    /// </summary>
    public static World Imagine(Situation situation, long draw)
    {
        var world = Draw(
            situation.Region,
            new KeyedRandom((draw >> 1) | long.MinValue, IsMirrored: (draw & 1) == 1),
            zone => SplitOff(situation.Zones[zone].Estimate, situation.SharedSpread(zone)),
            situation.LinkRisk
        );
        return situation.IsRevealed ? world with { ServiceFactor = KnownPace(situation) } : world;
    }

    /// <summary>
    /// The world with no surprise in it: needs as believed, and only the links that are known to be closed broken.
    /// </summary>
    public static World Expected(Situation situation) =>
        new(
            KeyedRandom.WithoutLuck,
            [.. situation.Zones.ToArray().Select(zone => zone.Need)],
            KnownPace(situation),
            [
                .. Enumerable
                    .Range(0, situation.Region.Links.Length)
                    .Select(link => situation.Link(link) == LinkState.Closed),
            ]
        );

    /// <summary>What a zone's need is multiplied by at a whole hour.</summary>
    public double Drift(Region region, int zone, int hour) =>
        Random.Factor(region.Demand.DriftSigma, DrawPurpose.Drift, region.ZoneKeys[zone], (ulong)hour);

    /// <summary>What assessors say the need is. Each report on a zone has its own error.</summary>
    public double Report(Region region, int zone, double actualNeed, int earlierReports) =>
        new NeedEstimate(region.Demand.Distribution, actualNeed, region.Demand.ReportSigma).Draw(
            Random,
            DrawPurpose.Report,
            region.ZoneKeys[zone],
            (ulong)earlierReports
        );

    /// <summary>What a team makes of a queue. It sees exactly when next to nobody is left.</summary>
    public WaitingCount Count(Region region, int zone, double served, double waiting, int earlierCounts)
    {
        if (waiting < region.SmallestOrder || Random.HasNoLuck)
            return new WaitingCount(served, waiting, Sigma: 0);
        var sigma = region.Demand.SupplyReportSigma ?? Demand.DefaultSupplyReportSigma;
        var error = Random.Factor(sigma, DrawPurpose.WaitingCount, region.ZoneKeys[zone], (ulong)earlierCounts);
        return new WaitingCount(served, waiting * error, sigma);
    }

    private static ImmutableArray<double> KnownPace(Situation situation) =>
        [.. Enumerable.Range(0, situation.Zones.Length).Select(situation.ServiceFactor)];

    private static (NeedEstimate Own, double AreaSpread) SplitOff(NeedEstimate belief, double areaSpread)
    {
        if (areaSpread == 0)
            return (belief, 0);
        var ownVariance = Math.Max(0, (belief.Spread * belief.Spread) - (areaSpread * areaSpread));
        return (belief with { Spread = Math.Sqrt(ownVariance) }, areaSpread);
    }

    private static World Draw(
        Region region,
        KeyedRandom random,
        Func<int, (NeedEstimate Own, double AreaSpread)> needAt,
        Func<int, double> riskOf
    )
    {
        var need = new double[region.Zones.Length];
        var service = new double[region.Zones.Length];
        var broken = new bool[region.Links.Length];
        for (var zone = 0; zone < need.Length; zone++)
        {
            var (own, areaSpread) = needAt(zone);
            need[zone] = own.Draw(random, DrawPurpose.Need, region.ZoneKeys[zone]);
            if (region.ZoneAreas[zone] is not Region.NoArea and var area)
                need[zone] *= random.Factor(areaSpread, DrawPurpose.Area, KeyedRandom.KeyOf(region.Areas[area]));
            if (
                region.HasGoods
                && region.Zones[zone] is { Population: > 0 and var population, NominalNeed: var forecast }
            )
                need[zone] = Math.Min(need[zone], Math.Max(population, forecast));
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
}

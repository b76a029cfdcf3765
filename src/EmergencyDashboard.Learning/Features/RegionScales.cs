using System.Runtime.CompilerServices;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Learning.Features;

/// <summary>A region's own sizes, against which features are measured.</summary>
internal sealed class RegionScales
{
    // Each costs a search of the whole network.
    private const int MostPlacesMeasured = 40;
    private const double ShortestHop = 0.01;

    private static readonly ConditionalWeakTable<Region, RegionScales> Known = [];

    private RegionScales(Region region)
    {
        int[] places = [.. Enumerable.Range(0, region.Zones.Length).Where(zone => region.Zones[zone].NominalNeed > 0)];
        TotalNeed = Math.Max(1, places.Sum(zone => region.Zones[zone].NominalNeed));
        ZoneNeed = TotalNeed / Math.Max(1, places.Length);

        var step = 1 + (places.Length / MostPlacesMeasured);
        var hops = places.Where((_, index) => index % step == 0).Select(HoursToNearest).Where(double.IsFinite);
        HopHours = Math.Max(ShortestHop, hops.DefaultIfEmpty().Average());

        var roads = Enumerable.Range(0, region.Links.Length).Select(link => region.Network[link]).ToArray();
        var roadHours = Math.Max(ShortestHop, roads.Sum(road => road.Hours));
        BlockagesPerHop = roads.Sum(road => road.FailureProbability) * HopHours / roadHours;

        int[] depots = [.. region.PointZones.Where(depot => depot != TeamStatus.NoZone)];
        foreach (var zone in depots.Length > 0 ? places : [])
        {
            var share = region.Zones[zone].NominalNeed / TotalNeed;
            var hours = depots.Min(depot => region.Network.HoursFrom(depot)[zone]);
            if (double.IsInfinity(hours))
                RoadlessShare += share;
            else
                HaulHours += share * hours;
        }

        double HoursToNearest(int zone) =>
            places
                .Where(other => other != zone)
                .Select(other => region.Network.HoursFrom(zone)[other])
                .DefaultIfEmpty()
                .Min();
    }

    public double TotalNeed { get; }

    public double ZoneNeed { get; }

    /// <summary>The mean drive from a place to the nearest other.</summary>
    public double HopHours { get; }

    public double BlockagesPerHop { get; }

    /// <summary>The drive from the nearest supply point, weighted by each place's share of all need.</summary>
    public double HaulHours { get; }

    /// <summary>Of the need, what no road from a supply point reaches.</summary>
    public double RoadlessShare { get; }

    public static RegionScales Of(Region region) => Known.GetValue(region, unknown => new RegionScales(unknown));
}

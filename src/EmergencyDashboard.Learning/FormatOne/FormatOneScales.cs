using System.Runtime.CompilerServices;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Learning.FormatOne;

/// <summary>A region's own sizes, against which features and rewards are measured.</summary>
internal sealed class FormatOneScales
{
    private static readonly ConditionalWeakTable<Region, FormatOneScales> Known = [];

    private FormatOneScales(Region region)
    {
        int[] zones = [.. Enumerable.Range(0, region.Zones.Length).Where(zone => region.Zones[zone].NominalNeed > 0)];
        TotalNeed = Math.Max(1, zones.Sum(zone => region.Zones[zone].NominalNeed));
        ZoneNeed = TotalNeed / Math.Max(1, zones.Length);
        HopHours = Math.Max(1e-3, zones.Select(region.Network.ShortestLinkHours).DefaultIfEmpty().Average());
    }

    public double TotalNeed { get; }
    public double ZoneNeed { get; }

    /// <summary>The mean drive from a zone to its nearest neighbour.</summary>
    public double HopHours { get; }

    public static FormatOneScales Of(Region region) => Known.GetValue(region, unknown => new FormatOneScales(unknown));
}

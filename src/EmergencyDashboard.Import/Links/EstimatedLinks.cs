using System.Numerics;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Links;

/// <summary>Straight roads between neighbours, for zones that come with none.</summary>
internal static class EstimatedLinks
{
    public const double Risk = 0.05;

    /// <summary>None unless every zone has coordinates.</summary>
    public static ImmutableArray<Link> Between(ImmutableArray<Zone> zones, ImportOptions options)
    {
        Vector2[] points = [.. ZoneLayout.Project(zones).OfType<Vector2>()];
        if (points.Length < zones.Length || points.Length < 2)
            return [];
        var pairs = NeighbourNetwork.Pairs(points, 2 * points.Length);
        return ScenarioFile.NameLinks([.. pairs.Select(pair => LinkOf(pair.From, pair.To))]);

        Link LinkOf(int from, int to)
        {
            var km = Math.Round(options.Detour * Vector2.Distance(points[from], points[to]), 1);
            var minutes = Math.Max(1, Math.Round(60 * km / options.KmPerHour));
            return new Link("", zones[from].Id, zones[to].Id, minutes, Risk, km, IsEstimated: true);
        }
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Narration;

internal static class RouteNarration
{
    public static string Way(this Region region, int from, ReadOnlySpan<int> route, Travel travel) =>
        travel switch
        {
            Travel.Road => region.Way(from, route),
            Travel.Foot => route.Length == 1 ? "on foot" : $"on foot {region.Way(from, route)}",
            Travel.Air => "by air",
        };

    public static string Way(this Region region, int from, ReadOnlySpan<int> route) =>
        region.Stops(from, route) switch
        {
            { Count: < 3 } => "by a direct road",
            { Count: < 7 } stops => $"by way of {Words.List(stops[1..^1])}",
            var stops => $"by way of {stops[1]}, {stops[^2]} and {stops.Count - 4} zones between",
        };
}

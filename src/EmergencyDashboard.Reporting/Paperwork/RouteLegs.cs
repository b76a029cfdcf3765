using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>A link in the direction that it is taken.</summary>
internal sealed record Leg(Link Link, Zone From, Zone To)
{
    /// <summary>Its own course, or else a straight line. Null if it has no course and an end has no coordinates.</summary>
    public GeoPoint[]? Course =>
        Link.Geometry is { } course ? [.. From.Id == Link.From ? course : course.Reverse()]
        : (From.Location, To.Location) is ({ } from, { } to) ? [from, to]
        : null;
}

internal static class RouteLegs
{
    /// <summary>Worked back from the stop, since a changed order may go on from somewhere other than the stop before.</summary>
    public static List<Leg> Of(Region region, Stop stop)
    {
        List<Leg> legs = [];
        var to = region.ZoneIndex[stop.Zone];
        foreach (var link in stop.Route.Reverse().Select(id => region.LinkIndex[id]))
        {
            var from = region.Network[link].OtherEnd(to);
            legs.Add(new Leg(region.Links[link], region.Zones[from], region.Zones[to]));
            to = from;
        }

        legs.Reverse();
        return legs;
    }
}

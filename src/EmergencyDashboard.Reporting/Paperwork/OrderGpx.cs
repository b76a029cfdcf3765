using System.Text;
using System.Xml;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Incidents;
using NetTopologySuite.IO;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>An order as GPX 1.1: a track to follow, and a waypoint for each stop.</summary>
internal sealed class OrderGpx
{
    private readonly PaperSource _source;
    private readonly OrderState _order;
    private readonly List<List<GeoPoint>> _segments = [];
    private readonly List<GpxWaypoint> _stops = [];
    private readonly List<string> _unlocated = [];
    private bool _isJoined;
    private readonly int _straightRoads;

    public OrderGpx(PaperSource source, OrderState order)
    {
        (_source, _order) = (source, order);
        var at = Zone(order.Trip.From);
        foreach (var (index, stop) in order.Trip.Stops.Index())
        {
            var legs = RouteLegs.Of(source.State.Region, stop);
            var zone = Zone(stop.Zone);
            if (legs.Count == 0 && at.Id != zone.Id)
                Follow(new Leg(new Link("flight", at.Id, zone.Id, 0), at, zone));
            _isJoined &= legs.Count == 0 || legs[0].From.Id == at.Id;
            legs.ForEach(Follow);
            _straightRoads += legs.Count(leg => leg is { Link.Geometry: null, Course: not null });

            // A crew's work begins where it enters the blocked road.
            Mark(index, stop, stop.Task == StopTask.Clear && legs is [.., var blocked] ? blocked.From : zone);
            at = zone;
        }
    }

    /// <summary>No part of the order has coordinates.</summary>
    public bool IsEmpty => _stops.Count + _segments.Count == 0;

    /// <summary>What a driver must know of the track. Empty if it follows real roads all the way.</summary>
    public string Warning =>
        string.Join(
            ' ',
            new[]
            {
                _unlocated.Count == 0
                    ? null
                    : $"There are no coordinates for {Words.List(_unlocated.Distinct().Take(8))}"
                        + $"{(_unlocated.Distinct().Count() > 8 ? ", among others" : "")}, so "
                        + (IsEmpty ? "there is no track to give." : "the track is not whole."),
                _straightRoads == 0
                    ? null
                    : $"The course of {Words.Count(_straightRoads, "stretch", "stretches")} of road is not known. "
                        + "The track is a straight line there: do not follow it off the road.",
            }.OfType<string>()
        );

    public byte[] Write()
    {
        var name = IncidentTexts.OrderName(_order);
        if (IsEmpty)
            throw new WrongStateException(name, $"it has no GPX file. {Warning}");
        var cancelled = _order.Status == OrderStatus.Cancelled ? "CANCELLED " : "";
        var title = PrintableText.Of(_source.Marked($"{cancelled}{name}, {_order.Trip.Team}"));
        var about = PrintableText.Of(
            $"{_source.Caption("Planned route")} {Warning} {_source.State.Region.Attribution}".Trim()
        );
        var file = new GpxFile
        {
            Metadata = new GpxMetadata("Emergency Dashboard")
                .WithName(title)
                .WithDescription(about)
                .WithCreationTimeUtc(_source.State.At.UtcDateTime),
        };
        file.Waypoints.AddRange(_stops);
        if (_segments.Count > 0)
            file.Tracks.Add(
                new GpxTrack()
                    .WithName(title)
                    .WithDescription(about)
                    .WithSegments([.. _segments.Select(points => new GpxTrackSegment(new(points.Select(Point)), null))])
            );
        using var bytes = new MemoryStream();
        using (var xml = XmlWriter.Create(bytes, new() { Encoding = new UTF8Encoding(false), Indent = true }))
            file.WriteTo(xml, null);
        return bytes.ToArray();
    }

    // GPX has a longitude of -180, but none of 180.
    private static GpxWaypoint Point(GeoPoint point) =>
        new(new GpxLongitude(point.Lon >= 180 ? point.Lon - 360 : point.Lon), new GpxLatitude(point.Lat));

    private Zone Zone(string id) => _source.State.Region.Zones[_source.District.Zone(id)];

    private void Follow(Leg leg)
    {
        var course = leg.Course;
        if (course is null)
            _unlocated.AddRange(
                new[] { leg.From, leg.To }.Where(end => end.Location is null).Select(end => end.DisplayName)
            );
        else if (_isJoined)
            _segments[^1].AddRange(course.Skip(course[0] == _segments[^1][^1] ? 1 : 0));
        else
            _segments.Add([.. course]);
        _isJoined = course is not null;
    }

    private void Mark(int index, Stop stop, Zone zone)
    {
        if (zone.Location is not { } point)
        {
            _unlocated.Add(zone.DisplayName);
            return;
        }

        var texts = _source.Texts;
        _stops.Add(
            Point(point)
                .WithName(PrintableText.Of(_source.Marked($"{index + 1}. {zone.DisplayName}")))
                .WithDescription(PrintableText.Of($"{texts.Of(stop)}. Planned for {texts.Time(stop.ArrivesAt)}."))
        );
    }
}

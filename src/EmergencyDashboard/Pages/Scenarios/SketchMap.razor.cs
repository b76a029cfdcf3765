using System.Numerics;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>A scenario's map. Inside an editor it can add, drag and connect zones; elsewhere it is a preview.</summary>
public sealed partial class SketchMap
{
    private const int MostLinks = 5000;
    private const string Cross = "m-4-4l8 8m0-8l-8 8";
    private const string Diamond = "m0-6l6 6l-6 6l-6-6z";

    private readonly ChangeGate _view = new();
    private SketchGeometry? _geometry;
    private readonly ChangeGate _scenery = new();
    private MapBackdrop _backdrop = MapBackdrop.None;
    private Tool _tool;
    private float _zoom = 1;
    private Vector2 _pan;
    private Vector2 _pointer;
    private Vector2? _pressed;

    private enum Tool
    {
        Drag,
        Add,
        Connect,
        Epicentre,
    }

    [CascadingParameter]
    private ScenarioDraft? Draft { get; set; }

    [CascadingParameter]
    private Scenario? Preview { get; set; }

    [CascadingParameter]
    private EarthquakeSettings? Earthquake { get; set; }

    [CascadingParameter]
    private ImportResult? Result { get; set; }

    private Tool[] Tools =>
        [
            .. Enum.GetValues<Tool>()
                .Where(tool =>
                    tool switch
                    {
                        Tool.Drag => true,
                        Tool.Add or Tool.Connect => Draft is not null,
                        Tool.Epicentre => Earthquake?.Example is not null && Geometry.HasCoordinates,
                    }
                ),
        ];

    private MapBackdrop Backdrop
    {
        get
        {
            if (_scenery.HasChanged((Shown.Backdrop, Shown.Quake, Shown.Zones)))
                _backdrop = new MapBackdrop(Shown.Backdrop, Shown.Quake, ZoneLayout.Projection(Shown.Zones));
            return _backdrop;
        }
    }

    private Scenario Shown =>
        Draft?.Scenario
        ?? Preview
        ?? throw new InvalidOperationException("A draft or a scenario must be cascaded to SketchMap.");
    private SketchGeometry Geometry =>
        _view.HasChanged((Shown.Zones, Shown.Links, Shown.Disruptions, _zoom, _pan)) || _geometry is null
            ? _geometry = new SketchGeometry(Shown, _zoom, _pan)
            : _geometry;

    // Moves cross the network, so they are listened to only during a drag.
    private Dictionary<string, object>? DragEvents =>
        _pressed is null
            ? null
            : new()
            {
                ["onpointermove"] = EventCallback.Factory.Create<PointerEventArgs>(this, move => _pointer = At(move)),
            };

    private static Vector2 At(PointerEventArgs pointer) => new((float)pointer.OffsetX, (float)pointer.OffsetY);

    private static string Segment(Vector2 from, Vector2 to) =>
        FormattableString.Invariant($"M{from.X:0.#} {from.Y:0.#}L{to.X:0.#} {to.Y:0.#}");

    private static string Marks(SketchGeometry map, IEnumerable<GeoPoint> points, string shape) =>
        string.Concat(
            points
                .Take(MostLinks)
                .Select(map.InPixels)
                .Select(at => FormattableString.Invariant($"M{at.X:0.#} {at.Y:0.#}{shape}"))
        );

    private string Hint(SketchGeometry map) =>
        (
            _tool == Tool.Epicentre ? "Click where the earthquake strikes. "
            : Draft is null ? ""
            : _tool switch
            {
                Tool.Add => "Click where the new zone lies. ",
                Tool.Connect => "Drag from one zone to another to add a road. ",
                _ when map.HasCoordinates => "Drag a zone to move it, or the background to pan. ",
                _ => "Give two zones coordinates to be able to drag them. ",
            }
        )
        + (map.HasCoordinates ? "" : "Laid out from travel times. ")
        + (map.Closed.Length > 0 ? "Red roads are closed from the start. " : "")
        + (Result?.Roads?.Damage.Closures.Count > 0 ? "A cross marks each closure. " : "")
        + (Result?.Roads?.Damage.Unmatched.Count > 0 ? "A diamond is a report that lies on no road. " : "")
        + (map.Links.Any(link => link.IsEstimated) ? "Dashed roads are estimated." : "");

    private void Press(PointerEventArgs pointer) => _pressed = _pointer = At(pointer);

    private void Release(PointerEventArgs pointer)
    {
        if (_pressed is not { } start)
            return;
        _pressed = null;
        var end = At(pointer);
        var scenario = Shown;
        var from = Geometry.ZoneAt(start);
        var to = Geometry.ZoneAt(end);
        var (lat, lon) = Geometry.Locate(end);
        var isDrag = Vector2.Distance(start, end) > 3;
        if (_tool == Tool.Epicentre && !isDrag && lat is { } north && lon is { } east)
            Earthquake?.MoveTo(north, east);
        else if (Draft is null || (from is null && isDrag))
            _pan += (end - start) / _zoom;
        else if (_tool == Tool.Add && from is null)
            Draft.Apply(scenario.WithNewZone(lat, lon));
        else if (_tool == Tool.Connect && from is { } first && to is { } second && first != second)
            Draft.Apply(scenario.WithNewLink(scenario.Zones[first], scenario.Zones[second]));
        else if (_tool == Tool.Drag && isDrag && from is { } moved && lat is not null)
            Draft.Apply(scenario.WithZone(moved, scenario.Zones[moved] with { Lat = lat, Lon = lon }));
    }
}

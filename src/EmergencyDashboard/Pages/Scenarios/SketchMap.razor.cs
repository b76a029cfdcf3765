using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>A scenario's map. Inside an editor it can add, drag and connect zones; elsewhere it is a preview.</summary>
public sealed partial class SketchMap
{
    private readonly ChangeGate _drawn = new();
    private MapGeometry _geometry = null!;
    private HashSet<string> _closed = [];
    private Tool _tool;

    // The zone that a road is to start from, when its ends are clicked in turn.
    private string? _firstEnd;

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

    private Scenario Shown =>
        Draft?.Scenario
        ?? Preview
        ?? throw new InvalidOperationException("A draft or a scenario must be cascaded to SketchMap.");

    private bool HasCoordinates => _geometry.Map.Grid is not null;
    private Tool[] Tools => [.. Enum.GetValues<Tool>().Where(IsOffered)];
    private Tool Current => IsOffered(_tool) ? _tool : Tool.Drag;

    private MapInput Input =>
        Current switch
        {
            Tool.Drag => Draft is not null && HasCoordinates ? MapInput.Move : MapInput.None,
            Tool.Connect => MapInput.Join,
            Tool.Add or Tool.Epicentre => MapInput.Point,
        };

    private string Hint =>
        Current switch
        {
            Tool.Epicentre => "Click where the earthquake strikes.",
            Tool.Add => "Click where the new zone lies.",
            Tool.Connect when IndexOf(_firstEnd) is { } first =>
                $"Now click the zone that the road from {Shown.Zones[first].DisplayName} leads to.",
            Tool.Connect => "To add a road, drag from one zone to another, or click each in turn.",
            Tool.Drag when Draft is null => "",
            Tool.Drag when HasCoordinates =>
                "Drag a zone, or press Shift and an arrow, to move it. Its travel times and shaking stay as they are.",
            Tool.Drag => "Give two zones coordinates to be able to drag them.",
        };

    protected override void OnParametersSet()
    {
        var shown = Shown;
        var district = (shown.Zones, shown.Links, shown.SupplyPoints, shown.Backdrop, shown.Quake, shown.Attribution);
        if (!_drawn.HasChanged((district, shown.Disruptions)))
            return;
        _geometry = new MapGeometry(SketchLayout.Of(shown));
        _closed = shown.ClosedAtStart();
        _firstEnd = null;
    }

    private bool IsOffered(Tool tool) =>
        tool switch
        {
            Tool.Drag => true,
            Tool.Add or Tool.Connect => Draft is not null,
            Tool.Epicentre => Earthquake?.Example is not null && HasCoordinates,
        };

    private void Take(Tool tool)
    {
        _tool = tool;
        _firstEnd = null;
    }

    private MapCaption Caption() => new(Shown.Caption, "", BrowserFiles.FileStem(Shown.Name, "map"));

    private IEnumerable<DamageLayer.Kind> DamageShown()
    {
        if (Result?.Roads?.Damage.Closures.Count > 0)
            yield return DamageLayer.Closure;
        if (Result?.Roads?.Damage.Unmatched.Count > 0)
            yield return DamageLayer.Unmatched;
    }

    private void Apply(MapGestureEventArgs gesture)
    {
        switch (Current, gesture)
        {
            case (Tool.Epicentre, { Lat: { } lat, Lon: { } lon }):
                Earthquake?.MoveTo(lat, lon);
                break;
            case (Tool.Add, { Zone: null }):
                Draft?.Apply(Shown.WithNewZone(gesture.Lat, gesture.Lon));
                break;
            case (Tool.Connect, _):
                Connect(gesture);
                break;
            case (Tool.Drag, { Lat: { } lat, Lon: { } lon }) when IndexOf(gesture.Dragged) is { } moved:
                Draft?.Apply(Shown.WithZone(moved, Shown.Zones[moved] with { Lat = lat, Lon = lon }));
                break;
        }
    }

    private void Connect(MapGestureEventArgs gesture)
    {
        var start = gesture.Dragged ?? _firstEnd;
        _firstEnd = start is null ? gesture.Zone : null;
        if (IndexOf(start) is { } from && IndexOf(gesture.Zone) is { } to && from != to)
            Draft?.Apply(Shown.WithNewLink(Shown.Zones[from], Shown.Zones[to]));
    }

    // The map's ids are unique even while the draft's are not.
    private int? IndexOf(string? zone) =>
        _geometry
            .Map.Zones.Index()
            .Where(entry => entry.Item.Id == zone)
            .Select(entry => (int?)entry.Index)
            .FirstOrDefault();
}

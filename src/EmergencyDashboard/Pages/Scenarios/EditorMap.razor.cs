using System.Numerics;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The map on which places, roads, stores and teams are added, moved and chosen.</summary>
public sealed partial class EditorMap
{
    private readonly ChangeGate _drawn = new();
    private MapGeometry _geometry = null!;

    // Most edits move no road, and then keep the geometry that the roads were drawn from.
    private MapGeometry _roads = null!;
    private HashSet<string> _closed = [];
    private MapFrame _frame = new();
    private MapTool _tool;
    private string _teamType = TeamType.Truck.Title;

    // The zone that a road is to start from, when its ends are clicked in turn.
    private string? _firstEnd;

    /// <summary>While a table is shown in its place, it keeps its view and does not follow the edits.</summary>
    [Parameter]
    public bool IsShown { get; set; } = true;

    [CascadingParameter]
    private EarthquakeSettings? Earthquake { get; set; }

    private bool HasCoordinates => _geometry.Map.Grid is not null;
    private MapTool Tool => IsOffered(_tool) ? _tool : MapTool.Select;

    private string? ChosenPlace =>
        View.Chosen switch
        {
            { Part: Part.Place, Index: var at } => _geometry.Map.Zones.ElementAtOrDefault(at)?.Id,
            { Part: Part.Store, Index: var at } => Scenario.SupplyPoints[at].Zone,
            { Part: Part.Team, Index: var at } => Scenario.Teams[at].Start,
            _ => null,
        };

    private string? ChosenRoad =>
        View.Chosen is { Part: Part.Road, Index: var at } && Scenario.Links[at].Id is var id && _geometry.HasLink(id)
            ? id
            : null;

    private MapInput Input =>
        Tool switch
        {
            MapTool.Select => HasCoordinates ? MapInput.Move : MapInput.Pick,
            MapTool.Road => MapInput.Join,
            MapTool.Place or MapTool.Store or MapTool.Team or MapTool.Epicentre => MapInput.Point,
        };

    private string Hint =>
        Tool switch
        {
            MapTool.Select when HasCoordinates => "Click anything to edit it. Drag a place to move it.",
            MapTool.Select => "Click anything to edit it. Give two places coordinates to be able to drag them.",
            MapTool.Place => "Click where the place lies.",
            MapTool.Road when IndexOf(_firstEnd) is { } first =>
                $"Now click the place that the road from {Names.Places[first]} leads to.",
            MapTool.Road => "Drag from one place to another, or click each in turn.",
            MapTool.Store => "Click the place that has the store, or open ground.",
            MapTool.Team => "Click the place where it starts, or open ground.",
            MapTool.Epicentre => "Click where the earthquake strikes.",
        };

    protected override void OnParametersSet()
    {
        if (Scenario.Zones.IsEmpty)
            _tool = MapTool.Place;
        if (IsShown || _geometry is null)
            Lay();
    }

    protected override bool ShouldRender() => IsShown;

    private void Lay()
    {
        if (!_drawn.HasChanged((SketchLayout.InputsOf(Scenario), _frame)))
            return;
        var map = SketchLayout.Of(Scenario);
        _geometry = new MapGeometry(Scenario.Zones.IsEmpty ? _frame.Around(map) : map);
        _firstEnd = null;
        var closed = Scenario.ClosedAtStart();
        if (_roads is null || !closed.SetEquals(_closed) || !RoadLayer.LookAlike(_roads, _geometry))
            (_roads, _closed) = (_geometry, closed);
    }

    private bool IsOffered(MapTool tool) =>
        tool switch
        {
            MapTool.Place => true,
            MapTool.Road => Scenario.Zones.Length > 1,
            MapTool.Epicentre => Earthquake?.Example is not null && HasCoordinates,
            MapTool.Select or MapTool.Store or MapTool.Team => !Scenario.Zones.IsEmpty,
        };

    private void Take(MapTool tool)
    {
        _tool = tool;
        _firstEnd = null;
    }

    private MapCaption Caption() => new(Scenario.Caption, "", BrowserFiles.FileStem(Scenario.Name, "map"));

    private void Find(string name) => View.Choose(ThingAt(Names.Places.IndexOf(Names.Places.IdOf(name))));

    private void Apply(MapGestureEventArgs gesture)
    {
        GeoPoint? at = gesture is { Lat: { } lat, Lon: { } lon } ? new GeoPoint(lon, lat) : null;
        var badge = gesture.Badge is { } path ? Thing.At(path) : null;
        var zone = ZoneOf(gesture, badge);
        switch (Tool)
        {
            case MapTool.Select when IndexOf(gesture.Dragged) is { } moved:
                Move(moved, at);
                break;
            case MapTool.Select:
                View.Choose(badge ?? ThingAt(zone) ?? RoadAt(gesture));
                break;
            case MapTool.Place when ThingAt(zone) is { } present:
                View.Choose(present);
                break;
            case MapTool.Place:
                View.Add(Part.Place, Scenario.WithNewPlace(at), "name");
                break;
            case MapTool.Road:
                Connect(gesture.Dragged, zone);
                break;
            case MapTool.Store:
                var (withDepot, depot) = Site(zone, "Depot ", at);
                View.Add(Part.Store, withDepot.WithNewSupplyPoint(depot), "id");
                break;
            case MapTool.Team:
                var (withBase, start) = Site(zone, "Base ", at);
                var type = TeamType.OfferedIn(Scenario).FirstOrDefault(each => each.Title == _teamType, TeamType.Truck);
                View.Add(Part.Team, withBase.WithNewTeam(type, start), "id");
                break;
            case MapTool.Epicentre when at is { } epicentre:
                Earthquake?.MoveTo(epicentre.Lat, epicentre.Lon);
                View.Show(EditorView.EarthquakeTab);
                break;
        }
    }

    /// <summary>The zone that was clicked, or else a new one at the click.</summary>
    private (Scenario, string Zone) Site(int? zone, string stem, GeoPoint? at)
    {
        var scenario = zone is null ? Scenario.WithNewSite(stem, at) : Scenario;
        return (scenario, scenario.Zones[zone ?? ^1].Id);
    }

    private void Move(int zone, GeoPoint? to)
    {
        if (to is not var (lon, lat))
            return;
        Draft.Apply(
            Scenario.WithZone(zone, Scenario.WithNeedWorkedOut(Scenario.Zones[zone] with { Lat = lat, Lon = lon }))
        );
        View.Choose(ThingAt(zone));
    }

    private void Connect(string? dragged, int? clicked)
    {
        var start = IndexOf(dragged ?? _firstEnd);
        _firstEnd = start is null && clicked is { } first ? _geometry.Map.Zones[first].Id : null;
        if (start is { } from && clicked is { } to && from != to)
            View.Add(Part.Road, Scenario.WithNewLink(Scenario.Zones[from], Scenario.Zones[to]));
    }

    /// <summary>A badge stands for its zone. Junctions, and the places of a crowd, have no mark for the browser to find.</summary>
    private int? ZoneOf(MapGestureEventArgs gesture, Thing? badge) =>
        badge switch
        {
            { Part: Part.Team, Index: var team } => IndexOf(Scenario.Teams.ElementAtOrDefault(team)?.Start),
            { Part: Part.Store, Index: var store } => IndexOf(Scenario.SupplyPoints.ElementAtOrDefault(store)?.Zone),
            _ => IndexOf(
                gesture.Zone
                    ?? _geometry.ZoneNear(
                        new Vector2(gesture.X, gesture.Y),
                        gesture.Reach,
                        orJunction: Tool == MapTool.Road
                    )
            ),
        };

    /// <summary>A junction is shown only for the store that stands there.</summary>
    private Thing? ThingAt(int? zone) =>
        zone is not { } at ? null
        : !Scenario.Zones[at].IsJunction ? new Thing(Part.Place, at)
        : Find(Part.Store, Scenario.SupplyPoints.Select(point => point.Zone), Scenario.Zones[at].Id);

    private Thing? RoadAt(MapGestureEventArgs gesture) =>
        _geometry.LinkNear(new Vector2(gesture.X, gesture.Y), gesture.Reach) is { } id
            ? Find(Part.Road, Scenario.Links.Select(link => link.Id), id)
            : null;

    // The map's ids are unique even while the draft's are not.
    private int? IndexOf(string? zone) =>
        zone is null ? null : Find(Part.Place, _geometry.Map.Zones.Select(each => each.Id), zone)?.Index;

    private static Thing? Find(Part part, IEnumerable<string?> ids, string id) =>
        ids.Index()
            .Where(entry => entry.Item == id)
            .Select(entry => (Thing?)new Thing(part, entry.Index))
            .FirstOrDefault();
}

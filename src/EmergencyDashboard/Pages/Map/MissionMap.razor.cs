using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Map;

public sealed partial class MissionMap
{
    private const double ReplanShownForHours = 3;
    private const int DawnHour = 6;
    private const int DuskHour = 18;

    private MapGeometry? _geometry;
    private EventView? _dismissed;
    private bool _showsTable;

    [Parameter, EditorRequired]
    public required LiveFrame Frame { get; set; }

    [Parameter]
    public int SideIndex { get; set; }

    [Parameter]
    public bool ShowTruth { get; set; }

    [Parameter]
    public bool OpenLegend { get; set; } = true;

    /// <summary>Closed roads get signs that can be read across a room.</summary>
    [Parameter]
    public bool ShowsSigns { get; set; }

    [Parameter]
    public MapTarget? Selected { get; set; }

    [Parameter]
    public EventCallback<MapTarget> OnPick { get; set; }

    /// <summary>The option of the frame's decision that the user is thinking of.</summary>
    [Parameter]
    public OptionView? Proposal { get; set; }

    /// <summary>Links to draw as a supply team's route, whatever the teams are doing now.</summary>
    [Parameter]
    public IReadOnlyList<string> SupplyRoute { get; set; } = [];

    /// <summary>Events whose places are marked.</summary>
    [Parameter]
    public IReadOnlyList<EventView> News { get; set; } = [];

    /// <summary>The id of the good whose cover and stock are shown; null for the first.</summary>
    [Parameter]
    public string? GoodId { get; set; }

    [Parameter]
    public EventCallback<string?> GoodIdChanged { get; set; }

    /// <summary>An earlier replan to show in place of the latest.</summary>
    [Parameter]
    public EventView? Pinned { get; set; }

    [Parameter]
    public EventCallback<EventView?> PinnedChanged { get; set; }

    [CascadingParameter]
    private DownloadSubject? Subject { get; set; }

    private LiveFrame Seen => Frame.SeenFrom(SideIndex);
    private SideFrame Side => Frame.Sides[SideIndex];
    private MapGeometry Geometry =>
        ReferenceEquals(_geometry?.Map, Seen.Map) ? _geometry : _geometry = new MapGeometry(Seen.Map);
    private EventView? Replan { get; set; }

    private int Good => Seen.Map.IndexOfGood(GoodId);

    private bool HasLightRoads =>
        Seen.Map.Links.Any(link => link.LightOnly) || Side.Links.Any(link => link.IsShownLimited(ShowTruth));

    private bool IsNight =>
        Frame is { HasStarted: true, IsFinished: false }
        && Seen.Map.Calendar.HasDates
        && Seen.Map.Calendar.TimeAt(Frame.Hour).Hour is < DawnHour or >= DuskHour;

    protected override void OnParametersSet()
    {
        var latest = Side.Events.FindLast(entry => entry.IsReplan);
        Replan = Pinned ?? (latest != _dismissed && Frame.Hour - latest?.Hour < ReplanShownForHours ? latest : null);
    }

    private Task ChooseGoodAsync(string id)
    {
        GoodId = id;
        return GoodIdChanged.InvokeAsync(id);
    }

    private Task DismissAsync(EventView replan)
    {
        _dismissed = replan;
        Replan = null;
        return PinnedChanged.InvokeAsync(null);
    }

    private MapCaption Caption() =>
        new(
            $"{Side.Label}: {MapTexts.ViewName(ShowTruth)}"
                + (Seen.Map.Goods?[Good] is { } good ? $" ({good.Name})" : ""),
            MissionLabels.Source(Frame),
            BrowserFiles.FileStem(Subject?.Text, $"map {Side.Label} {(ShowTruth ? "truth" : "")}")
        );
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>Finds or starts the mission that an address names, and draws its content again for each frame.</summary>
public sealed partial class MissionHost
{
    private readonly Refusal _refusal = new();
    private readonly ChangeGate _address = new();
    private Watcher? _watcher;
    private LiveMission? _live;
    private Rewind? _rewind;
    private DownloadSubject? _subject;
    private bool _isClosed;

    [Parameter]
    public string? Id { get; set; }

    /// <summary>Null for a page that shows both kinds.</summary>
    [Parameter]
    public bool? IsComparison { get; set; } = false;

    /// <summary>The content gets only what headquarters knows.</summary>
    [Parameter]
    public bool Redacts { get; set; }

    [Parameter, EditorRequired]
    public required RenderFragment<LiveFrame> ChildContent { get; set; }

    public ValueTask DisposeAsync()
    {
        _isClosed = true;
        return StopWatchingAsync();
    }

    protected override async Task OnParametersSetAsync()
    {
        if (!_address.HasChanged(Id ?? ""))
            return;
        await StopWatchingAsync();
        await _refusal.TryAsync(OpenAsync);
    }

    private async Task OpenAsync()
    {
        var asked = Id;
        var live = Id is null ? await ResumeOrStartAsync() : await LiveMissions.GetAsync(Id);
        if (_isClosed || Id != asked)
            return;
        if (Id is null || live.Setup.IsComparison == !IsComparison)
        {
            Navigation.Open(live, replace: true);
            return;
        }

        if (live.Setup.ClassId is null && (IsComparison is not null || !live.Setup.IsComparison))
            Recent.Remember(live.Id, live.Setup.IsComparison);
        _live = live;
        var rewind = _rewind = new Rewind(live.Frames.Value, Time, StateHasChanged);
        _subject = new(() =>
            MissionLabels.ForFiles(Redacts ? rewind.Latest.Redacted() : rewind.Shown, Names.Of(live.Id))
        );
        _watcher = Watcher.Of(live.Frames, Show, onEnd: () => ShowIfDeleted(live));
    }

    private void ShowIfDeleted(LiveMission live)
    {
        if (!live.IsDeleted || live != _live)
            return;
        _rewind?.Dispose();
        _live = null;
        _refusal.Try(() => throw new NotFoundException("mission", "it has been deleted, perhaps in another tab."));
        StateHasChanged();
    }

    /// <summary>Compare follows the scenario that was on the screen. Live response goes back to its mission.</summary>
    private async Task<LiveMission> ResumeOrStartAsync()
    {
        var isComparison = IsComparison == true;
        var shown = (await LiveMissions.FindAsync(Recent.Latest))?.Setup;
        if (
            await LiveMissions.FindAsync(Recent.Find(isComparison)) is { } earlier
            && (!isComparison || shown is null || shown.Loaded.Source == earlier.Setup.Loaded.Source)
        )
            return earlier;
        var setup =
            isComparison && shown is { IsComparison: false }
                ? shown
                : MissionSetup.Of(shown?.Loaded ?? ScenarioCatalog.BuiltIn(ScenarioCatalog.OpeningName));
        return await LiveMissions.CreateAsync(isComparison ? setup.AsComparison() : setup, isDraft: true);
    }

    private void Show(LiveFrame frame)
    {
        _rewind?.Follow(frame);
        StateHasChanged();
    }

    private async ValueTask StopWatchingAsync()
    {
        var watcher = _watcher;
        _rewind?.Dispose();
        _live = null;
        _watcher = null;
        _rewind = null;
        if (watcher is not null)
            await watcher.DisposeAsync();
    }

    private static string[] ProblemsOf(Pace pace) =>
        [.. new[] { pace.Failure, pace.Unsaved }.OfType<string>().Select(Words.Capitalise)];
}

using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>Finds or starts the mission that an address names, and draws its content again for each frame.</summary>
public sealed partial class MissionHost
{
    private readonly Refusal _refusal = new();
    private readonly ChangeGate _address = new();
    private Watcher? _watcher;
    private LiveSession? _session;
    private Rewind? _rewind;
    private bool _isClosed;

    [Parameter]
    public string? Id { get; set; }

    [Parameter]
    public bool IsComparison { get; set; }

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
        var session = Id is null
            ? await Sessions.FindAsync(Recent.Find(IsComparison))
                ?? await Sessions.CreateAsync(NewSetup(), isDraft: true)
            : await Sessions.GetAsync(Id);
        if (_isClosed || Id != asked)
            return;
        if (Id is null || session.Setup.IsComparison != IsComparison)
        {
            Navigation.Open(session, replace: true);
            return;
        }

        if (session.Setup.ClassId is null)
            Recent.Remember(session.Id, IsComparison);
        (_session, _rewind) = (session, new Rewind(session.Frames.Value, Time, StateHasChanged));
        _watcher = Watcher.Of(session.Frames, Show);
    }

    private MissionSetup NewSetup()
    {
        var setup = MissionSetup.Of(ScenarioCatalog.BuiltIn(ScenarioCatalog.OpeningName));
        return IsComparison ? setup.AsComparison() : setup;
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
        (_session, _watcher, _rewind) = (null, null, null);
        if (watcher is not null)
            await watcher.DisposeAsync();
    }
}

using EmergencyDashboard.Files;
using EmergencyDashboard.Live;
using EmergencyDashboard.Live.Feed;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>Finds or starts the mission that an address names, and draws its content again for each frame.</summary>
public sealed partial class MissionHost
{
    private readonly Refusal _refusal = new();
    private readonly ChangeGate _address = new();
    private Watcher? _watcher;
    private LiveSession? _session;
    private LiveFrame? _frame;

    [Parameter] public string? Id { get; set; }
    [Parameter] public bool IsComparison { get; set; }
    [Parameter, EditorRequired] public required RenderFragment<LiveFrame> ChildContent { get; set; }

    public ValueTask DisposeAsync() => StopWatchingAsync();

    protected override async Task OnParametersSetAsync()
    {
        if (!_address.HasChanged(Id ?? "")) return;
        await StopWatchingAsync();
        await _refusal.TryAsync(OpenAsync);
    }

    private async Task OpenAsync()
    {
        var session = Id is null ? Sessions.Find(Recent.Find(IsComparison)) ?? await Sessions.CreateAsync(NewSetup()) : Sessions.Get(Id);
        if (Id is null || session.Setup.IsComparison != IsComparison)
        {
            Navigation.Open(session, replace: true);
            return;
        }

        Recent.Remember(session.Id, IsComparison);
        _session = session;
        _watcher = Watcher.Of(session.Frames, Show);
    }

    private MissionSetup NewSetup()
    {
        var setup = MissionSetup.Of(ScenarioCatalog.BuiltIn(ScenarioCatalog.DefaultName));
        return IsComparison ? setup.AsComparison() : setup;
    }

    private void Show(LiveFrame frame)
    {
        _frame = frame;
        StateHasChanged();
    }

    private async ValueTask StopWatchingAsync()
    {
        var watcher = _watcher;
        (_session, _watcher) = (null, null);
        if (watcher is not null) await watcher.DisposeAsync();
    }
}

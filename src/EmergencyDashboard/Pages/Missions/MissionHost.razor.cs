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
    private CancellationTokenSource _stop = new();
    private Task _watching = Task.CompletedTask;
    private LiveSession? _session;
    private LiveFrame? _frame;

    [Parameter] public string? Id { get; set; }
    [Parameter] public bool IsComparison { get; set; }
    [Parameter, EditorRequired] public required RenderFragment<LiveFrame> ChildContent { get; set; }

    public async ValueTask DisposeAsync()
    {
        await StopWatchingAsync();
        _stop.Dispose();
    }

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
            Navigation.NavigateTo(RecentMissions.PathOf(session.Id, session.Setup.IsComparison), replace: true);
            return;
        }

        Recent.Remember(session.Id, IsComparison);
        (_session, _frame) = (session, session.Frames.Value);
        _stop.Dispose();
        _stop = new CancellationTokenSource();
        _watching = WatchAsync(session, _stop.Token);
    }

    private MissionSetup NewSetup()
    {
        var setup = MissionSetup.Of(ScenarioCatalog.BuiltIn(ScenarioCatalog.DefaultName));
        return IsComparison ? setup.AsComparison() : setup;
    }

    private async Task WatchAsync(LiveSession session, CancellationToken cancellation)
    {
        await foreach (var frame in session.Frames.WatchAsync(cancellation))
        {
            _frame = frame;
            StateHasChanged();
        }
    }

    private async Task StopWatchingAsync()
    {
        (_session, _frame) = (null, null);
        await _stop.CancelAsync();
        await _watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
    }
}

using System.Globalization;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Plans;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Orders;

/// <summary>
/// The orders at one moment of a mission. It does not follow the mission, so that what is read is what is printed,
/// but it says when the mission has changed.
/// </summary>
public sealed partial class OrdersPage
{
    private readonly BackgroundWork<SheetSet> _sheets;
    private readonly Refusal _refusal = new();
    private readonly ChangeGate _address = new();
    private readonly CancellationTokenSource _left = new();
    private LiveFrame? _frame;
    private Watcher? _watcher;
    private double _latestHour;
    private bool _isOutOfDate;
    private bool _isDrafting;

    public OrdersPage() => _sheets = new(StateHasChanged);

    [Parameter]
    public string Id { get; set; } = "";

    /// <summary>An earlier hour of the mission.</summary>
    [SupplyParameterFromQuery]
    private string? At { get; set; }

    private string MissionPath => RecentMissions.PathOf(Id, isComparison: false);

    public async ValueTask DisposeAsync()
    {
        _sheets.Dispose();
        await _left.CancelAsync();
        await StopWatchingAsync();
    }

    protected override Task OnParametersSetAsync() => _address.HasChanged((Id, At)) ? LoadAsync() : Task.CompletedTask;

    private static SheetSet SheetsAt(LiveFrame frame, string? name, CancellationToken cancellation)
    {
        var side = Replay.PlayerAt(frame).Sides[0];
        side.PreparePolicy(new PlainThinker(cancellation));
        return SheetSet.Of(
            name is null ? MissionLabels.Source(frame) : $"{name} · {MissionLabels.Source(frame)}",
            BrowserFiles.FileStem(MissionLabels.ForFiles(frame, name), "orders"),
            side.Mission.Situation,
            OrderSheet.Of(side.Mission, side.Policy, cancellation: cancellation)
        );
    }

    private async Task LoadAsync()
    {
        await StopWatchingAsync();
        _isOutOfDate = false;
        var isLoaded = await _refusal.TryAsync(async () =>
        {
            var live = await LiveMissions.GetAsync(Id);
            var latest = live.Frames.Value;
            var isEarlier = double.TryParse(At, CultureInfo.InvariantCulture, out var hour) && hour < latest.Hour;
            var frame = _frame = isEarlier ? await Task.Run(() => new Replay(latest).At(hour)) : latest;
            var name = Names.Of(Id);
            _latestHour = latest.Hour;
            _sheets.Start(cancellation => [SheetsAt(frame, name, cancellation)]);
            if (!isEarlier && !_left.IsCancellationRequested)
                _watcher = Watcher.Of(live.Frames, now => NoteChange(frame, now));
        });
        _frame = isLoaded ? _frame : null;
    }

    private void NoteChange(LiveFrame shown, LiveFrame now)
    {
        if (_isOutOfDate || (now.Setup == shown.Setup && now.Sides[0].Events == shown.Sides[0].Events))
            return;
        _isOutOfDate = true;
        StateHasChanged();
    }

    private ValueTask StopWatchingAsync()
    {
        var watcher = _watcher;
        _watcher = null;
        return watcher?.DisposeAsync() ?? ValueTask.CompletedTask;
    }

    private async Task MakePlanAsync()
    {
        if (_frame is not { Setup: var setup } || _isDrafting)
            return;
        _isDrafting = true;
        await _refusal.TryOnceAsync(async () =>
        {
            var plan = await Task.Run(() => OwnPlan.For(setup, Plans.FreeName(), _left.Token), _left.Token);
            _left.Token.ThrowIfCancellationRequested();
            Navigation.NavigateTo($"plans/{Plans.Add(plan)}");
        });
        _isDrafting = false;
    }
}

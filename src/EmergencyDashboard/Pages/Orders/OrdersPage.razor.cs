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
/// The orders at one moment of a mission. It does not follow the mission, so that what is read is what is printed.
/// </summary>
public sealed partial class OrdersPage
{
    private readonly BackgroundWork<SheetSet> _sheets;
    private readonly Refusal _refusal = new();
    private readonly CancellationTokenSource _left = new();
    private LiveFrame? _frame;
    private double _latestHour;
    private bool _isDrafting;

    public OrdersPage() => _sheets = new(StateHasChanged);

    [Parameter]
    public string Id { get; set; } = "";

    /// <summary>An earlier hour of the mission.</summary>
    [SupplyParameterFromQuery]
    private string? At { get; set; }

    private string MissionPath => RecentMissions.PathOf(Id, isComparison: false);

    public void Dispose()
    {
        _sheets.Dispose();
        _left.Cancel();
    }

    protected override async Task OnParametersSetAsync()
    {
        _frame = null;
        await _refusal.TryAsync(async () =>
        {
            var latest = (await LiveMissions.GetAsync(Id)).Frames.Value;
            var isEarlier = double.TryParse(At, CultureInfo.InvariantCulture, out var hour) && hour < latest.Hour;
            var frame = _frame = isEarlier ? await Task.Run(() => new Replay(latest).At(hour)) : latest;
            var stem = BrowserFiles.FileStem(MissionLabels.ForFiles(frame, Names.Of(Id)), "orders");
            _latestHour = latest.Hour;
            _sheets.Start(cancellation => [SheetsAt(frame, stem, cancellation)]);
        });
    }

    private static SheetSet SheetsAt(LiveFrame frame, string fileStem, CancellationToken cancellation)
    {
        var side = Replay.PlayerAt(frame).Sides[0];
        side.PreparePolicy(new PlainThinker(cancellation));
        var sheets = OrderSheet.Of(side.Mission, side.Policy, cancellation: cancellation);
        return SheetSet.Of(MissionLabels.Source(frame), fileStem, side.Mission.Region, sheets);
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

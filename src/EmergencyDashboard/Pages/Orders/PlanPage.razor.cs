using System.Text;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Plans;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Orders;

/// <summary>A stored plan: its lists, its score and its sheets.</summary>
public sealed partial class PlanPage
{
    private readonly Refusal _refusal = new();
    private readonly ChangeGate _address = new();
    private readonly Stack<OwnPlan> _earlier = [];
    private readonly BackgroundWork<SheetSet> _sheets;
    private OwnPlan? _plan;
    private MissionSetup? _againstSearch;
    private MissionSetup? _againstDraft;

    public PlanPage() => _sheets = new(StateHasChanged);

    [Parameter]
    public string Id { get; set; } = "";

    public void Dispose() => _sheets.Dispose();

    protected override void OnParametersSet()
    {
        if (!_address.HasChanged(Id))
            return;
        _plan = null;
        _earlier.Clear();
        _refusal.Try(() => Show(Plans.Get(Id)));
    }

    private void Show(OwnPlan plan)
    {
        if (plan.Stops != _plan?.Stops)
        {
            _againstSearch = null;
            _againstDraft = null;
        }

        _plan = plan;
        var source =
            $"{plan.Name} · {plan.Setup.Loaded.Scenario.Caption} · from {plan.Prepared.Region.Calendar.Clock(0)}";
        var stem = BrowserFiles.FileStem(plan.Name, "orders");
        _sheets.Start(cancellation =>
            [SheetSet.Of(source, stem, plan.Prepared.Start(plan.Setup.Seed).Situation, plan.Sheets(cancellation))]
        );
    }

    private bool Change(Func<OwnPlan, OwnPlan> change) =>
        _plan is { } read && _refusal.Try(() => Show(Plans.Save(Id, read, change(read))));

    private void Edit(Func<OwnPlan, OwnPlan> edit)
    {
        if (_plan is { } before && Change(edit) && _plan.Text != before.Text)
            _earlier.Push(before);
        StateHasChanged();
    }

    private void Undo()
    {
        if (_earlier.TryPop(out var before))
            Change(plan => plan with { Stops = before.Stops });
    }

    private void Score(OwnPlan plan)
    {
        _againstSearch ??= plan.AgainstSearch();
        _againstDraft ??= plan.IsEdited ? plan.AgainstDraft() : null;
    }

    private Task<bool> WatchAsync(OwnPlan plan) =>
        _refusal.TryOnceAsync(async () => Navigation.Open(await LiveMissions.CreateAsync(plan.AgainstSearch())));

    private async Task DownloadAsync(OwnPlan plan) =>
        await JS.DownloadAsync($"{BrowserFiles.FileStem(plan.Name)}.plan.json", Encoding.UTF8.GetBytes(plan.Text));
}

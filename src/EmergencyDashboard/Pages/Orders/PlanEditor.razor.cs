using System.Text;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Plans;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Orders;

public sealed partial class PlanEditor
{
    private readonly Refusal _refusal = new();
    private readonly BackgroundWork<PlanDraft> _draft;
    private MissionSetup? _scored;

    public PlanEditor() => _draft = new(StateHasChanged);

    [Parameter]
    public bool IsOpen { get; set; }

    [CascadingParameter]
    private MissionSetup? Given { get; set; }

    private MissionSetup Setup =>
        Given ?? throw new InvalidOperationException("A mission's setup must be cascaded to PlanEditor.");
    private ImmutableArray<Zone> Zones => Setup.Loaded.Scenario.Zones;
    private IEnumerable<PickerOption> ZoneOptions =>
        Zones
            .Where(zone => !zone.IsJunction)
            .Select(zone => new PickerOption(zone.Id, zone.DisplayName))
            .Prepend(new PickerOption("", "Choose a zone"));

    public void Dispose() => _draft.Dispose();

    protected override void OnParametersSet()
    {
        var setup = Setup;
        if (IsOpen && _draft is { Result: null, IsBusy: false })
            _draft.Start(cancellation => [new PlanDraft(setup, cancellation)]);
    }

    private IEnumerable<PickerOption> StopOptions(PlanDraft plan, string team) =>
        plan.IsCrew(team) ? RoadOptions(plan.Region) : ZoneOptions;

    private string Name(PlanDraft plan, string team, string stop) =>
        plan.IsCrew(team)
            ? plan.Region.LinkName(plan.Region.LinkIndex[stop])
            : Zones.First(zone => zone.Id == stop).DisplayName;

    private void Give(PlanDraft plan, string team, string zone)
    {
        if (zone.Length > 0)
            Edit(() => plan.Give(team, zone));
    }

    private void Edit(Action change)
    {
        change();
        _scored = null;
    }

    private Task<bool> RunLiveAsync(PlanDraft plan) =>
        _refusal.TryAsync(async () => Navigation.Open(await LiveMissions.CreateAsync(plan.AgainstSearch())));

    private async Task DownloadAsync(PlanDraft plan) =>
        await JS.DownloadAsync("plan.json", Encoding.UTF8.GetBytes(plan.ToFile()));

    private static IEnumerable<PickerOption> RoadOptions(Region region) =>
        region
            .Links.Index()
            .Where(link => !link.Item.IsFootOnly)
            .Select(link => new PickerOption(link.Item.Id, region.LinkName(link.Index)))
            .OrderBy(option => option.Text)
            .Prepend(new PickerOption("", "Choose a road"));
}

using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Plans;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Orders;

/// <summary>Each team's list. An edit names its stop and not its place, so a repeat changes nothing.</summary>
public sealed partial class PlanEditor
{
    [CascadingParameter]
    private PlanEdits? Given { get; set; }

    private PlanEdits Edits =>
        Given ?? throw new InvalidOperationException("PlanEdits must be cascaded to PlanEditor.");
    private OwnPlan Plan => Edits.Plan;
    private Region Region => Plan.Prepared.Region;

    private IEnumerable<PickerOption> ZoneOptions =>
        Region
            .Zones.Where(zone => !zone.IsJunction)
            .Select(zone => new PickerOption(zone.Id, zone.DisplayName))
            .Prepend(new PickerOption("", "Choose a zone"));

    private IEnumerable<PickerOption> RoadOptions =>
        Region
            .Links.Index()
            .Where(link => !link.Item.IsFootOnly)
            .Select(link => new PickerOption(link.Item.Id, Region.LinkName(link.Index)))
            .OrderBy(option => option.Text)
            .Prepend(new PickerOption("", "Choose a road"));

    private IEnumerable<PickerOption> StopOptions(Team team) =>
        team.Kind == TeamKind.Repair ? RoadOptions : ZoneOptions;

    private string Name(Team team, string stop) =>
        team.Kind == TeamKind.Repair
            ? Region.LinkName(Region.LinkIndex[stop])
            : Region.Zones[Region.ZoneIndex[stop]].DisplayName;

    private void Give(Team team, string stop)
    {
        if (stop.Length > 0)
            Edits.Apply(plan => plan.Give(team, stop));
    }

    private void Remove(Team team, string stop) =>
        Edits.Apply(plan => plan.With(team, plan.StopsOf(team).Remove(stop)));

    private void Move(Team team, string stop, int to) =>
        Edits.Apply(plan =>
        {
            var others = plan.StopsOf(team).Remove(stop);
            return plan.With(team, others.Insert(Math.Min(to, others.Length), stop));
        });
}

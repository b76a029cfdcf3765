using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Narration;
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
            .Prepend(new PickerOption("", "Choose a place"));

    private IEnumerable<PickerOption> RoadOptions =>
        Region
            .Links.Index()
            .Where(link => !link.Item.IsFootOnly)
            .Select(link => new PickerOption(link.Item.Id, Region.LinkName(link.Index)))
            .OrderBy(option => option.Text)
            .Prepend(new PickerOption("", "Choose a road"));

    private IEnumerable<PickerOption> HubOptions =>
        Enumerable
            .Range(0, Region.HasGoods ? Region.SupplyPoints.Length : 0)
            .Where(point => Region.SupplyPoints[point].Zone is not null)
            .Select(point => new PickerOption(PlanPolicy.StopAt(Region, point), HubName(point)));

    /// <summary>Each stop with the number of times that it has come before, which tells repeats apart.</summary>
    private static List<(string Id, int Turn)> Numbered(IEnumerable<string> stops)
    {
        Dictionary<string, int> turns = [];
        return [.. stops.Select(stop => (stop, turns[stop] = turns.GetValueOrDefault(stop, -1) + 1))];
    }

    private string HubName(int point) => $"Unload at {Region.StoreName(point)}";

    private IEnumerable<PickerOption> StopOptions(Team team) =>
        team.Kind switch
        {
            TeamKind.Repair => RoadOptions,
            TeamKind.Supply => ZoneOptions.Concat(HubOptions),
            TeamKind.Assessment => ZoneOptions,
        };

    private string Name(Team team, string stop) =>
        team.Kind == TeamKind.Repair ? Region.LinkName(Region.LinkIndex[stop])
        : PlanPolicy.HubOf(Region, stop) is { } hub ? HubName(hub)
        : Region.Zones[Region.ZoneIndex[stop]].DisplayName;

    private void Give(Team team, string stop)
    {
        if (stop.Length > 0)
            Edits.Apply(plan => plan.Give(team, stop));
    }

    private void Remove(Team team, (string Id, int Turn) stop) =>
        Edits.Apply(plan => plan.With(team, Without(plan, team, stop)));

    private void Move(Team team, (string Id, int Turn) stop, int to) =>
        Edits.Apply(plan =>
        {
            var others = Without(plan, team, stop);
            return plan.With(team, others.Insert(Math.Min(to, others.Length), stop.Id));
        });

    private static ImmutableArray<string> Without(OwnPlan plan, Team team, (string Id, int Turn) stop) =>
        [.. Numbered(plan.StopsOf(team)).Where(other => other != stop).Select(other => other.Id)];
}

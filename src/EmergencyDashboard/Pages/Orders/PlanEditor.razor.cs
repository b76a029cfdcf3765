using System.Text;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Files;
using EmergencyDashboard.Live;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Missions;
using Microsoft.AspNetCore.Components;
using ZonesByTeam = System.Collections.Generic.OrderedDictionary<string, System.Collections.Generic.List<string>>;

namespace EmergencyDashboard.Pages.Orders;

public sealed partial class PlanEditor
{
    private readonly Refusal _refusal = new();
    private readonly BackgroundWork<ZonesByTeam> _draft;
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
            .Select(zone => new PickerOption(zone.Id, zone.DisplayName))
            .Prepend(new PickerOption("", "Choose a zone"));

    public void Dispose() => _draft.Dispose();

    protected override void OnParametersSet()
    {
        var setup = Setup;
        if (IsOpen && _draft is { Result: null, IsBusy: false })
            _draft.Start(cancellation => [Draft(setup, cancellation)]);
    }

    private static ZonesByTeam Draft(MissionSetup setup, CancellationToken cancellation)
    {
        var operation = setup.Responses()[0].Operation;
        var orders = OrderSheet
            .Of(operation.Start(setup.Seed).Situation, new SearchPolicy(), cancellation)
            .ToLookup(order => order.Team, order => order.ZoneId);
        return new ZonesByTeam(
            operation.Teams.Select(team => KeyValuePair.Create(team.Id, orders[team.Id].Distinct().ToList()))
        );
    }

    private string Name(string zone) => Zones.First(candidate => candidate.Id == zone).DisplayName;

    private string[] TeamsLike(TeamKind kind) =>
        [.. Setup.Combined.Teams.Where(team => team.Kind == kind).Select(team => team.Id)];

    private string[] Unsupplied(ZonesByTeam plan)
    {
        var supplied = TeamsLike(TeamKind.Supply).SelectMany(team => plan.GetValueOrDefault(team) ?? []).ToHashSet();
        return
        [
            .. Zones
                .Where(zone => zone.NominalNeed > 0 && !supplied.Contains(zone.Id))
                .Select(zone => zone.DisplayName),
        ];
    }

    /// <summary>Takes the zone from whichever team of the same kind had it, unless they can share it.</summary>
    private void Give(ZonesByTeam plan, string team, string zone)
    {
        if (zone.Length == 0)
            return;
        var kind = Setup.Combined.Teams.First(candidate => candidate.Id == team).Kind;
        var isShared = kind == TeamKind.Supply && Rules.Of(Setup.Loaded.Scenario.Rules).SharesZones;
        foreach (var peer in isShared ? [team] : TeamsLike(kind))
            plan.GetValueOrDefault(peer)?.Remove(zone);
        plan[team].Add(zone);
    }

    private void Edit(Action change)
    {
        change();
        _scored = null;
    }

    private MissionSetup Against(ZonesByTeam plan)
    {
        var own = PolicyCatalog.FromFile("your plan", PlanFile.Write(plan)) with { Title = "Your plan" };
        return Setup with
        {
            Sides =
            [
                Setup.Sides[0] with
                {
                    Policy = own,
                },
                Setup.Sides[0] with
                {
                    Policy = PolicyCatalog.BuiltIn("search"),
                },
            ],
            ByHand = [],
            ClassId = null,
        };
    }

    private Task<bool> RunLiveAsync(ZonesByTeam plan) =>
        _refusal.TryAsync(async () => Navigation.Open(await Sessions.CreateAsync(Against(plan))));

    private async Task DownloadAsync(ZonesByTeam plan) =>
        await JS.DownloadAsync("plan.json", Encoding.UTF8.GetBytes(PlanFile.Write(plan)));
}

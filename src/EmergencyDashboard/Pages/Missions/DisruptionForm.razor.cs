using EmergencyDashboard.Core;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>The one form for every disruption. It fills in the draft that is cascaded to it, from a click on the map or from its lists.</summary>
public sealed partial class DisruptionForm
{
    private readonly ChangeGate _target = new();

    [Parameter, EditorRequired]
    public required LiveFrame Frame { get; set; }

    [Parameter]
    public bool ShowTruth { get; set; }

    [Parameter]
    public MapTarget? Target { get; set; }

    [Parameter]
    public EventCallback<MapTarget?> TargetChanged { get; set; }

    [CascadingParameter]
    private DisruptionDraft Draft { get; set; } = new();

    private IEnumerable<TeamView> Teams =>
        Frame
            .Sides.SelectMany(side => side.Teams)
            .Where(team => team.Activity != Wire.Lost || (Draft.IsOfExisting && team.Id == Draft.Team));
    private PickerOption[] ZoneOptions => [.. Frame.Map.Zones.Select(zone => new PickerOption(zone.Id, zone.Name))];
    private PickerOption[] TeamOptions =>
        [.. Teams.DistinctBy(team => team.Id).Select(team => new PickerOption(team.Id, $"{team.Id}: {team.Text}"))];
    private PickerOption[] StockOptions =>
        [
            .. Frame
                .Sides[0]
                .Stock.Select(point => new PickerOption(point.Id, $"{point.Id} ({Words.Kg(point.FreeKg)} free)")),
        ];

    private IEnumerable<string> UnservedReasons =>
        Frame.Sides.SelectMany(side =>
            side.Zones.Zip(Frame.Map.Zones)
                .Where(pair =>
                    Target == new MapTarget(TargetKind.Zone, pair.First.Id) && pair.First.UnservedReason is not null
                )
                .Select(pair =>
                    $"{(Frame.Sides.Length > 1 ? $"{side.Label}: " : "")}{pair.Second.Name} is unserved. {pair.First.UnservedReason}"
                )
        );

    /// <summary>Roads in use come first, then closed ones, since those are the ones worth changing.</summary>
    private PickerOption[] LinkOptions
    {
        get
        {
            var users = Teams
                .SelectMany(team => team.Route, (team, link) => (team.Id, Link: link))
                .Distinct()
                .ToLookup(use => use.Link, use => use.Id);
            return
            [
                .. Frame
                    .Map.Links.Select((link, index) => (Link: link, IsClosed: IsClosed(index)))
                    .OrderBy(entry => !users.Contains(entry.Link.Id))
                    .ThenBy(entry => !entry.IsClosed)
                    .ThenBy(entry => entry.Link.Name, StringComparer.InvariantCulture)
                    .Select(entry => new PickerOption(
                        entry.Link.Id,
                        entry.Link.Name
                            + (
                                entry.IsClosed ? " (closed)"
                                : users.Contains(entry.Link.Id) ? $" (route of {Words.List(users[entry.Link.Id])})"
                                : ""
                            )
                    )),
            ];
        }
    }

    protected override async Task OnInitializedAsync()
    {
        (Draft.Link, Draft.Zone) = (OrFirst(Draft.Link, LinkOptions), OrFirst(Draft.Zone, ZoneOptions));
        (Draft.Team, Draft.SupplyPoint) = (OrFirst(Draft.Team, TeamOptions), OrFirst(Draft.SupplyPoint, StockOptions));
        if (Target is null)
            await TargetChanged.InvokeAsync(Draft.Target);
        else if (!Draft.IsOfExisting)
            Aim(Target);

        static string OrFirst(string value, PickerOption[] options) =>
            value.Length > 0 ? value : options.FirstOrDefault()?.Value ?? "";
    }

    protected override void OnParametersSet()
    {
        if (_target.HasChanged(Target ?? (object)"") && Target is not null && Target != Draft.Target)
            Aim(Target);
    }

    private bool IsClosed(int link) => Frame.Sides.Any(side => side.Links[link].IsShownClosed(ShowTruth));

    private void Aim(MapTarget target) =>
        Draft.Aim(target, Frame.Map.Links.Index().Any(entry => entry.Item.Id == target.Id && IsClosed(entry.Index)));

    private Task EditAsync(Action edit)
    {
        edit();
        return TargetChanged.InvokeAsync(Draft.Target);
    }
}

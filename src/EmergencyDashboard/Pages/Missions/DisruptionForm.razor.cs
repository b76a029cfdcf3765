using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>
/// The one form for every disruption.
/// It fills in the draft that is cascaded to it, from a click on the map or from its lists.
/// </summary>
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

    private DisruptionField[] Fields => Draft.Kind.Example.Fields();

    private IEnumerable<TeamView> Teams =>
        Frame
            .Sides.SelectMany(side => side.Teams)
            .Where(team => team.Occupation != Occupation.Lost || (Draft.IsOfExisting && team.Id == Draft[IdKind.Team]));
    private PickerOption[] ZoneOptions =>
        [
            .. Frame
                .Map.Zones.Where(zone =>
                    !zone.Junction || (zone.HasDepot && Draft.Kind.Example is AddTeam) || zone.Id == Draft[IdKind.Zone]
                )
                .Select(zone => new PickerOption(zone.Id, zone.Name)),
        ];
    private PickerOption[] TeamOptions =>
        [.. Teams.DistinctBy(team => team.Id).Select(team => new PickerOption(team.Id, $"{team.Id}: {team.Text}"))];
    private PickerOption[] StockOptions =>
        [
            .. Frame
                .Sides.SelectMany(side => side.Stock)
                .DistinctBy(point => point.Id)
                .Where(point => Draft.Kind.Example is not ChangeArrival || Arrivals.Any(each => each.Point == point.Id))
                .Select(point => new PickerOption(
                    point.Id,
                    $"{Frame.Map.StoreNames[point.Id]} ({Words.Kg(point.Goods?.GetValueOrDefault(Draft[IdKind.Good]) ?? point.FreeKg)} free{OnlyOn(point.Id)})"
                )),
        ];

    private PickerOption[] GoodOptions =>
        [
            .. Frame
                .Region.Basket.Goods.Where(good =>
                    Draft.Kind.Example is not ChangeArrival || Arrivals.Contains((Draft[IdKind.SupplyPoint], good.Id))
                )
                .Select(good => new PickerOption(good.Id, good.Name)),
        ];

    private IEnumerable<(string Point, string Good)> Arrivals =>
        Frame.Region.SupplyPoints.SelectMany(point => point.Arrivals, (point, arrival) => (point.Id, arrival.Good));

    private string NextArrival =>
        (Frame.Sides[0].Known?.Expected ?? [])
            .Where(stock =>
                Frame.Region.SupplyPoints[stock.Point].Id == Draft[IdKind.SupplyPoint]
                && Frame.Region.Basket[stock.Good].Id == Draft[IdKind.Good]
            )
            .Select(stock => $"The next is {Words.Kg(stock.Kg)}, on {Frame.Clock(stock.Hour)}.")
            .FirstOrDefault("No more of it is expected there.");

    private IEnumerable<string> UnservedReasons =>
        Frame.Sides.SelectMany(side =>
            side.Zones.Zip(Frame.Map.Zones)
                .Where(pair =>
                    Target == new MapTarget(TargetKind.Zone, pair.First.Id) && pair.First.UnservedReason is not null
                )
                .Select(pair =>
                    $"{(Frame.Sides.Length > 1 ? $"{side.Label}: " : "")}{pair.Second.Name} is unserved. "
                    + $"{pair.First.UnservedReason}"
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
                    .OrderBy(entry => IsBeyondLimiting(entry.Link))
                    .ThenBy(entry => entry.IsClosed || !users.Contains(entry.Link.Id))
                    .ThenBy(entry => !entry.IsClosed)
                    .ThenBy(entry => entry.Link.Name, StringComparer.InvariantCulture)
                    .Select(entry => new PickerOption(
                        entry.Link.Id,
                        entry.Link.Name + Note(entry.Link, entry.IsClosed)
                    )),
            ];

            string Note(MapLink link, bool isClosed) =>
                isClosed ? " (closed)"
                : IsBeyondLimiting(link) ? " (takes no trucks as it is)"
                : users.Contains(link.Id) ? $" (route of {Words.List(users[link.Id])})"
                : "";
        }
    }

    protected override async Task OnInitializedAsync()
    {
        foreach (var kind in Enum.GetValues<IdKind>().Where(kind => Draft[kind].Length == 0))
            Draft[kind] = FirstChoice(kind)?.Value ?? "";
        if (Target is null)
            await TargetChanged.InvokeAsync(Draft.Target);
        else if (!Draft.IsOfExisting)
            Aim(Target);
    }

    protected override void OnParametersSet()
    {
        if (_target.HasChanged(Target ?? (object)"") && Target is not null && Target != Draft.Target)
            Aim(Target);
    }

    // The form opens on closing a road, so it starts from one that is open.
    private PickerOption? FirstChoice(IdKind kind)
    {
        var closed = Frame
            .Map.Links.Where((_, index) => IsClosed(index) || (Draft.Kind.Example is LimitLink && IsLimited(index)))
            .Select(link => link.Id)
            .ToHashSet();
        return OptionsFor(kind)
            .OrderBy(option => kind == IdKind.Link && closed.Contains(option.Value))
            .FirstOrDefault();
    }

    private PickerOption[] OptionsFor(IdKind kind) =>
        kind switch
        {
            IdKind.Link => LinkOptions,
            IdKind.Zone => ZoneOptions,
            IdKind.Team => TeamOptions,
            IdKind.SupplyPoint => StockOptions,
            IdKind.Good => GoodOptions,
        };

    private string OnlyOn(string store) =>
        Frame.Sides.Where(side => side.Stock.Any(point => point.Id == store)).ToArray() is [var only]
        && Frame.Sides.Length > 1
            ? $", only in “{only.Label}”"
            : "";

    private bool IsClosed(int link) => Frame.Sides.Any(side => side.Links[link].IsShownClosed(ShowTruth));

    private bool IsLimited(int link) => Frame.Sides.Any(side => side.Links[link].IsShownLimited(ShowTruth));

    private bool IsBeyondLimiting(MapLink link) => Draft.Kind.Example is LimitLink && (link.LightOnly || link.FootOnly);

    /// <summary>A kind that could have no effect in this scenario is not offered.</summary>
    private bool CanHappen(DisruptionKind kind) =>
        kind == Draft.Kind
        || kind.Example switch
        {
            LimitLink => Frame.Region.RuleSet == RuleSet.Operational,
            ChangeArrival => Arrivals.Any(),
            GroundAircraft => Frame.Region.RuleSet == RuleSet.Operational
                && Teams.Any(team => team.Role is TeamRole.Helicopter or TeamRole.Drone),
            _ => true,
        };

    private void Aim(MapTarget target) =>
        Draft.Aim(
            target,
            Frame
                .Map.Links.Index()
                .Any(entry => entry.Item.Id == target.Id && (IsClosed(entry.Index) || IsLimited(entry.Index)))
        );

    private Task ChooseAsync(IdKind kind, string id) =>
        EditAsync(() =>
        {
            Draft[kind] = id;
            Draft.IsZoneChosen |= kind == IdKind.Zone;
            Draft.IsLinkChosen |= kind == IdKind.Link;
        });

    private Task EditAsync(Action edit)
    {
        edit();
        if (Draft is { Kind.Example: LimitLink, IsLinkChosen: false } && FirstChoice(IdKind.Link) is { } road)
            Draft[IdKind.Link] = road.Value;

        // Only some stores and goods have arrivals to change.
        foreach (var kind in (IdKind[])[IdKind.SupplyPoint, IdKind.Good])
        {
            if (OptionsFor(kind) is [var first, ..] options && options.All(option => option.Value != Draft[kind]))
                Draft[kind] = first.Value;
        }

        return TargetChanged.InvokeAsync(Draft.Target);
    }
}

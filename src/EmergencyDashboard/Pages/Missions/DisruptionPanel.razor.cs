using EmergencyDashboard.Core;
using EmergencyDashboard.Live.Feed;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using MudBlazor;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>The one form for every disruption. A click on the map fills it in; its lists do the same from the keyboard.</summary>
public sealed partial class DisruptionPanel
{
    private readonly DisruptionDraft _draft = new();
    private readonly ChangeGate _target = new();
    private ElementReference _panel;
    private bool _resumes;

    [Parameter, EditorRequired] public required LiveFrame Frame { get; set; }
    [Parameter] public bool ShowTruth { get; set; }
    [Parameter] public MapTarget? Target { get; set; }
    [Parameter] public EventCallback<MapTarget?> TargetChanged { get; set; }
    [Parameter] public EventCallback OnClose { get; set; }

    private IEnumerable<TeamView> Teams => Frame.Sides.SelectMany(side => side.Teams).Where(team => team.Activity != Wire.Lost);
    private PickerOption[] ZoneOptions => [.. Frame.Map.Zones.Select(zone => new PickerOption(zone.Id, zone.Name))];
    private PickerOption[] TeamOptions => [.. Teams.DistinctBy(team => team.Id).Select(team => new PickerOption(team.Id, $"{team.Id}: {team.Text}"))];
    private PickerOption[] StockOptions => [.. Frame.Sides[0].Stock.Select(point => new PickerOption(point.Id, $"{point.Id} ({Words.Kg(point.FreeKg)} free)"))];

    private IEnumerable<string> UnservedReasons => Frame.Sides.SelectMany(side => side.Zones.Zip(Frame.Map.Zones)
        .Where(pair => Target == new MapTarget(TargetKind.Zone, pair.First.Id) && pair.First.UnservedReason is not null)
        .Select(pair => $"{(Frame.Sides.Length > 1 ? $"{side.Label}: " : "")}{pair.Second.Name} is unserved. {pair.First.UnservedReason}"));

    /// <summary>Roads in use come first, then closed ones, since those are the ones worth changing.</summary>
    private PickerOption[] LinkOptions
    {
        get
        {
            var users = Teams.SelectMany(team => team.Route, (team, link) => (team.Id, Link: link)).Distinct().ToLookup(use => use.Link, use => use.Id);
            return [.. Frame.Map.Links
                .Select((link, index) => (Link: link, IsClosed: IsClosed(index)))
                .OrderBy(entry => !users.Contains(entry.Link.Id)).ThenBy(entry => !entry.IsClosed).ThenBy(entry => entry.Link.Name, StringComparer.InvariantCulture)
                .Select(entry => new PickerOption(
                    entry.Link.Id,
                    entry.Link.Name + (entry.IsClosed ? " (closed)" : users.Contains(entry.Link.Id) ? $" (route of {Words.List(users[entry.Link.Id])})" : "")))];
        }
    }

    protected override async Task OnInitializedAsync()
    {
        (_draft.Link, _draft.Zone, _draft.Team, _draft.SupplyPoint) = (First(LinkOptions), First(ZoneOptions), First(TeamOptions), First(StockOptions));
        if (Target is not null) Aim(Target);
        _resumes = Frame.Pace.IsPlaying;
        await Refusal.TryAsync(Session.PauseAsync);
        if (Target is null) await TargetChanged.InvokeAsync(_draft.Target);

        static string First(PickerOption[] options) => options.FirstOrDefault()?.Value ?? "";
    }

    protected override void OnParametersSet()
    {
        if (_target.HasChanged(Target ?? (object)"") && Target is not null && Target != _draft.Target) Aim(Target);
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender) await _panel.FocusAsync(preventScroll: true);
    }

    private bool IsClosed(int link) => Frame.Sides.Any(side => side.Links[link].IsShownClosed(ShowTruth));

    private void Aim(MapTarget target) => _draft.Aim(target, Frame.Map.Links.Index().Any(entry => entry.Item.Id == target.Id && IsClosed(entry.Index)));

    private async Task ApplyAsync()
    {
        var before = Session.Frames.Value;
        if (!await Refusal.TryAsync(() => Session.DisruptAsync(_draft.ToDisruption(Session.Setup.Combined)))) return;

        // A hidden disruption changes nothing in headquarters' view, so this is its only confirmation there.
        var news = Session.Frames.Value.Sides.Zip(before.Sides).SelectMany(pair => pair.First.Events.Skip(pair.Second.Events.Count));
        if (news.FirstOrDefault() is { } result) Snackbar.Add(result.Text, Severity.Normal);
        await CloseAsync();
    }

    private async Task CloseAsync()
    {
        if (_resumes) await Refusal.TryAsync(Session.PlayAsync);
        await OnClose.InvokeAsync();
    }

    private Task CloseOnEscapeAsync(KeyboardEventArgs key) => key.Key == "Escape" ? CloseAsync() : Task.CompletedTask;
}

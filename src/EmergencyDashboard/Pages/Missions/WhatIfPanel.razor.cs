using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

public sealed partial class WhatIfPanel
{
    private Change _change;
    private int _side;
    private PolicySource _policy = PolicyCatalog.BuiltIn("myopic");
    private DecisionView? _decision;
    private int _option;

    private enum Change
    {
        Disruption,
        Decision,
        Policy,
    }

    /// <summary>The comparison opens in the presenter too.</summary>
    [Parameter]
    public bool IsPresented { get; set; }

    /// <summary>The orders up to the moment shown, the latest first.</summary>
    private IEnumerable<PickerOption> Decisions =>
        Rewind
            .Latest.Sides[_side]
            .Decisions.Index()
            .Where(entry =>
                entry.Index == _decision?.Number
                || (entry.Item.Rationale is not null && entry.Index < Frame.Sides[_side].Decisions.Count)
            )
            .Reverse()
            .Select(entry =>
                Numbered(
                    entry.Index,
                    $"{Frame.Clock(entry.Item.Hour)} {entry.Item.Team}: "
                        + (Reasons.Chosen(Frame.SeenFrom(_side).Region, entry.Item.Rationale) ?? "Wait for news")
                )
            );

    private string PathOf(LiveMission live) =>
        IsPresented ? RecentMissions.PresentedAt(live.Id) : RecentMissions.PathOf(live.Id, live.Setup.IsComparison);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private PolicyChoice PolicyChoice =>
        new(Frame.Setup.Loaded.Scenario, _policy, policy => _policy = policy)
        {
            WithAssessment = Frame.Setup.Sides[_side].AssessorsInField > 0,
            Offers = policy => policy.Name != PolicyNames.Hindsight,
            TakesPlans = true,
        };

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static PickerOption Numbered(int number, string text) => new(Text(number), text);

    private Task ChooseAsync(Change change)
    {
        _change = change;
        return change == Change.Decision ? ChooseSideAsync(Text(_side)) : TargetChanged.InvokeAsync(null);
    }

    private Task ChooseSideAsync(string side)
    {
        _side = Number(side);
        _decision = null;
        var last = Frame.Sides[_side].Decisions.FindLastIndex(recorded => recorded.Zone is not null);
        return _change == Change.Decision && last >= 0 ? OpenDecisionAsync(last) : Task.CompletedTask;
    }

    private async Task OpenDecisionAsync(int number)
    {
        var latest = Rewind.Latest;
        var side = _side;
        var open = await Task.Run(() => Replay.Before(latest, side, number).Decision);
        _decision = DecisionView.Of(open, number);
        _option = latest.Sides[side].Decisions[number].ChoiceIn(open) ?? OptionPicker.Wait;
        await PointAtAsync();
    }

    private Task PointAtAsync() =>
        TargetChanged.InvokeAsync(
            _decision?.Options.FirstOrDefault(option => option.Index == _option) is { } chosen
                ? new MapTarget(TargetKind.Zone, chosen.Zone)
                : null
        );

    private Task<bool> ForkAsync() =>
        Refusal.TryOnceAsync(async () =>
        {
            var fork = new WhatIf(Rewind.Latest, Frame, _side, PathOf(LiveMission));
            var setup = await Task.Run(() =>
                _change switch
                {
                    Change.Disruption => fork.With(Draft.ToDisruptions(LiveMission.Setup.Combined)),
                    Change.Policy => fork.With(_policy),
                    _ => fork.With(
                        _decision?.Number ?? throw new BadInputException("what if", "there is no order to change yet."),
                        _option
                    ),
                }
            );
            Navigation.NavigateTo(PathOf(await LiveMissions.CreateAsync(setup)));
        });
}

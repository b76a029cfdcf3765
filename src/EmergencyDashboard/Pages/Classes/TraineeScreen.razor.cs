using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Classes;

/// <summary>A trainee in command. It is given a redacted frame, and acts only through the trainee's token.</summary>
public sealed partial class TraineeScreen
{
    private readonly Refusal _refusal = new();
    private readonly ChangeGate _decision = new();
    private int _option = OptionPicker.Undecided;
    private int _eventsRead;
    private int _answered = -1;
    private string? _hint;
    private MapTarget? _clicked;
    private EventView? _pinnedReplan;

    [Parameter, EditorRequired]
    public required LiveFrame Frame { get; set; }

    [Parameter, EditorRequired]
    public required string Token { get; set; }

    [Parameter, EditorRequired]
    public required string Title { get; set; }

    [Parameter, EditorRequired]
    public required string Name { get; set; }

    [Parameter, EditorRequired]
    public required string Briefing { get; set; }

    [Parameter]
    public IReadOnlyList<string> Objectives { get; set; } = [];

    private ImmutableList<EventView> Events => Frame.Sides[0].Events;

    private EventView[] News =>
        [
            .. Events
                .Skip(_eventsRead)
                .Where(entry =>
                    Frame.HasGoods ? Captions.IsNews(entry) : entry.EventKind.Weight() != EventWeight.Routine
                ),
        ];

    private OptionView? Proposal => Frame.Decision?.Options.FirstOrDefault(option => option.Index == _option);
    private MapTarget? Aim =>
        Proposal is { } option
            ? option.Clears is { } link
                ? new MapTarget(TargetKind.Link, link)
                : new MapTarget(TargetKind.Zone, option.Zone)
            : null;
    private IEnumerable<TeamKind> Kinds =>
        Enum.GetValues<TeamKind>().Where(kind => Frame.Sides[0].Teams.Any(team => team.TeamKind == kind));

    // A page that is opened again repeats only the news since the last order.
    protected override void OnInitialized() =>
        _eventsRead = Events.FindLastIndex(entry => entry.EventKind == EventKind.Dispatched) + 1;

    protected override void OnParametersSet()
    {
        if (_decision.HasChanged(Frame.Decision?.Number ?? -1))
        {
            _option = OptionPicker.Undecided;
            _hint = null;
            _clicked = null;
        }
    }

    private Task<bool> GoOnAsync() => _refusal.TryAsync(() => Actions.GoOnAsync(Token, atOnce: true));

    private Task<bool> OrderAsync(DecisionView decision) =>
        AnswerAsync(decision, () => Actions.OrderAsync(Token, decision.Number, _option, atOnce: true));

    private Task<bool> PassDayAsync(DecisionView decision) =>
        AnswerAsync(decision, () => Actions.PassDayAsync(Token, decision.Number, atOnce: true));

    private Task<bool> AnswerAsync(DecisionView decision, Func<Task> answer) =>
        _refusal.TryAsync(async () =>
        {
            if (decision.Number <= _answered)
                return;
            var shown = Events.Count;
            await answer();
            _eventsRead = shown;
            _answered = decision.Number;
        });

    private string Prompt(DecisionView decision)
    {
        var team = Frame.Sides[0].Teams.First(team => team.Id == decision.Team);
        var place = Frame.Map.Zones.First(zone => zone.Id == decision.Zone).Name;
        var cargo = team.CapacityKg is null ? "" : $" {MapTexts.Cargo(Frame.Map, team)}.";
        var goal = team.TeamKind == TeamKind.Repair ? "a blocked road" : "a place with a halo";
        return $"This {team.Noun} is at {place}.{cargo} Pick {goal} on the map, or from the list.";
    }

    private Task<bool> HintAsync(DecisionView decision) =>
        _refusal.TryAsync(async () =>
        {
            var option = await Actions.HintAsync(Token);
            if (Frame.Decision?.Number == decision.Number)
            {
                _option = option;
                _clicked = null;
                _hint =
                    $"Knowing only what you know, search would {Advice(decision, option)}. That is now chosen above.";
            }
        });

    private string Advice(DecisionView decision, int index) =>
        decision.Options.FirstOrDefault(option => option.Index == index) is { } option
            ? $"send {decision.Team} to {GoalOf(option)}"
            : $"let {decision.Team} wait";

    private string GoalOf(OptionView option) =>
        option.UnloadAt is { } hub ? $"fill the store at {Frame.Map.StoreNames[hub]}"
        : option.Clears is { } id ? $"clear {Frame.Map.Links.First(link => link.Id == id).Name}"
        : Frame.Map.Zones.First(zone => zone.Id == option.Zone).Name;

    private Task<bool> HandOverAsync(TeamKind kind, bool toMachine) =>
        _refusal.TryAsync(() => Actions.HandOverAsync(Token, kind, toMachine, atOnce: true));
}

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
    private int _option;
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

    private OptionView? Proposal => Frame.Decision?.Options.FirstOrDefault(option => option.Index == _option);
    private MapTarget? Aim =>
        Proposal is { } option
            ? option.Clears is { } link
                ? new MapTarget(TargetKind.Link, link)
                : new MapTarget(TargetKind.Zone, option.Zone)
            : null;
    private IEnumerable<TeamKind> Kinds =>
        Enum.GetValues<TeamKind>().Where(kind => Frame.Sides[0].Teams.Any(team => team.TeamKind == kind));

    // It starts on the nearest zone, which is no advice: the nearest is often not the best.
    protected override void OnParametersSet()
    {
        if (_decision.HasChanged(Frame.Decision?.Number ?? -1))
        {
            _option = Frame.Decision?.Options.MinBy(option => option.DriveHours)?.Index ?? OptionPicker.Wait;
            _hint = null;
            _clicked = null;
        }
    }

    private Task<bool> GoOnAsync() => _refusal.TryAsync(() => Actions.GoOnAsync(Token));

    private Task<bool> OrderAsync(DecisionView decision) =>
        _refusal.TryAsync(() => Actions.OrderAsync(Token, decision.Number, _option));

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
        option.Clears is { } id
            ? $"clear {Frame.Map.Links.First(link => link.Id == id).Name}"
            : Frame.Map.Zones.First(zone => zone.Id == option.Zone).Name;
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Frames;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>Picks one of a decision's options in three steps: zone, route and amount.</summary>
public sealed partial class OptionPicker
{
    internal const int Wait = Core.Dispatching.Decision.NoOption;

    internal const int Undecided = int.MinValue;

    // No id is blank.
    private const string NoGoalYet = " ";

    // A hub may stand in a zone that is on offer too. No id holds a control character.
    private const string Hub = "\u007F";

    private readonly ChangeGate _target = new();
    private string? _offLimits;

    [Parameter, EditorRequired]
    public required DecisionView Decision { get; set; }

    [Parameter, EditorRequired]
    public required MapView Map { get; set; }

    [Parameter]
    public int Option { get; set; }

    [Parameter]
    public EventCallback<int> OptionChanged { get; set; }

    /// <summary>The last click on the map.</summary>
    [Parameter]
    public MapTarget? Target { get; set; }

    /// <summary>Called after <see cref="OptionChanged"/>.</summary>
    [Parameter]
    public EventCallback OnChoose { get; set; }

    private OptionView? Chosen => Decision.Options.FirstOrDefault(option => option.Index == Option);
    private IEnumerable<OptionView> InZone => Decision.Options.Where(option => GoalOf(option) == GoalOf(Chosen));

    /// <summary>On a phone the routes that load lie off the screen, so a larger order is offered above them.</summary>
    private OptionView? LargerOrder =>
        Chosen is { LoadAt: null, Share: 1 } chosen
            ? InZone.Where(option => option.LoadAt is not null && option.Kg >= chosen.Kg + 1).MaxBy(option => option.Kg)
            : null;

    private bool IsCrew => Decision.Kind == EnumNames.Of(TeamKind.Repair);

    private string GoalLabel =>
        IsCrew ? "Blocked road"
        : Decision.Options.Any(option => option.UnloadAt is not null) ? "Place or hub"
        : "Place";

    private IEnumerable<PickerOption> Zones =>
        Decision
            .Options.OrderBy(option => option.DriveHours)
            .DistinctBy(GoalOf)
            .Select(option => new PickerOption(
                GoalOf(option),
                Summary(Chosen is { } chosen && GoalOf(chosen) == GoalOf(option) ? chosen : option)
            ))
            .Append(new PickerOption("", "None: wait for news"))
            .Prepend(new PickerOption(NoGoalYet, "Choose…"))
            .Skip(Option == Undecided ? 0 : 1);

    protected override Task OnParametersSetAsync()
    {
        if (!_target.HasChanged(Target ?? (object)""))
            return Task.CompletedTask;
        _offLimits = null;
        return Target switch
        {
            { Kind: TargetKind.Link } when IsCrew && Target.Id != Chosen?.Clears => ChooseZoneAsync(Target.Id),
            _ when IsCrew => Task.CompletedTask,
            { Kind: TargetKind.Zone } when Target.Id != Chosen?.Zone => ChooseZoneAsync(Target.Id),
            { Kind: TargetKind.Link }
                when Chosen is { } chosen
                    && !chosen.Route.Contains(Target.Id)
                    && InZone.FirstOrDefault(way => way.Route.Contains(Target.Id)) is { } way => ChooseAsync(
                Nearest(way, chosen.Share)
            ),
            _ => Task.CompletedTask,
        };
    }

    private static string WayOf(OptionView option) => $"{option.LoadAt}\n{string.Join('\n', option.Route)}";

    /// <summary>The zone to go to, the hub to fill, or the link to clear.</summary>
    private static string GoalOf(OptionView? option) =>
        option?.UnloadAt is { } hub ? Hub + hub : option?.Clears ?? option?.Zone ?? "";

    private string Store(string? point) => Map.StoreNames.GetValueOrDefault(point ?? "", "");

    private string Name(string goal) =>
        goal.StartsWith(Hub, StringComparison.Ordinal) ? $"Fill the store at {Store(goal[Hub.Length..])}"
        : IsCrew ? Map.Links.First(link => link.Id == goal).Name
        : Map.Zones.First(zone => zone.Id == goal).Name;

    private string Summary(OptionView option)
    {
        var isHere = option.Route.Count == 0 && option.Zone == Decision.Zone;
        var distance = isHere ? "here" : $"{Words.Duration(option.DriveHours)} away";
        return $"{Name(GoalOf(option))}: {distance}{(option.Kg > 0 ? $", {Words.Kg(option.Kg)}" : "")}";
    }

    private OptionView? Nearest(OptionView way, double share) =>
        InZone.Where(option => WayOf(option) == WayOf(way)).MinBy(option => Math.Abs(option.Share - share));

    private Task ChooseZoneAsync(string zone)
    {
        if (zone == NoGoalYet)
            return Task.CompletedTask;
        var first = Decision.Options.FirstOrDefault(option => GoalOf(option) == zone)
            ?? Decision.Options.FirstOrDefault(option => option.UnloadAt is not null && option.Zone == zone);
        _offLimits = first is null && zone.Length > 0 ? Name(zone) : null;
        return _offLimits is null ? ChooseAsync(first) : Task.CompletedTask;
    }

    private async Task ChooseAsync(OptionView? option)
    {
        await OptionChanged.InvokeAsync(option?.Index ?? Wait);
        await OnChoose.InvokeAsync();
    }
}

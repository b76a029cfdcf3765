using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>One stop as it is being typed.</summary>
internal sealed class StopDraft
{
    public StopTask Task { get; set; }

    /// <summary>The name of its place, store or road.</summary>
    public string Where { get; set; } = "";
    public Dictionary<string, TypedAmount> Amounts { get; set; } = [];

    public static StopDraft Of(Stop stop, ScenarioNames names) =>
        new()
        {
            Task = stop.Task,
            Where = NamesFor(stop.Task, names).LabelOf(stop.SupplyPoint ?? stop.Link ?? stop.Zone),
            Amounts = stop.Goods.ToDictionary(item => item.Good, item => TypedAmount.Of(item.Kg)),
        };

    public static NameIndex NamesFor(StopTask task, ScenarioNames names) =>
        task switch
        {
            StopTask.Load or StopTask.Unload => names.Stores,
            StopTask.Clear => names.Roads,
            StopTask.HandOut or StopTask.Assess or StopTask.Go => names.Places,
        };

    public bool HasGoods() => Task is StopTask.Load or StopTask.Unload or StopTask.HandOut;

    public TypedAmount AmountOf(Good good) =>
        Amounts.TryGetValue(good.Id, out var amount) ? amount : Amounts[good.Id] = new TypedAmount();

    public Stop Read(string label, IncidentDistrict district, ScenarioNames names)
    {
        var id = FormText.Id(label, NamesFor(Task, names), Where);
        var goods = HasGoods() ? district.Listed(district.Goods.Select(good => AmountOf(good).Kg(good) ?? 0)) : [];
        if (HasGoods() && goods.IsEmpty)
            throw FormText.Refused(label, "give an amount, or remove the stop.");
        return new Stop(Task, id)
        {
            SupplyPoint = Task is StopTask.Load or StopTask.Unload ? id : null,
            Link = Task == StopTask.Clear ? id : null,
            Goods = goods,
        };
    }
}

/// <summary>An order as it is being written or changed.</summary>
internal sealed class OrderDraft
{
    public required string Team { get; set; }

    /// <summary>The order that it changes, as it was when the form opened.</summary>
    public OrderState? Changes { get; init; }

    /// <summary>The proposed trip that it takes the place of.</summary>
    public Trip? Proposed { get; init; }
    public string NotBefore { get; set; } = "";
    public List<StopDraft> Stops { get; init; } = [];

    /// <summary>What a team can be told to do, its usual work first.</summary>
    public static StopTask[] TasksOf(Team team, IncidentState state) =>
        team.Kind switch
        {
            TeamKind.Assessment => [StopTask.Assess, StopTask.Go],
            TeamKind.Repair => [StopTask.Clear, StopTask.Go],
            TeamKind.Supply when team.IsTruck || state.Region.HasGoods =>
            [
                StopTask.HandOut,
                StopTask.Load,
                StopTask.Unload,
                StopTask.Go,
            ],
            TeamKind.Supply => [StopTask.HandOut, StopTask.Go],
        };

    /// <summary>With the stops that such a team's order usually has.</summary>
    public static OrderDraft For(TeamState team, IncidentState state, string place = "")
    {
        var tasks = TasksOf(team.Team, state);
        var draft = new OrderDraft { Team = team.Team.Id, Stops = [new StopDraft { Task = tasks[0], Where = place }] };
        var store = state
            .Stores.OrderBy(store => (store.Kg.Sum() < 1, store.Store.Zone != state.Places[team.Zone].Zone.Id))
            .FirstOrDefault();
        if (tasks.Contains(StopTask.Load) && team.Load.Sum() < 1)
            draft.Stops.Insert(0, new StopDraft { Task = StopTask.Load, Where = store?.Store.Id ?? "" });
        return draft;
    }

    public Trip Read(IncidentState state, ScenarioNames names, TypedTimes times)
    {
        var first = (Changes?.StopsDone ?? 0) + 1;
        var team = FormText.Id("Team", names.Teams, Team);
        Stop[] stops = [.. Stops.Select((stop, index) => stop.Read($"Stop {first + index}", state.District, names))];
        var notBefore = FormText.Read("Leaves", () => times.Read(NotBefore, isAhead: true));
        var writer = new TripWriter(state);
        return Changes is null ? writer.Write(team, stops, notBefore) : writer.Rewrite(Changes, stops, notBefore);
    }
}

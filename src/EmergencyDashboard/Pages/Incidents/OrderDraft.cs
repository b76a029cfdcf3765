using System.Text.Json.Serialization;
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
    [JsonIgnore]
    public OrderState? Changes { get; set; }

    /// <summary>The proposed trip that it takes the place of.</summary>
    [JsonIgnore]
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

    /// <summary>With the stops that such a team's order usually has, and as much as it can take of what a place is due.</summary>
    public static OrderDraft For(TeamState team, IncidentState state, ScenarioNames names, int? zone = null)
    {
        var tasks = TasksOf(team.Team, state);
        var commitments = new Commitments(state);
        var outlook = commitments.Teams[state.District.Team(team.Team.Id)];
        var store = state
            .Stores.OrderBy(store => (store.Kg.Sum() < 1, store.Store.Zone != state.Places[outlook.Zone].Zone.Id))
            .FirstOrDefault();
        var loads = tasks.Contains(StopTask.Load) && outlook.Load.Sum() < 1 && store is not null;
        var work = new Stop(tasks[0], zone is { } to && tasks[0] != StopTask.Clear ? state.Places[to].Zone.Id : "")
        {
            Goods = zone is { } at && tasks[0] == StopTask.HandOut ? state.District.Listed(Due(at)) : [],
        };
        Stop[] stops = loads ? [work with { Task = StopTask.Load, SupplyPoint = store?.Store.Id }, work] : [work];
        return new OrderDraft { Team = team.Team.Id, Stops = [.. stops.Select(stop => StopDraft.Of(stop, names))] };

        IEnumerable<double> Due(int place)
        {
            double[] kg =
            [
                .. state.Goods.Select((_, good) => Math.Min(commitments.DueKg(place, good, state.Hour), Had(good))),
            ];
            var share = Math.Min(1, (team.Team.CapacityKg ?? double.MaxValue) / Math.Max(1, kg.Sum()));
            return state.Goods.Zip(kg, (good, due) =>
                Math.Floor(share * due / (good.KgPerUnit ?? 1)) * (good.KgPerUnit ?? 1)
            );
        }

        double Had(int good) =>
            loads ? commitments.Stock.Free(state.District.Store(store?.Store.Id), good)
            : tasks.Contains(StopTask.Load) ? outlook.Load[good]
            : double.MaxValue;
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

using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;
using static EmergencyDashboard.Pages.Scenarios.EntryTexts;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's tables of shifts, goods, stock and arrivals.</summary>
internal sealed class GoodsTables(Scenario scenario)
{
    private static readonly ImmutableArray<PickerOption> Vehicles =
    [
        new("", "The usual"),
        new(Name(Vehicle.Heavy), "Heavy (truck)"),
        new(Name(Vehicle.Light), "Light (tractor)"),
    ];

    private readonly (int Point, int Index)[] _arrivals =
    [
        .. scenario.SupplyPoints.SelectMany((point, at) => point.Arrivals.Select((_, index) => (at, index))),
    ];

    public EditorList[] Lists => scenario.HasGoods ? [Shifts, Goods, Stock, Arrivals] : [Shifts, Goods];

    private EditorList Shifts =>
        new("Shifts", "team", scenario.Teams.Length, ShiftRow, null, null)
        {
            Help =
                "A team with no shift works day and night. Shifts need a start, under Assumptions, and the operational rules.",
        };

    private EditorList Goods =>
        new("Goods", "good", scenario.Goods.Length, GoodRow, scenario.WithNewGood, scenario.WithoutGood)
        {
            Help = scenario.HasGoods
                ? "A ration with no hours lasts to the end. Set the weights so that a tonne of each good is worth about the same."
                : "Each person now gets one delivery. Add a good to plan relief over days, with rations that run out.",
        };

    private EditorList Stock =>
        new("Stock", "supply point", scenario.SupplyPoints.Length, StockRow, null, null)
        {
            Help = "At hour 0. A supply point with no stock and no arrivals is a hub, which teams have to fill.",
        };

    private EditorList Arrivals =>
        new("Arrivals", "delivery", _arrivals.Length, ArrivalRow, WithNewArrival, WithoutArrival)
        {
            Help = "Goods that come from outside the district. Headquarters knows of them, and plans on them.",
        };

    public static ImmutableArray<PickerOption> GoodsOf(Scenario scenario) =>
        [.. scenario.Goods.Select(good => new PickerOption(good.Id, good.Name))];

    private static Shift? ShiftOf(string text) =>
        text.Length == 0
            ? null
            : Shift.Parse(text)
                ?? throw new FormatException($"must be two different times of day, such as {Shift.Example}, or empty.");

    private Entry[] ShiftRow(int at)
    {
        var team = scenario.Teams[at];
        var row = Entry.Row<Team>(
            $"teams[{at}]",
            changed => scenario with { Teams = scenario.Teams.SetItem(at, changed) },
            ("id", team.Id, text => team with { Id = text }),
            ("shift", team.Shift?.ToString() ?? "", text => team with { Shift = ShiftOf(text) }),
            ("maxHoursPerDay", Show(team.MaxHoursPerDay), text =>
                team with
                {
                    MaxHoursPerDay = OptionalNumber(text, NumberSize.Small),
                }
            ),
            ("fromHour", Show(team.FromHour), text => team with { FromHour = Number(text, NumberSize.Measure) }),
            ("vehicle", team.Vehicle is { } own ? Name(own) : "", text =>
                team with
                {
                    Vehicle = text.Length == 0 ? null : Choice<Vehicle>(text),
                }
            )
        );
        var drives = team.Travel == Travel.Road || team.Vehicle is not null;
        return
        [
            row[0] with
            {
                Title = "Team",
            },
            .. row[1..^1],
            drives ? row[^1] with { Choices = Vehicles } : row[^1] with { Set = null },
        ];
    }

    private Entry[] GoodRow(int at)
    {
        var good = scenario.Goods[at];
        return Entry.Row<Good>(
            $"goods[{at}]",
            changed => scenario.WithGood(at, changed),
            ("id", good.Id, text => good with { Id = text }),
            ("name", good.Name, text => good with { Name = text }),
            ("kgPerPerson", Show(good.KgPerPerson), text => good with { KgPerPerson = Number(text, NumberSize.Small) }),
            ("lastsHours", Show(good.LastsHours), text =>
                good with
                {
                    LastsHours = OptionalNumber(text, NumberSize.Measure),
                }
            ),
            ("weight", Show(good.Weight), text => good with { Weight = Number(text, NumberSize.Small) }),
            ("needShare", Show(good.NeedShare), text => good with { NeedShare = Number(text, NumberSize.Small) }),
            ("unit", good.Unit ?? "", text => good with { Unit = Optional(text) }),
            ("kgPerUnit", Show(good.KgPerUnit), text =>
                good with
                {
                    KgPerUnit = OptionalNumber(text, NumberSize.Small),
                }
            )
        );
    }

    private Entry[] StockRow(int at)
    {
        var point = scenario.SupplyPoints[at];
        var cells = scenario
            .Goods.DistinctBy(good => good.Id)
            .Select(good => new Entry(
                $"supplyPoints[{at}].stock.{good.Id}",
                Show(point.Stock.Where(stock => stock.Good == good.Id).Sum(stock => stock.Kg)),
                text =>
                    scenario.WithSupplyPoint(at, point.WithStock(good.Id, OptionalNumber(text, NumberSize.Count) ?? 0))
            )
            {
                Title = $"{good.Name} (kg)",
            });
        return
        [
            new($"supplyPoints[{at}].id", point.Id, text => scenario.WithSupplyPoint(at, point with { Id = text }))
            {
                Title = "Supply point",
            },
            .. cells,
        ];
    }

    private Entry[] ArrivalRow(int row)
    {
        var (at, index) = _arrivals[row];
        var point = scenario.SupplyPoints[at];
        var arrival = point.Arrivals[index];
        var place = $"supplyPoints[{at}].arrivals[{index}]";
        var cells = Entry.Row<Arrival>(
            place,
            changed => scenario.WithSupplyPoint(at, point with { Arrivals = point.Arrivals.SetItem(index, changed) }),
            ("good", arrival.Good, text => arrival with { Good = text }),
            ("kg", Show(arrival.Kg), text => arrival with { Kg = Number(text, NumberSize.Count) }),
            ("atHour", Show(arrival.AtHour), text => arrival with { AtHour = Number(text, NumberSize.Measure) }),
            ("everyHours", Show(arrival.EveryHours), text =>
                arrival with
                {
                    EveryHours = OptionalNumber(text, NumberSize.Measure),
                }
            ),
            ("untilHour", Show(arrival.UntilHour), text =>
                arrival with
                {
                    UntilHour = OptionalNumber(text, NumberSize.Measure),
                }
            )
        );
        var where = new Entry($"{place}.supplyPoint", point.Id, id =>
            WithArrival(WithoutArrival(row), PointOf(id), arrival)
        )
        {
            Choices = [.. scenario.SupplyPoints.Select(other => new PickerOption(other.Id, other.Id))],
        };
        return [where, cells[0] with { Choices = GoodsOf(scenario) }, .. cells[1..]];

        int PointOf(string id) =>
            Enumerable
                .Range(0, scenario.SupplyPoints.Length)
                .FirstOrDefault(other => scenario.SupplyPoints[other].Id == id, at);
    }

    /// <summary>At the last supply point that has any, so that it is the last row.</summary>
    private Scenario WithNewArrival() =>
        WithArrival(
            scenario.SupplyPoints.IsEmpty ? scenario.WithNewSupplyPoint() : scenario,
            _arrivals.LastOrDefault().Point,
            new Arrival(AtHour: 24, scenario.Goods[0].Id, Kg: 1000)
        );

    private static Scenario WithArrival(Scenario to, int at, Arrival arrival) =>
        to.WithSupplyPoint(at, to.SupplyPoints[at] with { Arrivals = to.SupplyPoints[at].Arrivals.Add(arrival) });

    private Scenario WithoutArrival(int row)
    {
        var (at, index) = _arrivals[row];
        var point = scenario.SupplyPoints[at];
        return scenario.WithSupplyPoint(at, point with { Arrivals = point.Arrivals.RemoveAt(index) });
    }
}

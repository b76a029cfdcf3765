using System.Collections.Immutable;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>The stock books as a workbook. What goes out is negative, so that each row adds up to its balance.</summary>
internal sealed class StockLedger(PaperSource source)
{
    private readonly ImmutableArray<LedgerLine> _carried = source.State.TeamLedger;

    private IncidentState State => source.State;
    private IEnumerable<int> Goods => Enumerable.Range(0, State.Goods.Length);

    public byte[] Write() =>
        Workbook.Write([
            source.Sheet("Totals", Totals()),
            source.Sheet("Stores", Stores()),
            source.Sheet(
                "Store movements",
                Movements("Store", Openings(), State.Ledger, store => State.Stores[store].Store.Id)
            ),
            source.Sheet("On board", OnBoard()),
            source.Sheet("Team movements", Movements("Team", [], _carried, team => State.Teams[team].Team.Id)),
            source.Sheet("Reserved", Reserved()),
            source.Sheet("Expected", Expected()),
        ]);

    private static Figure Kg(double kg) => new(Math.Round(kg, 6) + 0.0, Decimals: 1);

    private static Figure Sum(IEnumerable<LedgerLine> lines, params EntryKind[] kinds) =>
        Kg(lines.Where(line => kinds.Contains(line.Entry.Kind)).Sum(line => line.Change));

    private static Figure Unexplained(IEnumerable<LedgerLine> lines) => Kg(lines.Sum(line => line.Unexplained));

    private DateTime? Time(DateTimeOffset? time) => time is { } known ? source.District.Local(known).DateTime : null;

    private double Opening(StoreState store, int good) => StockBooks.OpeningStock(source.District, store.Store)[good];

    private double Awaited(int good, bool isOverdue, string? store = null) =>
        State
            .Awaited.Where(entry => source.District.Good(entry.Good) == good && State.IsOverdue(entry) == isOverdue)
            .Where(entry => store is null || entry.SupplyPoint == store)
            .Sum(entry => entry.Kg ?? 0);

    private IEnumerable<object?[]> Totals()
    {
        var lines = State.Ledger.Concat(_carried).ToLookup(line => line.Good);
        yield return ["Kilograms", .. State.Goods.Select(good => good.Name)];
        yield return Row("Opening stock", good => Kg(State.Stores.Sum(store => Opening(store, good))));
        yield return Row("Received", good => Sum(lines[good], EntryKind.Received));
        yield return Row("Delivered by our teams", good => Sum(lines[good], EntryKind.Delivery));
        yield return Row("Found or missing at counts", good => Sum(lines[good], EntryKind.Stock, EntryKind.Team));
        yield return Row("Unexplained: more went out than the books held", good => Unexplained(lines[good]));
        yield return Row("Balance", good => Kg(InStore(good) + Carried(good)));
        yield return Row("Of which in stores", good => Kg(InStore(good)));
        yield return Row("Of which on board", good => Kg(Carried(good)));
        yield return Row("Planned: reserved by open orders", good =>
            Kg(State.Stores.Sum(store => store.Reserved[good]))
        );
        yield return Row("Expected, and not yet stock", good => Kg(Awaited(good, isOverdue: false)));
        yield return Row("Expected, and overdue", good => Kg(Awaited(good, isOverdue: true)));
        yield return [];
        yield return ["The first five rows add up to the balance. Other agencies' deliveries touch no stock."];
        if (State.Region.HasUnlimitedStock)
            yield return ["This incident has no store, so all that was delivered shows as unexplained."];
        if (State.Held.Length > 0)
            yield return [$"Reports that are held, and count for nothing until they are settled: {State.Held.Length}."];

        object?[] Row(string name, Func<int, Figure> value) => [name, .. Goods.Select(value)];

        double InStore(int good) => State.Stores.Sum(store => store.Kg[good]);

        double Carried(int good) => State.Teams.Sum(team => team.Load[good]);
    }

    private IEnumerable<object?[]> Stores()
    {
        var byStock = State.Ledger.ToLookup(line => (line.Holder, line.Good));
        yield return
        [
            "Store",
            "Good",
            "Opening kg",
            "Received kg",
            "Unloaded kg",
            "Loaded kg",
            "Counts ± kg",
            "Unexplained kg",
            "Balance kg",
            "Reserved kg",
            "Expected kg",
            "Overdue kg",
            "Last counted",
        ];
        foreach (var (index, store) in State.Stores.Index())
        {
            foreach (var good in Goods)
            {
                var lines = byStock[(index, good)];
                yield return
                [
                    store.Store.Id,
                    State.Goods[good].Name,
                    Kg(Opening(store, good)),
                    Sum(lines, EntryKind.Received),
                    Sum(lines, EntryKind.Unloaded),
                    Sum(lines, EntryKind.Loaded, EntryKind.Delivery),
                    Sum(lines, EntryKind.Stock),
                    Unexplained(lines),
                    Kg(store.Kg[good]),
                    Kg(store.Reserved[good]),
                    Kg(Awaited(good, isOverdue: false, store.Store.Id)),
                    Kg(Awaited(good, isOverdue: true, store.Store.Id)),
                    Time(store.Counts[good]?.ObservedAt) as object ?? "Never",
                ];
            }
        }
    }

    private IEnumerable<object?[]> OnBoard()
    {
        yield return
        [
            "Team",
            "Good",
            "Loaded kg",
            "Delivered kg",
            "Unloaded kg",
            "Counts ± kg",
            "Unexplained kg",
            "On board kg",
            "Last heard",
        ];
        foreach (var lines in _carried.GroupBy(line => (Team: line.Holder, line.Good)).OrderBy(lines => lines.Key))
        {
            var team = State.Teams[lines.Key.Team];
            yield return
            [
                team.Team.Id,
                State.Goods[lines.Key.Good].Name,
                Sum(lines, EntryKind.Loaded),
                Sum(lines, EntryKind.Delivery),
                Sum(lines, EntryKind.Unloaded),
                Sum(lines, EntryKind.Team),
                Unexplained(lines),
                Kg(team.Load[lines.Key.Good]),
                Time(team.LastHeard?.ObservedAt),
            ];
        }
    }

    private IEnumerable<(int Holder, int Good, object?[] Cells)> Openings() =>
        State
            .Stores.Index()
            .SelectMany(_ => Goods, (store, good) => (store.Index, Good: good, Kg: Kg(Opening(store.Item, good))))
            .Select(line =>
                (
                    line.Index,
                    line.Good,
                    new object?[] { Time(source.District.Start), "Opening stock", line.Kg, null, line.Kg }
                )
            );

    /// <summary>Each store's or team's lines for one good come together, as on a stock card.</summary>
    private IEnumerable<object?[]> Movements(
        string holder,
        IEnumerable<(int Holder, int Good, object?[] Cells)> openings,
        IEnumerable<LedgerLine> lines,
        Func<int, string> name
    )
    {
        var waybills = Waybill
            .Of(State, State.Orders)
            .SelectMany(
                waybill => waybill.Order.Reports.SelectMany(reports => reports).Concat(waybill.OtherReports),
                (waybill, report) => (report.Id, waybill.Order.Number)
            )
            .ToLookup(pair => pair.Id, pair => (int?)pair.Number);
        return openings
            .Concat(lines.Select(line => (Holder: line.Holder, line.Good, Cells: Cells(line))))
            .OrderBy(line => (line.Holder, line.Good))
            .Select(object?[] (line) => [name(line.Holder), State.Goods[line.Good].Name, .. line.Cells])
            .Prepend([
                holder,
                "Good",
                "Local time",
                "What",
                "Change kg",
                "Unexplained kg",
                "Balance kg",
                "Waybill",
                "Reported by",
                "Remarks",
            ]);

        object?[] Cells(LedgerLine line) =>
            [
                Time(line.Entry.ObservedAt),
                source.Texts.Of(line.Entry),
                Kg(line.Change),
                line.Unexplained > 0 ? Kg(line.Unexplained) : null,
                Kg(line.Balance),
                waybills[line.Entry.Id].FirstOrDefault(),
                PaperSource.Author(line.Entry),
                line.Entry.Text,
            ];
    }

    private IEnumerable<object?[]> Reserved() =>
        (
            from order in State.OpenOrders
            from stop in order.Pending
            where stop.Task == StopTask.Load
            from item in stop.Goods
            select new object?[]
            {
                stop.SupplyPoint,
                State.Goods[source.District.Good(item.Good)].Name,
                Kg(item.Kg),
                Time(stop.ArrivesAt),
                IncidentTexts.OrderName(order),
                order.Trip.Team,
            }
        ).Prepend(["Store", "Good", "Planned kg", "Planned loading", "Order", "Team"]);

    private IEnumerable<object?[]> Expected() =>
        State
            .Awaited.Select(entry =>
                new object?[]
                {
                    entry.SupplyPoint,
                    State.Goods[source.District.Good(entry.Good)].Name,
                    Kg(entry.Kg ?? 0),
                    Time(entry.ExpectedAt),
                    State.IsOverdue(entry) ? "Overdue" : "Expected",
                    PaperSource.Author(entry),
                    entry.Text,
                }
            )
            .Prepend(["Store", "Good", "Expected kg", "Due", "Status", "Reported by", "Remarks"]);
}

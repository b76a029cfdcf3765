using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Incidents;

/// <summary>An open incident. Every change takes its turn, and is stored before it is answered.</summary>
internal sealed class Incident
{
    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(30);

    private readonly Lock _changing = new();
    private readonly Database _database;
    private readonly TimeProvider _time;
    private volatile IncidentLog _log;

    public Incident(StoredIncident row, IncidentLog log, Database database, TimeProvider time)
    {
        (Id, Name, IsDrill) = (row.Id, row.Name, row.IsDrill);
        (_log, _database, _time) = (log, database, time);
        States = new Latest<IncidentState>(log.StateNow(Now));
    }

    public string Id { get; }
    public string Name { get; private set; }
    public bool IsDrill { get; private set; }
    public bool IsDeleted { get; private set; }
    public IncidentLog Log => _log;

    /// <summary>A new state follows each change. The clock brings one only when someone asks for <see cref="State"/>.</summary>
    public Latest<IncidentState> States { get; }

    /// <summary>To the second, in the district's own time.</summary>
    public DateTimeOffset Now =>
        MissionCalendar.Of(_log.Scenario).TimeAt((_time.GetUtcNow() - (_log.Scenario.StartsAt ?? default)).TotalHours);

    public IncidentState State
    {
        get
        {
            lock (_changing)
            {
                if (Now - States.Value.At >= Fresh)
                    States.Publish(_log.StateNow(Now));
                return States.Value;
            }
        }
    }

    /// <summary>For a report of the planner's own, at the present time. Make its id when its form opens, and a second click is a repeat.</summary>
    public LogEntry NewEntry(EntryKind kind, string? id = null) => new(id ?? Ids.New(), kind, Now);

    public Receipt Report(LogEntry entry, string? via = null) => Report([IncomingEntry.Of(entry)], via)[0];

    /// <summary>For entries that depend on what the log holds. Nothing changes it between reading and storing.</summary>
    public Receipt[] Report(Func<IncidentLog, IReadOnlyList<IncomingEntry>> read, string? via = null)
    {
        lock (_changing)
            return Report(read(_log), via);
    }

    /// <summary>One receipt for each. A fault in one leaves the others to go in.</summary>
    /// <param name="via">The team whose link they came by.</param>
    public Receipt[] Report(IReadOnlyList<IncomingEntry> entries, string? via = null)
    {
        lock (_changing)
        {
            OrderedDictionary<string, LoggedEntry> added = [];
            Receipt?[] early = [.. entries.Select(entry => Admit(entry, added, via))];
            var state = added.Count == 0 ? States.Value : Store(added.Values);
            var held = state.Held.ToDictionary(entry => entry.Id, entry => entry.Cause);
            var flags = state.Flags.ToLookup(flag => flag.Entry.Id);
            return
            [
                .. entries.Zip(early, (entry, receipt) =>
                    receipt
                    ?? (
                        held.TryGetValue(entry.Id, out var cause)
                            ? new Receipt(entry.Id, Outcome.Held, cause)
                            : new Receipt(entry.Id, Outcome.Added, null, [.. flags[entry.Id]])
                    )
                ),
            ];
        }
    }

    /// <summary>All of them or none. It refuses whatever could not be carried out beside the orders that stand.</summary>
    public void Issue(IEnumerable<Trip> trips, string? by = null)
    {
        lock (_changing)
        {
            // Ids rise, so that waybills of one moment are numbered in the order given.
            var first = _log.Lines.Length;
            Order([
                .. trips.Select(
                    (trip, index) =>
                        OrderEntry($"order-{first + index:D6}-{Ids.New()[..6]}") with
                        {
                            Trip = trip,
                            By = by,
                        }
                ),
            ]);
        }
    }

    /// <param name="order">As the planner saw it. It is refused if someone has changed it since.</param>
    public void Change(OrderState order, Trip trip, string? by = null)
    {
        lock (_changing)
            Order([OrderEntry(Ids.New()) with { Trip = trip, By = by, Replaces = LastVersion(order) }]);
    }

    public void Cancel(OrderState order, string? by = null)
    {
        lock (_changing)
            Store([
                Line(
                    OrderEntry(Ids.New()) with
                    {
                        Kind = EntryKind.Withdrawal,
                        By = by,
                        Replaces = LastVersion(order),
                    }
                ),
            ]);
    }

    public void Describe(string name, bool isDrill)
    {
        name = IncidentStore.CheckedName(name);
        Update(row => (row.Name, row.IsDrill) = (name, isDrill), () => (Name, IsDrill) = (name, isDrill));
    }

    public void MarkDeleted() => Update(row => row.IsDeleted = true, () => IsDeleted = true);

    public IncidentFile ToFile() => new(Name, IsDrill, _log.Scenario, _log.Lines);

    private void Update(Action<StoredIncident> stored, Action inMemory)
    {
        lock (_changing)
        {
            _database.Write(db => stored(db.Incidents.Single(row => row.Id == Id)));
            inMemory();
            if (IsDeleted)
                States.Complete();
            else
                States.Publish(States.Value with { });
        }
    }

    // Never before what the state already holds, or a fast phone would let an order slip under it.
    private LogEntry OrderEntry(string id) => new(id, EntryKind.Order, States.Value.At > Now ? States.Value.At : Now);

    private LoggedEntry Line(LogEntry entry) =>
        IncomingEntry.Of(entry) is var content && content.Cause is { } cause
            ? throw new BadInputException("order", cause)
            : new(content, Now, null);

    private string LastVersion(OrderState order)
    {
        var present = States.Value.Orders.FirstOrDefault(other => other.Id == order.Id);
        return
            present is not null
            && (present.Entry.Id, present.Status, present.StopsDone) == (order.Entry.Id, order.Status, order.StopsDone)
            ? States.Value.Corrections.LastOf(order.Entry.Id)
            : throw new WrongStateException(
                IncidentTexts.OrderName(order),
                "it has changed since you opened it. Look at it again."
            );
    }

    /// <summary>Null if it is to be stored.</summary>
    private Receipt? Admit(IncomingEntry entry, OrderedDictionary<string, LoggedEntry> added, string? via)
    {
        if ((_log.Find(entry.Id) ?? added.GetValueOrDefault(entry.Id)) is { } known)
            return known.Content.HasSameContent(entry)
                ? new Receipt(entry.Id, Outcome.Repeated)
                : new Receipt(
                    entry.Id,
                    Outcome.Refused,
                    "another report has this id. To correct that one, send a new id, and name it in replaces."
                );
        if (entry.Entry?.Kind == EntryKind.Order)
            return new Receipt(entry.Id, Outcome.Refused, "an order is issued, and not reported.");
        if (Encoding.UTF8.GetByteCount(entry.Json) > ReportFile.LargestEntryBytes)
            return new Receipt(entry.Id, Outcome.Refused, "it is too large for one report.");
        added[entry.Id] = new LoggedEntry(entry, Now, via);
        return null;
    }

    private void Order(LogEntry[] orders)
    {
        LoggedEntry[] lines = [.. orders.Select(Line)];
        var (before, after) = (_log.StateNow(Now), _log.With(lines).StateNow(Now));
        var texts = new IncidentTexts(after);
        var known = new Commitments(before)
            .Concerns.Where(concern => !orders.Any(order => order.Replaces == concern.Order.Entry.Id))
            .Select(Key)
            .ToHashSet();
        string[] causes =
        [
            .. after.Held.Where(held => orders.Any(order => order.Id == held.Id)).Select(held => held.Cause),
            .. new Commitments(after)
                .Concerns.Where(concern =>
                    concern.StopsIt && !known.Contains(Key(concern)) && IsCausedBy(concern, orders)
                )
                .Select(texts.Of)
                .Distinct(),
        ];
        if (causes.Length > 0)
            throw new WrongStateException("order", $"nothing was issued. {string.Join(' ', causes.Take(5))}");
        Store(lines);

        static (string, ConcernKind, int, int) Key(Concern concern) =>
            (concern.Order.Id, concern.Kind, concern.Subject, concern.Good);
    }

    /// <summary>A change may upset the same team's later trips, which are then shown as needing a change too.</summary>
    private static bool IsCausedBy(Concern concern, LogEntry[] orders) =>
        concern.Kind == ConcernKind.StockShort
        || orders.Any(order => order.Id == concern.Order.Entry.Id || order.Replaces is null);

    private IncidentState Store(IReadOnlyCollection<LoggedEntry> lines)
    {
        if (IsDeleted)
            throw new NotFoundException(Name, "this incident has been deleted.");
        if (_log.Lines.Length + lines.Count > ReportFile.MostEntries)
            throw new TooLargeException(
                Name,
                Checks.Excess(_log.Lines.Length + lines.Count, ReportFile.MostEntries, "entries")
            );

        // The state comes first, so that nothing is stored that would keep the incident from opening.
        var log = _log.With(lines);
        var state = log.StateNow(Now);
        _database.Write(db => db.IncidentEntries.AddRange(IncidentStore.Rows(Id, lines)));
        _log = log;
        States.Publish(state);
        return state;
    }
}

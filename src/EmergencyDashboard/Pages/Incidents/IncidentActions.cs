using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>What the planner last did, in words.</summary>
/// <param name="Warnings">What does not add up in it.</param>
/// <param name="Undo">Null if it cannot be taken back in one step.</param>
internal sealed record Done(string Text, string[] Warnings, Action? Undo);

/// <summary>The planner's changes to an incident. Doing one a second time does nothing more.</summary>
internal sealed class IncidentActions(Incident incident)
{
    private const int LongestStem = 150;

    public Done? Last { get; private set; }

    private IncidentState State => incident.State;

    public void Forget() => Last = null;

    /// <summary>Ids rise, so that reports with one time count in the order that they were taken.</summary>
    public string NewId() => $"desk-{incident.Log.Lines.Length:D6}-{Ids.New()[..8]}";

    /// <summary>A correction keeps its report's turn among those with the same time.</summary>
    public string IdAfter(string id) =>
        $"{string.Concat(State.Corrections.RootOf(id).EnumerateRunes().Take(LongestStem))}-{Ids.New()[..8]}";

    /// <summary>Refuses what would be held, since the person who could settle it is at the form.</summary>
    public void Send(LogEntry[] entries)
    {
        if (incident.Log.Find(entries[0].Id) is not null)
            return;
        var before = State;
        IncomingEntry[] incoming = [.. entries.Select(IncomingEntry.Of)];
        var cause = incoming.Select(entry => entry.Cause).FirstOrDefault(cause => cause is not null);
        if ((cause ?? Objection(entries[0], before)) is { } fault)
            throw new BadInputException("Not recorded", fault);
        var receipts = incident.Report(incoming);
        var texts = new IncidentTexts(State);
        Last = new Done(
            $"Recorded: {string.Join(' ', entries.Select(texts.Of))}{MovedForecasts(before)}",
            [
                .. receipts.SelectMany(receipt => receipt.Flags).Select(IncidentTexts.Of),
                .. receipts.Select(receipt => receipt.Cause).OfType<string>(),
                .. entries.Select(Outdated).OfType<string>().Distinct(),
            ],
            () => TakeBack(entries, before)
        );
    }

    /// <summary>A correction that changes nothing, after which its flag needs no more attention.</summary>
    public void Confirm(LogEntry entry)
    {
        if (!State.Corrections.Stands(entry))
            return;
        incident.Report(Again(entry));
        Last = new Done($"Confirmed: {new IncidentTexts(State).Of(entry)}", [], null);
    }

    public void Withdraw(string id)
    {
        var counts = incident.Log.Find(id)?.Content.Entry is { } entry && State.Corrections.Stands(entry);
        if (!counts && !State.Held.Any(held => held.Id == id))
            return;
        incident.Report(Withdrawal(id));
        Last = new Done($"Withdrawn: {Wording(id)}", [], counts ? () => BringBack(id) : null);
    }

    public void BringBack(string id)
    {
        if (!State.Corrections.IsWithdrawn(id))
            return;
        incident.Report(Withdrawal(State.Corrections.LastOf(id)));
        Last = new Done($"Brought back: {Wording(id)}", [], () => Withdraw(id));
    }

    /// <summary>The reports that a stop would give if it went as ordered.</summary>
    public LogEntry[] AsOrdered(OrderState order, Stop stop)
    {
        var entry = incident.NewEntry(EntryKind.Team, NewId()) with { Team = order.Trip.Team, Order = order.Id };
        entry = stop.Task switch
        {
            StopTask.Load => entry with { Kind = EntryKind.Loaded, SupplyPoint = stop.SupplyPoint },
            StopTask.Unload => entry with { Kind = EntryKind.Unloaded, SupplyPoint = stop.SupplyPoint },
            StopTask.HandOut => entry with { Kind = EntryKind.Delivery, Zone = stop.Zone },
            StopTask.Assess => entry with { Kind = EntryKind.Need, Zone = stop.Zone },
            StopTask.Clear => entry with { Kind = EntryKind.Road, Link = stop.Link, Road = LinkState.Open },
            StopTask.Go => entry with { Zone = stop.Zone },
        };
        return stop.Goods.IsEmpty
            ? [entry]
            :
            [
                .. stop.Goods.Select(
                    (item, index) =>
                        entry with
                        {
                            Id = $"{entry.Id}-{index}",
                            Good = State.Region.HasGoods ? item.Good : null,
                            Kg = item.Kg,
                        }
                ),
            ];
    }

    /// <summary>Does nothing if the order has had a report or a change since it was drawn, as from the team's own phone.</summary>
    public void SendAsOrdered(OrderState order, Stop stop)
    {
        if (Present(order) is { } present && Progress(present) == Progress(order))
            Send(AsOrdered(order, stop));

        static (string, OrderStatus, int) Progress(OrderState of) =>
            (of.Entry.Id, of.Status, of.Reports.Sum(reports => reports.Length));
    }

    public void Issue(Trip[] trips)
    {
        if (trips.Length == 0)
            return;
        incident.Issue(trips);
        var teams = ReliefTexts.Some([.. trips.Select(trip => trip.Team).Distinct()]);
        Last = new Done($"Issued {Words.Count(trips.Length, "order", "orders")} to {teams}.", [], null);
    }

    public void Change(OrderState order, Trip trip)
    {
        incident.Change(order, trip);
        Last = new Done($"{IncidentTexts.OrderName(order)} was changed. Tell {trip.Team}.", [], null);
    }

    public void Cancel(OrderState order)
    {
        if (Present(order)?.Status == OrderStatus.Cancelled)
            return;
        incident.Cancel(order);
        Last = new Done($"{IncidentTexts.OrderName(order)} was cancelled. Tell {order.Trip.Team}.", [], () =>
            Reissue(order)
        );
    }

    /// <summary>It is checked as any order is, since its stock may have been promised again.</summary>
    public void Reissue(OrderState order)
    {
        if (Present(order) is not { Status: OrderStatus.Cancelled } cancelled)
            return;
        incident.Change(cancelled, cancelled.Trip);
        Last = new Done($"{IncidentTexts.OrderName(order)} stands again.", [], null);
    }

    private static string? Objection(LogEntry entry, IncidentState state) =>
        IncidentDistrict.IsAddition(entry) && entry.Replaces is null
            ? new IncidentDistrict(state.District.Scenario, [entry], state.At).Objection(entry)
            : state.District.Objection(entry);

    private OrderState? Present(OrderState order) => State.Orders.FirstOrDefault(other => other.Id == order.Id);

    private string Wording(string id) =>
        incident.Log.Find(id)?.Content.Entry is { } entry
            ? new IncidentTexts(State).Of(entry)
            : "a report that could not be read.";

    /// <summary>A late report changes nothing on the map, which would look like a fault.</summary>
    private string? Outdated(LogEntry entry)
    {
        var state = State;
        var latest = entry.Kind switch
        {
            EntryKind.Need => state.Places[state.District.Zone(entry.Zone)].Count,
            EntryKind.Road => state.Roads[state.District.Link(entry.Link)],
            _ => null,
        };
        return latest is null || latest.Id == entry.Id
            ? null
            : $"A later report still stands: {new IncidentTexts(state).Of(latest)}";
    }

    /// <summary>Otherwise the district's total seems to change by more than was typed.</summary>
    private string MovedForecasts(IncidentState before)
    {
        double[] changes =
        [
            .. State
                .Places.Zip(before.Places)
                .Where(place =>
                    place is { First.Count: null, Second.Count: null } && place.First.Zone.Id == place.Second.Zone.Id
                )
                .Select(place =>
                    place.First.Need - place.First.FirstForecast - (place.Second.Need - place.Second.FirstForecast)
                )
                .Where(change => Math.Abs(change) > 1e-6),
        ];
        return changes.Sum() is var sum && Math.Abs(sum) >= 1
            ? $" That {(sum > 0 ? "raises" : "lowers")} the forecast for {Words.Count(changes.Length, "other place", "other places")} "
                + $"in its area by {Words.Number(Math.Abs(sum))}."
            : "";
    }

    private LogEntry Withdrawal(string id) => incident.NewEntry(EntryKind.Withdrawal, NewId()) with { Replaces = id };

    private LogEntry Again(LogEntry entry) =>
        entry with
        {
            Id = IdAfter(entry.Id),
            Replaces = State.Corrections.LastOf(entry.Id),
        };

    /// <summary>Undoing a correction puts back what stood before it.</summary>
    private void TakeBack(LogEntry[] entries, IncidentState before)
    {
        foreach (var entry in entries.Where(entry => State.Corrections.Stands(entry)))
        {
            var root = entry.Replaces is { } id ? before.Corrections.RootOf(id) : null;
            var earlier = root is null
                ? null
                : before.Counted.FirstOrDefault(other => before.Corrections.RootOf(other.Id) == root);
            incident.Report(earlier is null ? Withdrawal(entry.Id) : Again(earlier));
        }

        Last = new Done("Undone. The log keeps both steps.", [], null);
    }
}

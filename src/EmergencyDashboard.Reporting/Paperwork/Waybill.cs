using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>One good of a waybill, in kilograms. What nobody has reported is null, and never the planned amount.</summary>
/// <param name="Planned">To load.</param>
/// <param name="FromElsewhere">What the plan hands out or unloads without having loaded it.</param>
internal sealed record WaybillItem(
    int Good,
    double Planned,
    double FromElsewhere,
    double? Sent,
    double? Received,
    double? Returned
)
{
    /// <summary>Null where the order alone cannot tell.</summary>
    public double? Remainder => FromElsewhere > 0 ? null : Sent - (Received ?? 0) - (Returned ?? 0);
}

/// <summary>What was planned and what was reported of one order's goods.</summary>
/// <param name="OtherReports">Movements that belong to the order but to none of its stops, such as a return.</param>
internal sealed record Waybill(OrderState Order, WaybillItem[] Items, LogEntry[] OtherReports)
{
    public static IEnumerable<Waybill> Of(IncidentState state, IEnumerable<OrderState> orders)
    {
        var movements = state.Counted.Where(entry => entry.Kg is not null).ToLookup(entry => entry.Team);
        var atStops = state
            .Orders.SelectMany(
                order => order.Reports.SelectMany(reports => reports),
                (order, report) => (order, report)
            )
            .ToLookup(pair => pair.report.Id, pair => pair.order.Id);
        return orders.Select(order => Of(state, order, [.. Others(order)]));

        // Goods that a team unloads after an order, before it does anything else, are that order's return.
        IEnumerable<LogEntry> Others(OrderState order)
        {
            var isLatest = false;
            foreach (var entry in movements[order.Trip.Team])
            {
                var owner = entry.Order is { } id ? state.Corrections.RootOf(id) : atStops[entry.Id].FirstOrDefault();
                isLatest = owner is null ? isLatest && entry.Kind == EntryKind.Unloaded : owner == order.Id;
                if (isLatest && !atStops.Contains(entry.Id))
                    yield return entry;
            }
        }
    }

    private static Waybill Of(IncidentState state, OrderState order, LogEntry[] others)
    {
        var stops = order.Trip.Stops;
        LogEntry[] reports = [.. order.Reports.SelectMany(atStop => atStop), .. others];
        var items = state
            .Goods.Select(
                (good, index) =>
                    new WaybillItem(
                        index,
                        stops.Where(stop => stop.Task == StopTask.Load).Sum(stop => stop.KgOf(good)),
                        Shortfall(stops.Select(stop => (stop.Task == StopTask.Load ? 1 : -1) * stop.KgOf(good))),
                        Sum(good.Id, report => report.Kind == EntryKind.Loaded),
                        Sum(good.Id, report => report.Kind == EntryKind.Delivery || IsTransfer(report)),
                        Sum(good.Id, report => report.Kind == EntryKind.Unloaded && !IsTransfer(report))
                    )
            )
            .Where(item =>
                item.Planned + item.FromElsewhere > 0 || (item.Sent ?? item.Received ?? item.Returned) is not null
            );
        return new Waybill(order, [.. items], others);

        bool IsTransfer(LogEntry report) =>
            report.Kind == EntryKind.Unloaded
            && stops.Where(stop => stop.SupplyPoint == report.SupplyPoint).ToArray() is { Length: > 0 } there
            && there.All(stop => stop.Task == StopTask.Unload);

        double? Sum(string good, Func<LogEntry, bool> counts) =>
            reports
                .Where(report => report.Kg is not null && OrderState.IsOf(report, good) && counts(report))
                .Aggregate((double?)null, (sum, report) => (sum ?? 0) + report.Kg);
    }

    private static double Shortfall(IEnumerable<double> changes)
    {
        var (load, lowest) = (0.0, 0.0);
        foreach (var change in changes)
            lowest = Math.Min(lowest, load += change);
        return lowest < -0.5 ? -lowest : 0;
    }
}

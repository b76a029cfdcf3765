using System.Collections.Immutable;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

internal enum OrderStatus
{
    Issued,
    UnderWay,
    Closed,
    Cancelled,
}

/// <summary>An issued order, and what has been reported of it.</summary>
/// <param name="Id">Of its first version, which is what reports name.</param>
/// <param name="Number">Of its waybill, from 1.</param>
/// <param name="Entry">Its present version, or its last before it was cancelled.</param>
/// <param name="Reports">By stop: the reports of what really happened there.</param>
internal sealed record OrderState(
    string Id,
    int Number,
    DateTimeOffset IssuedAt,
    LogEntry Entry,
    Trip Trip,
    OrderStatus Status,
    ImmutableArray<ImmutableArray<LogEntry>> Reports
)
{
    public bool IsOpen => Status is OrderStatus.Issued or OrderStatus.UnderWay;

    /// <summary>How many stops are behind the team: up to the last that has a report.</summary>
    public int StopsDone => Reports.Select((reports, stop) => reports.IsEmpty ? 0 : stop + 1).Max();

    /// <summary>The stops still to make. A loading stays among them while one of its goods has no report.</summary>
    public IEnumerable<Stop> Pending
    {
        get
        {
            if (!IsOpen)
                return [];
            var done = StopsDone;
            var ahead = Trip.Stops.Skip(done);
            if (done == 0 || Trip.Stops[done - 1] is not { Task: StopTask.Load } loading)
                return ahead;
            var left = loading.Goods.RemoveAll(item => Reports[done - 1].Any(report => IsOf(report, item.Good)));
            return left.IsEmpty ? ahead : ahead.Prepend(loading with { Goods = left, Route = [] });
        }
    }

    public static bool IsOf(LogEntry report, string good) => (report.Good ?? IncidentDistrict.Supplies) == good;

    /// <summary>Whether one team would carry this out before another order that it has not begun.</summary>
    public bool ComesBefore(OrderState order) =>
        order.StopsDone == 0
        && Id != order.Id
        && (StopsDone > 0 || (Trip.LeavesAt, Number).CompareTo((order.Trip.LeavesAt, order.Number)) < 0);

    /// <summary>What was ordered at a stop that has reports, and is not in them. A loading may not be over yet.</summary>
    public ImmutableArray<GoodStock> Shortfall(int stop) =>
        [
            .. from item in Trip.Stops[stop].Goods
            let reports = Reports[stop].Where(report => report.Kg is not null && IsOf(report, item.Good))
            let kg = item.Kg - reports.Sum(report => report.Kg ?? 0)
            where kg >= 1 && (reports.Any() || (!Reports[stop].IsEmpty && (!IsOpen || stop < StopsDone - 1)))
            select item with
            {
                Kg = kg,
            },
        ];

    /// <summary>Null if nothing was reported of that good there.</summary>
    public double? ReportedKg(int stop, Good good) =>
        Reports[stop]
            .Where(report => report.Kg is not null && IsOf(report, good.Id))
            .Aggregate((double?)null, (sum, report) => (sum ?? 0) + report.Kg);
}

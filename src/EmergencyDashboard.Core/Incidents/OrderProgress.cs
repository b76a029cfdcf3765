using System.Collections.Immutable;
using EmergencyDashboard.Core.Routing;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Lays reports against the orders that they carry out.</summary>
internal sealed class OrderProgress
{
    // The second good of a delivery may be reported a while after the first has closed its order.
    private static readonly TimeSpan SameVisit = TimeSpan.FromHours(6);

    private readonly OrderedDictionary<string, Order> _orders = [];
    private readonly Dictionary<string, List<Order>> _liveByTeam;
    private readonly Corrections _corrections;

    /// <param name="versions">Every version of every order, in order.</param>
    public OrderProgress(IEnumerable<LogEntry> versions, Corrections corrections)
    {
        _corrections = corrections;
        foreach (var family in versions.GroupBy(entry => corrections.RootOf(entry.Id)))
        {
            var standing = family.FirstOrDefault(corrections.Stands);
            if ((standing ?? family.Last()) is { Trip: { } trip } entry)
                _orders[family.Key] = new Order(family.First().ObservedAt, entry, trip)
                {
                    IsCancelled = standing is null,
                };
        }

        _liveByTeam = _orders
            .Values.Where(order => !order.IsCancelled)
            .GroupBy(order => order.Trip.Team)
            .ToDictionary(team => team.Key, team => team.OrderBy(order => order.Trip.LeavesAt).ToList());
    }

    /// <summary>Returns false if it names an order that it does not fit.</summary>
    public bool Follow(LogEntry report)
    {
        if (report.Order is { } id)
            return _orders.GetValueOrDefault(_corrections.RootOf(id)) is { IsCancelled: false } named
                && Note(named, report);

        // Whoever reports a count or an open road has done what an assessor or a crew was sent for.
        if (report.Kind is EntryKind.Need or EntryKind.Road)
        {
            foreach (var team in _liveByTeam.Values.Where(orders => orders is [{ HasGoods: false }, ..]))
                FollowFirst(team, report);
        }
        else if (report.Kind != EntryKind.Team && _liveByTeam.TryGetValue(report.Team ?? "", out var orders))
        {
            FollowFirst(orders, report);
        }

        return true;
    }

    public ImmutableArray<OrderState> States() =>
        [
            .. _orders.Select(
                (order, index) =>
                    new OrderState(
                        order.Key,
                        index + 1,
                        order.Value.IssuedAt,
                        order.Value.Entry,
                        order.Value.Trip,
                        order.Value.Status,
                        [.. order.Value.Reports]
                    )
            ),
        ];

    private static void FollowFirst(List<Order> orders, LogEntry report)
    {
        for (var index = 0; index < orders.Count; index++)
        {
            var order = orders[index];
            if (order.ClosedAt + SameVisit < report.ObservedAt)
                orders.RemoveAt(index--);
            else if (
                order.IssuedAt <= report.ObservedAt
                && order.StopFor(report, isNewThere: true) is { } stop
                && order.Takes(stop, report)
            )
            {
                order.Add(stop, report);
                return;
            }
        }
    }

    /// <summary>A team's report that names an order ends it, as when a truck comes back early.</summary>
    private static bool Note(Order order, LogEntry report)
    {
        if (report.Team is { } team && team != order.Trip.Team)
            return false;
        if (report.Kind == EntryKind.Team)
            order.ClosedAt ??= report.ObservedAt;
        else if ((order.StopFor(report, isNewThere: true) ?? order.StopFor(report, isNewThere: false)) is { } stop)
            order.Add(stop, report);
        else
            return report.Kg is null;
        return true;
    }

    private sealed record Order(DateTimeOffset IssuedAt, LogEntry Entry, Trip Trip)
    {
        public bool IsCancelled { get; init; }
        public bool HasGoods { get; } = Trip.Stops.Any(stop => !stop.Goods.IsEmpty);
        public DateTimeOffset? ClosedAt { get; set; }
        public ImmutableArray<LogEntry>[] Reports { get; } =
        [.. Trip.Stops.Select(_ => ImmutableArray<LogEntry>.Empty)];

        public OrderStatus Status =>
            IsCancelled ? OrderStatus.Cancelled
            : ClosedAt is not null ? OrderStatus.Closed
            : Reports.Any(reports => !reports.IsEmpty) ? OrderStatus.UnderWay
            : OrderStatus.Issued;

        public void Add(int stop, LogEntry report)
        {
            Reports[stop] = Reports[stop].Add(report);
            if (Trip.Stops.Skip(stop + 1).All(later => later.Task == StopTask.Go))
                ClosedAt ??= report.ObservedAt;
        }

        /// <summary>A report with no order belongs to no stop that the team has left behind, nor to an unlisted good of a closed one.</summary>
        public bool Takes(int stop, LogEntry report) =>
            Reports.Skip(stop + 1).All(later => later.IsEmpty)
            && (
                ClosedAt is null
                || (!Reports[stop].IsEmpty && Trip.Stops[stop].Goods.Any(item => OrderState.IsOf(report, item.Good)))
            );

        /// <param name="isNewThere">Only a stop that has no report of the same good.</param>
        public int? StopFor(LogEntry report, bool isNewThere)
        {
            for (var stop = 0; stop < Reports.Length; stop++)
            {
                if (
                    Fits(Trip.Stops[stop], report)
                    && !(isNewThere && Reports[stop].Any(earlier => earlier.Good == report.Good))
                )
                    return stop;
            }

            return null;
        }

        private static bool Fits(Stop stop, LogEntry report) =>
            (stop.Task, report.Kind) switch
            {
                (StopTask.Load, EntryKind.Loaded) or (StopTask.Unload, EntryKind.Unloaded) => stop.SupplyPoint
                    == report.SupplyPoint,
                (StopTask.HandOut, EntryKind.Delivery) or (StopTask.Assess, EntryKind.Need) => stop.Zone == report.Zone,
                (StopTask.Clear, EntryKind.Road) => stop.Link == report.Link && report.Road != LinkState.Closed,
                _ => false,
            };
    }
}

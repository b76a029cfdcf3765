using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.Reporting.Paperwork;

/// <summary>The sums that a situation report speaks of, for a period that ends at the state's time.</summary>
internal sealed class SituationFigures(IncidentState state, DateTimeOffset from)
{
    /// <summary>The zones where someone is in need, or was counted.</summary>
    public int[] Zones { get; } =
    [
        .. Enumerable
            .Range(0, state.Places.Length)
            .Where(zone => state.Places[zone] is { Need: > 0 } or { Count: not null }),
    ];

    public LogEntry[] Deliveries { get; } =
    [.. state.Counted.Where(entry => entry is { Kind: EntryKind.Delivery, Kg: > 0 })];

    public PlaceState[] Counted =>
        [.. Zones.Select(zone => state.Places[zone]).Where(place => place.Count is not null)];
    public PlaceState[] Forecast => [.. Zones.Select(zone => state.Places[zone]).Where(place => place.Count is null)];
    public PlaceState[] WithNothing => [.. Zones.Where(state.HasHadNothing).Select(zone => state.Places[zone])];
    public LogEntry[] InPeriod => [.. Deliveries.Where(IsInPeriod)];

    /// <summary>As long as this one, and at least a day.</summary>
    public double NextHours => Math.Max(24, (state.At - from).TotalHours);

    public static double People(IEnumerable<PlaceState> places) => places.Sum(place => place.Need);

    public static double Kg(IEnumerable<LogEntry> entries) => entries.Sum(entry => entry.Kg ?? 0);

    /// <summary>What happened at the very start of a period was in the report before, unless there was none.</summary>
    public bool IsInPeriod(LogEntry entry) => entry.ObservedAt > from || from <= state.District.Start;

    public IEnumerable<LogEntry> OfGood(IEnumerable<LogEntry> entries, int good) =>
        entries.Where(entry => state.District.Good(entry.Good) == good);

    public double Need(int good) => Zones.Sum(zone => state.Need(zone, good));

    public double Covered(int good, double hoursAhead = 0) => Zones.Sum(zone => state.Covered(zone, good, hoursAhead));

    public double Lacking(int zone, int good) => state.Need(zone, good) - state.Covered(zone, good);

    public double InStore(int good) => state.Stores.Sum(store => store.Kg[good]);

    public double OnBoard(int good) => state.Teams.Sum(team => team.Load[good]);

    public double Planned(int good) =>
        state
            .OpenOrders.SelectMany(order => order.Pending)
            .Where(stop => stop.Task == StopTask.HandOut)
            .Sum(stop => stop.KgOf(state.Goods[good]));

    /// <summary>In the next period.</summary>
    public double Expected(int good) =>
        Kg(
            OfGood(state.Awaited, good)
                .Where(entry => !state.IsOverdue(entry) && entry.ExpectedAt <= state.At.AddHours(NextHours))
        );
}

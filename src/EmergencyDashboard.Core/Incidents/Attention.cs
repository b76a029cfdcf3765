using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>An open order that news has made impossible or poor.</summary>
internal sealed record TroubledOrder(OrderState Order, ImmutableArray<Concern> Concerns);

/// <summary>People at a place who have had a good, and will hold none of it a day from now unless more comes.</summary>
/// <param name="From">When the first of them is without. It may be past.</param>
internal sealed record Lapse(int Zone, int Good, double People, DateTimeOffset From);

/// <summary>What a planner should look at now. Each list has the most pressing first.</summary>
internal sealed class Attention
{
    public const double LapseHours = 24;
    public const int StaleDays = 3;

    private readonly IncidentState _state;
    private readonly ILookup<string, (OrderState Order, Stop Stop)> _comingTo;

    public Attention(IncidentState state)
    {
        _state = state;
        var places = Enumerable.Range(0, state.Places.Length);
        var busy = state.OpenOrders.Select(order => order.Trip.Team).ToHashSet();
        _comingTo = state
            .OpenOrders.SelectMany(order => order.Pending.Select(stop => (Order: order, Stop: stop)))
            .Where(visit => visit.Stop.Task == StopTask.HandOut)
            .ToLookup(visit => visit.Stop.Zone);
        OverdueOrders = [.. state.OpenOrders.Where(state.IsOverdue).OrderBy(order => order.Trip.LeavesAt)];
        OverdueArrivals = [.. state.Awaited.Where(state.IsOverdue)];
        TroubledOrders =
        [
            .. new Commitments(state)
                .Concerns.GroupBy(concern => concern.Order.Id)
                .Select(concerns => new TroubledOrder(concerns.First().Order, [.. concerns]))
                .OrderBy(order => (!order.Concerns.Any(concern => concern.StopsIt), order.Order.Trip.LeavesAt)),
        ];
        Flags = [.. state.Flags.Where(flag => !IsConfirmed(flag.Entry)).Reverse()];
        PlacesWithNothing =
        [
            .. places.Where(state.HasHadNothing).OrderBy(zone => (OrderTo(zone) is not null, -state.Places[zone].Need)),
        ];
        Lapses =
        [
            .. places
                .SelectMany(zone => state.Goods.Select((_, good) => LapseOf(zone, good)))
                .OfType<Lapse>()
                .OrderBy(lapse => (OrderTo(lapse.Zone, lapse.Good) is not null, lapse.From)),
        ];
        StalePlaces =
        [
            .. places
                .Where(zone => state.Places[zone].Count is { } count && IsStale(state, count.ObservedAt))
                .OrderBy(zone => state.Places[zone].Count?.ObservedAt),
        ];
        StaleStores = [.. state.Stores.Where(store => IsStale(state, CountedAt(store))).OrderBy(CountedAt)];
        IdleTeams =
        [
            .. state.Teams.Where(team =>
                team.IsAvailable && team.Team.FromHour <= state.Hour && !busy.Contains(team.Team.Id)
            ),
        ];
    }

    public ImmutableArray<OrderState> OverdueOrders { get; }
    public ImmutableArray<LogEntry> OverdueArrivals { get; }
    public ImmutableArray<TroubledOrder> TroubledOrders { get; }
    public ImmutableArray<HeldEntry> Held => _state.Held;

    /// <summary>Those that nobody has confirmed, newest first.</summary>
    public ImmutableArray<Flag> Flags { get; }

    /// <summary>Zones. Those that no order goes to come first.</summary>
    public ImmutableArray<int> PlacesWithNothing { get; }
    public ImmutableArray<Lapse> Lapses { get; }

    /// <summary>Zones whose count is old. A forecast is not a count, so it is never stale.</summary>
    public ImmutableArray<int> StalePlaces { get; }
    public ImmutableArray<StoreState> StaleStores { get; }
    public ImmutableArray<TeamState> IdleTeams { get; }

    public static bool IsStale(IncidentState state, DateTimeOffset observed) =>
        (state.At - observed).TotalDays >= StaleDays;

    /// <summary>The first open order that is still to hand out anything, or one good, at a place.</summary>
    public OrderState? OrderTo(int zone, int? good = null) =>
        _comingTo[_state.Places[zone].Zone.Id]
            .FirstOrDefault(visit => good is not { } one || visit.Stop.KgOf(_state.Goods[one]) > 0)
            .Order;

    /// <summary>The oldest count of what it holds. The scenario's figures date from the start.</summary>
    private DateTimeOffset CountedAt(StoreState store) =>
        store
            .Counts.Where((_, good) => store.Kg[good] > 0)
            .Select(count => count?.ObservedAt ?? _state.District.Start)
            .DefaultIfEmpty(_state.At)
            .Min();

    /// <summary>A correction that changes nothing is a person's word that the report is right.</summary>
    private bool IsConfirmed(LogEntry entry) =>
        _state.Corrections.Before(entry) is { } before
        && before with { Id = entry.Id, Replaces = entry.Replaces, Load = entry.Load } == entry
        && (before.Load ?? []).SequenceEqual(entry.Load ?? []);

    private Lapse? LapseOf(int zone, int good)
    {
        var (cover, need) = (_state.Places[zone].Covers[good], _state.Need(zone, good));
        var people = Math.Min(need, cover.Reached) - _state.Covered(zone, good, LapseHours);
        if (people < Math.Max(1, Basket.Floor * need))
            return null;

        // After a lower count, the first rations to end may leave nobody without.
        var first = cover.Cohorts.First(cohort => cover.HeldAt(cohort.EndHour) < Math.Min(need, cover.Reached) - 0.5);
        return new Lapse(zone, good, people, _state.District.TimeAt(first.EndHour));
    }
}

using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>All that an incident's log says at one time. Every page and paper takes its figures from one of these.</summary>
/// <remarks>Lists are in the district's order, and amounts are kilograms by good.</remarks>
internal sealed record IncidentState(IncidentDistrict District, DateTimeOffset At, Corrections Corrections)
{
    public required ImmutableArray<PlaceState> Places { get; init; }

    /// <summary>By link: the latest report, or null if there has been none.</summary>
    public required ImmutableArray<LogEntry?> Roads { get; init; }
    public required ImmutableArray<StoreState> Stores { get; init; }
    public required ImmutableArray<TeamState> Teams { get; init; }

    /// <summary>By number, the cancelled ones too.</summary>
    public required ImmutableArray<OrderState> Orders { get; init; }

    /// <summary>The <c>expected</c> entries that nothing has fulfilled, soonest first.</summary>
    public required ImmutableArray<LogEntry> Awaited { get; init; }

    /// <summary>Of the stores.</summary>
    public required ImmutableArray<LedgerLine> Ledger { get; init; }
    public required ImmutableArray<LedgerLine> TeamLedger { get; init; }
    public required ImmutableArray<Flag> Flags { get; init; }
    public required ImmutableArray<HeldEntry> Held { get; init; }

    /// <summary>Every readable entry up to this time, in order of observation, whether it stands or not.</summary>
    public required ImmutableArray<LogEntry> Log { get; init; }

    /// <summary>The entries that this state rests on, in order.</summary>
    public ImmutableArray<LogEntry> Counted => Corrections.Standing;

    /// <summary>The same as headquarters holds it, with no order in it. Copy it before any change.</summary>
    public required HeadquartersState Knowledge { get; init; }

    /// <summary>It is what was known at its time: reports that were received afterwards are not in it.</summary>
    public bool IsAsKnownThen { get; init; }

    public Region Region => District.Region;
    public ImmutableArray<Good> Goods => District.Goods;
    public double Hour => District.HourOf(At);
    public IEnumerable<OrderState> OpenOrders => Orders.Where(order => order.IsOpen);

    public LinkState Road(int link) => Roads[link]?.Road ?? LinkState.Unknown;

    public bool IsOverdue(LogEntry expected) => expected.ExpectedAt < At;

    /// <summary>A late loading is not yet a late order.</summary>
    public bool IsOverdue(OrderState order) =>
        order.IsOpen
        && (order.Pending.FirstOrDefault(stop => stop.Task != StopTask.Load)?.EndsAt ?? order.Trip.EndsAt) < At;

    /// <summary>The people who need a good at a place.</summary>
    public double Need(int zone, int good) => Places[zone].Need * Goods[good].NeedShare;

    /// <summary>The people who hold a ration now, or so many hours from now if no more comes. Never more than need it.</summary>
    public double Covered(int zone, int good, double hoursAhead = 0) =>
        Math.Min(Need(zone, good), Places[zone].Covers[good].HeldAt(Hour + hoursAhead));

    /// <summary>Someone needs help there, and no good has reached a tenth of them.</summary>
    public bool HasHadNothing(int zone) =>
        Places[zone].Need >= 1
        && Enumerable
            .Range(0, Goods.Length)
            .All(good => Places[zone].Covers[good].Reached < Basket.Floor * Need(zone, good));
}

/// <param name="Need">The latest count, or else the forecast as its area's counts have moved it.</param>
/// <param name="FirstForecast">Before any count.</param>
/// <param name="Count">Null while the need is a forecast.</param>
internal sealed record PlaceState(
    Zone Zone,
    double Need,
    double FirstForecast,
    LogEntry? Count,
    ImmutableArray<Cover> Covers,
    LogEntry? LastDelivery
);

/// <param name="Kg">What is there, reserved or not.</param>
/// <param name="Reserved">What open orders have yet to load there. They may count on arrivals, so it can be more.</param>
/// <param name="Counts">By good: the latest count, if any.</param>
internal sealed record StoreState(
    SupplyPoint Store,
    ImmutableArray<double> Kg,
    ImmutableArray<double> Reserved,
    ImmutableArray<LogEntry?> Counts
);

/// <param name="Zone">Where it was last reported, or else its start.</param>
/// <param name="LastHeard">Null if nothing has been reported of it.</param>
internal sealed record TeamState(
    Team Team,
    int Zone,
    ImmutableArray<double> Load,
    bool IsAvailable,
    LogEntry? LastHeard
);

/// <summary>One change to one good in one store, or on one team.</summary>
/// <param name="Holder">The store or the team, by which ledger it is in.</param>
/// <param name="Change">Of a count: how far it was from the books.</param>
/// <param name="Unexplained">More was taken than the books held, by this much. The balance stops at 0.</param>
internal sealed record LedgerLine(
    LogEntry Entry,
    int Holder,
    int Good,
    double Change,
    double Unexplained,
    double Balance
);

internal enum FlagKind
{
    /// <summary>A team handed out or unloaded more than it was known to have.</summary>
    MoreThanLoad,
    MoreThanStock,
    MoreThanCapacity,
    MoreThanNeed,
    MoreThanPopulation,

    /// <summary>It names an order that does not exist, was cancelled, or has no such stop.</summary>
    OutsideOrder,

    /// <summary>It replaces or fulfils an entry that has not come.</summary>
    NamesUnknownEntry,
}

/// <summary>A report that counts, but does not add up.</summary>
/// <param name="Excess">Kilograms, or people for a count.</param>
internal sealed record Flag(LogEntry Entry, FlagKind Kind, double Excess = 0);

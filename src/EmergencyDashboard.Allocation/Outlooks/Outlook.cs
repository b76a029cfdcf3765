using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Allocation.Outlooks;

/// <summary>All that the allocation takes as given.</summary>
/// <param name="Stock">What is in the stores, and what is to come, with the hour from which it can be loaded.</param>
internal sealed record Outlook(
    Region Region,
    ImmutableArray<Period> Periods,
    ImmutableArray<PlaceOutlook> Places,
    ImmutableArray<ExpectedStock> Stock,
    ImmutableArray<FleetOutlook> Fleets
)
{
    /// <summary>It is for a bound, so the program must count the score alone, and try every lane.</summary>
    public bool IsBestCase { get; init; }

    /// <summary>The score of a mean place at full cover.</summary>
    public double MeanPlaceWorth =>
        Places.Select(place => place.NeededHours / 24 * Region.Zones[place.Zone].Priority).DefaultIfEmpty().Average()
        * Region.Basket.Goods.Sum(good => good.Weight * good.NeedShare);
}

/// <param name="Need">By period: the people in need.</param>
/// <param name="NeededHours">Person-hours, from hour 0 to the horizon.</param>
/// <param name="Covers">By good, with what is on its way.</param>
/// <param name="EarliestHour">No ration can start before it.</param>
internal sealed record PlaceOutlook(int Zone, double[] Need, double NeededHours, Cover[] Covers, double EarliestHour)
{
    /// <summary>The people who must yet be reached to bring it up to the floor.</summary>
    public double ShortOfFloor { get; init; }

    /// <summary>How much longer than usual it takes to hand out there.</summary>
    public double ServiceFactor { get; init; } = 1;
}

/// <summary>A fleet's way from a store to a place, or to another store.</summary>
/// <param name="Place">An index into the outlook's places; null on the way to a hub.</param>
/// <param name="HoursPerKg">By the fleet's budget.</param>
internal sealed record Lane(int Fleet, int Store, int? Place, int? Hub, double[] HoursPerKg)
{
    /// <summary>No load comes this way sooner.</summary>
    public double EarliestHour { get; init; }

    /// <summary>From the start of loading to the end of unloading at a hub, in working days.</summary>
    public double LeadDays { get; init; }
}

/// <summary>Hours that a fleet cannot exceed.</summary>
/// <param name="Hours">By period.</param>
/// <param name="IsWork">Handing out counts too; otherwise only travel does.</param>
/// <param name="MostCarriedOver">From one period to the next, for trips that span both.</param>
internal sealed record Budget(double[] Hours, bool IsWork, double MostCarriedOver = 0);

internal sealed record FleetOutlook(Fleet Fleet, ImmutableArray<Budget> Budgets, ImmutableArray<Lane> Lanes);

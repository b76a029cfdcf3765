using System.Collections.Immutable;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

internal enum StopTask
{
    Load,
    HandOut,
    Unload,
    Assess,
    Clear,

    /// <summary>Only to be there, as when an aircraft flies home.</summary>
    Go,
}

/// <summary>One stop of a trip. Its times are planned, never reported.</summary>
/// <param name="Zone">To clear a link: the end that the crew comes out at.</param>
internal sealed record Stop(StopTask Task, string Zone)
{
    /// <summary>The links from the stop before. A flight has none.</summary>
    public ImmutableArray<string> Route { get; init; } = [];
    public DateTimeOffset ArrivesAt { get; init; }
    public DateTimeOffset EndsAt { get; init; }

    /// <summary>Where it loads or unloads.</summary>
    public string? SupplyPoint { get; init; }

    /// <summary>The link to clear, which ends its route.</summary>
    public string? Link { get; init; }
    public ImmutableArray<GoodStock> Goods { get; init; } = [];

    public double KgOf(Good good) => Goods.Where(item => item.Good == good.Id).Sum(item => item.Kg);
}

/// <summary>What one order tells one team: as a rule one load, and the places that it goes to.</summary>
/// <param name="From">The zone that it sets off from.</param>
internal sealed record Trip(string Team, string From, DateTimeOffset LeavesAt, ImmutableArray<Stop> Stops)
{
    public DateTimeOffset EndsAt => Stops[^1].EndsAt;
    public IEnumerable<string> Route => Stops.SelectMany(stop => stop.Route);
}

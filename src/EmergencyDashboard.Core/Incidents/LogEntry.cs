using System.Collections.Immutable;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>The names are those of report files.</summary>
internal enum EntryKind
{
    Need,
    Road,
    Delivery,
    Loaded,
    Unloaded,
    Team,
    Stock,
    Expected,
    Received,
    Note,
    Withdrawal,
    Order,
    AddPlace,
    AddStore,
    AddTeam,
}

/// <summary>One thing that was said of an incident. docs/incident-format.md gives the fields of each kind.</summary>
internal sealed record LogEntry(string Id, EntryKind Kind, DateTimeOffset ObservedAt)
{
    public string? By { get; init; }
    public string? Source { get; init; }
    public string? Text { get; init; }

    /// <summary>The id of the entry that it corrects or withdraws.</summary>
    public string? Replaces { get; init; }
    public string? Zone { get; init; }
    public double? People { get; init; }
    public string? Link { get; init; }
    public LinkState? Road { get; init; }

    /// <summary>Null in a scenario without goods.</summary>
    public string? Good { get; init; }
    public double? Kg { get; init; }
    public string? Team { get; init; }
    public string? Agency { get; init; }
    public string? Order { get; init; }
    public string? SupplyPoint { get; init; }

    /// <summary>All that a team has on board.</summary>
    public ImmutableArray<GoodStock>? Load { get; init; }
    public bool? IsAvailable { get; init; }
    public DateTimeOffset? ExpectedAt { get; init; }
    public string? Fulfils { get; init; }
    public Trip? Trip { get; init; }
    public NewPlace? NewPlace { get; init; }
    public Team? NewTeam { get; init; }

    /// <summary>Of entries at one time: what was promised, then movements, then counts.</summary>
    public int Rank =>
        Kind switch
        {
            EntryKind.Order or EntryKind.Expected => 0,
            EntryKind.Delivery or EntryKind.Loaded or EntryKind.Unloaded or EntryKind.Received => 1,
            _ => 2,
        };

    public static int InOrder(LogEntry first, LogEntry second) =>
        first.ObservedAt != second.ObservedAt ? first.ObservedAt.CompareTo(second.ObservedAt)
        : first.Rank != second.Rank ? first.Rank - second.Rank
        : string.CompareOrdinal(first.Id, second.Id);
}

/// <summary>A camp or village that the scenario lacks.</summary>
/// <param name="Near">The zone that a road leads there from.</param>
internal sealed record NewPlace(string Name, GeoPoint? Location, string Near, double Minutes);

/// <summary>An entry that counts for nothing until a person settles it.</summary>
/// <param name="Entry">Null if it could not be read.</param>
internal sealed record HeldEntry(string Id, string Cause, LogEntry? Entry)
{
    /// <summary>What it would correct. That stands until this is settled.</summary>
    public string? Replaces { get; init; } = Entry?.Replaces;
}

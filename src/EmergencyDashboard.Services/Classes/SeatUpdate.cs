using System.Text.Json.Serialization;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.Classes;

// These records are what the hub sends to the holders of links.
// They list what headquarters knows, and have no field for anything else.

internal sealed record SeatEntry(string Id, string Name);

internal sealed record SeatPass(string Id, string Token);

internal sealed record SeatBriefing(string Name, string Briefing, ImmutableArray<string> Objectives);

internal sealed record KnownZone(
    string Id,
    bool Assessed,
    double BelievedNeed,
    double BelievedSatisfaction,
    double DeliveredKg,
    bool Counted
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ByGood? BelievedCover { get; init; }
}

internal sealed record KnownLink(string Id, string Known);

/// <summary>As <see cref="LiveUpdate"/>: everything at first, and then the changes.</summary>
internal sealed record SeatUpdate(
    bool Snapshot,
    double Hour,
    bool Playing,
    bool Finished,
    DecisionView? Decision,
    MapView? Map,
    IReadOnlyList<TeamView> Teams,
    IReadOnlyList<KnownZone> Zones,
    IReadOnlyList<KnownLink> Links,
    IReadOnlyList<StockView> Stock,
    IReadOnlyList<EventView> Events
)
{
    public static SeatUpdate Between(LiveFrame? before, LiveFrame now)
    {
        var update = LiveUpdate.Between(before?.Redacted(), now.Redacted());
        var side = update.Sides[0];
        return new SeatUpdate(
            update.Snapshot,
            update.Hour,
            update.Playing,
            update.Finished,
            now.Decision,
            update.Map,
            side.Teams,
            [
                .. side.Zones.Select(zone => new KnownZone(
                    zone.Id,
                    zone.Assessed,
                    zone.BelievedNeed,
                    zone.BelievedSatisfaction,
                    zone.DeliveredKg,
                    zone.Counted
                )
                {
                    BelievedCover = zone.BelievedCover,
                }),
            ],
            [.. side.Links.Select(link => new KnownLink(link.Id, link.Known))],
            side.Stock,
            side.Events
        );
    }
}

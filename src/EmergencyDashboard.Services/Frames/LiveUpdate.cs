namespace EmergencyDashboard.Services.Frames;

/// <summary>One side's part of an update. Each list holds only what is new or changed.</summary>
internal sealed record SideUpdate(
    string Label,
    bool Finished,
    FiguresView Figures,
    IReadOnlyList<TeamView> Teams,
    IReadOnlyList<ZoneView> Zones,
    IReadOnlyList<LinkView> Links,
    IReadOnlyList<StockView> Stock,
    IReadOnlyList<EventView> Events
)
{
    public static SideUpdate Between(SideFrame? before, SideFrame now) =>
        new(
            now.Label,
            now.IsFinished,
            now.Figures,
            Changed(before?.Teams, now.Teams, (a, b) =>
                a with { Route = b.Route } == b && a.Route.SequenceEqual(b.Route)
            ),
            Changed(before?.Zones, now.Zones, Equals),
            Changed(before?.Links, now.Links, Equals),
            Changed(before?.Stock, now.Stock, Equals),
            [.. now.Events.Skip(before?.Events.Count ?? 0)]
        );

    private static T[] Changed<T>(ImmutableArray<T>? before, ImmutableArray<T> now, Func<T, T, bool> isSame) =>
        before == now
            ? []
            :
            [
                .. now.Where(
                    (item, index) => before is not { } old || index >= old.Length || !isSame(old[index], item)
                ),
            ];
}

/// <summary>
/// A message of the hub's stream:
/// everything at first and after a restart, and otherwise the changes since this viewer's last one.
/// </summary>
internal sealed record LiveUpdate(
    bool Snapshot,
    double Hour,
    bool Playing,
    bool Finished,
    double MinutesPerSecond,
    string? Failure,
    MapView? Map,
    IReadOnlyList<SideUpdate> Sides
)
{
    public static LiveUpdate Between(LiveFrame? before, LiveFrame now)
    {
        if (before?.Run != now.Run)
            before = null;
        return new LiveUpdate(
            before is null,
            now.Hour,
            now.Pace.IsPlaying,
            now.IsFinished,
            now.Pace.MinutesPerSecond,
            now.Pace.Failure,
            before is null ? now.Map : null,
            [.. now.Sides.Select((side, index) => SideUpdate.Between(before?.Sides[index], side))]
        );
    }
}

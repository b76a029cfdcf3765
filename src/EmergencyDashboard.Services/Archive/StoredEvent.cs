using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.Archive;

/// <summary>An event as a mission stores it: values, which are put into words when they are shown.</summary>
internal sealed record StoredEvent(
    double Hour,
    Fact? Fact,
    string? Team,
    string? Zone,
    string? Link,
    IReadOnlyList<string>? Route,
    IReadOnlyList<string>? OldRoute,
    double? LostHours,
    bool Hidden
)
{
    // Format 1 has these two in place of the fact, and such an event keeps them.
    public string? Kind { get; init; }
    public string? Text { get; init; }

    public static StoredEvent Of(EventView view) =>
        new(
            view.Hour,
            view.Fact,
            view.Team,
            view.Zone,
            view.Link,
            view.Route,
            view.OldRoute,
            view.LostHours,
            view.Hidden
        )
        {
            Kind = view.Fact is null ? view.Kind : null,
            Text = view.Fact is null ? view.Text : null,
        };

    public EventView ToView(Region region)
    {
        var kind = Fact is null ? Kind : EnumNames.Of(Fact.Kind);
        var worded = Fact is null ? null : EventView.Of(new MissionEvent(region, Hour, Fact) { Team = Team });
        var text = worded?.Text ?? Text;
        return new EventView(Hour, kind ?? "", text ?? "", Team, Zone, Link, Route, OldRoute, LostHours, Hidden)
        {
            Fact = Fact,
            Clock = region.Calendar.Clock(Hour),
            Goods = worded?.Goods,
        };
    }
}

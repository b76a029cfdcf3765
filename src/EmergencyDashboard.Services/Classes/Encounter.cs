using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.Services.Classes;

/// <summary>Something that befell one trainee's mission. It is stored with a debrief, under these names.</summary>
internal sealed record Encounter(double Hour, string Text)
{
    /// <summary>Each disruption at the hour when it came, and what the teams ran into.</summary>
    public static List<Encounter> In(SideFrame side) =>
        [
            .. side
                .Events.Where(entry => Captions.IsNews(entry) || entry.EventKind == EventKind.LinkFoundClosed)
                .Where(entry => !entry.IsReplan)
                .Select(entry => new Encounter(
                    entry.Hour,
                    entry.Text + (WentUnseen(entry, side) ? " No team came upon it." : "")
                )),
        ];

    private static bool WentUnseen(EventView entry, SideFrame side) =>
        entry.Hidden
        && entry.EventKind switch
        {
            EventKind.LinkClosed => !side.Events.Exists(later =>
                later.Hour >= entry.Hour
                && later.Link == entry.Link
                && later.EventKind is EventKind.Blocked or EventKind.LinkFoundClosed
            ),
            EventKind.Surge => !side.Events.Exists(later =>
                later.Hour >= entry.Hour && later.Zone == entry.Zone && later.EventKind == EventKind.SurgeNoticed
            ),
            _ => false,
        };
}

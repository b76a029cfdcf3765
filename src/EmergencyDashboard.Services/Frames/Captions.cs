using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>What a presenter says of each disruption, discovery and replan.</summary>
internal static class Captions
{
    // More roads than this are counted and not named.
    private const int MostRoads = 1;

    private static readonly HashSet<string> News =
    [
        .. Enum.GetValues<EventKind>()
            .Except([EventKind.Dispatched, EventKind.Loaded, EventKind.Arrived, EventKind.Delivered, EventKind.Waiting])
            .Select(kind => Wire.Name(kind)),
    ];

    public static bool IsNews(MissionEvent entry) => News.Contains(Wire.Name(entry.Kind));

    public static bool IsNews(EventView entry) => News.Contains(entry.Kind);

    /// <summary>The last moment with news; null before the first.</summary>
    public static (double Hour, string Text)? Latest(SideFrame side, MapView map)
    {
        if (side.Events.FindLast(IsNews) is not { } last)
            return null;
        var news = side.Events.FindAll(entry => IsNews(entry) && last.Hour - entry.Hour < Ruling.SameMoment);
        var causes = news.Where(entry => entry.IsReplan)
            .Select(replan => CauseOf(replan, side))
            .OfType<EventView>()
            .ToList();
        var isShaken = news.Any(entry => entry.Kind == "aftershock");
        var otherRoads = news.Except(causes)
            .Where(entry => entry.Kind == "linkFoundClosed" || (isShaken && entry.Kind == "linkClosed"))
            .ToList();
        var named = causes
            .Except(news)
            .Concat(news)
            .Except(isShaken || otherRoads.Count > MostRoads ? otherRoads : [])
            .ToList();
        var counted = otherRoads
            .Except(named)
            .Where(entry => entry.Team is not null)
            .GroupBy(entry => entry.Team)
            .Select(roads => $"{roads.Key} found {Words.Count(roads.Count(), "road", "roads")} closed nearby.");
        return (
            last.Hour,
            string.Join(
                ' ',
                named.Select(entry => Sentence(entry, isCause: !news.Contains(entry), map)).Concat(counted)
            )
        );
    }

    private static EventView? CauseOf(EventView replan, SideFrame side) =>
        side.Events.FindLast(entry =>
            entry is { Kind: "blocked" or "linkFoundClosed" or "linkClosed", Hidden: false, Link: { } link }
            && entry.Hour <= replan.Hour
            && replan.OldRoute?.Contains(link) == true
        );

    private static string Sentence(EventView entry, bool isCause, MapView map) =>
        entry.Kind == "linkFoundClosed" || (isCause && entry.Kind == "blocked")
            ? $"{entry.Team} found {map.Links.First(link => link.Id == entry.Link).Name} closed."
            : entry.Text;
}

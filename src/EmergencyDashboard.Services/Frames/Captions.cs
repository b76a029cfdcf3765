using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Frames;

/// <summary>What a presenter says of each disruption, discovery and replan.</summary>
internal static class Captions
{
    // More closed links than this are counted and not named.
    private const int MostLinks = 1;

    private const double SurpriseFactor = 2.5;
    private const double SurprisePeople = 150;

    /// <summary>A moment to stop at. Reports that hold no surprise pass by.</summary>
    public static bool IsNews(MissionEvent entry) => (IsAMoment(entry.Kind) || IsSurprise(entry)) && !IsEveryday(entry);

    public static bool IsNews(EventView entry) => (IsAMoment(entry.EventKind) || entry.IsSurprise) && !entry.IsEveryday;

    /// <summary>Over weeks these come many times a day, and would bury the disruptions.</summary>
    public static bool IsEveryday(MissionEvent entry) =>
        entry.Region.HasGoods
        && (entry.Kind is EventKind.Assessed or EventKind.Replanned or EventKind.Cleared || IsPlannedArrival(entry));

    private static bool IsPlannedArrival(MissionEvent entry) =>
        entry.Fact is Fact.StockChanged change
        && entry.Region.Basket.Arrivals.Any(stock =>
            stock.Point == change.Point
            && change.Asked[stock.Good] == stock.Kg
            && Math.Abs(stock.Hour - entry.Hour) < RecordedDecision.SameMoment
        );

    public static bool IsSurprise(MissionEvent entry) =>
        entry.Fact is Fact.Assessed report
        && Math.Abs(report.Reported - report.Expected) >= SurprisePeople
        && Math.Max(report.Reported, report.Expected) >= SurpriseFactor * Math.Min(report.Reported, report.Expected);

    /// <summary>The last moment with news; null before the first.</summary>
    public static (double Hour, string Text)? Latest(SideFrame side, MapView map)
    {
        if (side.Events.FindLast(IsNews) is not { } last)
            return null;

        var news = side.Events.FindAll(entry =>
            entry.EventKind.Weight() != EventWeight.Routine
            && !entry.IsEveryday
            && Math.Abs(last.Hour - entry.Hour) < RecordedDecision.SameMoment
        );
        var causes = CausesOfReplans(news, side);
        var counted = ClosuresToCount(news, causes);
        var earlierCauses = causes.Except(news).Select(cause => CauseSentence(cause, map));
        var named = news.Except(counted).Select(entry => NewsSentence(entry, map));
        return (last.Hour, string.Join(' ', [.. earlierCauses, .. named, .. CountSentences(counted)]));
    }

    private static bool IsAMoment(EventKind kind) =>
        kind
            is EventKind.Message
                or EventKind.Cleared
                or EventKind.LinkReopened
                or EventKind.TeamAdded
                or EventKind.StockChanged
        || (kind.Weight() == EventWeight.Setback && kind != EventKind.OutOfTime);

    private static List<EventView> CausesOfReplans(ImmutableList<EventView> news, SideFrame side) =>
        [.. news.Where(entry => entry.IsReplan).Select(replan => CauseOf(replan, side)).OfType<EventView>()];

    private static EventView? CauseOf(EventView replan, SideFrame side) =>
        side.Events.FindLast(entry => entry.Hour <= replan.Hour && IsKnownClosureOn(replan.OldRoute ?? [], entry));

    private static bool IsKnownClosureOn(IReadOnlyList<string> route, EventView entry)
    {
        var isClosure = entry.EventKind is EventKind.Blocked or EventKind.LinkFoundClosed or EventKind.LinkClosed;
        return isClosure && !entry.Hidden && entry.Link is { } link && route.Contains(link);
    }

    /// <summary>Closures that changed no plan, when naming them all would bury the rest.</summary>
    private static List<EventView> ClosuresToCount(ImmutableList<EventView> news, List<EventView> causes)
    {
        var isShaken = news.Exists(entry => entry.EventKind == EventKind.Aftershock);
        var closures = news.Except(causes).Where(IsClosure).ToList();
        return isShaken || closures.Count > MostLinks ? closures : [];

        bool IsClosure(EventView entry) =>
            entry.EventKind == EventKind.LinkFoundClosed || (isShaken && entry.EventKind == EventKind.LinkClosed);
    }

    private static IEnumerable<string> CountSentences(List<EventView> closures) =>
        closures
            .Where(entry => entry.Team is not null)
            .GroupBy(entry => entry.Team)
            .Select(found => $"{found.Key} found {Words.Count(found.Count(), "road", "roads")} closed nearby.");

    private static string CauseSentence(EventView entry, MapView map) =>
        entry.EventKind == EventKind.Blocked ? FoundClosed(entry, map) : NewsSentence(entry, map);

    private static string NewsSentence(EventView entry, MapView map) =>
        entry.EventKind == EventKind.LinkFoundClosed ? FoundClosed(entry, map) : entry.Text;

    private static string FoundClosed(EventView entry, MapView map) =>
        $"{entry.Team} found {map.Links.First(link => link.Id == entry.Link).Name} closed.";
}

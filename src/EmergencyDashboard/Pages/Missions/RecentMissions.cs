namespace EmergencyDashboard.Pages.Missions;

/// <summary>The missions that this browser tab last showed, so that the menu leads back to them.</summary>
internal sealed class RecentMissions
{
    private readonly Dictionary<bool, string> _ids = [];

    /// <summary>The one shown last, of either kind.</summary>
    public string? Latest { get; private set; }

    public static string PathOf(string id, bool isComparison) => $"/{(isComparison ? "compare" : "live")}/{id}";

    public static string PresentedAt(string id) => $"/present/{id}";

    public string? Find(bool isComparison) => _ids.GetValueOrDefault(isComparison);

    public void Remember(string id, bool isComparison) => Latest = _ids[isComparison] = id;
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>The place, road, team or store that a report is about.</summary>
internal sealed record Subject(IdKind Kind, string Id)
{
    public static Subject Parse(string key)
    {
        var parts = key.Split(':', 2);
        return new Subject(EnumNames.Parse<IdKind>(parts[0]), parts[1]);
    }

    /// <summary>For a badge on the map, and for the search.</summary>
    public string Key() => $"{EnumNames.Of(Kind)}:{Id}";
}

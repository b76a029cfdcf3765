using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.Playback;

/// <summary>Names the sides of a mission by what sets them apart.</summary>
internal static class SideLabels
{
    public static string[] Of(MissionSetup setup)
    {
        if (setup.Fork is { } fork)
            return [fork.FirstLabel, fork.SecondLabel];
        var sides = setup.Sides;
        if (sides is not [var first, var second])
            return [.. sides.Select(side => Capitalise(Assessment(side)))];
        string[] labels = [Label(first, second), Label(second, first)];
        return labels[0] == labels[1] ? ["Response A", "Response B"] : labels;
    }

    private static string Label(SideSetup side, SideSetup other)
    {
        List<string> parts = [];
        if (side.Policy.Title != other.Policy.Title)
            parts.Add(side.Policy.Title);
        if (Assessment(side) != Assessment(other))
            parts.Add(Assessment(side));
        else if (side.AssessorsInField != other.AssessorsInField)
            parts.Add(Count(side.AssessorsInField, "assessment team", "assessment teams"));
        if (side.SupplyTeams != other.SupplyTeams)
            parts.Add(Count(side.SupplyTeams, "supply team", "supply teams"));
        return Capitalise(string.Join(", ", parts));
    }

    private static string Assessment(SideSetup side) => AssessmentLabel(side.AssessorsInField > 0);
}

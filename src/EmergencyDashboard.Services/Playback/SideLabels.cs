using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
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
        var scenario = setup.Loaded.Scenario;
        if (sides is not [var first, var second])
            return [.. sides.Select(side => Capitalise(Assessment(side, scenario)))];
        string[] labels = [Label(first, second, scenario), Label(second, first, scenario)];
        return labels[0] == labels[1] ? ["Response A", "Response B"] : labels;
    }

    private static string Label(SideSetup side, SideSetup other, Scenario scenario)
    {
        List<string> parts = [];
        if (PolicyTitles.Short(side.Policy.Title) != PolicyTitles.Short(other.Policy.Title))
            parts.Add(PolicyTitles.Short(side.Policy.Title));
        else if (side.Policy.Title != other.Policy.Title)
            parts.Add(side.Policy.Title);
        if (Assessment(side, scenario) != Assessment(other, scenario))
            parts.Add(Assessment(side, scenario));
        else if (side.AssessorsInField != other.AssessorsInField)
            parts.Add(Count(side.AssessorsInField, "assessment team", "assessment teams"));
        if (side.SupplyTeams != other.SupplyTeams)
            parts.Add(Count(side.SupplyTeams, "supply team", "supply teams"));
        foreach (
            var role in TeamRoles.Special.Where(role => side.CountOf(role, scenario) != other.CountOf(role, scenario))
        )
            parts.Add(Count(side.CountOf(role, scenario), role.Noun(), role.Plural()));
        return Capitalise(string.Join(", ", parts));
    }

    private static string Assessment(SideSetup side, Scenario scenario)
    {
        var teams =
            side.AssessmentTeams
            + side.CountOf(TeamRole.Drone, scenario)
            + side.CountOf(TeamRole.FootAssessment, scenario);
        return AssessmentLabel(side.WithAssessment && teams > 0);
    }
}

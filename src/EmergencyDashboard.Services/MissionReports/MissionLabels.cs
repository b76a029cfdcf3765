using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Services.MissionReports;

/// <summary>What tells one mission from another: under its charts, in the list, and in file names.</summary>
internal static class MissionLabels
{
    /// <summary>Enough to run the mission again.</summary>
    public static string Source(LiveFrame frame)
    {
        var setup = frame.Setup;
        if (frame.IsRedacted)
            return $"{setup.Loaded.Scenario.Caption} · at {frame.Clock(frame.Hour)}";
        var story = (setup.Fork?.Question ?? setup.Script?.Name) is { } title ? $" · {title}" : "";
        var settings = Settings(frame, namesDisruptions: false);
        return $"{setup.Loaded.Scenario.Caption}{story} · {settings} · at {frame.Clock(frame.Hour)}";
    }

    public static string Settings(LiveFrame frame, bool namesDisruptions)
    {
        var setup = frame.Setup;
        var scenario = setup.Loaded.Scenario;
        List<string> parts =
        [
            $"{EnumNames.Of(scenario.Rules)} rules",
            $"seed {setup.Seed}",
            string.Join(" against ", setup.Sides.Select(side => $"{PolicyOf(side)}, {Teams(side, scenario)}")),
        ];
        if (frame.Sides.Any(side => side.Decisions.Any(recorded => recorded.By is null)))
            parts.Add("some orders by hand");
        if (AddedTo(setup) is [var first, .. var rest])
        {
            var more = rest.Length > 0 ? $", and {Count(rest.Length, "more disruption", "more disruptions")}" : "";
            parts.Add(
                namesDisruptions
                    ? $"at {frame.Clock(first.AtHour)} {DisruptionTexts.Clause(first, frame.Map)}{more}"
                    : Count(1 + rest.Length, "added disruption", "added disruptions")
            );
        }

        return string.Join(" · ", parts);
    }

    /// <param name="name">The user's own name for it, which stands for its settings.</param>
    public static string ForFiles(LiveFrame frame, string? name)
    {
        var setup = frame.Setup;
        var at = $"at {frame.Clock(frame.Hour).Replace(':', 'h')}";
        if (frame.IsRedacted)
            return $"{setup.Title} {at}";
        if (name is not null)
            return $"{name} {at}";
        var sides = setup.Sides.Select(side => $"{PolicyOf(side)} {side.AssessorsInField}a{side.SupplyTeams}s");
        var added = AddedTo(setup).Length is > 0 and var count ? $"{count} added" : "";
        var title = string.Concat((setup.Script?.Name ?? setup.Loaded.Scenario.Name).Take(40));
        var kind =
            setup.ComparesScenarios ? "today and prepared"
            : setup.IsWhatIf ? "what if"
            : "";
        return $"{title} {kind} {EnumNames.Of(setup.Loaded.Scenario.Rules)} "
            + $"seed {setup.Seed} {string.Join(" vs ", sides)} {added} {at}";
    }

    // A fork's question says what differs, and its sides also hold the whole script as their own.
    private static Disruption[] AddedTo(MissionSetup setup) =>
        [.. setup.Fork is null ? setup.Sides[0].Own : [], .. setup.Added];

    private static string PolicyOf(SideSetup side) =>
        side.Policy.FileText is null ? PolicyCatalog.ShortTitle(side.Policy.Name) : side.Policy.Title;

    private static string Teams(SideSetup side, Scenario scenario)
    {
        var changed = TeamRoles
            .Special.Where(role => side.CountOf(role, scenario) != scenario.TeamCount(role))
            .Select(role => $", {Count(side.CountOf(role, scenario), role.Noun(), role.Plural())}");
        return $"{side.AssessorsInField} assessment + {side.SupplyTeams} supply teams{string.Concat(changed)}";
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Services.MissionReports;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Exercises;

/// <summary>Sets an exercise against itself with one thing changed, which is what proves its takeaway.</summary>
internal static class Counterparts
{
    public static string Title(this Counterpart counterpart) =>
        counterpart switch
        {
            Counterpart.EarlyWarning => "With early warning",
            Counterpart.NoAssessment => "Without assessment",
            Counterpart.NoDisruptions => "With no disruption",
            Counterpart.NoRepairCrews => "Without repair crews",
            Counterpart.NoHubs => "Without hubs",
        };

    /// <summary>A comparison with the mission on the left. The machine directs both sides.</summary>
    /// <param name="back">The address of the page that asks.</param>
    public static MissionSetup Against(this MissionSetup setup, Counterpart counterpart, string back)
    {
        var own = setup.Sides[0] with { Own = setup.DisruptionsOf(setup.Sides[0]), Inherited = [] };
        var other = counterpart switch
        {
            Counterpart.EarlyWarning => own with { Own = [.. own.Own.Select(Announced)] },
            Counterpart.NoAssessment => own with { WithAssessment = false },
            Counterpart.NoDisruptions => own with { Own = [] },
            Counterpart.NoRepairCrews => own with { SpecialTeams = own.SpecialTeams.SetItem(TeamRole.Repair, 0) },
            Counterpart.NoHubs => own with { ShutsHubs = true },
        };
        var label = counterpart == Counterpart.EarlyWarning ? "Without warning" : "As in the exercise";
        var question = $"{setup.Title}: what changes {counterpart.Title().ToLowerInvariant()}?";
        return new MissionSetup(setup.Loaded, setup.Seed, [own, other])
        {
            Fork = new Fork(question, null, label, counterpart.Title(), back),
        };
    }

    /// <summary>Plays both sides of a comparison, and gives a sentence on each.</summary>
    public static string[] Outcomes(MissionSetup comparison, CancellationToken cancellation = default)
    {
        var terms = comparison.Loaded.Scenario.Terms;
        var cutOff = CutOffFromTrucks(comparison);
        return
        [
            .. SideLabels
                .Of(comparison)
                .Zip(comparison.Responses(), (label, response) =>
                {
                    var mission = response.PreparedScenario.Run(
                        response.Policy,
                        comparison.Seed,
                        cancellation: cancellation
                    );
                    if (GoodsResults.Of(mission) is { } goods)
                        return $"{label}: {CoverTexts.Outcome(goods)}{Beyond(mission, cutOff)}";
                    var result = mission.Measure();
                    var wait = result.Reach.MeanHoursToHelp is { } hours
                        ? $", after a mean wait of {Words.Duration(hours)}"
                        : "";
                    return $"{label}: {Words.People(terms.IsRelief ? result.Reach.People : result.Rescued)} "
                        + $"{terms.Helped}{wait}.";
                }),
        ];
    }

    /// <summary>The zones that heavy vehicles could reach, and cannot once the exercise has limited its roads.</summary>
    private static HashSet<string> CutOffFromTrucks(MissionSetup setup)
    {
        var scenario = setup.Loaded.Scenario;
        var limited = setup.DisruptionsOf(setup.Sides[0]).OfType<LimitLink>().Select(limit => limit.Link).ToHashSet();
        var roads = scenario.Links.Where(link => !link.IsLightOnly && !link.IsFootOnly);
        var trucks = scenario.Teams.Where(team => team.IsHeavy);
        var zones = ScenarioWarnings.Reachable(roads, trucks, Travel.Road);
        zones.ExceptWith(
            ScenarioWarnings.Reachable(roads.Where(link => !limited.Contains(link.Id)), trucks, Travel.Road)
        );
        return zones;
    }

    // The district's totals hide what happens to a few places.
    private static string Beyond(Mission mission, HashSet<string> cutOff)
    {
        var zones = cutOff
            .Select(id => mission.Truth.Zones[mission.Region.ZoneIndex[id]])
            .Where(zone => zone.Need > 0)
            .ToArray();
        return zones.Length == 0
            ? ""
            : $" The {Words.Count(zones.Length, "place", "places")} cut off from trucks got {ReliefTexts.Weight(zones.Sum(zone => zone.Delivered.Kg))}.";
    }

    private static Disruption Announced(Disruption disruption) =>
        disruption.Changed(field => (field as AnnouncedField)?.With(true));
}

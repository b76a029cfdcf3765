using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>Which format of the scenario file brought each field.</summary>
internal static class ScenarioFormats
{
    /// <summary>A scenario is written in the oldest format that can hold it, for older programs.</summary>
    public static int OldestFor(Scenario scenario)
    {
        if (FirstFieldOfFormat3(scenario) is not null)
            return 3;
        return FirstFieldOfFormat2(scenario) is null ? 1 : 2;
    }

    public static string? FirstFieldOfFormat2(Scenario scenario)
    {
        (string Name, bool IsUsed)[] fields =
        [
            ("rules", scenario.Rules != RuleSet.Paper),
            ("aim", scenario.Aim != Aim.Rescue),
            ("maxJobHours", scenario.MaxJobHours is not null),
            ("areaSigma", scenario.Demand.AreaSigma != 0),
            ("supplyReportSigma", scenario.Demand.SupplyReportSigma is not null),
            ("area", scenario.Zones.Any(zone => zone.Area is not null)),
            ("maxTeams", scenario.Zones.Any(zone => zone.MaxTeams is not null)),
            ("minutesBack", scenario.Links.Any(link => link.MinutesBack is not null)),
            ("oneWay", scenario.Links.Any(link => link.IsOneWay)),
            ("geometry", scenario.Links.Any(link => link.Geometry is not null)),
            ("mmi", scenario.Zones.Any(zone => zone.Mmi is not null)),
            ("junction", scenario.Zones.Any(zone => zone.IsJunction)),
            ("name of a link", scenario.Links.Any(link => link.Name is not null)),
            ("footOnly", scenario.Links.Any(link => link.IsFootOnly)),
            ("walkMinutes", scenario.Links.Any(link => link.WalkMinutes is not null)),
            ("clearHours", scenario.Links.Any(link => link.ClearHours is not null)),
            ("bridges", scenario.Links.Any(link => link.Bridges != 0)),
            ("quake", scenario.Quake is not null),
            ("message", scenario.Disruptions.Any(disruption => disruption is Message)),
            ("shakingEffects", !scenario.ShakingEffects.IsEmpty),
            ("backdrop", !scenario.Backdrop.IsEmpty),
            ("attribution", scenario.Attribution is not null),
            ("minutesPerZone", TeamRoster.Everyone(scenario).Any(team => team.MinutesPerZone != 0)),
            ("travel", TeamRoster.Everyone(scenario).Any(team => team.Travel != Travel.Road)),
            ("speedKmh", TeamRoster.Everyone(scenario).Any(team => team.SpeedKmh is not null)),
            ("repair", TeamRoster.Everyone(scenario).Any(team => team.Kind == TeamKind.Repair)),
            ("speedFactor", TeamRoster.Everyone(scenario).Any(team => team.SpeedFactor != 1)),
        ];
        return fields.FirstOrDefault(field => field.IsUsed).Name;
    }

    public static string? FirstFieldOfFormat3(Scenario scenario) =>
        ReliefFields.FirstIn(scenario)
        ?? scenario switch
        {
            { Assumed.IsEmpty: false } => "assumed",
            _ when scenario.Zones.Any(zone => zone.NeedSource is not null) => "needFrom",
            _ when scenario.Zones.Any(zone => zone.NeedRatio is not null) => "needRatio",
            _ => null,
        };
}

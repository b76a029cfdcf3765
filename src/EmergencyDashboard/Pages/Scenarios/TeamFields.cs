using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Common;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>The editor's entries for a team.</summary>
internal static class TeamFields
{
    private static readonly (TeamKind, string)[] Kinds =
    [
        (TeamKind.Supply, "Delivers"),
        (TeamKind.Assessment, "Assesses"),
        (TeamKind.Repair, "Repairs roads"),
    ];

    private static readonly (Travel, string)[] Ways =
    [
        (Travel.Road, "Road"),
        (Travel.Foot, "Foot"),
        (Travel.Air, "Air"),
    ];

    private static readonly (Vehicle?, string)[] Vehicles =
    [
        (null, "The usual"),
        (Vehicle.Heavy, "Heavy (truck)"),
        (Vehicle.Light, "Light (4×4, tractor)"),
    ];

    public static Entry[] Of(Scenario scenario, ScenarioNames names, int at)
    {
        var team = scenario.Teams[at];
        var type = TeamType.Of(team);
        (TeamType, string)[] types = [.. TeamType.OfferedIn(scenario).Union([type]).Select(each => (each, each.Title))];
        var hasHours = scenario.Rules == RuleSet.Operational || team.HasTimetable;
        var row = new RowFields<Team>(new Thing(Part.Team, at).Path, changed => scenario.WithTeam(at, changed));
        return
        [
            row.Key("id", team.Id, TeamRoster.Everyone(scenario).Select(other => other.Id), name =>
                team with
                {
                    Id = name,
                }
            ),
            row.Choice("type", type, types, chosen => chosen == type ? team : chosen.InPlaceOf(scenario, team)),
            row.Named("start", team.Start, names.Places, id => team with { Start = id }),
            row.OptionalNumber("capacityKg", team.CapacityKg, NumberSize.Kilograms, kg => team with { CapacityKg = kg })
                .OnlyIf(team.Kind == TeamKind.Supply || team.CapacityKg is not null),
            row.Text("shift", team.Shift?.ToString() ?? "", text => team with { Shift = ShiftOf(text) })
                .OnlyIf(hasHours),
            row.Number("fromHour", team.FromHour, NumberSize.Measure, hour => team with { FromHour = hour })
                .OnlyIf(hasHours),
            row.Number("minutesPerZone", team.MinutesPerZone, NumberSize.Measure, minutes =>
                    team with
                    {
                        MinutesPerZone = minutes,
                    }
                )
                .Expert(),
            row.Number("minutesPerPerson", team.MinutesPerPerson, NumberSize.Small, minutes =>
                    team with
                    {
                        MinutesPerPerson = minutes,
                    }
                )
                .Expert(),
            row.Number("speedFactor", team.SpeedFactor, NumberSize.Small, factor => team with { SpeedFactor = factor })
                .Expert(),
            row.OptionalNumber("speedKmh", team.SpeedKmh, NumberSize.Small, speed => team with { SpeedKmh = speed })
                .OnlyIf(team.Travel == Travel.Air || team.SpeedKmh is not null)
                .Expert(),
            row.OptionalNumber("maxHoursPerDay", team.MaxHoursPerDay, NumberSize.Small, hours =>
                    team with
                    {
                        MaxHoursPerDay = hours,
                    }
                )
                .OnlyIf(hasHours)
                .Expert(),
            row.Choice("kind", team.Kind, Kinds, kind => team with { Kind = kind }).Expert(),
            row.Choice("travel", team.Travel, Ways, travel => team with { Travel = travel }).Expert(),
            row.Choice("vehicle", team.Vehicle, Vehicles, vehicle => team with { Vehicle = vehicle })
                .OnlyIf(
                    (team.Travel == Travel.Road && scenario.Rules == RuleSet.Operational) || team.Vehicle is not null
                )
                .Expert(),
        ];
    }

    private static Shift? ShiftOf(string text) =>
        text.Length == 0
            ? null
            : Shift.Parse(text)
                ?? throw new FormatException($"must be two different times of day, such as {Shift.Example}, or empty.");
}

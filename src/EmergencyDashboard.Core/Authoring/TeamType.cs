using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>What a planner would call a team, with the figures that a new one starts from.</summary>
/// <param name="Usual">Its id is the stem of a new team's name.</param>
internal sealed record TeamType(string Title, string Many, Team Usual)
{
    public static readonly TeamType Truck = new("Truck", "trucks", Carrier.Truck.Team);
    public static readonly TeamType Tractor = new("Tractor", "tractors", Carrier.Tractor.Team);

    private static readonly Team Assessors = new("Assessors", TeamKind.Assessment, "", 0)
    {
        MinutesPerZone = TeamRoster.RapidAssessmentMinutes,
    };

    public static readonly ImmutableArray<TeamType> All =
    [
        Truck,
        Tractor,
        new("Helicopter", "helicopters", Carrier.LightHelicopter.Team),
        new("Porters", "porter teams", Carrier.Porters.Team),
        new("Assessment team", "assessment teams", Assessors),
        new("Assessors on foot", "teams on foot", Assessors with { Id = "Walkers", Travel = Travel.Foot }),
        new(
            "Drone",
            "drones",
            Assessors with
            {
                Id = "Drone",
                Travel = Travel.Air,
                SpeedKmh = 60,
                MinutesPerZone = 30,
            }
        ),
        new("Repair crew", "repair crews", new Team("Repair", TeamKind.Repair, "", 0)),
    ];

    public static TeamType Of(Team team) =>
        team is { Role: TeamRole.Supply, IsHeavy: false } ? Tractor : All.First(type => type.Usual.Role == team.Role);

    /// <summary>The paper rules know only one kind of vehicle.</summary>
    public static IEnumerable<TeamType> OfferedIn(Scenario scenario) =>
        All.Where(type => type != Tractor || scenario.Rules == RuleSet.Operational);

    /// <summary>For each type, in words, the figures that some team still has as a new one would.</summary>
    public static IEnumerable<(string Many, string[] Figures)> UsualFiguresIn(Scenario scenario) =>
        scenario
            .Teams.GroupBy(Of)
            .Select(teams => (teams.Key.Many, Figures: teams.SelectMany(teams.Key.UsualFigures).Distinct().ToArray()))
            .Where(type => type.Figures.Length > 0);

    /// <summary>Like the scenario's first of this type. With none, it has the usual figures that the scenario can take.</summary>
    public Team NewTeam(Scenario scenario, string start)
    {
        var team = scenario.Teams.FirstOrDefault(other => Of(other) == this) ?? Fitted(scenario);
        return team with { Id = FreeNames(scenario, team.Id).First(), Start = start, FromHour = 0 };
    }

    /// <summary>A team turned into one of this type. A name that only says what it was goes too.</summary>
    public Team InPlaceOf(Scenario scenario, Team old)
    {
        var team = NewTeam(scenario, old.Start) with { FromHour = old.FromHour };
        return Stem(old.Id).Trim() == Of(old).Usual.Id ? team : team with { Id = old.Id };
    }

    /// <summary>Unused names that count on from one: "Truck 3" gives "Truck 4", and "ST1" gives "ST2".</summary>
    public static IEnumerable<string> FreeNames(Scenario scenario, string like)
    {
        var taken = TeamRoster.Everyone(scenario).Select(team => team.Id).ToHashSet();
        var stem = Stem(like) == like ? $"{like} " : Stem(like);
        var first = Stem(like) == like && taken.Contains(like) ? 2 : 1;
        return Enumerable
            .Range(first, taken.Count + ScenarioLimits.MostTeams)
            .Select(number => $"{stem}{number}")
            .Where(name => !taken.Contains(name));
    }

    private static string Stem(string name) => Regex.Replace(name, "[0-9]+$", "");

    private IEnumerable<string> UsualFigures(Team team)
    {
        if (team.CapacityKg is { } kg && kg == Usual.CapacityKg)
            yield return $"{Words.Kg(kg)} a load";
        if (team.SpeedFactor != 1 && team.SpeedFactor == Usual.SpeedFactor)
            yield return $"{Words.Percent(team.SpeedFactor)} of a truck's speed";
        if (team.SpeedKmh is { } speed && speed == Usual.SpeedKmh)
            yield return $"{Words.Number(speed)} km/h";
        if (team.Shift == Carrier.Daylight)
            yield return $"work {Carrier.Daylight}";
        if (team.MinutesPerZone > 0 && team.MinutesPerZone == Usual.MinutesPerZone)
            yield return $"{Words.Number(team.MinutesPerZone)} minutes a place";
        if (team.MinutesPerPerson > 0 && team.MinutesPerPerson == Usual.MinutesPerPerson)
            yield return $"{Words.Exact(team.MinutesPerPerson)} minutes a person";
    }

    private Team Fitted(Scenario scenario)
    {
        var isOperational = scenario.Rules == RuleSet.Operational;
        var canLoad = scenario.HasGoods || scenario.SupplyPoints.Any(point => point.Zone is not null);
        return Usual with
        {
            CapacityKg = canLoad ? Usual.CapacityKg : null,
            Shift = scenario.StartsAt is null ? null : Carrier.Daylight,
            Vehicle = isOperational ? Usual.Vehicle : null,
            MaxHoursPerDay = isOperational ? Usual.MaxHoursPerDay : null,
        };
    }
}

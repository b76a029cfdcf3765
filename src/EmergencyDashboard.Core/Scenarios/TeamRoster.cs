namespace EmergencyDashboard.Core.Scenarios;

/// <summary>The same scenario with more or fewer teams.</summary>
internal static class TeamRoster
{
    /// <summary>A rapid assessment takes about as long in a town as in a village.</summary>
    public const double RapidAssessmentMinutes = 120;

    private const double PaperAssessmentMinutes = 0.15;
    private const double PaperSupplyMinutes = 0.4;

    /// <summary>The starting teams and those that a disruption adds.</summary>
    public static IEnumerable<Team> Everyone(Scenario scenario) =>
        scenario.Teams.Concat(scenario.Disruptions.OfType<AddTeam>().Select(added => added.NewTeam));

    public static int TeamCount(this Scenario scenario, TeamKind kind) =>
        scenario.Teams.Count(team => team.Kind == kind);

    /// <summary>
    /// Keeps the first <paramref name="count"/> teams of a kind. Further ones copy the scenario's own, in turn.
    /// </summary>
    public static Scenario WithTeamCount(this Scenario scenario, TeamKind kind, int count)
    {
        Team[] own = [.. scenario.Teams.Where(team => team.Kind == kind)];
        for (var added = own.Length; added < count; added++)
        {
            var team = NewTeam(scenario, kind);
            if (own.Length > 0)
                team = own[added % own.Length] with { Id = team.Id };
            else if (scenario.Teams.Length > added)
                team = team with { Start = scenario.Teams[added].Start };
            scenario = scenario with { Teams = scenario.Teams.Add(team) };
        }

        return scenario with
        {
            Teams = scenario.Teams.RemoveRange(own.Skip(count)),
        };
    }

    /// <summary>A team with an unused id that works like the others of its kind, or at the usual pace.</summary>
    public static Team NewTeam(Scenario scenario, TeamKind kind)
    {
        var (prefix, minutes) =
            kind == TeamKind.Assessment ? ("AT", PaperAssessmentMinutes) : ("ST", PaperSupplyMinutes);
        var used = Everyone(scenario).Select(team => team.Id).ToHashSet();
        var id = Enumerable
            .Range(scenario.TeamCount(kind) + 1, used.Count + 1)
            .Select(number => $"{prefix}{number}")
            .First(id => !used.Contains(id));
        if (Everyone(scenario).FirstOrDefault(team => team.Kind == kind) is { } peer)
            return peer with { Id = id };
        var team = new Team(id, kind, scenario.Zones[0].Id, minutes);
        return scenario.Rules == RuleSet.Operational && kind == TeamKind.Assessment
            ? team with
            {
                MinutesPerPerson = 0,
                MinutesPerZone = RapidAssessmentMinutes,
            }
            : team;
    }
}

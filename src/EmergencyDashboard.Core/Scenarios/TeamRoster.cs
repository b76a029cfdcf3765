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

    public static int TeamCount(this Scenario scenario, TeamRole role) =>
        scenario.Teams.Count(team => team.Role == role);

    /// <summary>
    /// Keeps the first <paramref name="count"/> teams of a role. Further ones copy the scenario's own, in turn.
    /// </summary>
    public static Scenario WithTeamCount(this Scenario scenario, TeamRole role, int count)
    {
        Team[] own = [.. scenario.Teams.Where(team => team.Role == role)];
        for (var added = own.Length; added < count; added++)
        {
            var team = NewTeam(scenario, role);
            if (own.Length > 0)
                team = own[added % own.Length] with { Id = team.Id };
            else if (scenario.Teams.Length > added && !TeamRoles.Special.Contains(role))
                team = team with { Start = scenario.Teams[added].Start };

            // Teams load in their order, and trucks that came first could leave a small carrier no stock at all.
            var loadsFirst = team.IsTruck && team.Travel != Travel.Road;
            scenario = scenario with
            {
                Teams = scenario.Teams.Insert(
                    loadsFirst
                        ? scenario.Teams.TakeWhile(other => other.IsTruck && other.Travel != Travel.Road).Count()
                        : scenario.Teams.Length,
                    team
                ),
            };
        }

        return scenario with
        {
            Teams = scenario.Teams.RemoveRange(own.Skip(count)),
        };
    }

    /// <summary>A team with an unused id that works like the others of its role, or as is usual for one.</summary>
    public static Team NewTeam(Scenario scenario, TeamRole role)
    {
        var usual = Usual(scenario, role);
        var used = Everyone(scenario).Select(team => team.Id).ToHashSet();
        var id = Enumerable
            .Range(scenario.TeamCount(role) + 1, used.Count + 1)
            .Select(number => $"{usual.Id}{number}")
            .First(id => !used.Contains(id));
        return (Everyone(scenario).FirstOrDefault(team => team.Role == role) ?? usual) with { Id = id };
    }

    /// <summary>Its id is the prefix for the role. docs/model.md lists these assumptions.</summary>
    private static Team Usual(Scenario scenario, TeamRole role)
    {
        var depot = scenario.SupplyPoints.Select(point => point.Zone).FirstOrDefault(zone => zone is not null);
        var home = depot ?? scenario.Teams.FirstOrDefault()?.Start ?? scenario.Zones[0].Id;
        var supplier = new Team("ST", TeamKind.Supply, scenario.Zones[0].Id, PaperSupplyMinutes);
        var assessor = new Team("AT", TeamKind.Assessment, scenario.Zones[0].Id, PaperAssessmentMinutes);
        if (scenario.Rules == RuleSet.Operational)
            assessor = assessor with { MinutesPerPerson = 0, MinutesPerZone = RapidAssessmentMinutes };
        return role switch
        {
            TeamRole.Supply => supplier,
            TeamRole.Assessment => assessor,
            TeamRole.Repair => new Team("RC", TeamKind.Repair, home, 0),
            TeamRole.Helicopter => Carrier("HE", Travel.Air, capacityKg: 800) with { SpeedKmh = 150 },
            TeamRole.Porters => Carrier("PT", Travel.Foot, capacityKg: 300),
            TeamRole.Drone => new Team("UAV", TeamKind.Assessment, home, 0)
            {
                Travel = Travel.Air,
                SpeedKmh = 60,
                MinutesPerZone = 30,
            },
            TeamRole.FootAssessment => assessor with { Id = "FA", Start = home, Travel = Travel.Foot },
        };

        // With nowhere to load, a load would be of no use.
        Team Carrier(string prefix, Travel travel, double capacityKg) =>
            supplier with
            {
                Id = prefix,
                Start = home,
                Travel = travel,
                MinutesPerZone = 15,
                CapacityKg = depot is null ? null : capacityKg,
            };
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Studies.Design;

/// <summary>
/// One kind of team in a scenario with goods, where a truck and a tractor cannot stand in for each other.
/// </summary>
/// <param name="Name">As a study stores it, and as its cost is given.</param>
/// <param name="IsHeavy">Null where that makes no difference.</param>
internal sealed record TeamClass(string Name, string Noun, TeamRole Role, bool? IsHeavy = null)
{
    public static ImmutableArray<TeamClass> All { get; } =
    [
        new("truck", "truck", TeamRole.Supply, IsHeavy: true),
        new("tractor", "light vehicle", TeamRole.Supply, IsHeavy: false),
        Of("helicopter", TeamRole.Helicopter),
        Of("porters", TeamRole.Porters),
        Of("assessor", TeamRole.Assessment),
        Of("drone", TeamRole.Drone),
        Of("repair", TeamRole.Repair),
    ];

    public static TeamClass Named(string name) => All.First(each => each.Name == name);

    /// <summary>Those that the scenario has, and those that need no vehicle to be made up for them.</summary>
    public static IEnumerable<TeamClass> In(Scenario scenario) =>
        All.Where(each => each.TeamsIn(scenario).Length > 0 || each.Role is TeamRole.Assessment or TeamRole.Repair);

    public string Counted(int count) => Words.Count(count, Noun, $"{Noun}s");

    /// <summary>From the first to join.</summary>
    public Team[] TeamsIn(Scenario scenario) =>
        [
            .. scenario
                .Teams.Where(team => team.Role == Role && (IsHeavy ?? team.IsHeavy) == team.IsHeavy)
                .OrderBy(team => team.FromHour),
        ];

    /// <summary>The last to join are the ones that are taken away, and the one that is copied.</summary>
    public Scenario WithCount(Scenario scenario, int count)
    {
        var own = TeamsIn(scenario);
        for (var added = own.Length; added < count; added++)
        {
            var usual = TeamRoster.NewTeam(scenario, Role);

            // A team that worked through the night would gain from that alone.
            var shift = scenario.Teams.FirstOrDefault(team => team.Travel == usual.Travel)?.Shift;
            var team = own is [.., var last]
                ? last with
                {
                    Id = usual.Id,
                }
                : usual with
                {
                    Shift = shift,
                    Start = Home(scenario) ?? usual.Start,
                };
            scenario = scenario with { Teams = scenario.Teams.Add(team) };
        }

        return scenario with
        {
            Teams = scenario.Teams.RemoveRange(own.Skip(count)),
        };
    }

    private static string? Home(Scenario scenario) =>
        scenario.SupplyPoints.MaxBy(point => point.KgBy(scenario.HorizonHours))?.Zone;

    private static TeamClass Of(string name, TeamRole role) => new(name, role.Noun(), role);
}

using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using CsCheck;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Released;

/// <summary>Release 0.3.0 gave these digests, of every event with its time and its words.</summary>
public class RandomMissionTests
{
    [Theory]
    [InlineData("operational", "rate", "b0e1973d397a28bb")]
    [InlineData("operational", "myopic", "db5557244352cb69")]
    [InlineData("operational", "rate, told the truth", "ba45a09eecae8aab")]
    [InlineData("paper", "rate, told the truth", "f496864d1c04ddfc")]
    [InlineData("every kind of team", "plan", "bf6cfef285dc95cc")]
    public void Missions_under_both_sets_of_rules_are_as_they_were(string scenarios, string policy, string digest)
    {
        var log = new StringBuilder();
        var seed = 0;
        Scenarios(scenarios)
            .ForAll(120, scenario =>
            {
                var mission = new PreparedScenario(scenario).Run(Policy(policy, scenario), seed++, Recording.Journal);
                foreach (var entry in mission.Journal.Events)
                    log.Append(CultureInfo.InvariantCulture, $"{entry.Hour:F4} {entry.Text}\n");
                var situation = mission.Situation;
                log.Append(CultureInfo.InvariantCulture, $"{situation.NewsCount} {situation.DecisionCount}\n");
            });

        Assert.Equal(digest, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(log.ToString())))[..16]);
    }

    private static Gen<Scenario> Scenarios(string name) =>
        name switch
        {
            "paper" => RandomScenarios.Any,
            "operational" => RandomScenarios.Operational,
            _ => RandomScenarios.WithNewTeams(RandomScenarios.Operational),
        };

    // What the rules make of a repair has been corrected since, so crews follow a plan here.
    private static IPolicy Policy(string name, Scenario scenario) =>
        name switch
        {
            "myopic" => new MyopicPolicy(),
            "plan" => new PlanPolicy(scenario.Teams.ToDictionary(team => team.Id, team => AllStops(team, scenario))),
            _ => new RatePolicy(seesTheWorld: name == "rate, told the truth"),
        };

    private static ImmutableArray<string> AllStops(Team team, Scenario scenario) =>
        team.Kind == TeamKind.Repair
            ? [.. scenario.Links.Select(link => link.Id)]
            : [.. scenario.Zones.Select(zone => zone.Id)];
}

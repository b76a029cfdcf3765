using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Released;

/// <summary>
/// Under the paper rules, a seed's world and mission are those of release 0.2.0, which gave these figures.
/// </summary>
public class PaperRulesTests
{
    public static TheoryData<string> Missions =>
        [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Released", "format-1", "missions.csv")).Skip(1)];

    [Theory]
    [MemberData(nameof(Missions))]
    public void A_built_in_scenario_gives_the_same_world_figures_and_log(string row)
    {
        var cells = row.Split(',');
        var prepared = new PreparedScenario(BuiltIn(cells[0]), withAssessment: bool.Parse(cells[2]));
        var policy = Fixtures.Policy(cells[1], cells[0], prepared);

        var mission = prepared.Run(policy, (long)Number(cells[3]), Recording.Journal);

        var measures = mission.Measure();
        Assert.Equal(Number(cells[4]), mission.Truth.Zones.Sum(zone => zone.Need), 1e-5);
        Assert.Equal(Number(cells[5]), measures.Rescued, 1e-5);
        Assert.Equal(Number(cells[6]), measures.CompletionHours, 1e-5);
        Assert.Equal(Number(cells[7]), measures.WastedKg, 1e-5);
        Assert.Equal(cells[8], Digest(Log(mission)));
    }

    [Theory]
    [InlineData("myopic", 105544.4367, "215f075d361d4708")]
    [InlineData("rate", 107410.9262, "e415402bd6bfc07b")]
    [InlineData("q-learning", 99316.0415, "29b8c3a390f77d0d")]
    public void Random_scenarios_with_every_disruption_give_the_same_logs(string policy, double rescued, string digest)
    {
        List<Mission> missions = [];
        RandomScenarios.Any.ForAll(300, scenario =>
        {
            var prepared = new PreparedScenario(scenario);
            missions.Add(prepared.Run(Fixtures.Policy(policy, "random", prepared), missions.Count, Recording.Journal));
        });

        Assert.Equal(rescued, missions.Sum(mission => mission.Measure().Rescued), 1e-3);
        Assert.Equal(digest, Digest(missions.SelectMany(Log)));
    }

    internal static IEnumerable<string> Log(Mission mission) =>
        mission.Journal.Events.Select(entry =>
            $"{JsonNamingPolicy.CamelCase.ConvertName(entry.Kind.ToString())} {entry.Text}"
        );

    internal static string Digest(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))))[..16];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

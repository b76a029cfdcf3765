using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

internal static class SearchReports
{
    public static void Policies()
    {
        foreach (var scenario in new[] { "dingri-field", "dingri" })
        {
            foreach (var withAssessment in new[] { true, false })
                Table(
                    new PreparedScenario(ScenarioCatalog.BuiltIn(scenario).Scenario, withAssessment),
                    scenario == "dingri" ? 100 : 500
                );
        }
    }

    public static void Operational()
    {
        foreach (var withAssessment in new[] { true, false })
            Table(new PreparedScenario(ScenarioCatalog.BuiltIn("dingri-operational").Scenario, withAssessment), 200);
    }

    public static void District() => Table(new PreparedScenario(ScenarioCatalog.BuiltIn("synthetic-100").Scenario), 20);

    private static void Table(PreparedScenario prepared, int worlds)
    {
        var rescued = PolicyCatalog.BuiltIns.ToDictionary(
            policy => policy.Name,
            policy =>
                Evaluation
                    .Run(new Response(prepared, policy.Create(prepared)), 1, worlds, Environment.ProcessorCount)
                    .Select(result => result.Rescued)
                    .ToArray()
        );
        Header(
            $"{prepared.Scenario.Name}, {prepared.Label}, {worlds} worlds",
            "Rescued",
            "`search` against it",
            "Share of hindsight"
        );
        foreach (var (name, values) in rescued)
            Row(
                $"`{name}`",
                Words.Number(values.Average()),
                Gain(PairedComparison.Of(rescued["search"], values)),
                Words.Percent(values.Sum() / rescued["hindsight"].Sum(), 1)
            );
    }
}

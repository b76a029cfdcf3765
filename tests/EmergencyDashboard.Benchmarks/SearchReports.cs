using System.Diagnostics;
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

    /// <summary>Every decision of a mission's first hours is timed, with the listing of its options.</summary>
    public static void Replanning()
    {
        var field = new PreparedScenario(ScenarioCatalog.BuiltIn("dingri-field").Scenario);
        for (var warmUp = 0; warmUp < 30; warmUp++)
            field.Run(new SearchPolicy(), warmUp);
        Header(
            "Scenario",
            "First plan (ms)",
            "Later decisions: mean (ms)",
            "Longest (ms)",
            "Peak memory of the process (MB)"
        );
        Time("`dingri-field`", field, missions: 50, hours: 96);
        foreach (var zones in new[] { 50, 500, 2000 })
        {
            var scenario = SyntheticScenario.Generate(zones, 1, 4 * zones, Math.Min(40, zones / 5));
            Time(
                $"{zones} zones, {scenario.Links.Length} links, {scenario.Teams.Length} teams",
                new PreparedScenario(scenario),
                missions: 1,
                hours: zones > 500 ? 2 : 8
            );
        }

        static void Time(string name, PreparedScenario prepared, int missions, double hours)
        {
            var (policy, first, later) = (new SearchPolicy(), new List<double>(), new List<double>());
            for (var seed = 1; seed <= missions; seed++)
            {
                var (mission, times, started) = (prepared.Start(seed), first, Stopwatch.GetTimestamp());
                for (; mission.RunToDecision(hours); (times, started) = (later, Stopwatch.GetTimestamp()))
                {
                    mission.Decide(policy);
                    times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
                }
            }

            Row(
                name,
                Words.Number(first.Average()),
                Words.Number(later.Average(), 1),
                Words.Number(first.Concat(later).Max()),
                Process.GetCurrentProcess().PeakWorkingSet64 >> 20
            );
        }
    }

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

using System.Diagnostics;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Benchmarks.Search;

/// <summary>Whole missions of <c>search</c> in districts of growing size, with every decision timed.</summary>
internal static class ScaleReport
{
    public static void Run()
    {
        Report.Header(
            "Zones",
            "Teams",
            "Rules",
            "Mission (s)",
            "Longest decision (s)",
            "Peak memory (MB)",
            "Against `rate`"
        );
        foreach (var (zones, teams) in new[] { (40, 5), (400, 20), (4000, 200) })
        {
            foreach (var rules in Enum.GetValues<RuleSet>())
            {
                var prepared = new PreparedScenario(
                    SyntheticScenario.Generate(zones, 1, teamCount: teams) with
                    {
                        Rules = rules,
                    }
                );
                var ((rescued, longest), seconds) = Report.Timed(() => Play(prepared, new SearchPolicy()));
                var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;
                var byRule = prepared.Run(new RatePolicy(), 1).Truth.Rescued;
                Report.Row(
                    zones,
                    teams,
                    rules,
                    $"{seconds:0.0}",
                    $"{longest:0.00}",
                    megabytes,
                    $"{Words.Signed(100 * ((rescued / byRule) - 1), 1)}%"
                );
            }
        }
    }

    public static (double Rescued, double LongestSeconds) Play(PreparedScenario prepared, IPolicy policy)
    {
        var mission = prepared.Start(1);
        var longest = 0.0;
        while (mission.RunToDecision())
        {
            var started = Stopwatch.GetTimestamp();
            mission.Decide(policy);
            longest = Math.Max(longest, Stopwatch.GetElapsedTime(started).TotalSeconds);
        }

        return (mission.Truth.Rescued, longest);
    }
}

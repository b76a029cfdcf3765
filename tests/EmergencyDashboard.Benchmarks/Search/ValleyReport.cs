using System.Globalization;
using EmergencyDashboard.Benchmarks.Geography;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Benchmarks.Search;

/// <summary>The lead of <c>search</c> where roads are few. WORLDS sets their number.</summary>
internal static class ValleyReport
{
    public static void Run()
    {
        Report.Header(
            "Scenario",
            "Worlds",
            "`search`",
            "Over `rate`",
            "Over `myopic`",
            "Share of `hindsight`",
            "Seconds a mission"
        );
        Row("`mountain-valley`", ScenarioCatalog.BuiltIn("mountain-valley").Scenario);
        Row(
            "Gorkha, four trucks",
            GorkhaReport.Imported().WithTeamCount(TeamRole.Supply, 4).WithTeamCount(TeamRole.Assessment, 2)
        );
    }

    private static void Row(string name, Scenario scenario)
    {
        var worlds = int.Parse(Environment.GetEnvironmentVariable("WORLDS") ?? "60", CultureInfo.InvariantCulture);
        var prepared = new PreparedScenario(scenario);
        var (search, seconds) = Report.Timed(() => Rescued(new SearchPolicy()));
        Report.Row(
            name,
            worlds,
            Words.Number(search.Average()),
            Over(new RatePolicy()),
            Over(new MyopicPolicy()),
            Words.Percent(search.Sum() / Rescued(new SearchPolicy(seesTheWorld: true)).Sum(), 1),
            $"{seconds * Environment.ProcessorCount / worlds:0.0}"
        );

        double[] Rescued(IPolicy policy) =>
            [
                .. Evaluation
                    .Run(new Response(prepared, policy), 1, worlds, Environment.ProcessorCount)
                    .Select(result => result.Rescued),
            ];

        string Over(IPolicy policy) => Report.Gain(PairedComparison.Of(search, Rescued(policy)));
    }
}

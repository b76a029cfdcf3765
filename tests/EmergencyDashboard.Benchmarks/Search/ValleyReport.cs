using System.Globalization;
using EmergencyDashboard.Benchmarks.Geography;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Field;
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
            "Most that any policy could gain on `rate`",
            "Seconds a mission"
        );
        Row("`mountain-valley`", ScenarioCatalog.BuiltIn("mountain-valley").Scenario);
        var gorkha = GorkhaReport.Imported().WithTeamCount(TeamRole.Supply, 4).WithTeamCount(TeamRole.Assessment, 2);
        Row("Gorkha, four trucks of 2,000 kg", gorkha);
    }

    private static void Row(string name, Scenario scenario)
    {
        var worlds = int.Parse(Environment.GetEnvironmentVariable("WORLDS") ?? "24", CultureInfo.InvariantCulture);
        var prepared = new PreparedScenario(scenario);
        var (search, seconds) = Report.Timed(() => Rescued(new SearchPolicy()));
        Report.Row(
            name,
            worlds,
            Words.Number(search.Average()),
            Over(new RatePolicy()),
            Over(new MyopicPolicy()),
            Words.Percent(search.Sum() / Rescued(new SearchPolicy(seesTheWorld: true)).Sum(), 1),
            Words.Percent((Ceiling(prepared, worlds) / Rescued(new RatePolicy()).Sum()) - 1, 1),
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

    /// <summary>
    /// As if every supply team handed out from hour 0, with no travel, until the stock or the need ran out.
    /// </summary>
    private static double Ceiling(PreparedScenario prepared, int worlds)
    {
        var region = prepared.Region;
        var stock = region.SupplyPoints.Sum(point => point.StockKg) / region.Ration.PerPerson.Kg;
        var peoplePerHour = prepared
            .Teams.Where(team => team.Kind == TeamKind.Supply)
            .Sum(team => 1 / team.HoursPerPerson);
        return Enumerable
            .Range(1, worlds)
            .Select(seed => Math.Min(stock, World.Draw(region, seed).Need.Sum()))
            .Sum(people => people * region.Survival.MeanBetween(0, people / peoplePerHour));
    }
}

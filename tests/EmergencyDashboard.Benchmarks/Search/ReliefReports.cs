using System.Diagnostics;
using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Synthetic;

namespace EmergencyDashboard.Benchmarks.Search;

/// <summary>The policies on generated districts with goods.</summary>
internal static class ReliefReports
{
    // No setting of search or of the rules was chosen on these districts.
    private const int FirstDistrict = 101;
    private const int Districts = 20;
    private const int Worlds = 3;

    public static void Shares()
    {
        Report.Header(
            "District",
            "Places",
            "`search`",
            "`rate`",
            "`myopic`",
            "Lead over the better rule",
            "With nothing: `search`",
            "`rate`",
            "`myopic`"
        );
        var rows = Outcomes(Worlds, stock: 1, capacity: 1);
        foreach (var row in rows)
            Row(row.Name, [row]);
        Row("Mountains", [.. rows.Where(row => row.IsMountain)]);
        Row("Plains", [.. rows.Where(row => !row.IsMountain)]);
        Row("All", rows);
        Row("All, with 40% of the stock", Outcomes(worlds: 1, stock: 0.4, capacity: 1));
        Row("All, with three times the stock and half the loads", Outcomes(worlds: 1, stock: 3, capacity: 0.5));
    }

    public static void Speed()
    {
        Report.Header("Case", "Mission (s)", "Longest decision (s)", "Bound (s)", "Limits (s)", "Peak memory (MB)");
        var valley = ScenarioCatalog.BuiltIn("valley-relief").Scenario;
        var large = Import.Synthetic.ReliefDistrict.Generate(600, 1);

        // The first missions pay for compiling the engine.
        for (var seed = 2; seed < 8; seed++)
            new PreparedScenario(valley).Run(new RatePolicy(), seed);
        Time("60 places, `rate`", valley, new RatePolicy());
        Time("60 places, `search`", valley, new AllocationPolicy());
        Time("600 places, `rate`", large, new RatePolicy());
        Time("600 places, `search`", large, new AllocationPolicy());
    }

    private static void Time(string name, Scenario scenario, IPolicy policy)
    {
        var prepared = new PreparedScenario(scenario);
        var ((_, longest), seconds) = Report.Timed(() => ScaleReport.Play(prepared, policy));
        var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;
        var (bound, limits) =
            policy is AllocationPolicy
                ? (
                    $"{Report.Timed(() => ResponseBound.Of(prepared, 1)).Seconds:0.0}",
                    $"{Report.Timed(() => ResponseLimits.Of(prepared, 1)).Seconds:0.0}"
                )
                : ("", "");
        Report.Row(name, $"{seconds:0.00}", $"{longest:0.00}", bound, limits, megabytes);
    }

    private static Outcome[] Outcomes(int worlds, double stock, double capacity) =>
        [
            .. Enumerable
                .Range(0, Districts)
                .AsParallel()
                .AsOrdered()
                .Select(index => District(index, worlds, stock, capacity)),
        ];

    /// <summary>Three in four lie in mountains, and they have 30, 45 or 60 places.</summary>
    private static Outcome District(int index, int worlds, double stock, double capacity)
    {
        var (places, isMountain) = (30 + (15 * (index % 3)), index % 4 < 3);
        var scenario = Import.Synthetic.ReliefDistrict.Generate(places, FirstDistrict + index, isMountain);
        var prepared = new PreparedScenario(scenario.WithStock(stock).WithCapacity(capacity));
        var seeds = Enumerable.Range(1, worlds).ToArray();
        var bound = seeds.Sum(seed => ResponseBound.Of(prepared, seed));
        IPolicy[] policies = [new AllocationPolicy(), new RatePolicy(), new MyopicPolicy()];
        var measures = policies
            .Select(policy => seeds.Select(seed => prepared.Run(policy, seed).Measure()).ToArray())
            .ToArray();
        return new Outcome(
            $"{(isMountain ? "Mountains" : "Plain")}, seed {FirstDistrict + index}",
            isMountain,
            places,
            [.. measures.Select(each => each.Sum(world => world.Rescued) / bound)],
            [.. measures.Select(each => each.Average(world => world.PlacesWithNothing ?? 0))]
        );
    }

    private static void Row(string name, Outcome[] rows)
    {
        var places = rows.Sum(row => row.Places);
        var leads = rows.Select(row => 100 * ((row.Shares[0] / row.Shares[1..].Max()) - 1)).ToArray();
        var range = rows.Length > 1 ? $" ({Words.Signed(leads.Min(), 1)}% to {Words.Signed(leads.Max(), 1)}%)" : "";
        Report.Row([
            name,
            places,
            .. Enumerable.Range(0, 3).Select(policy => Words.Percent(rows.Average(row => row.Shares[policy]), 1)),
            $"{Words.Signed(leads.Average(), 1)}%{range}",
            .. Enumerable
                .Range(0, 3)
                .Select(policy => Words.Percent(rows.Sum(row => row.WithNothing[policy]) / places, 1)),
        ]);
    }

    private sealed record Outcome(string Name, bool IsMountain, int Places, double[] Shares, double[] WithNothing);
}

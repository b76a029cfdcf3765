using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.Benchmarks.Search;

/// <summary>
/// Cumulative truck routing: trucks start full and never reload, and the cost is the sum of arrival times.
/// </summary>
internal static class TruckReport
{
    /// <summary>
    /// Needs CVRP_DIR to name the folder of these files. The best known values are from Helsgaun (2018).
    /// </summary>
    public static void Run()
    {
        var folder = Environment.GetEnvironmentVariable("CVRP_DIR")
            ?? throw new InvalidOperationException("Set CVRP_DIR to the folder of CMT1.vrp, CMT2.vrp and CMT3.vrp.");
        Report.Header("Instance", "Rules", "Best known", "`search`", "Gap", "Seconds", "Gap of `rate`");
        foreach (var (name, best) in new[] { ("CMT1", 2230.35), ("CMT2", 2391.63), ("CMT3", 4045.42) })
        {
            foreach (var rules in Enum.GetValues<RuleSet>())
            {
                var scenario = Read(Path.Combine(folder, $"{name}.vrp")) with { Rules = rules };
                var (cost, seconds) = Report.Timed(() => Cost(scenario, new SearchPolicy()));
                Report.Row(
                    name,
                    rules,
                    best,
                    $"{cost:0.00}",
                    Words.Percent((cost / best) - 1, 2),
                    $"{seconds:0.0}",
                    Words.Percent((Cost(scenario, new RatePolicy()) / best) - 1)
                );
            }
        }
    }

    // A split delivery counts by its share.
    private static double Cost(Scenario scenario, IPolicy policy)
    {
        var visits = new PreparedScenario(scenario).Run(policy, 1, Recording.Journal).Journal.Visits;
        var needs = scenario.Zones.ToDictionary(zone => zone.Id, zone => zone.NominalNeed);
        return visits.Sum(visit => visit.Kg) < needs.Values.Sum() - 1e-3
            ? double.NaN
            : visits.Sum(visit => 60 * visit.EndHour * visit.Kg / needs[visit.Zone]);
    }

    private static Scenario Read(string path)
    {
        var lines = File.ReadLines(path)
            .Select(line => line.Split([' ', ':', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(parts => parts.Length > 1)
            .ToArray();
        var rows = lines
            .Where(parts => char.IsDigit(parts[0][0]))
            .Select(parts => Array.ConvertAll(parts, Number))
            .ToLookup(row => row.Length);
        double[][] points = [.. rows[3]];
        var nodes = Enumerable.Range(0, points.Length);
        var trucks = (int)Setting("VEHICLES");
        return new Scenario
        {
            Name = path,
            Zones =
            [
                .. rows[2].Select((row, node) => new Zone($"{node}", row[1]) { Priority = 1 / Math.Max(1, row[1]) }),
            ],
            Links =
            [
                .. nodes.SelectMany(
                    from => nodes.Skip(from + 1),
                    (from, to) => new Link($"{from}-{to}", $"{from}", $"{to}", Math.Max(1e-6, Distance(from, to)))
                ),
            ],
            Teams =
            [
                .. Enumerable
                    .Range(0, trucks)
                    .Select(truck => new Team($"T{truck}", TeamKind.Supply, "0", 0, Setting("CAPACITY"))),
            ],
            SupplyPoints = [new SupplyPoint("depot", trucks * Setting("CAPACITY"), "0")],
            Material = new Material(1, 1, 0),
            Survival = new SurvivalCurve(0.8, -1e-7, 1),
            HorizonHours = 10_000,
        };

        double Setting(string name) => Number(lines.First(parts => parts[0] == name)[1]);

        double Distance(int from, int to) =>
            double.Hypot(points[from][1] - points[to][1], points[from][2] - points[to][2]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

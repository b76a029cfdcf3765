using System.Globalization;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks;

/// <summary>
/// With nothing in doubt and survival falling in a straight line, planning is the weighted minimum-latency problem,
/// which others have solved too.
/// </summary>
internal static class RoutingReports
{
    private static readonly SurvivalCurve NearlyLinear = new(0.8, -1e-7, 1);

    /// <summary>
    /// Needs TSPLIB_DIR to name a folder with these TSPLIB95 files. The optima are from Abeledo et al.
    /// (2010) and count the return to the start.
    /// </summary>
    public static void Latency()
    {
        const double ReturnToll = 100_000;
        var folder = Environment.GetEnvironmentVariable("TSPLIB_DIR")
            ?? throw new InvalidOperationException(
                "Set TSPLIB_DIR to the folder of eil51.tsp, berlin52.tsp and st70.tsp."
            );
        Header("Instance", "Optimum", "`search`", "Gap", "Seconds");
        foreach (var (name, optimum) in new[] { ("eil51", 10178), ("berlin52", 143721), ("st70", 20557) })
        {
            var points = File.ReadLines(Path.Combine(folder, $"{name}.tsp"))
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(parts => parts.Length == 3 && char.IsDigit(parts[0][0]))
                .Select(parts => Array.ConvertAll(parts, part => double.Parse(part, CultureInfo.InvariantCulture)))
                .ToArray();
            var nodes = Enumerable.Range(0, points.Length).ToArray();

            // One more zone stands for the return. Its toll makes it the last.
            var scenario = new Scenario
            {
                Name = name,
                Zones = [.. nodes.Select(node => new Zone($"{node}", node == 0 ? 0 : 100)), new Zone("return", 100)],
                Links =
                [
                    .. nodes.SelectMany(
                        from => nodes.Skip(from + 1),
                        (from, to) => new Link($"{from}-{to}", $"{from}", $"{to}", Distance(from, to))
                    ),
                    .. nodes.Select(from => new Link(
                        $"{from}-return",
                        $"{from}",
                        "return",
                        ReturnToll + Distance(from, 0)
                    )),
                ],
                Teams = [new Team("ST1", TeamKind.Supply, "0", 0)],
                Survival = NearlyLinear,
                HorizonHours = 100_000,
            };
            var (visits, seconds) = Timed(() => Visits(scenario, new SearchPolicy()));
            var latency = visits.Sum(visit => 60 * visit.EndHour) - ReturnToll;
            Row(
                name,
                Words.Number(optimum),
                Words.Number(latency),
                Words.Percent((latency / optimum) - 1, 2),
                Words.Number(seconds, 1)
            );

            double Distance(int from, int to) =>
                Math.Floor(double.Hypot(points[from][1] - points[to][1], points[from][2] - points[to][2]) + 0.5);
        }
    }

    /// <summary>OR-Tools gets as long as search took for the whole mission, and the engine scores both plans.</summary>
    public static void OrTools()
    {
        Header("Case", "Seconds each", "`search`: mean hour of help", "OR-Tools");
        foreach (var (zones, seed) in new[] { (100, 1), (100, 2), (100, 3), (500, 1) })
        {
            var district = SyntheticScenario.Generate(zones, seed);
            var scenario = district with
            {
                Links = [.. district.Links.Select(link => link with { FailureProbability = 0 })],
                Teams =
                [
                    .. district
                        .Teams.Where(team => team.Kind == TeamKind.Supply)
                        .Select(team => team with { CapacityKg = null }),
                ],
                SupplyPoints = [],
                Demand = new(),
                ServiceSigma = 0,
                Survival = NearlyLinear,
                HorizonHours = 10_000,
            };
            var (ours, seconds) = Timed(() => Visits(scenario, new SearchPolicy()));
            Row(
                $"{zones} zones, {scenario.Teams.Length} teams, seed {seed}",
                Words.Number(seconds, 1),
                MeanHour(ours),
                MeanHour(Visits(scenario, SolveWithOrTools(scenario, seconds)))
            );
        }

        static string MeanHour(IReadOnlyList<Visit> visits) =>
            Words.Number(visits.Sum(visit => visit.Kg * visit.EndHour) / visits.Sum(visit => visit.Kg), 3);
    }

    private static IReadOnlyList<Visit> Visits(Scenario scenario, IPolicy policy)
    {
        var visits = new PreparedScenario(scenario).Run(policy, 1, Recording.Journal).Journal.Visits;
        return visits.Count == scenario.Zones.Count(zone => zone.NominalNeed > 0)
            ? visits
            : throw new InvalidOperationException("A zone was left out.");
    }

    /// <summary>Open routes, with each zone's finishing time costed by its need, under guided local search.</summary>
    private static PlanPolicy SolveWithOrTools(Scenario scenario, double seconds)
    {
        var region = new Region(scenario);
        var (zones, teams) = (region.Zones.Length, scenario.Teams.Length);
        int[] places = [.. Enumerable.Range(0, zones), .. scenario.Teams.Select(team => region.ZoneIndex[team.Start])];
        long[][] transit =
        [
            .. Enumerable
                .Range(0, places.Length + 1)
                .Select(from =>
                    Enumerable
                        .Range(0, places.Length + 1)
                        .Select(to =>
                            from == places.Length || to >= zones
                                ? 0
                                : (long)
                                    Math.Round(
                                        3600
                                            * (
                                                region.Network.HoursFrom(places[from])[to]
                                                + (region.Zones[to].NominalNeed * scenario.Teams[0].HoursPerPerson)
                                            )
                                    )
                        )
                        .ToArray()
                ),
        ];

        using var nodes = new RoutingIndexManager(
            places.Length + 1,
            teams,
            [.. Enumerable.Range(zones, teams)],
            [.. Enumerable.Repeat(places.Length, teams)]
        );
        using var model = new RoutingModel(nodes);
        var times = model.RegisterTransitMatrix(transit);

        // Guided local search steers by arc costs.
        // Beside the weighted times they are too small to change the best plan.
        model.SetArcCostEvaluatorOfAllVehicles(times);
        model.AddDimension(times, 0, 100_000_000, true, "time");
        for (var zone = 0; zone < zones; zone++)
            model
                .GetMutableDimension("time")
                .SetCumulVarSoftUpperBound(nodes.NodeToIndex(zone), 0, (long)region.Zones[zone].NominalNeed);

        var settings = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        settings.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        settings.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds));
        model.CloseModelWithParameters(settings);

        // Its own first solutions ignore the weighted times and are far too poor at 500 zones,
        // so it starts from the rate rule's routes.
        var byRule = Visits(scenario, new RatePolicy())
            .ToLookup(visit => visit.Team, visit => nodes.NodeToIndex(region.ZoneIndex[visit.Zone]));
        var start = model.ReadAssignmentFromRoutes([.. scenario.Teams.Select(team => byRule[team.Id].ToArray())], true);
        var solution = model.SolveFromAssignmentWithParameters(start, settings)
            ?? throw new InvalidOperationException("OR-Tools found no plan in that time.");
        return new PlanPolicy(
            scenario.Teams.Index().ToDictionary(entry => entry.Item.Id, entry => Route(entry.Index).ToImmutableArray())
        );

        IEnumerable<string> Route(int team)
        {
            for (
                var at = solution.Value(model.NextVar(model.Start(team)));
                !model.IsEnd(at);
                at = solution.Value(model.NextVar(at))
            )
                yield return region.Zones[nodes.IndexToNode(at)].Id;
        }
    }
}

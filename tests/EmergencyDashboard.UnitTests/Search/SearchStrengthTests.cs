using CsCheck;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.UnitTests.Search;

public class SearchStrengthTests
{
    private static readonly Gen<Scenario> Valleys =
        from count in Gen.Int[3, 5]
        from places in Gen.Select(
            Gen.Int[0, 99],
            Gen.Int[20, 200],
            Gen.Int[0, 600],
            Gen.Int[0, 2],
            Gen.Int[1, 8]
        ).Array[count]
        from rules in Gen.Enum<RuleSet>()
        select new Scenario
        {
            Name = "Valleys",
            Rules = rules,
            Zones = [new Zone("Z0", 0), .. places.Select((place, index) => new Zone($"Z{index + 1}", place.Item3))],
            Links =
            [
                .. places.Select(
                    (place, index) =>
                        new Link($"L{index}", $"Z{place.Item1 % (index + 1)}", $"Z{index + 1}", place.Item2)
                        {
                            ClearHours = place.Item5,
                        }
                ),
            ],
            Teams = [Supplier("Z0"), new Team("RC1", TeamKind.Repair, "Z0", 0)],
            Disruptions =
            [
                .. places
                    .Index()
                    .Where(place => place.Index == 0 || place.Item.Item4 == 0)
                    .Select(place => new CloseLink($"L{place.Index}", Announced: true)),
            ],
            Survival = new SurvivalCurve(0.8, -0.001),
        };

    /// <summary>Every full order and every wait at every decision, with nothing cut short.</summary>
    private static double Enumerate(Mission mission)
    {
        if (!mission.RunToDecision())
            return mission.Truth.Rescued;
        return mission
            .Decision.Options.ToArray()
            .Index()
            .Where(option => option.Item.Share is 0 or 1)
            .Max(option =>
            {
                var copy = mission.Copy();
                copy.Choose(option.Index);
                return Enumerate(copy);
            });
    }

    [Fact]
    public void With_a_repair_crew_it_equals_enumeration() =>
        Valleys.ForAll(40, scenario =>
            Assert.Equal(Enumerate(Begin(scenario).Copy()), Finish(scenario, new SearchPolicy()).Truth.Rescued, 1e-6)
        );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Full_trucks_on_one_way_times_get_the_best_routes_that_fit(int seed)
    {
        const int Stops = 8;
        var random = new Random(seed);
        double[] Numbers() => [.. Enumerable.Range(0, Stops).Select(_ => (double)random.Next(1, 20))];
        var loads = Numbers();
        var firstLoad = loads[..3].Sum();
        var problem = new LatencyProblem(
            [.. Enumerable.Range(0, Stops + 2).Select(_ => Numbers())],
            Numbers(),
            loads,
            [new(Stops, 0, firstLoad), new(Stops + 1, 2, loads.Sum() - firstLoad)]
        );

        var routes = LatencySearch.Solve(problem, 3_000_000, starts: 9, new SeededRandom(1), default);
        var best = Orders([.. Enumerable.Range(0, Stops)])
            .Min(order => Enumerable.Range(0, Stops + 1).Min(cut => Cost(0, order[..cut]) + Cost(1, order[cut..])));
        Assert.Equal(best, Cost(0, routes[0]) + Cost(1, routes[1]));

        double Cost(int vehicle, int[] route)
        {
            var (at, hour, capacity) = problem.Vehicles[vehicle];
            var cost = route.Sum(stop => loads[stop]) > capacity ? double.PositiveInfinity : 0;
            foreach (var stop in route)
            {
                hour += problem.Hours[at][stop];
                cost += problem.Weights[stop] * hour;
                at = stop;
            }

            return cost;
        }

        static IEnumerable<int[]> Orders(int[] left) =>
            left.Length == 0
                ?
                [
                    [],
                ]
                : left.SelectMany(first => Orders([.. left.Except([first])]), (first, rest) => (int[])[first, .. rest]);
    }

    [Fact]
    public void Missions_that_open_alike_share_their_first_plan_and_others_do_not()
    {
        var scenario = SyntheticScenario.Generate(20, 77) with { Rules = RuleSet.Operational };
        var slower = scenario with { Links = scenario.Links.SetItem(0, scenario.Links[0] with { Minutes = 500 }) };
        var decisions = new[] { scenario, scenario, slower }
            .Select((each, seed) => new PreparedScenario(each).Start(seed))
            .Where(mission => mission.RunToDecision())
            .ToArray();
        var made = 0;
        var openings = new SharedOpenings<string>(mostKept: 8);
        foreach (var mission in decisions)
            openings.For(mission.Decision, () => $"plan {made++}");
        Assert.Equal(2, made);
    }

    [Fact]
    public void A_large_network_settles_ties_as_a_small_one_does()
    {
        var small = new Frontier(200);
        var large = new Frontier(2000);
        var random = new Random(1);
        small.StartAt(0);
        large.StartAt(0);
        for (var zone = 1; !small.IsEmpty; zone += 2)
        {
            Assert.Equal(small.TakeNearest(), large.TakeNearest());
            foreach (
                var (added, cost) in zone < 198
                    ? new[] { (zone, random.Next(1, 6)), (zone + 1, random.Next(1, 6)) }
                    : []
            )
            {
                small.Offer(added, cost, isNew: true);
                large.Offer(added, cost, isNew: true);
            }
        }
    }
}

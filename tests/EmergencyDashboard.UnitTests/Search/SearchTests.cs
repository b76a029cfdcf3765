using CsCheck;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Search;
using EmergencyDashboard.Core.Sheets;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Search;

public class SearchTests
{
    private static readonly SearchPolicy Search = new();

    private static readonly Gen<Scenario> Certain =
        from count in Gen.Int[3, 8]
        from places in Gen.Select(Gen.Int[0, 200], Gen.Int[0, 200], Gen.Int[20, 900]).Array[count]
        from teams in Gen.Select(Gen.Int[0, count - 1], Gen.OneOf(0, 0.2, 0.4)).Array[1, 3]
        select new Scenario
        {
            Name = "Certain",
            Zones = [.. places.Select((place, index) => new Zone($"Z{index}", place.Item3))],
            Links =
            [
                .. places.SelectMany(
                    (one, a) =>
                        places
                            .Take(a)
                            .Select(
                                (other, b) =>
                                    new Link(
                                        $"{a}-{b}",
                                        $"Z{a}",
                                        $"Z{b}",
                                        1 + double.Hypot(one.Item1 - other.Item1, one.Item2 - other.Item2)
                                    )
                            )
                ),
            ],
            Teams = [.. teams.Select((team, index) => Supplier($"Z{team.Item1}", $"ST{index}", team.Item2))],
            Survival = new SurvivalCurve(0.8, -0.001),
        };

    /// <summary>
    /// Every way to share out and order the zones, worked out apart from the engine.
    /// The links already are shortest paths.
    /// </summary>
    private static double Enumerate(Scenario scenario)
    {
        var hours = scenario
            .Links.SelectMany(link => new[] { (link.From, link.To, link.Minutes), (link.To, link.From, link.Minutes) })
            .ToDictionary(link => (link.Item1, link.Item2), link => link.Item3 / 60);
        return Best(0, scenario.Teams[0].Start, 0, (1 << scenario.Zones.Length) - 1);

        double Best(int team, string at, double hour, int left)
        {
            var best =
                team + 1 < scenario.Teams.Length && left > 0
                    ? Best(team + 1, scenario.Teams[team + 1].Start, 0, left)
                    : 0;
            for (var index = 0; index < scenario.Zones.Length; index++)
            {
                if ((left >> index & 1) == 0)
                    continue;
                var zone = scenario.Zones[index];
                var end =
                    hour
                    + hours.GetValueOrDefault((at, zone.Id))
                    + (zone.NominalNeed * scenario.Teams[team].MinutesPerPerson / 60);
                best = Math.Max(
                    best,
                    (zone.NominalNeed * 0.8 * Math.Exp(-0.001 * end * end))
                        + Best(team, zone.Id, end, left & ~(1 << index))
                );
            }

            return best;
        }
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void On_deterministic_cases_of_up_to_eight_zones_it_equals_enumeration() =>
        Certain.ForAll(80, scenario => Assert.Equal(Enumerate(scenario), Finish(scenario, Search).Truth.Rescued, 1e-6));

    [Fact]
    public void A_priority_zone_goes_first_and_rescued_stays_a_count_of_people()
    {
        var plain = Small("Home:0 Big:300 Small:100", "Home-Big:60 Home-Small:60", Supplier("Home", minutes: 0)) with
        {
            Survival = new(1, -0.1, 1),
        };
        var mission = Finish(
            plain with
            {
                Zones = plain.Zones.SetItem(2, plain.Zones[2] with { Priority = 5 }),
            },
            Search
        );
        Assert.Equal("Big", Finish(plain, Search).Deliveries()[0].Zone);
        Assert.Equal((100 * Math.Exp(-0.1)) + (300 * Math.Exp(-0.3)), mission.Truth.Rescued, 1e-9);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0.5)]
    public void The_equity_weight_trades_total_rescued_for_the_lowest_satisfaction(double weight, double lowest)
    {
        var scenario = Small("Near:200 Far:200", "Near-Far:600", Supplier("Near")) with
        {
            SupplyPoints = [new("P", 200)],
            Survival = new(1, -0.05, 1),
            EquityWeight = weight,
        };
        Assert.Equal(lowest, Finish(scenario, Search).Measure().LowestSatisfaction, 1e-9);
    }

    [Fact]
    public void With_short_stock_and_no_assessment_it_makes_smaller_orders_to_more_zones()
    {
        var scenario = Small("A:400 B:400", "A-B:10", Supplier("A")) with
        {
            SupplyPoints = [new("P", 400)],
            Demand = new(NeedDistribution.Lognormal, 0.8),
        };
        Assert.Equal([200, 200], Finish(scenario, Search).Deliveries().Select(visit => visit.Kg));
    }

    [Fact]
    public void Stock_that_a_truck_holds_is_not_planned_for_a_team_that_cannot_have_it()
    {
        var scenario = Small(
            "A:300",
            "",
            Supplier("A", minutes: 0),
            Supplier("A", "ST2") with
            {
                CapacityKg = 500,
            }
        ) with
        {
            SupplyPoints = [new("P", 200, "A")],
            Survival = new(1, -0.1, 1),
        };
        Assert.Equal(200 * Math.Exp(-0.2), Finish(scenario, Search).Truth.Rescued, 1e-9);
    }

    [Fact]
    public void When_only_luck_can_finish_a_job_in_time_it_tries_the_one_with_most_to_gain()
    {
        var scenario = Small(
            "Home:0 Few:10 Many:90",
            "Home-Few:100:0.4 Home-Many:110:0.4",
            Supplier("Home", minutes: 0)
        ) with
        {
            HorizonHours = 2,
        };
        Assert.Equal(90, Finish(scenario, Search).Truth.Rescued, 1e-9);
    }

    [Fact]
    public void It_takes_a_slightly_longer_road_to_avoid_a_risky_one() =>
        Assert.Equal(
            ["A-B-safe"],
            Finish(Small("A:0 B:100", "A-B:60:0.5 A-B-safe:70", Supplier("A")), Search)
                .Events(EventKind.Dispatched)[0]
                .Route
        );

    [Fact]
    public void Hindsight_knows_the_needs_and_hears_of_hidden_closures()
    {
        var scenario = Small("A:0 J:0 B:100", "A-B:60 A-J:60 J-B:60", Supplier("A"))
            .With(new CloseLink("A-B", Announced: false)) with
        {
            Demand = new(Sigma: 50),
        };
        var measures = Finish(scenario, new SearchPolicy(seesTheWorld: true), need: [0, 0, 160]).Measure();
        Assert.Equal((160, 0, 3.6), (measures.Rescued, measures.BlockedRate, Math.Round(measures.CompletionHours, 9)));
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void Giving_reasons_changes_no_decision_under_any_policy() => RandomScenarios.Any.ForAll(25, scenario =>
        {
            var prepared = new PreparedScenario(scenario with { HorizonHours = Math.Min(30, scenario.HorizonHours) });
            foreach (var policy in PolicyCatalog.BuiltIns.Select(source => source.Create(prepared)))
                Assert.Equal(
                    prepared.Run(policy, 1, Recording.Journal).Story(),
                    prepared.Run(policy, 1, Recording.Reasons).Story()
                );
        });

    [Fact]
    public void Reasons_list_the_choice_the_runners_up_and_what_was_ruled_out()
    {
        var scenario = Small("A:100 B:100 C:50 Island:9", "A-B:60 A-C:60", Supplier("A"), Supplier("A", "ST2"));
        var reasons = new PreparedScenario(scenario)
            .Run(new MyopicPolicy(), 1, Recording.Reasons)
            .Events(EventKind.Dispatched)[1]
            .Reasons;
        Assert.Equal(
            [
                new("B, 100 kg, by a direct road (1 h)", 100, true),
                new WeighedOption("B, 75 kg (75%), by a direct road (1 h)", 75, false),
            ],
            reasons.Options.Take(2)
        );
        Assert.Equal(
            [("Taken by another team", "A"), ("No known route", "Island")],
            reasons.RuledOut.Select(group => (group.Cause, Assert.Single(group.Zones)))
        );
    }

    [Fact]
    public void An_order_sheet_follows_the_forecast_and_not_the_hidden_truth()
    {
        var mission = Begin(
            Small("A:100 B:200", "A-B:60", Supplier("A")) with
            {
                Demand = new(Sigma: 50),
            },
            need: [7, 7]
        );
        mission.AdvanceTo(0.5, Plan("ST1:A,B"));
        Assert.Equal(
            [(0, null, 100), (1, 2, 200)],
            OrderSheet.Of(mission, Plan("ST1:A,B"))[0].Lines.Select(line => (line.Zone, line.ArrivalHour, line.Kg))
        );
    }

    [Fact]
    public void The_built_in_district_is_what_the_generator_makes_and_says_that_it_is_synthetic()
    {
        Assert.Equal(
            ScenarioWriter.Write(SyntheticScenario.Generate(100, 1)),
            ScenarioWriter.Write(BuiltIn("synthetic-100"))
        );
        Assert.StartsWith("Synthetic", BuiltIn("synthetic-100").Description);
        Assert.All(new[] { 2, 3, 17, 300 }, zones =>
            Assert.Empty(ScenarioValidator.Check(SyntheticScenario.Generate(zones, zones)))
        );
    }
}

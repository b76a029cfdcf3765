using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Preparedness;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.UnitTests.Analysis;

public class PreparednessTests
{
    // A round trip takes six hours, so a truck brings two loads of 2 t in its day, and 12 t by day 3.
    internal const string TwentyTonnes = """
        {"formatVersion": 3, "name": "Twenty tonnes", "rules": "operational", "aim": "relief", "horizonHours": 120,
         "startsAt": "2030-04-01T00:00+00:00", "goods": [{"id": "food", "name": "Food", "kgPerPerson": 10}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "V", "name": "=Village", "nominalNeed": 2000}],
         "links": [{"from": "T", "to": "V", "minutes": 180}],
         "supplyPoints": [{"id": "P", "zone": "T", "stock": {"food": 20000}}],
         "teams": [{"id": "Truck1", "kind": "supply", "start": "T", "minutesPerPerson": 0.01, "capacityKg": 2000, "shift": "06:00-18:00"}]}
        """;

    // Trucks cannot pass the roadhead, which is seven hours from the town for a tractor.
    private const string Roadhead = """
        {"formatVersion": 3, "name": "Roadhead", "rules": "operational", "aim": "relief", "horizonHours": 96,
         "startsAt": "2030-04-01T00:00+00:00", "goods": [{"id": "food", "name": "Food", "kgPerPerson": 5}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "H", "name": "Roadhead", "nominalNeed": 0},
                   {"id": "A", "name": "Upper", "nominalNeed": 1800}, {"id": "B", "name": "Ridge", "nominalNeed": 1200}],
         "links": [{"from": "T", "to": "H", "minutes": 300}, {"from": "H", "to": "A", "minutes": 50, "access": "light"},
                   {"from": "H", "to": "B", "minutes": 70, "access": "light"}],
         "supplyPoints": [{"id": "P", "zone": "T", "stock": {"food": 20000}, "loadMinutes": 20}],
         "teams": [{"id": "Truck1", "kind": "supply", "start": "T", "minutesPerPerson": 0.05, "capacityKg": 8000, "shift": "06:00-18:00"}]}
        """;

    private static Scenario Parse(string text) => ScenarioFile.Parse("district.json", text).Scenario;

    private static Study Plan(Scenario scenario, double target, int byDay, string costs, params FearedQuake[] quakes) =>
        StudyPlanner.Plan(
            new PreparednessStudy().DefaultsFor(scenario) with
            {
                Runs = 2,
                Preparedness = new(target, byDay, [.. quakes]),
                Costs = costs
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(cost => cost.Split('='))
                    .ToImmutableSortedDictionary(cost => cost[0], cost => (double)int.Parse(cost[1], null)),
            },
            scenario
        );

    private static (Recommendation Advice, string Answer) Run(Study study)
    {
        Dictionary<int, MissionRow[]> done = [];
        StudyRunner.Run(study, Enumerable.Range(0, study.Units.Length), 1, done.Add, CancellationToken.None);
        var results = new StudyResults(study, done);
        StudyFigureTests.CheckFigures(results, StudyReport.Of(results));
        return (Recommendation.Of(results), StudyReport.Of(results).Sections[0].Text);
    }

    private static double CoverOf(Scenario scenario, int day)
    {
        var cover = GoodsResults.Of(new PreparedScenario(scenario).Run(new RatePolicy(), 1)).Days[day - 1];
        return scenario.Goods.Select((_, good) => cover.Share(good)).Min();
    }

    [Theory]
    [InlineData(1, 3, 2)]
    [InlineData(0.6, 3, 1)]
    [InlineData(0.61, 3, 2)]
    [InlineData(1, 2, 3)]
    [InlineData(1, 1, 5)]
    public void It_takes_as_many_trucks_as_the_tonnes_and_the_days_call_for(double target, int byDay, int trucks)
    {
        var (advice, _) = Run(Plan(Parse(TwentyTonnes), target, byDay, "truck=60000"));

        Assert.Equal(trucks, advice.Scenario.Teams.Length);
        Assert.Equal(60000 * (trucks - 1), advice.Advised.Cost);
        Assert.True(advice.MeetsTarget);
    }

    [Fact]
    public void It_buys_just_the_stock_that_is_missing_and_says_what_each_item_is_worth()
    {
        var (advice, answer) = Run(
            Plan(Parse(TwentyTonnes.Replace("20000", "5000")), 0.9, 3, "truck=60000 stock-food=1000")
        );

        Assert.Equal([new("truck", null, 1), new Purchase("stock-food", "T", 13)], advice.Purchases);
        Assert.Equal(0.6, advice.Advised.WorstCoverWithout(0), 1e-6);
        Assert.Equal(0.25, advice.Advised.WorstCoverWithout(1), 1e-6);
        Assert.StartsWith(
            "Buy 1 more truck and 13 t of food, for 73,000. That covers 90.0% of those in need by day 3, against 25.0% today",
            answer
        );
    }

    [Fact]
    public void A_hub_and_its_tractors_are_found_though_neither_would_be_bought_alone()
    {
        var scenario = Parse(Roadhead);

        var (advice, _) = Run(Plan(scenario, 0.95, 4, "tractor=25000 hub=5000"));

        var hub = Assert.Single(advice.Purchases, purchase => purchase.Option == "hub");
        Assert.Equal("H", hub.At);
        Assert.Equal(0, CoverOf(PurchaseEdits.Apply(scenario, [hub]), 4));
        Assert.InRange(CoverOf(PurchaseEdits.Apply(scenario, [.. advice.Purchases.Except([hub])]), 4), 0, 0.7);
        Assert.InRange(CoverOf(advice.Scenario, 4), 0.95, 1);
    }

    [Theory]
    [InlineData(0.95, 4, 60000, 25000, 5000, 4000)]
    [InlineData(0.9, 3, 60000, 25000, 5000, 4000)]
    [InlineData(0.7, 3, 10000, 25000, 5000, 4000)]
    [InlineData(0.8, 4, 60000, 9000, 30000, 4000)]
    [InlineData(0.5, 2, 20000, 12000, 2000, 1000)]
    [InlineData(1, 4, 15000, 30000, 1000, 9000)]
    public void It_costs_within_five_percent_of_the_best_of_every_package(
        double target,
        int byDay,
        int truck,
        int tractor,
        int hub,
        int porters
    )
    {
        var scenario = Parse(Roadhead);
        var every =
            from trucks in Enumerable.Range(0, 3)
            from tractors in Enumerable.Range(0, 11)
            from hubs in Enumerable.Range(0, 2)
            from teams in Enumerable.Range(0, 16)
            let cost = (trucks * truck) + (tractors * tractor) + (hubs * hub) + (teams * porters)
            orderby cost
            select (
                Cost: cost,
                Purchases: new Purchase[]
                {
                    new("truck", null, trucks),
                    new("tractor", null, tractors),
                    new("hub", "H", hubs),
                    new("porters", "H", teams),
                }
            );
        var least = every
            .First(each =>
                CoverOf(
                    PurchaseEdits.Apply(scenario, [.. each.Purchases.Where(purchase => purchase.Amount > 0)]),
                    byDay
                )
                >= target - 1e-9
            )
            .Cost;

        var (advice, _) = Run(
            Plan(scenario, target, byDay, $"truck={truck} tractor={tractor} hub={hub} porters={porters}")
        );

        Assert.InRange(CoverOf(advice.Scenario, byDay), target - 5e-4, 1);
        Assert.InRange(advice.Advised.Cost, 0, 1.05 * least);
    }

    [Fact]
    public void Stock_that_there_is_moves_to_a_new_store_where_trucks_are_too_few()
    {
        var (advice, _) = Run(Plan(Parse(TwentyTonnes), 1, 3, "truck=60000 depot=8000"));

        Assert.Equal(8000, advice.Advised.Cost);
        Assert.Equal(20000, advice.Scenario.SupplyPoints.Sum(point => point.KgBy(0)), 1e-6);
        Assert.InRange(advice.Scenario.SupplyPoints.Single(point => point.Zone == "V").KgBy(0), 8000, 20000);
    }

    [Fact]
    public void A_bridge_is_made_safe_where_nothing_else_gets_past_it()
    {
        var scenario = Parse(
            TwentyTonnes.Replace("\"minutes\": 180", "\"minutes\": 180, \"bridges\": 1, \"failureProbability\": 0.6")
        );

        var (advice, _) = Run(Plan(scenario, 0.95, 3, "truck=60000 bridge=80000"));

        Assert.Equal(140000, advice.Advised.Cost);
        Assert.Equal(0, advice.Scenario.Links[0].FailureProbability);
    }

    [Fact]
    public void The_answer_says_how_often_a_target_that_is_met_on_average_is_missed()
    {
        var study = Plan(Parse(TwentyTonnes), 0.6, 3, "truck=60000");
        Dictionary<int, MissionRow[]> done = [];
        StudyRunner.Run(study, Enumerable.Range(0, study.Units.Length), 1, done.Add, CancellationToken.None);
        foreach (var rows in done.Values)
        {
            rows[0] = rows[0] with
            {
                Cover = new(
                    [
                        [2000],
                    ],
                    [
                        [1000],
                    ]
                ),
            };
            rows[1] = rows[1] with
            {
                Cover = new(
                    [
                        [2000],
                    ],
                    [
                        [2000],
                    ]
                ),
            };
        }

        var answer = StudyReport.Of(new StudyResults(study, done)).Sections[0].Text;

        Assert.Contains("it is missed in 1 of 2 worlds, and the worst has 50.0%", answer);
    }

    [Fact]
    public void Where_stock_is_short_and_has_no_cost_it_says_so_and_gives_the_best_there_is()
    {
        var (advice, answer) = Run(Plan(Parse(TwentyTonnes.Replace("20000", "16000")), 0.9, 3, "truck=60000"));

        Assert.False(advice.MeetsTarget);
        Assert.Contains("The best is 1 more truck, for 60,000, which covers 80.0%", answer);
        Assert.Contains("The stock of food by day 3 is enough for 80% of the forecast need", answer);
    }

    [Fact]
    public void Where_nothing_that_has_a_cost_can_get_there_it_names_the_places()
    {
        var (advice, answer) = Run(Plan(Parse(Roadhead), 0.9, 3, "truck=60000"));

        Assert.Empty(advice.Purchases);
        Assert.Contains("can reach Upper and Ridge by day 3, where 100% of the need is", answer);
    }

    [Fact]
    public void A_store_loses_stock_by_the_shaking_there_and_the_worst_earthquake_decides()
    {
        var scenario = Parse(TwentyTonnes);
        scenario = scenario with
        {
            ShakingEffects = [new(6, 0, 0, 0), new(8, 0.2, 0, 0)],
            Zones =
            [
                scenario.Zones[0] with
                {
                    Lat = 28,
                    Lon = 84,
                },
                scenario.Zones[1] with
                {
                    Lat = 28,
                    Lon = 85,
                    Population = 5000,
                    Mmi = 7,
                    NominalNeed = 500,
                    NeedSource = NeedSource.Shaking,
                },
            ],
            SupplyPoints = [scenario.SupplyPoints[0] with { Stock = [] }],
        };

        // The first needs 10 t and loses none. The second needs 5 t, and its store loses 60%, so it takes 12.5 t.
        var (advice, _) = Run(
            Plan(scenario, 1, 3, "stock-food=1000", new("Far", null, [6, 8]), new("Near", null, [10, 7]))
        );

        Assert.Equal([new Purchase("stock-food", "T", 12.5)], advice.Purchases);
        Assert.Equal([1000, 500], advice.Advised.Worlds[0].Needed.Select(goods => goods[0]));
    }

    [Theory]
    [InlineData(1.2, 3, "truck=1", "at most 100%")]
    [InlineData(0.9, 6, "truck=1", "between 1 and 5")]
    [InlineData(0.9, 3, "", "only what has a cost is bought")]
    [InlineData(0.9, 3, "lorry=1", "\"lorry\" is not one of truck")]
    public void A_question_with_no_answer_is_refused(double target, int byDay, string costs, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => Plan(Parse(TwentyTonnes), target, byDay, costs)).Message
        );

    [Fact]
    public void An_earthquake_that_changes_no_need_is_refused_with_the_reason()
    {
        var far = FearedQuake.Of(new Quake(10, 10, 7, 10));

        Assert.Contains("no place's need follows the shaking", Refusal(Parse(TwentyTonnes)));
        Assert.Contains("puts nobody in need", Refusal(BuiltIn("valley-relief")));

        string Refusal(Scenario scenario) =>
            Assert.Throws<BadInputException>(() => Plan(scenario, 0.9, 3, "truck=1", far)).Message;
    }
}

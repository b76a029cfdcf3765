using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.UnitTests.Geography;
using ReliefDistrict = EmergencyDashboard.Import.Synthetic.ReliefDistrict;

namespace EmergencyDashboard.UnitTests.Importing;

public class BasketTests : GeographyTest
{
    private static readonly ImportOptions WithBasket = new()
    {
        NeedRatio = 0.5,
        Relief = new(ReliefBasket.FoodAndShelter),
    };

    /// <summary>
    /// Spreads goods from the stores to wherever a team that can get to them can go, with a search of its own.
    /// </summary>
    private static HashSet<string> Supplied(Scenario scenario)
    {
        var ranges = scenario
            .Teams.Where(team => team.Kind == TeamKind.Supply)
            .DistinctBy(team => (team.Start, team.Travel, team.Vehicle))
            .Select(Range)
            .ToArray();
        var supplied = scenario
            .SupplyPoints.Where(point => !point.Stock.IsEmpty)
            .Select(point => point.Zone)
            .ToHashSet();
        foreach (
            var range in ranges
                .SelectMany(_ => ranges)
                .Where(range =>
                    scenario.SupplyPoints.Any(point => supplied.Contains(point.Zone) && range.Contains(point.Zone))
                )
        )
            supplied.UnionWith(range);
        return supplied;

        HashSet<string> Range(Team team)
        {
            if (team.Travel == Travel.Air)
                return [team.Start, .. scenario.Zones.Where(zone => zone.AllowsLanding).Select(zone => zone.Id)];
            var links = scenario
                .Links.Where(link =>
                    team.Travel == Travel.Foot
                    || !(link.IsFootOnly || (link.IsLightOnly && team.Vehicle == Vehicle.Heavy))
                )
                .ToList();
            HashSet<string> range = [team.Start];
            while (links.FindAll(link => range.Contains(link.From) != range.Contains(link.To)) is [_, ..] edge)
                range.UnionWith(edge.SelectMany(link => new[] { link.From, link.To }));
            return range;
        }
    }

    [Theory]
    [InlineData(2, 12)]
    [InlineData(3, 12)]
    [InlineData(7, 12)]
    [InlineData(20, 12)]
    [InlineData(60, 6)]
    [InlineData(600, 1)]
    [Trait("Tier", "Slow")]
    public void The_fleet_can_reach_every_generated_place(int places, int seeds)
    {
        foreach (
            var (seed, isMountain) in Enumerable
                .Range(1, seeds)
                .SelectMany(seed => new[] { (seed, true), (seed, false) })
        )
        {
            var scenario = ReliefDistrict.Generate(places, seed, isMountain);

            Assert.Empty(ScenarioValidator.CheckNew(scenario));
            Assert.Equal(places, scenario.PlaceCount);
            Assert.Empty(
                scenario.Zones.Where(zone => !zone.IsJunction).Select(zone => zone.Id).Except(Supplied(scenario))
            );
        }
    }

    [Theory]
    [InlineData(1, "2015-04-25T23:30+05:45", 0.5)]
    [InlineData(2, "2015-04-25T11:56+05:45", 36 + (4 / 60.0))]
    [InlineData(90, "2024-12-31T00:00-08:00", 2160)]
    public void Every_team_joins_and_every_arrival_comes_in_a_mission_of_any_length(
        int days,
        string start,
        double hours
    )
    {
        var terms = new ReliefTerms(ReliefBasket.FoodAndShelter, days, GoodsFields.ParseTime(start));

        var scenario = ReliefDistrict.InMountains(30, 1, terms, BuildingClass.RubbleStone, []);

        Assert.Empty(ScenarioValidator.CheckNew(scenario));
        Assert.Equal(hours, scenario.HorizonHours, 6);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_generated_start_is_neither_trivial_nor_hopeless_and_every_good_moves(bool isMountain)
    {
        var mission = new PreparedScenario(ReliefDistrict.Generate(25, 3, isMountain)).Run(new RatePolicy(), 1);

        Assert.All(GoodsResults.Of(mission).Goods, good =>
            Assert.InRange(good.CoveredPersonDays / good.NeededPersonDays, 0.2, 0.9)
        );
    }

    [Fact]
    public void Stock_follows_the_need_in_whole_sacks_and_a_tonne_of_each_good_is_worth_about_the_same()
    {
        var scenario = Import(OsmFile.Zones(("A", 0, 0), ("B", 9, 0)), options: WithBasket).Scenario;

        // A fifth of 1,000 weekly rations is 777 kg, or 32 sacks. 15% of 200 households take 30 kits.
        Assert.Equal([new GoodStock("food", 800), new GoodStock("shelter", 270)], scenario.SupplyPoints.Single().Stock);
        var foodDays = 1000 / 0.555 * scenario.Goods[0].Weight;
        var shelterDays = 1000 / 1.8 * 10 * scenario.Goods[1].Weight;
        Assert.InRange(shelterDays / foodDays, 0.9, 1.1);
        Assert.Equal(["Truck1", "Assessors1", "Repair1"], scenario.Teams.Select(team => team.Id));
    }

    [Theory]
    [InlineData("highway=track", true)]
    [InlineData("highway=tertiary smoothness=very_bad", true)]
    [InlineData("highway=tertiary 4wd_only=yes", true)]
    [InlineData("highway=tertiary status=4x4", true)]
    [InlineData("highway=tertiary smoothness=bad", false)]
    public void Only_a_basket_keeps_trucks_off_a_track(string tags, bool isLight)
    {
        var roads = Saved(new OsmFile().Way(tags, (0, 0), (9, 0)).Xml());
        var zones = OsmFile.Zones(("A", 0, 0), ("B", 9, 0));

        var scenario = Import(zones, roads, options: WithBasket).Scenario;

        Assert.Equal(isLight, scenario.Links.Single().IsLightOnly);
        Assert.Equal(isLight, scenario.Teams.Any(team => team.Id == "Tractor1"));
        Assert.Equal(2, ScenarioFormats.OldestFor(Import(zones, roads).Scenario));
    }

    [Fact]
    public void A_long_way_round_a_track_is_kept_for_trucks()
    {
        // With a second track beside the first, no closure would call for the road.
        var osm = new OsmFile()
            .Way("highway=track", (0, 0), (3, 0))
            .Way("highway=track", (0, 0), (1.5, -1), (3, 0))
            .Way("highway=tertiary", (0, 0), (0, 10), (3, 10), (3, 0));

        var scenario = Import(OsmFile.Zones(("A", 0, 0), ("B", 3, 0)), Saved(osm.Xml()), options: WithBasket).Scenario;

        Assert.Equal(23, scenario.Links.Single(link => !link.IsLightOnly).Km.Value, 0.01);
    }

    [Fact]
    public void A_hub_stands_where_the_road_ends_and_its_tractor_starts_there()
    {
        var osm = new OsmFile().Way("highway=tertiary", (0, 0), (60, 0)).Way("highway=track", (60, 0), (70, 0));
        var zones = OsmFile.Zones(("Town", 0, 0), ("End", 60, 0), ("Hill", 70, 0));

        var scenario = Import(zones, Saved(osm.Xml()), options: WithBasket with { NeedRatio = 1 }).Scenario;

        Assert.Equal(["Town store", "End hub"], scenario.SupplyPoints.Select(point => point.Id));
        Assert.Equal("End", scenario.Teams.Single(team => team.Id == "Tractor1").Start);
    }

    [Fact]
    public void A_fleet_that_is_cut_short_says_how_many_it_would_take()
    {
        // 6 million people take 20,000 hours to serve, and their 4,264 loads 3,553 more. A truck works 84 in a week.
        List<string> assumed = [];
        var city = new Scenario
        {
            Name = "City",
            Zones = [new Zone("A", 6e6)],
            Links = [],
            Teams = [],
        };

        var scenario = new ReliefTerms(ReliefBasket.FoodAndShelter).AddTo(city, assumed);

        Assert.Equal(200, scenario.Teams.Count(team => team.Kind == TeamKind.Supply));
        Assert.Contains(assumed, line =>
            line.EndsWith("A basket gives no more, though it would take 281.", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("rubble-stone", 0.04, 0.20, 0.53, 0.83)]
    [InlineData("masonry", 0.005, 0.04, 0.20, 0.53)]
    [InlineData("concrete", 0.0, 0.005, 0.04, 0.20)]
    [InlineData("seismic-code", 0.0, 0.0, 0.005, 0.04)]
    public void A_class_of_buildings_gives_the_methods_shares_at_MMI_6_to_9(string name, params double[] shares)
    {
        var damage = new ShakingDamage(BuildingClass.Find(name).Effects);

        Assert.All(shares.Index(), share => Assert.Equal(share.Item, damage.NeedShare(6 + share.Index), 0.006));
        Assert.Equal(ShakingEffect.Assumed[2] with { NeedShare = 0 }, damage.EffectAt(7) with { NeedShare = 0 });
    }

    [Fact]
    public void The_fitted_class_follows_Nepals_survey_and_fades_out_in_weak_shaking()
    {
        (double Mmi, double Surveyed)[] districts =
        [
            (6.7, 0.74),
            (6.7, 0.88),
            (6.6, 0.95),
            (6.5, 0.92),
            (6.1, 0.77),
            (5.8, 0.87),
            (5.8, 0.67),
            (5.2, 0.7),
            (5, 0.31),
            (4.9, 0.47),
            (4.8, 0.46),
        ];
        var damage = new ShakingDamage(BuildingClass.Nepal.Effects);

        Assert.InRange(districts.Average(district => damage.NeedShare(district.Mmi) - district.Surveyed), -0.05, 0.05);
        Assert.Equal(0, damage.NeedShare(4));
        Assert.Equal(damage.NeedShare(5) / 2, damage.NeedShare(4.5), 1e-9);
    }

    [Fact]
    public async Task Import_takes_the_flags_and_prints_what_it_assumed()
    {
        var zones = Folder.Write("z.csv", "name,population,mmi,lat,lon\nA,1000,8,28,84\nB,2000,7,28.1,84");
        string[] command =
        [
            "import",
            "--zones",
            zones,
            "--out",
            Folder.PathOf("s.json"),
            "--basket",
            "food-and-shelter",
        ];

        var usual = await Cli.RunAsync(command);
        var run = await Cli.RunAsync([
            .. command,
            "--days",
            "10",
            "--starts-at",
            "2015-04-25T11:56+05:45",
            "--buildings",
            "rubble-stone",
        ]);

        var scenario = ScenarioCatalog.Load(Folder.PathOf("s.json")).Scenario;
        Assert.Contains("--buildings rubble-stone|", usual.Error);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        var calendar = MissionCalendar.Of(scenario);
        Assert.Equal(
            ("Sat 11:56, day 1", "Mon 24:00, day 10"),
            (calendar.Clock(0), calendar.Clock(scenario.HorizonHours))
        );
        Assert.Equal(530, scenario.Zones[0].NominalNeed, 6.0);
        Assert.Equal(20 + (4 / 60.0), scenario.SupplyPoints[0].Arrivals[0].AtHour, 1e-3);
        Assert.InRange(scenario.Demand.AreaSigma, 0.1, 0.7);
        Assert.All(
            ["555 g", "two tarpaulins", "8 t each", "06:00-18:00", "vulnerability of 0.9", "each morning"],
            text => Assert.Contains(text, run.Output)
        );
    }

    [Theory]
    [InlineData("generate --basket food", "food-and-shelter")]
    [InlineData("generate --days 91", "--days 91: must be a whole number from 1 to 90")]
    [InlineData("generate --days 0", "--days 0: must be a whole number from 1 to 90")]
    [InlineData("generate --starts-at 2015-04-25T11:56", "with its offset, such as")]
    [InlineData("generate --buildings masonry", "--terrain mountain")]
    [InlineData("import --basket food-and-shelter --rules paper", "needs the operational rules")]
    [InlineData("import --basket food-and-shelter --aim rescue", "a basket is for relief")]
    public async Task Flags_that_cannot_work_are_refused_and_nothing_is_saved(string arguments, string message)
    {
        var run = await Cli.RunAsync([.. arguments.Split(' '), "--out", Folder.PathOf("s.json")]);

        Assert.Equal((2, false), (run.Exit, File.Exists(Folder.PathOf("s.json"))));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public async Task With_no_new_flag_generate_writes_the_built_in_valley()
    {
        await Cli.RunAsync(["generate", "--terrain", "mountain", "--zones", "60", "--out", Folder.PathOf("s.json")]);

        Assert.Equal(
            File.ReadAllText(Repository.PathOf("data/scenarios/mountain-valley.json")),
            File.ReadAllText(Folder.PathOf("s.json"))
        );
    }
}

using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>A second file of reports, laid over the roads. Every road is driven at 20 km/h, or 3 minutes a km.</summary>
public class RoadDamageTests : GeographyTest
{
    private const string Destroyed = "damage_gra=Destroyed";

    private static readonly string Crossroads = OsmFile.Zones(("W", 0, 0), ("E", 8, 0), ("N", 4, 4), ("S", 4, -4));

    private static LayerText Cross() =>
        new LayerText().Add("", (0, 0), (4, 0), (8, 0)).Add("", (4, -4), (4, 0), (4, 4));

    /// <summary>The places that a truck can no longer reach from this one.</summary>
    private static string Lost(ImportResult result, string from = "S")
    {
        Assert.True(result.Scenario is not null, Said(result));
        var places = result.Scenario.Zones.Where(zone => !zone.IsJunction).Select(zone => zone.Id);
        return string.Join(' ', places.Where(place => double.IsInfinity(result.Scenario.OpenMinutes(from, place))));
    }

    private ImportResult Lay(
        byte[] damage,
        LayerText roads = null,
        string zones = null,
        ImportOptions options = null
    ) =>
        Import(
            zones ?? Crossroads,
            Saved("roads", (roads ?? Cross()).Bytes()),
            options: (options ?? new()) with
            {
                NeedRatio = 0.1,
            },
            damage: Saved("damage", damage)
        );

    private static byte[] Report(params (double, double)[] points) => new LayerText().Add(Destroyed, points).Bytes();

    [Fact]
    public void A_line_closes_the_road_that_it_runs_along_and_not_one_that_it_crosses_or_overshoots_onto()
    {
        Assert.Equal("W E", Lost(Lay(Report((3.8, 0.02), (4.2, 0.02)))));
        Assert.Equal("W", Lost(Lay(Report((4.02, -0.03), (3, -0.03)))));
        Assert.Equal("W E", Lost(Lay(Report((3.98, 0), (4.02, 0)))));
    }

    [Fact]
    public void A_report_that_lies_across_or_beside_the_roads_closes_nothing_and_is_shown()
    {
        var damage = new LayerText()
            .Add(Destroyed, (2, -0.3), (2, 0.3))
            .Add(Destroyed, (6, 0.2))
            .Add("damage_gra=Damaged", (6, 1))
            .Add("damage_gra=Damaged", (6, 0));

        var result = Lay(damage.Bytes());
        var wider = Lay(damage.Bytes(), options: new() { StatusWithinMetres = 250 });

        Assert.Equal("", Lost(result));
        Assert.Matches(
            "2 reports of closures lie on no road.*feature 1 .* does not run along.*feature 2 .* 200 m from",
            Said(result)
        );
        Assert.Contains("1 report that closes nothing lies on no road: feature 3", Said(result));
        Assert.Equal(2, result.Roads.Damage.Unmatched.Count);
        Assert.StartsWith("1 of 4 reports", result.Roads.Damage.Summary);
        Assert.Equal("E", Lost(wider));
    }

    [Fact]
    public void A_place_short_of_the_blockage_is_reached_and_one_beyond_it_is_named()
    {
        var zones = OsmFile.Zones(("S", 4, -4), ("W", 0, 0), ("Near", 6, 0.3), ("Far", 6.2, -0.3));

        var result = Lay(Report((6.1, 0.01)), zones: zones);

        Assert.Equal("Far", Lost(result));
        Assert.Contains(
            "cut off 1 place with 100 people in need, whom no truck can serve until a road is cleared: Far.",
            Said(result)
        );
    }

    [Fact]
    public void A_fork_and_a_road_alongside_stay_open_though_the_report_is_nearer_to_them_here_and_there()
    {
        var roads = new LayerText()
            .Add("", (0, 0), (4, 0), (8, 0))
            .Add("", (4, 0), (8, 1))
            .Add("", (0, 0), (0, 0.06), (3.6, 0.06), (3.6, 3));
        var zones = OsmFile.Zones(("W", 0, 0), ("E", 8, 0), ("Fork", 8, 1), ("Beside", 3.6, 3));

        var result = Lay(Report((3, 0.01), (3.3, 0.035), (3.5, 0.02), (5, 0.02)), roads, zones);

        Assert.Equal("E Fork", Lost(result, "W"));
        Assert.Equal(2, result.Scenario.Disruptions.Length);
    }

    [Theory]
    [InlineData(0.01, true, true)]
    [InlineData(0.0005, true, false)]
    public void A_divided_road_is_closed_both_ways_unless_the_report_is_plainly_on_one_half(
        double north,
        bool east,
        bool west
    )
    {
        var roads = new LayerText()
            .Add("oneway=yes", (0, 0), (8, 0))
            .Add("oneway=yes", (8, 0), (7.9, 0.02), (0.1, 0.02), (0, 0));

        var scenario = Lay(Report((3, north), (4, north)), roads, OsmFile.Zones(("W", 0, 0), ("E", 8, 0))).Scenario;

        Assert.Equal(
            (east, west),
            (double.IsInfinity(scenario.OpenMinutes("W", "E")), double.IsInfinity(scenario.OpenMinutes("E", "W")))
        );
    }

    [Theory]
    [InlineData(0.008, "E")]
    [InlineData(0.011, "")]
    public void A_point_between_a_road_and_a_lane_closes_both_unless_it_is_on_the_lane(double north, string lost)
    {
        var result = Lay(Report((6, north)), Cross().Add("", (4, 0), (4.1, 0.012), (7, 0.012)));

        Assert.Equal(lost, Lost(result));
        Assert.Equal(
            lost == "",
            Said(result).Contains("1 closure lies on a road that no route between the places needs")
        );
    }

    [Fact]
    public void A_road_that_is_drawn_twice_is_closed_twice() =>
        Assert.Equal("E", Lost(Lay(Report((6, 0.01)), Cross().Add("", (4, 0), (8, 0)))));

    [Fact]
    public void A_fallen_bridge_finds_its_bridge_and_a_fallen_footbridge_leaves_the_road_open()
    {
        var roads = new LayerText()
            .Add("highway=road", (0, 0), (4, 0), (8, 0))
            .Add("highway=road", (4, -4), (4, 0), (4, 0.02))
            .Add("highway=road|bridge=yes", (4, 0.02), (4, 0.06))
            .Add("highway=road", (4, 0.06), (4, 4))
            .Add("highway=path", (1, 0.04), (2, 0.04));
        var damage = new LayerText()
            .Add("type=Bridge|status=collapsed", (4.015, 0.01))
            .Add("status=collapsed", (1.5, 0.04));

        var result = Lay(damage.Bytes(), roads);

        Assert.Equal("N", Lost(result));
        Assert.Equal(72, result.Scenario.Links.Except(result.Scenario.OpenLinks()).Single().ClearHours);
        Assert.Contains("1 report lies on a trail", Said(result));
    }

    [Fact]
    public void A_closure_wins_over_a_report_that_calls_the_road_open_and_the_user_is_told()
    {
        var damage = new LayerText()
            .Add("status=closed", (6, 0))
            .Add("status=reopened", (6.001, 0))
            .Add("status=open", (5, 0));

        var result = Lay(damage.Bytes());

        Assert.Equal("E", Lost(result));
        Assert.Matches(
            "1 report calls a road open that is closed by another. It stays closed: feature 2",
            Said(result)
        );
    }

    [Fact]
    public void Reports_come_in_many_forms()
    {
        // 0.054 degrees east are 6 km.
        const string Kml =
            "<kml><Placemark><name>Slide</name><ExtendedData><Data name='status'><value>Blocked</value></Data></ExtendedData><Point><coordinates>0.054,0.0001</coordinates></Point></Placemark></kml>";
        const string Esri =
            """{"features":[{"attributes":{"currstatus_physical":4},"geometry":{"paths":[[[0.05,0],[0.06,0]]]}}]}""";
        var buildings = new LayerText().Add(Destroyed, (2, 0.01)).Bytes();
        byte[][] forms =
        [
            Bytes("Lugar;Latitud;Longitud;Estado\nPuente;0,0001;0,054;Colapsado\nOtro;;;Abierto"),
            Bytes(Kml),
            Bytes(Esri),
            Zipped(("EMSR1_builtUpP_r1.json", buildings), ("EMSR1_transportationL_r1.json", Report((5, 0), (6, 0)))),
            new OsmFile()
                .Way("highway=primary impassable=yes", (5, 0), (6, 0))
                .Way("highway=primary", (1, 0), (2, 0))
                .Xml(),
        ];

        Assert.All(forms, form => Assert.Equal("E", Lost(Lay(form))));
    }

    [Fact]
    public void The_scenario_remembers_the_reports_that_could_not_be_used()
    {
        var result = Lay(
            Bytes("where,lat,lon,status\nEast,0,0.054,closed\nWest,0,0.01,tractors only\nFujel road,,,closed")
        );

        Assert.StartsWith("2 of 3 reports", result.Roads.Damage.Summary);
        Assert.Contains("\"Fujel road, closed\" has no coordinates", Said(result));
        Assert.Contains("2 reports of damage could not be used", result.Scenario.Description);
    }

    [Fact]
    public void A_file_that_cannot_close_what_it_means_to_is_refused_with_its_cause()
    {
        var unnamed = new LayerText().Add("id=7", (6, 0)).Bytes();
        (byte[] Bytes, string Cause)[] cases =
        [
            (Report((500, 300)), "it lies nowhere near the roads. It covers longitude 4.50"),
            (unnamed, "no column gives a status. Choose one from \"id\""),
            (new LayerText().Add("status=Z3", (6, 0)).Bytes(), "none of its statuses is understood"),
            (new LayerText().Bytes(), "it holds no report"),
            (Bytes("road,status\nH04,closed"), "no column gives coordinates"),
            (Report((6, 0))[..^20], "cut short or damaged"),
        ];

        Assert.All(cases, bad =>
            Assert.True(
                Lay(bad.Bytes) is { Scenario: null } result && Said(result).Contains(bad.Cause),
                Said(Lay(bad.Bytes))
            )
        );
        Assert.Equal(
            "E",
            Lost(
                Lay(
                    unnamed,
                    options: new() { ClosedStatuses = ImmutableDictionary<string, bool>.Empty.Add("no status", true) }
                )
            )
        );
        Assert.Contains("laid over a file of roads", Said(Import(Crossroads, damage: Saved(unnamed))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void With_many_closures_the_reduced_network_has_the_times_of_the_whole_and_no_team_tries_a_closed_road(
        int seed
    )
    {
        var random = new Random(seed);
        var (roads, damage) = (new LayerText(), new LayerText());
        List<((double, double) From, (double, double) To, double Cost)> open = [];
        for (var cell = 0; cell < 2 * 10 * 9; cell++)
        {
            var (line, step) = Math.DivRem(cell / 2, 9);
            var (from, to) = (At(step, 0), At(step + 1, 0));
            var (kind, speed) = new[] { ("primary", 45), ("tertiary", 30), ("track", 10) }[random.Next(3)];
            roads.Add($"highway={kind}", from, to);
            if (random.Next(100) >= 35)
                open.AddRange((from, to, 60.0 / speed), (to, from, 60.0 / speed));
            else if (random.Next(2) == 0)
                damage.Add(Destroyed, At(step + 0.5, 0.02));
            else
                damage.Add(Destroyed, At(step - 0.01, 0.01), At(step + 1.01, -0.02));

            (double, double) At(double along, double beside) =>
                cell % 2 == 0 ? (along, line + beside) : (line + beside, along);
        }

        var places = Enumerable
            .Range(0, 8)
            .Select(index => (Name: $"P{index}", East: index + 1.0, North: 1.0 + random.Next(8)))
            .ToArray();

        var result = Lay(damage.Bytes(), roads, OsmFile.Zones(places));

        var scenario = result.Scenario;
        var home = places.Single(place => place.Name == scenario.SupplyPoints[0].Zone);
        Assert.All(places, from =>
        {
            var whole = PlainRoutes.From((from.East, from.North), open);
            Assert.All(places, to =>
            {
                var minutes = whole.GetValueOrDefault((to.East, to.North), double.PositiveInfinity);
                Assert.InRange(scenario.OpenMinutes(from.Name, to.Name), minutes - 0.02, (1.02 * minutes) + 0.02);
            });
            var isNamed = Said(result).Split('\n').Any(note => note.Contains("cut off") && note.Contains(from.Name));
            Assert.Equal(!whole.ContainsKey((home.East, home.North)), isNamed);
        });
        var mission = Finish(scenario with { Demand = new Demand() });
        Assert.Equal(
            places.Select(place => place.Name).Except(Lost(result, home.Name).Split(' ')).Order(),
            mission.Deliveries().Select(visit => visit.Zone).Distinct().Order()
        );
        Assert.Empty(mission.Events(EventKind.Blocked));
    }
}

using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Pages.Scenarios;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.ComponentTests;

/// <summary>Editing by name and on the map, and what follows a change.</summary>
public class EditorTests : PageTest
{
    // On the equator, where a tenth of a degree is 11.12 km.
    private static readonly Scenario District = BlankScenario.Create("D") with
    {
        Zones =
        [
            new("J1", 0)
            {
                Name = "a junction near Khōplāng",
                IsJunction = true,
                Lat = 0.1,
                Lon = 0,
            },
            Place("W-1", "Khōplāng", "Gorkha", lon: 0),
            Place("W-2", "Deurali", "Gorkha", lon: 0.1),
            Place("W-3", "Deurali", "Lamjung", lon: 0.3),
        ],
        Links =
        [
            new("L1", "W-1", "W-2", 33, Km: 16.7, IsEstimated: true),
            new("L2", "W-2", "W-3", 90, Km: 40),
            new("L3", "J1", "W-1", 20) { Name = "Khōplāng–Deurali (2)" },
        ],
        Teams = [new("Lorry", TeamKind.Supply, "W-1", 0.2, 5000)],
        SupplyPoints =
        [
            new("Main", 0, "W-1", ["W-1", "W-2", "W-3"]) { Stock = [new("food", 9000), new("shelter", 900)] },
        ],
        Disruptions =
        [
            new CloseLink("L1", Announced: true),
            new LoseTeam("Lorry") { AtHour = 50 },
            new ChangeStock("Main", 10) { Good = "food" },
            new Surge("W-3", 10, Announced: true),
        ],
    };

    private ScenarioDraft _draft;
    private IRenderedComponent<IComponent> _page;

    private Scenario Edited => _draft.Scenario;

    private static Zone Place(string id, string name, string area, double lon) =>
        new(id, 100)
        {
            Name = name,
            Area = area,
            Lat = 0,
            Lon = lon,
            NeedSource = NeedSource.Counted,
        };

    private static Entry Cell(Scenario scenario, string place) =>
        new EditorFields(scenario).Of(Thing.At(place).Value).Single(entry => entry.Place == place);

    private void Edit(Scenario scenario)
    {
        IRenderedComponent<ScenarioEditor> editor = null;
        _draft = new ScenarioDraft(scenario, () => editor?.Render());
        _page = editor = Render<ScenarioEditor>(parameters => parameters.AddCascadingValue(_draft));
    }

    private Task GestureAsync(MapGestureEventArgs gesture) =>
        _page.InvokeAsync(() => _page.Find("map-canvas").TriggerEventAsync("onmapgesture", gesture));

    [Theory]
    [InlineData("khoplang", "W-1")]
    [InlineData("Deurali (Lamjung)", "W-3")]
    [InlineData("Junction near Khōplāng", "J1")]
    [InlineData("W-2", "W-2")]
    public void A_place_is_chosen_by_its_name(string typed, string id) =>
        Assert.Equal(id, Cell(District, "teams[0].start").Set(typed).Teams[0].Start);

    [Theory]
    [InlineData("Deurali", "could be Deurali (Gorkha) or Deurali (Lamjung).")]
    [InlineData("Khoplong", "there is no place \"Khoplong\". Did you mean \"Khōplāng\"?")]
    [InlineData("", "must be the name of a place.")]
    public void A_name_that_is_not_one_places_is_refused(string typed, string cause) =>
        Assert.Equal(cause, Assert.Throws<FormatException>(() => Cell(District, "links[0].to").Set(typed)).Message);

    [Fact]
    public void Namesakes_in_one_area_or_in_none_each_have_a_label_of_their_own()
    {
        var names = new NameIndex(
            "place",
            [new("a", "X"), new("b", "x"), new("c", "X (1)"), new("d", "X", "N"), new("e", "X", "N")]
        );

        Assert.Equal(["X (2)", "x (3)", "X (1)", "X (N)", "X (N) (2)"], "abcde".Select(id => names.LabelOf($"{id}")));
        Assert.Throws<FormatException>(() => names.IdOf("X"));
    }

    [Fact]
    public void No_junction_is_listed_no_id_is_shown_and_every_cell_takes_back_its_own_text()
    {
        var lists = new EditorFields(District).Lists;
        Entry[] cells = [.. lists.SelectMany(list => Enumerable.Range(0, list.Count).SelectMany(list.Row))];

        Assert.Equal(3, lists[0].Count);
        Assert.All(cells.Where(cell => cell.Title != "Id"), cell => Assert.DoesNotMatch(@"W-\d|\b[JL]\d", cell.Text));
        Assert.All(cells.Where(cell => cell.Set is not null), cell =>
        {
            var again = new EditorFields(cell.Set(cell.Text)).Lists;
            Assert.Equal(
                cells.Where(other => !other.IsExpert).Select(other => other.Text),
                again
                    .SelectMany(list => Enumerable.Range(0, list.Count).SelectMany(list.Row))
                    .Where(other => !other.IsExpert)
                    .Select(other => other.Text)
            );
        });
    }

    [Fact]
    public void A_typed_count_is_the_need_in_every_world_until_it_is_a_share_again()
    {
        var estimated = Cell(Cell(District, "zones[1].population").Set("1500"), "zones[1].needRatio").Set("50");

        var counted = Cell(estimated, "zones[1].nominalNeed").Set("900");

        Assert.All(Enumerable.Range(0, 5), seed =>
            Assert.Equal(900, World.Draw(new Region(counted), seed).Need[1], 1e-6)
        );
        Assert.Null(Cell(counted, "zones[1].needFrom").Set("Share of population").Zones[1].Sigma);
        Assert.Null(Cell(District, "zones[1].nominalNeed").Set("900").Zones[1].Sigma);
    }

    [Theory]
    [InlineData("8 t", 8000)]
    [InlineData("1,5 Tonnes", 1500)]
    [InlineData("1,500kg", 1500)]
    public void A_weight_may_name_its_unit(string typed, double kg) =>
        Assert.Equal(kg, Cell(District, "teams[0].capacityKg").Set(typed).Teams[0].CapacityKg);

    [Theory]
    [InlineData("Khōplāng store", "Deurali store")]
    [InlineData("Main", "Main")]
    public void A_moved_store_does_not_keep_the_name_of_its_old_place(string name, string moved) =>
        Assert.Equal(
            moved,
            Cell(Cell(District, "supplyPoints[0].id").Set(name), "supplyPoints[0].zone").Set("W-2").SupplyPoints[0].Id
        );

    [Fact]
    public void The_figures_that_a_new_team_was_given_are_listed_as_assumed()
    {
        var tractor = TeamType.Tractor.NewTeam(District, "W-1");

        Edit(AssumptionEdits.AfterEdit(District, District with { Teams = District.Teams.Add(tractor) }));

        _page.Shows(".assumed", "Tractors: 1,500 kg a load, 70% of a truck's speed, work 06:00-18:00");
        Assert.DoesNotContain("5,000 kg a load", _page.Markup);
    }

    [Fact]
    public async Task An_earthquake_warns_of_the_people_that_it_leaves_out()
    {
        var unplaced = new Zone("x", 0)
        {
            Name = "Lekh",
            Population = 600,
            NeedSource = NeedSource.Shaking,
        };
        var shaken = (District with { Zones = District.Zones.Add(unplaced) }).WithQuake(new(0, 0, 7, 10));
        Edit(shaken.WithAssumed(AssumedTopic.ShakingEffects));

        await _page.PressAsync("Earthquake");

        _page.Shows("[role=note]", "counts only the injured");
        _page.Shows(".overview .warnings", "Lekh, Latitude: is missing");
    }

    [Fact]
    public void Problems_speak_of_names_and_labels()
    {
        var faulty = District with
        {
            Zones = District.Zones.SetItem(2, District.Zones[2] with { Population = -4 }),
            Links = [District.Links[0], District.Links[1] with { From = "W-3" }],
            Teams = [District.Teams[0] with { FromHour = 900 }],
        };

        Assert.Equal(
            [
                "Deurali (Gorkha), Population: must not be negative, but is -4.",
                "Deurali (Lamjung)–Deurali (Lamjung), To: the road leads from \"Deurali (Lamjung)\" to itself.",
                "Lorry, Joins at hour: is after “Length (hours)”, so Lorry will never join.",
                "\"Deurali (Lamjung)\" is unreachable: no road connects it to a supply team, so it will stay unserved.",
            ],
            ScenarioValidator.Check(faulty).Select(new ProblemTexts(faulty).Describe)
        );
    }

    [Fact]
    public void Whatever_refers_to_a_thing_follows_it_to_its_new_name()
    {
        (string Place, string Name)[] renamings =
        [
            ("teams[0].id", "Truck A"),
            ("supplyPoints[0].id", "Airport"),
            ("links[0].id", "highway"),
            ("goods[0].id", "rice"),
            ("zones[1].id", "K"),
            ("zones[1].name", "Palungtar $1"),
        ];

        var renamed = renamings.Aggregate(District, (scenario, each) => Cell(scenario, each.Place).Set(each.Name));

        Assert.Empty(ScenarioValidator.Check(renamed));
        Assert.Equal(District.Disruptions.Length, renamed.Disruptions.Length);
        Assert.Equal(
            ("a junction near Palungtar $1", "Palungtar $1–Deurali (2)"),
            (renamed.Zones[0].Name, renamed.Links[2].Name)
        );
        Assert.Throws<FormatException>(() => Cell(District, "zones[1].id").Set("W-2"));
    }

    [Fact]
    public void Removing_any_one_thing_leaves_nothing_that_refers_to_it()
    {
        foreach (var (part, moves) in Enum.GetValues<Part>().SelectMany(part => new[] { (part, true), (part, false) }))
        {
            for (var index = 0; index < part.CountIn(District); index++)
            {
                var left = new Removal(District, part, [index]).Result(moves);

                Assert.Equal(part.CountIn(District) - 1, part.CountIn(left));
                Assert.DoesNotContain(ScenarioValidator.Check(left), problem =>
                    !problem.IsWarning && problem.Place.Contains('[')
                );
            }
        }
    }

    [Fact]
    public async Task Removing_a_place_asks_first_and_moves_its_store_and_team_to_the_nearest()
    {
        Edit(District);
        await GestureAsync(new() { Zone = "W-1" });

        await _page.PressAsync("Remove this place");
        _page.Shows(".removal", "Move to Deurali (Gorkha), the nearest place");
        _page.Shows(".removal", "This also removes 2 roads and 1 disruption.");
        Assert.Same(District, Edited);
        await _page.ClickAsync(".removal button");

        Assert.Equal(("W-2", "W-2"), (Edited.Teams[0].Start, Edited.SupplyPoints[0].Zone));
        Assert.Empty(_page.FindAll(".thing, .removal"));
    }

    [Fact]
    public async Task Dragging_a_place_changes_its_estimated_road_and_not_its_typed_one()
    {
        Edit(District);

        await GestureAsync(
            new()
            {
                Dragged = "W-2",
                Lat = 0,
                Lon = 0.2,
            }
        );

        Assert.Equal([(33.4, 67), (40, 90)], Edited.Links.Take(2).Select(link => (link.Km, link.Minutes)));
    }

    [Fact]
    public void An_estimate_keeps_to_the_districts_terrain_and_its_risk_follows_the_shaking()
    {
        var slow = (District with { Links = [new("L1", "W-1", "W-2", 133.4, Km: 22.24, IsEstimated: true)] }) with
        {
            ShakingEffects = [new(1, 0, 0.01, 0)],
            Quake = new Quake(0, 0, 7, 10),
        };

        var moved = slow.WithZone(2, slow.Zones[2] with { Lon = 0.2 }).Links[0];

        // Twice the straight line at 10 km/h, with one kilometre in a hundred broken.
        Assert.Equal((44.5, 267), (moved.Km, moved.Minutes));
        Assert.Equal(1 - Math.Pow(0.99, 44.5), moved.FailureProbability, 5);
    }

    [Fact]
    public void A_typed_length_gives_an_estimated_road_its_time_and_ends_the_estimate()
    {
        var road = Cell(District, "links[0].km").Set("25").Links[0];

        Assert.Equal((25, 50, false), (road.Km, road.Minutes, road.IsEstimated));
    }

    [Fact]
    public void Joining_neighbours_passes_no_place_by_and_adds_no_short_cut_to_known_roads()
    {
        var bare = District with { Zones = District.Zones[1..], Links = [] };
        var gap = District with { Links = District.Links.RemoveAt(1) };

        Assert.Equal(
            ["W-1-W-2", "W-2-W-3"],
            new EstimatedRoads(bare).JoiningNeighbours().Links.Select(link => link.Id)
        );
        Assert.Equal(
            ["L1", "L3", "W-2-W-3"],
            new EstimatedRoads(gap).JoiningNeighbours().Links.Select(link => link.Id)
        );
        Assert.Equal((true, false), (EstimatedRoads.HasGaps(gap), EstimatedRoads.HasGaps(District)));
    }

    [Fact]
    public async Task Six_trucks_like_this_one_are_one_step_and_can_be_made_two_again()
    {
        Edit(District);
        await GestureAsync(new() { Badge = "teams[0]" });

        await _page.SetAsync("How many like this", "6");
        Assert.Equal(
            ["Lorry", "Lorry 2", "Lorry 3", "Lorry 4", "Lorry 5", "Lorry 6"],
            Edited.Teams.Select(team => team.Id)
        );
        _page.Shows(".map .team", "6 trucks");
        await _page.SetAsync("How many like this", "2");
        Assert.Equal(["Lorry", "Lorry 2"], Edited.Teams.Select(team => team.Id));
        await _page.SetAsync("How many like this", "0");
        _page.Shows(".entry-error", "from 1 to 1,000");
    }

    [Theory]
    [InlineData("dingri-six")]
    [InlineData("mountain-valley")]
    [InlineData("valley-relief")]
    public void Every_type_of_team_that_is_offered_can_run_as_it_comes(string name)
    {
        var scenario = Files.Scenarios.ScenarioCatalog.BuiltIn(name).Scenario with { Teams = [], Disruptions = [] };

        foreach (var type in TeamType.OfferedIn(scenario))
        {
            scenario = scenario.WithNewTeam(type, scenario.Home());
            Assert.Equal(type, TeamType.Of(scenario.Teams[^1]));
        }

        Assert.DoesNotContain(ScenarioValidator.Check(scenario), problem =>
            !problem.IsWarning || problem.Place.StartsWith("teams", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Set it: forecast error", "demand.sigma")]
    [InlineData("Set it: broken roads", "links[0].failureProbability")]
    [InlineData("Set it: missing populations", "zones[4].population")]
    public async Task An_assumptions_link_opens_its_field(string link, string field)
    {
        Edit(District.WithNewPlace(new GeoPoint(0.2, 0.1)));

        await _page.PressAsync(link);

        Assert.Equal(field, JSInterop.VerifyInvoke("dashboard.focusField").Arguments[0]);
        Assert.Single(_page.FindAll($"input[id='{field}']"));
    }

    [Fact]
    public async Task Places_with_need_and_roads_are_offered_a_response_that_runs()
    {
        Edit(District with { Teams = [], SupplyPoints = [], Disruptions = [] });

        await _page.PressAsync("Suggest a store, stock and vehicles");

        _page.Shows(".editor-status", "Ready to run");
    }
}

using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>Files that are added to a whole scenario.</summary>
public sealed class AdditionTests : IDisposable
{
    private const string Shaking = """
        {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"value": 8, "units": "mmi"},
         "geometry": {"type": "Polygon", "coordinates": [[[19, 9], [21, 9], [21, 11], [19, 11], [19, 9]]]}}]}
        """;

    // Alder and Birch are joined through a junction halfway, and by a slower road to the north.
    private static readonly Scenario District = new()
    {
        Name = "Valley",
        Rules = RuleSet.Operational,
        HorizonHours = 50,
        Zones =
        [
            new("A", 900)
            {
                Name = "Alder",
                Lat = 10,
                Lon = 20,
                Population = 1000,
                NeedSource = NeedSource.Counted,
            },
            new("B", 500)
            {
                Name = "Birch",
                Lat = 10,
                Lon = 20.06,
                Population = 1000,
                NeedSource = NeedSource.Shaking,
                Mmi = 7,
            },
            new("J1", 0)
            {
                Name = "the fork",
                Lat = 10,
                Lon = 20.02,
                IsJunction = true,
            },
        ],
        ShakingEffects = [new(7, 0.5, 0, 0), new(8, 0.8, 0.1, 0)],
        Links =
        [
            new("west", "A", "J1", 5, Km: 2) { Geometry = [new(20, 10), new(20.02, 10)] },
            new("east", "J1", "B", 10, Km: 4) { Geometry = [new(20.02, 10), new(20.06, 10)] },
            new("north", "A", "B", 30, Km: 11) { Geometry = [new(20, 10), new(20.03, 10.04), new(20.06, 10)] },
        ],
        Teams = [new("Truck", TeamKind.Supply, "J1", 0.4, 700)],
        SupplyPoints = [new("Depot", 1234, "A")],
        Disruptions = [new CloseLink("west", true) { AtHour = 9 }, new Surge("B", 40, true) { AtHour = 3 }],
    };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static string Layer(string name) => Repository.PathOf($"tests/ImportCases/layers/{name}");

    private static void AssertKeepsResponse(Scenario scenario)
    {
        Assert.Equal(District.Teams, scenario.Teams);
        Assert.Equal(
            (1234, "A", 50),
            (scenario.SupplyPoints.Single().StockKg, scenario.SupplyPoints[0].Zone, scenario.HorizonHours)
        );
        Assert.Equal([false, false, true], scenario.Zones.Select(zone => zone.IsJunction));
        Assert.Equal([5.0, 10, 30], scenario.Links.Select(link => link.Minutes));
        Assert.Equal(District.Disruptions, scenario.Disruptions.Take(2));
    }

    private Task<Imported> AddAsync(params string[] arguments) => AddToAsync(District, arguments);

    private Task<Imported> AddToAsync(Scenario scenario, params string[] arguments) =>
        Imported.RunAsync([_folder.Write("valley.json", ScenarioWriter.Write(scenario)), .. arguments]);

    [Fact]
    public async Task A_workbook_with_shaking_keeps_its_roads_teams_stock_junctions_and_counts()
    {
        var workbook = _folder.PathOf("valley.xlsx");
        File.WriteAllBytes(workbook, ScenarioWorkbookWriter.Write(District));

        var imported = await Imported.RunAsync("--zones", workbook, "--shaking", _folder.Write("s.json", Shaking));

        AssertKeepsResponse(imported.Scenario);
        Assert.Equal([900, 800, 0], imported.Needs);
        Assert.Equal(1 - (0.9 * 0.9), imported.Scenario.Links[0].FailureProbability, 6);
        imported.AssertSays(
            "Birch from 500 to 800",
            "1 counted need, 3 roads with 1 junction, 1 team",
            "--need-from-shaking"
        );
    }

    [Fact]
    public async Task Counted_needs_follow_the_shaking_when_asked_to()
    {
        var imported = await AddAsync(_folder.Write("s.json", Shaking), "--need-from-shaking");

        Assert.Equal([800, 800, 0], imported.Needs);
        Assert.Equal(NeedSource.Shaking, imported.Scenario.Zones[0].NeedSource);
    }

    [Fact]
    public async Task A_new_table_keeps_its_counts_under_shaking_unless_asked()
    {
        var table = _folder.Write("z.csv", "name,need,population,lat,lon\nA,900,1000,10,20\nB,50,,10,20.1");
        string[] arguments = [table, _folder.Write("s.json", Shaking), "--effect", "8,0.25,0,0"];

        var kept = await Imported.RunAsync(arguments);
        var asked = await Imported.RunAsync([.. arguments, "--need-from-shaking"]);

        Assert.Equal([900, 50], kept.Needs);
        kept.AssertSays("leaves the need of 2 places as it is, since it was counted");
        Assert.Equal([250, 50], asked.Needs);
        Assert.Equal([NeedSource.Shaking, NeedSource.Counted], asked.Scenario.Zones.Select(zone => zone.NeedSource));
    }

    [Fact]
    public async Task A_raster_changes_populations_and_only_the_needs_that_follow_them()
    {
        const string Grid = "ncols 3\nnrows 1\nxllcorner 19.985\nyllcorner 9.985\ncellsize 0.03\n3000 0 400";

        var imported = await AddAsync(_folder.Write("people.asc", Grid));

        AssertKeepsResponse(imported.Scenario);
        Assert.Equal([3000, 400, null], imported.Scenario.Zones.Select(zone => zone.Population));
        Assert.Equal([900, 200, 0], imported.Needs);
    }

    [Fact]
    public async Task A_table_brings_figures_up_to_date_by_name_and_names_the_rows_that_fit_nothing()
    {
        var table = _folder.Write("new.csv", "village,need,population\nalder,70,\nBirch,,3000\nCedar,5,5");

        var imported = await AddAsync(table);

        AssertKeepsResponse(imported.Scenario);
        Assert.Equal([70, 1500, 0], imported.Needs);
        Assert.Equal(1000, imported.Scenario.Zones[0].Population);
        imported.AssertSays("were left out: Cedar.");
    }

    [Fact]
    public async Task A_share_that_is_asked_for_gives_way_to_a_count_in_the_same_import()
    {
        var imported = await AddAsync(_folder.Write("new.csv", "village,need\nAlder,900"), "--need-ratio", "10%");

        Assert.Equal([900, 100, 0], imported.Needs);
    }

    [Fact]
    public async Task Damage_closes_the_link_whose_course_it_lies_on_and_only_once()
    {
        var imported = await AddAsync(Layer("damage.geojson"));
        var again = await AddToAsync(imported.Scenario, Layer("damage.geojson"));

        AssertKeepsResponse(imported.Scenario);
        Assert.Equal(["east"], imported.Scenario.ClosedAtStart());
        imported.AssertSays(
            "1 road is now closed from the start: the fork–Birch.",
            "1 report of a closure lies on no road"
        );
        Assert.Equal(3, again.Scenario.Disruptions.Length);
    }

    [Fact]
    public async Task Damage_is_refused_where_no_road_has_a_course()
    {
        var undrawn = District with { Links = [.. District.Links.Select(link => link with { Geometry = null })] };

        (await AddToAsync(undrawn, Layer("damage.geojson"))).AssertRefused("no course on the map", "--roads");
    }

    [Fact]
    public async Task New_roads_move_a_team_off_a_junction_that_goes_and_drop_a_closure_by_name()
    {
        var imported = await AddAsync(Layer("roads.geojson"));
        var scenario = imported.Scenario;

        Assert.Equal(["A", "B"], scenario.Zones.Select(zone => zone.Id));
        Assert.Equal([900, 500], imported.Needs);
        Assert.Equal(District.Teams[0] with { Start = "A" }, scenario.Teams.Single());
        Assert.Equal(District.Disruptions[1], scenario.Disruptions.Single());
        imported.AssertSays(
            "Moved from the fork, which the new roads lack, to Alder, 2.2 km away: the team Truck.",
            "Dropped, since the road is replaced: “Close road” at hour 9, on Alder–the fork."
        );
    }

    [Fact]
    public async Task A_table_of_links_keeps_the_junctions_that_it_names_and_the_closure_of_a_road_that_it_has()
    {
        var imported = await AddAsync(_folder.Write("links.csv", "from,to,minutes\nJ1,Alder,7\nJ1,Birch,8"));
        var closure = imported.Scenario.Disruptions.OfType<CloseLink>().Single();

        Assert.Equal(District.Teams, imported.Scenario.Teams);
        Assert.True(imported.Scenario.Zones[2].IsJunction);
        Assert.Equal((9, 7), (closure.AtHour, imported.Scenario.Links.Single(link => link.Id == closure.Link).Minutes));
    }
}

using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.UnitTests.Importing;

namespace EmergencyDashboard.UnitTests.Geography;

/// <summary>From A to B is 9 km by the road that is in question, or 15 km round the north.</summary>
public class RoadStatusTests : GeographyTest
{
    private static readonly string TwoPlaces = OsmFile.Zones(("A", 0, 0), ("B", 9, 0));

    private static OsmFile Extract(string direct) =>
        new OsmFile().Way(direct, (0, 0), (4, 0), (9, 0)).Way("highway=track", (0, 0), (0, 3), (9, 3), (9, 0));

    private static byte[] Layer(string direct, string detour = "") =>
        new LayerText().Add(direct, (0, 0), (9, 0)).Add(detour, (0, 0), (0, 3), (9, 3), (9, 0)).Bytes();

    private static string StateOf(ImportResult result)
    {
        Assert.True(result.Scenario is not null, Said(result));
        return !result.Scenario.Links.Any(link => link.Km < 10) ? "gone"
            : result.Scenario.OpenLinks().Any(link => link.Km < 10) ? "open"
            : "closed";
    }

    private ImportResult Read(byte[] roads, ImportOptions options = null) =>
        Import(TwoPlaces, Saved(roads), options: (options ?? new()) with { NeedRatio = 0.1 });

    [Theory]
    [InlineData("highway=primary impassable=yes", "closed")]
    [InlineData("highway=primary impassable=no", "open")]
    [InlineData("highway=primary status=impassable", "closed")]
    [InlineData("highway=primary status=impassable access=no", "closed")]
    [InlineData("highway=primary bridge=collapsed", "closed")]
    [InlineData("highway=primary bridge=washed_out", "closed")]
    [InlineData("highway=primary bridge=damaged", "open")]
    [InlineData("highway=primary bridge=viaduct", "open")]
    [InlineData("highway=primary tunnel=collapsed", "closed")]
    [InlineData("highway=primary earthquake:damage=landslide", "closed")]
    [InlineData("highway=primary destroyed=yes", "closed")]
    [InlineData("highway=primary barrier=debris", "closed")]
    [InlineData("highway=primary destroyed:bridge=yes", "closed")]
    [InlineData("highway=primary damaged:bridge=yes", "open")]
    [InlineData("destroyed:highway=primary", "closed")]
    [InlineData("highway=primary destroyed:highway=primary", "closed")]
    [InlineData("highway=tertiary destroyed:highway=primary", "open")]
    [InlineData("highway=destroyed", "closed")]
    [InlineData("abandoned:highway=primary", "gone")]
    [InlineData("highway=primary disused=yes", "gone")]
    [InlineData("highway=disused", "gone")]
    [InlineData("route=ferry ferry=footway", "gone")]
    [InlineData("route=ferry foot=yes motorcar=yes", "open")]
    public void A_ways_tags_close_it(string tags, string state) =>
        Assert.Equal(state, StateOf(Read(Extract(tags).Xml())));

    [Theory]
    [InlineData("barrier=landslide", "closed")]
    [InlineData("barrier=jersey_barrier", "closed")]
    [InlineData("impassable=yes", "closed")]
    [InlineData("barrier=bollard", "gone")]
    [InlineData("barrier=bollard emergency=yes", "open")]
    [InlineData("barrier=gate access=private", "gone")]
    [InlineData("barrier=gate locked=yes", "gone")]
    [InlineData("barrier=gate", "open")]
    [InlineData("barrier=toll_booth", "open")]
    [InlineData("amenity=parking access=no", "open")]
    public void A_point_of_a_way_closes_it(string tags, string state) =>
        Assert.Equal(state, StateOf(Read(Extract("highway=primary").Node(tags, 4, 0).Xml())));

    [Fact]
    public void The_tags_of_points_stay_with_them_in_a_PBF_file_that_osmium_wrote() =>
        Assert.Contains(
            "\"barrier=debris\"",
            Said(Import(null, new("debris", Repository.PathOf("tests/ImportCases/unpacked-blocks.osm.pbf"))))
        );

    [Fact]
    public void A_closed_shop_beside_a_road_does_not() =>
        Assert.Equal("open", StateOf(Read(Extract("highway=primary").Node("shop=yes status=closed", 4, 0.003).Xml())));

    [Theory]
    [InlineData("STATUS=Road Closed", "closed")]
    [InlineData("Road_Status=NOT PASSABLE", "closed")]
    [InlineData("condition=Bridge destroyed, no detour", "closed")]
    [InlineData("status=Severely damaged / impassable", "closed")]
    [InlineData("status=Blocked by landslide", "closed")]
    [InlineData("status=Landslide cleared", "open")]
    [InlineData("status=no longer blocked", "open")]
    [InlineData("status=not yet open", "closed")]
    [InlineData("status=Planned", "gone")]
    [InlineData("damage_gra=Damaged", "open")]
    [InlineData("damage_gra=Possibly damaged", "open")]
    [InlineData("damage_gra=Not Analysed", "open")]
    [InlineData("grading=Completely Destroyed", "closed")]
    [InlineData("currstatus_physical=4", "closed")]
    [InlineData("currstatus=5", "closed")]
    [InlineData("currstatus=4|currstatus_label=Nicht zu machen", "closed")]
    [InlineData("BARRIER=Debris", "closed")]
    [InlineData("currstatus_physical=3", "open")]
    [InlineData("currstatus_physical_label=Passable with restrictions/Damaged", "open")]
    [InlineData("passable=N", "closed")]
    [InlineData("blocked=true", "closed")]
    [InlineData("blocked=0", "open")]
    [InlineData("access=no", "closed")]
    [InlineData("paved=no", "open")]
    [InlineData("État=Coupée", "closed")]
    [InlineData("estado_via=Intransitable", "closed")]
    [InlineData("situacao=Interditada", "closed")]
    [InlineData("Zustand=gesperrt", "closed")]
    [InlineData("yol durumu=KAPALI", "closed")]
    [InlineData("kondisi=Tidak dapat dilalui", "closed")]
    [InlineData("kondisi=Rusak ringan", "open")]
    [InlineData("الحالة=مغلق", "closed")]
    [InlineData("अवस्था=अवरुद्ध", "closed")]
    [InlineData("路况=道路中断", "closed")]
    [InlineData("路况=未中断", "open")]
    [InlineData("field_7=Destroyed", "closed")]
    [InlineData("name=Fallen Oak Road", "open")]
    [InlineData("type=River", "gone")]
    [InlineData("TIPO=Ferrocarril", "gone")]
    [InlineData("obj_type=212-Railways", "gone")]
    [InlineData("fclass=stream", "gone")]
    [InlineData("power=line", "gone")]
    [InlineData("type=River Road", "open")]
    [InlineData("route=H04", "open")]
    [InlineData("categoria=Sendero", "gone")]
    public void A_column_says_so_in_plain_words(string attributes, string state) =>
        Assert.Equal(state, StateOf(Read(Layer(attributes))));

    [Theory]
    [InlineData("status=Z3", "open")]
    [InlineData("status=2", "open")]
    [InlineData("status=partly blocked", "open")]
    [InlineData("status=closed to trucks, open to cars", "closed")]
    public void What_is_not_understood_is_asked(string attributes, string state)
    {
        var result = Read(Layer(attributes));

        Assert.Equal(state, StateOf(result));
        Assert.Contains("it is not clear what", Said(result));
    }

    [Fact]
    public void A_closure_in_a_column_of_remarks_is_pointed_out()
    {
        var result = Read(Layer("status=open|remarks=bridge collapsed on 25 April", "status=open|remarks=narrow"));

        Assert.Contains("\"remarks\" holds \"bridge collapsed on 25 April\", but was not read", Said(result));
    }

    [Fact]
    public async Task The_command_shows_each_meaning_and_takes_another()
    {
        var zones = Folder.Write("zones.csv", TwoPlaces);
        var roads = Saved(Layer("damage_gra=Damaged|bridge=collapsed", "damage_gra=Possibly damaged|width=4")).Path;
        string[] files = ["--zones", zones, "--roads", roads, "--need-ratio", "10%"];

        var usual = await Imported.RunAsync(files);
        var opened = await Imported.RunAsync([
            .. files,
            "--status",
            "bridge=collapsed=open",
            "--status",
            "typo=closed",
        ]);
        var closed = await Imported.RunAsync([.. files, "--status", "possibly damaged=closed"]);

        usual.AssertSays("\"Damaged\" (1): open, though damaged", "\"bridge=collapsed\" (1): closed", ": \"width\".");
        Assert.Equal(72, usual.Scenario.Links.Single(link => link.Km < 10).ClearHours);
        Assert.Empty(opened.Scenario.Disruptions);
        opened.AssertSays("no road has the status \"typo\"");
        Assert.Empty(closed.Scenario.OpenLinks());
        closed.AssertSays("the closures cut off 1 place with 100 people in need", "cleared: B.");
    }

    [Fact]
    public async Task The_user_names_the_columns()
    {
        var zones = Folder.Write("zones.csv", TwoPlaces);
        var roads = Saved(
            Layer("a=primary|b=oui|c=1|d=Terre|e=ok|highway=track", "a=tertiary|e=K9|highway=track")
        ).Path;
        string[] files = ["--zones", zones, "--roads", roads, "--need-ratio", "10%", "--status", "K9=closed"];
        string[] columns = ["class=A", "oneWay=b", "bridge=c", "surface=d", "status=e"];

        var named = await Imported.RunAsync([
            .. files,
            .. columns.SelectMany(column => new[] { "--road-column", column }),
        ]);
        var absent = await Imported.RunAsync([.. files, "--road-column", "status=f"]);
        var unknown = await Imported.RunAsync([.. files, "--road-column", "speed=a"]);

        // 9 km of earth at 12 km/h.
        var direct = Assert.Single(named.Scenario.OpenLinks());
        Assert.Equal((45, true, 1), (Math.Round(direct.Minutes), direct.IsOneWay, direct.Bridges));
        Assert.Equal(30, named.Scenario.Links.Single(link => link != direct).Minutes, 0.01);
        absent.AssertRefused("there is no column \"f\"", "\"a\", \"b\"");
        unknown.AssertRefused("class, status, oneWay, bridge or surface");
    }

    [Fact]
    public async Task Whether_a_link_is_paved_is_not_whether_it_is_open() =>
        Assert.Empty(
            (await Imported.TextAsync("name,need\nA,1\nB,1", "from,to,minutes,paved\nA,B,5,no")).Scenario.Disruptions
        );

    [Fact]
    public void The_teams_start_on_the_side_of_a_closure_where_most_people_are()
    {
        var roads = new OsmFile().Way("highway=primary", (0, 0), (4, 0), (9, 0), (14, 0)).Node("barrier=debris", 4, 0);
        var zones = "name,need,lat,lon\nTown,500,0,0\nB,300,0,0.081\nC,300,0,0.125";

        var result = Import(zones, Saved(roads.Xml()));

        Assert.Equal("B", Assert.Single(result.Scenario.SupplyPoints).Zone);
        Assert.Contains("until a road is cleared: Town.", Said(result));
    }
}

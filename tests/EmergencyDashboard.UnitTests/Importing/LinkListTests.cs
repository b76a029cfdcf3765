namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>Lists of links as routers and GIS programs write them.</summary>
public class LinkListTests
{
    private const string Zones = "name,need,UNIT,rank\nA,10,7014,3\nB,20,7019,2\nC,45,7021,1\n";
    private const string BothWays = "A,B,20\nB,A,20\nA,C,15\nC,A,15";

    [Theory]
    [InlineData($"from,to,minutes\n{BothWays}\nC,B,12", "", "A-B=20 A-C=15 C>B=12", "made one-way")]
    [InlineData("minutes,A,B,C\nA,0,20,15\nB,20,0,12\nC,15,,0", "", "A-B=20 A-C=15 B>C=12", "made one-way")]
    [InlineData($"from,to,minutes\n{BothWays}\nC,B,12", "--rules paper", "A-B=20 A-C=15 C-B=12", "")]
    [InlineData("from,to,minutes\nA,B,20\nB,A,25\nA,C,15\nB,C,12", "", "A-B=20 A-C=15 B-C=12", "")]
    [InlineData($"from,to,minutes\n{BothWays}\nB,C,12\nC,B,NULL", "", "A-B=20 A-C=15 B>C=12", "no road")]
    public async Task A_lone_row_is_one_way_where_the_others_come_in_pairs(
        string links,
        string arguments,
        string expected,
        string said
    )
    {
        var imported = await Imported.TextAsync(Zones, links, arguments);
        Assert.Equal(expected, imported.EndsAndMinutes());
        imported.AssertWarns(said);
    }

    [Fact]
    public async Task No_road_is_made_one_way_into_a_dead_end()
    {
        var imported = await Imported.TextAsync($"{Zones}D,5,7030,4", $"from,to,minutes\n{BothWays}\nC,D,12");
        Assert.Equal("A-B=20 A-C=15 C-D=12", imported.EndsAndMinutes());
        imported.AssertSays("no other way back: C to D");
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("#N/A")]
    [InlineData("\\N")]
    [InlineData("ZERO_RESULTS")]
    [InlineData("Sin ruta")]
    [InlineData("不可达")]
    public async Task A_pair_without_a_time_has_no_road(string nothing)
    {
        var imported = await Imported.TextAsync(Zones, $"from,to,minutes\nA,B,20\nA,C,15\nB,C,{nothing}");
        Assert.Equal("A-B=20 A-C=15", imported.EndsAndMinutes());
        imported.AssertSays("row 4", "there is no road");
    }

    [Fact]
    public async Task A_list_with_no_times_at_all_is_refused() =>
        (await Imported.TextAsync(Zones, "from,to,minutes\nA,B,\nA,C,")).AssertRefused("\"minutes\" has no values");

    [Theory]
    [InlineData("travel_time_m")]
    [InlineData("Duration (m)")]
    [InlineData("durée_m")]
    [InlineData("tiempo_viaje_m")]
    [InlineData("waktu tempuh (m)")]
    public async Task After_a_word_for_time_m_is_minutes(string header)
    {
        var imported = await Imported.TextAsync(Zones, $"from,to,length_m,{header}\nA,B,9000,50\nB,C,6000,40");
        Assert.Equal([(50, 9), (40, 6)], imported.Scenario.Links.Select(link => (link.Minutes, link.Km ?? 0)));
        imported.AssertWarns("");
    }

    [Fact]
    public async Task An_unread_column_of_times_is_named() =>
        (await Imported.TextAsync(Zones, "from,to,km,dry_season_time\nA,B,9,50\nB,C,6,40")).AssertSays(
            "they may be in \"dry_season_time\"",
            "--column minutes="
        );

    [Theory]
    [InlineData("from,to,minutes\n7014,7019,20\n7019,7021,15", "", "A-B=20 B-C=15")]
    [InlineData("minutes,7014,7019,7021\n7014,0,20,\n7019,20,0,15\n7021,,15,0", "", "A-B=20 B-C=15")]
    [InlineData("from,to,minutes\n7014,7019,20\n7019,7021,15", "--where rank=3 --where rank=2", "A-B=20")]
    public async Task Links_may_use_another_code_of_the_zones(string links, string arguments, string expected)
    {
        var imported = await Imported.TextAsync(Zones, links, arguments);
        Assert.Equal(expected, imported.EndsAndMinutes());
        imported.AssertSays("by \"UNIT\"");
    }

    [Fact]
    public async Task A_missing_junction_does_not_change_the_codes() =>
        (
            await Imported.TextAsync("id,need,rank\n1,10,3\n2,20,2\n5,45,1", "from,to,minutes\n1,2,20\n2,3,15")
        ).AssertRefused("there is no zone \"3\"");

    [Theory]
    [InlineData(Zones, "A;B;20\nB;C;15", 3, "A-B=20 B-C=15")]
    [InlineData(Zones, "Roads\nR1,A,B,20\nR2,B,C,15", 4, "A-B=20 B-C=15")]
    [InlineData("id,need\n1,10\n2,20\n3,45", "1,2,3\n2,3,15", 3, "1-2=3 2-3=15")]
    public async Task The_first_row_of_a_list_without_a_header_is_a_link(
        string zones,
        string links,
        int column,
        string expected
    ) =>
        Assert.Equal(
            expected,
            (await Imported.TextAsync(zones, links, $"--column minutes=column~{column}")).EndsAndMinutes()
        );

    [Fact]
    public async Task A_slip_in_the_first_row_of_a_list_without_a_header_is_named() =>
        (await Imported.TextAsync(Zones, "Q,B,20\nB,C,15\nA,C,9", "--column minutes=20")).AssertRefused(
            "row 1, column \"column 1\": there is no zone \"Q\""
        );

    [Fact]
    public async Task A_square_table_of_numbered_zones_is_no_list() =>
        Assert.Equal(
            "1-2=3 1-3=2 2-3=1",
            (
                await Imported.TextAsync("id,need\n1,10\n2,20\n3,45", ",1,2,3\n1,0,3,2\n2,3,0,1\n3,2,1,0")
            ).EndsAndMinutes()
        );

    [Fact]
    public async Task A_negative_distance_is_dropped_with_a_warning()
    {
        var imported = await Imported.TextAsync(
            "name,need\nA,10\nB,20",
            """{"durations": [[-0.1, 600], [600, 0]], "distances": [[0, -3.5], [6000, 0]]}"""
        );
        Assert.Equal(6, Assert.Single(imported.Scenario.Links).Km);
        imported.AssertSays("\"A–B\" a negative distance");
    }
}

namespace EmergencyDashboard.UnitTests.Importing;

/// <summary>Which columns name the zones and count their people, and which rows are one place.</summary>
public class ZoneColumnTests
{
    /// <summary>Adds coordinates, with each row a kilometre north of the one before.</summary>
    private static Task<Imported> LocatedAsync(string zones, string arguments = "") =>
        Imported.TextAsync(
            string.Join(
                '\n',
                zones.Split('\n').Select((row, index) => index == 0 ? $"{row},lat,lon" : $"{row},27.0{index},85")
            ),
            null,
            arguments
        );

    [Theory]
    [InlineData("País,Área,need\nXYZ,A,10\nXYZ,B,20", "", "A=10 B=20")]
    [InlineData("Provinsi,Wilayah,need\nUp,A,10\nUp,B,20", "", "A=10 B=20")]
    [InlineData("Country,Level 1,Area,need\nX,Up,A,1\nX,Low,A,2\nX,Low,C,7", "", "A (Up)=1 A (Low)=2 C=7")]
    [InlineData("Country,Kylä,need\nXYZ,A,10\nXYZ,B,20", "", "A=10 B=20")]
    [InlineData("village,area,need\nA,Up,10\nA,Low,20", "", "A (Up)=10 A (Low)=20")]
    [InlineData("district,area,need\nA,Rural,10\nB,Urban,20", "", "A=10 B=20")]
    [InlineData("_id,_index,village,code,need\n71,1,A,K1,10\n72,2,A,K1,5\n73,3,A,K2,20", "--sum-rows", "K1=15 K2=20")]
    [InlineData("id,district,need\n1,A,1\n2,A,2\n3,A,7\n4,B,4\n5,B,16", "--sum-rows", "A=10 B=20")]
    [InlineData("id,adm2_pcode,need\n1,K1,1\n2,K1,9\n3,K2,20", "--sum-rows", "K1=10 K2=20")]
    [InlineData("pcode,name,need\nK1,A,10\nK2,A,20", "--sum-rows", "K1=10 K2=20")]
    [InlineData(
        "id,site code,district,need\n1,K1,A,1\n2,K1,A,2\n3,K2,A,7",
        "--sum-rows --column name=district",
        "A=10"
    )]
    [InlineData(
        "GID_1,NAME_1,GID_2,NAME_2,need\nX.1_1,Up,X.1.1_1,A,10\nX.1_1,Up,X.1.2_1,B,20",
        "",
        "X.1.1_1=10 X.1.2_1=20"
    )]
    [InlineData("lieu,need\n27.01 85.0 1300 4,10\n27.02 85.0 1300 4,20", "", "row 2=10 row 3=20")]
    [InlineData("lokasi,desa,need\n\"27.01, 85.0\",A,10\n\"27.02, 85.0\",B,20", "", "A=10 B=20")]
    [InlineData("place,village,need\nPOINT(85 27),A,10\nPOINT(85 28),B,20", "", "A=10 B=20")]
    public async Task The_zones_are_the_places_of_the_table(string zones, string arguments, string expected) =>
        Assert.Equal(expected, (await LocatedAsync(zones, arguments)).IdsAndNeeds());

    [Fact]
    public async Task Nameless_rows_at_one_point_are_not_counted_twice() =>
        (await Imported.TextAsync("need,lat,lon\n10,27,85\n12,27,85")).AssertRefused("no column names the zones");

    [Theory]
    [InlineData("PiN")]
    [InlineData("Overall PiN")]
    [InlineData("FinalPiN")]
    [InlineData("Intersectoral PiN 2025")]
    [InlineData("PiN intersectoriel")]
    [InlineData("People in need (final)")]
    [InlineData("People in need of humanitarian assistance")]
    [InlineData("IDPs")]
    [InlineData("Pessoas em necessidade")]
    public async Task People_in_need_go_by_many_names(string header) =>
        Assert.Equal(
            [10, 20],
            (await LocatedAsync($"name,population,Shelter PiN,{header}\nA,90,1,10\nB,80,2,20")).Needs
        );

    [Fact]
    public async Task A_table_with_no_known_need_names_the_columns_that_may_hold_it() =>
        (await LocatedAsync("name,population,Guests\nA,90,10\nB,80,20")).AssertRefused("among \"Guests\"");

    [Theory]
    [InlineData("mmi", "viii", "vi", 6)]
    [InlineData("MMI", "VIII (Severe)", "6", 6)]
    [InlineData("Intensité", "VIII", "VI-VII", 6.5)]
    [InlineData("Intensidad sísmica", "VIII - Destructivo", "VI a VII", 6.5)]
    [InlineData("Skala MMI", "VIII MMI", "6-7 MMI", 6.5)]
    [InlineData("Şiddet", "VIII", "IX", 9)]
    [InlineData("地震烈度", "Ⅷ度", "6度", 6)]
    public async Task Intensities_are_read_as_they_are_written(string header, string eight, string other, double mmi) =>
        Assert.Equal(
            [8, mmi],
            (await LocatedAsync($"name,population,{header}\nA,100,{eight}\nB,100,{other}")).Scenario.Zones.Select(
                zone => zone.Mmi ?? 0
            )
        );

    [Theory]
    [InlineData("II", "IV")]
    [InlineData("8", "6")]
    public async Task A_plain_intensity_may_be_of_anything(string first, string second) =>
        (await LocatedAsync($"name,need,intensity\nA,10,{first}\nB,20,{second}")).AssertSays(
            "Not read",
            "\"intensity\""
        );

    [Theory]
    [InlineData("village", "", "A (1)=15 A (2)=20")]
    [InlineData("köy", "", "A (1)=15 A (2)=20")]
    [InlineData("district", "", "A=35")]
    [InlineData("Kunta", "--column name=Kunta", "A=35")]
    [InlineData("village", "--column id=village", "A=35")]
    public async Task Rows_far_apart_are_added_up_only_for_a_large_place(
        string header,
        string arguments,
        string expected
    )
    {
        var zones = $"{header},need,lat,lon\nA,10,27,85\nA,20,27.3,85\nA,5,27.01,85";
        Assert.Equal(expected, (await Imported.TextAsync(zones, null, $"--sum-rows {arguments}")).IdsAndNeeds());
    }

    [Fact]
    public async Task A_link_to_a_name_that_two_places_bear_is_asked_about() =>
        (
            await Imported.TextAsync(
                "name,need,lat,lon\nA,10,27,85\nA,20,28,85\nB,5,27.1,85",
                "from,to,minutes\nA,B,20"
            )
        ).AssertRefused("2 zones are called \"A\"", "A (1) or A (2)");

    [Theory]
    [InlineData("--column nominalNeed=500 --column lat=27.1 --column lon=85.1")]
    [InlineData("--column nominalNeed=column~4 --column lat=column~2 --column lon=column~3")]
    public async Task The_first_row_of_a_table_without_a_header_is_a_zone(string arguments)
    {
        var imported = await Imported.TextAsync(
            "Alder,27.1,85.1,500\nBirch,27.2,85.2,300\nCedar,27.3,85.2,150",
            null,
            arguments
        );
        Assert.Equal("Alder=500 Birch=300 Cedar=150", imported.IdsAndNeeds());
        imported.AssertSays("the header is missing");
    }

    [Theory]
    [InlineData("Kylä,2020,2021", "2021")]
    [InlineData("Kylä,3,4", "4")]
    public async Task Years_and_phases_are_headers(string header, string need) =>
        Assert.Equal(
            "A=10 B=20",
            (
                await Imported.TextAsync(
                    $"{header}\nA,7,10\nB,9,20",
                    "from,to,minutes\nA,B,9",
                    $"--column nominalNeed={need}"
                )
            ).IdsAndNeeds()
        );
}

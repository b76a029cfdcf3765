namespace EmergencyDashboard.UnitTests.Importing;

public class ZoneFormTests
{
    private const string Links = "from,to,minutes\nA,B,10\nB,C,20\n";
    private const string Places =
        "pcode,name,district,lat,lon\nP1,A,Up,27.1,85.1\nP2,B,Up,27.2,85.2\nP3,C,Low,27.3,85.3\n";

    [Theory]
    [InlineData("name,Affected ('000)\nA,1.2\nB,0.5\nC,3", "")]
    [InlineData("Needs (in thousands)\nname,need\nA,1.2\nB,0.5\nC,3", "")]
    [InlineData("乡镇,受灾人口（万人）\nA,0.12\nB,0.05\nC,0.3", "")]
    [InlineData("name,need\nA,1.2k\nB,500 people\nC,3k", "")]
    [InlineData("name,Affected households\nA,240\nB,100\nC,600", "--household-size 5")]
    [InlineData("name,Affected HHs,Affected persons\nA,240,1200\nB,100,500\nC,600,3000", "")]
    [InlineData("name,need,pop\nA,12%,10000\nB,50%,1000\nC,100%,3000", "")]
    [InlineData("name,need,pop\nA,0.12,10000\nB,0.5,1000\nC,1,3000", "--unit nominalNeed=share")]
    [InlineData("name;need;lat;lon\nA;1.200;27.71;85.31\nB;500;27.75;85.38\nC;3.000;27.8;85.33", "")]
    [InlineData("Village,Affected,,Notes\n,Households,People,\nA,240,1200,\nB,100,500,\nC,600,3000,", "")]
    [InlineData(",Affected,,\nVillage,Male,Female,Total\nA,600,600,1200\nB,200,300,500\nC,1000,2000,3000", "")]
    [InlineData("x1,x2,x3\n#LOC +Name,#Affected +F,#affected +IND +total\nA,1,1200\nB,2,500\nC,3,3000", "")]
    [InlineData("Localité;Nombre de personnes affectées\nA;1 200\nB;500\nC;3 000\nTotal général;4 700", "")]
    [InlineData("Municipio,Personas damnificadas\nA,1200\nB,500\nC,3000", "")]
    [InlineData("Município,População afetada\nA,1200\nB,500\nC,3000", "")]
    [InlineData("İl,İlçe,Etkilenen Kişi Sayısı\nVan,A,1200\nVan,B,500\nVan,C,3000\nTOPLAM,,4700", "")]
    [InlineData("Desa,Jumlah Pengungsi (jiwa)\nA,1200\nB,500\nC,3000\nJumlah,4700", "")]
    [InlineData("القرية,عدد المتضررين\nA,١٢٠٠\nB,٥٠٠\nC,٣٠٠٠\nالمجموع,٤٧٠٠", "")]
    [InlineData("गाउँपालिका,प्रभावित जनसंख्या\nA,१२००\nB,५००\nC,३०००\nजम्मा,४७००", "")]
    [InlineData("Kylä,need\nA,1200\nB,500\nC,3000", "")]
    [InlineData(
        "name,need,lat,lon\nA,1200,27.1,85.1\nB,500,27.2,85.2\nC,3000,27.3,85.3\nYhteensä,4700,,",
        "--drop-totals"
    )]
    [InlineData("District,Village,need\nUp,,1700\nUp,A,1200\nUp,B,500\nLow,,3000\nLow,C,3000", "")]
    [InlineData("name,sector,need\nA,Food,1000\nA,Water,200\nB,Food,500\nC,Food,3000", "--sum-rows")]
    [InlineData("name,round,need\nA,1,9\nA,2,1200\nB,2,500\nC,2,3000\nD,1,5", "--where round=2")]
    [InlineData("name,kind,need\nA,x,1200\nB,Y,500\nC,x,3000\nD,z,5", "--where kind=X --where kind=y")]
    public async Task Every_form_gives_the_same_people(string zones, string arguments) =>
        Assert.Equal(
            [("A", 1200), ("B", 500), ("C", 3000)],
            (await Imported.TextAsync(zones, Links, arguments)).Scenario.Zones.Select(zone =>
                (zone.Id, zone.NominalNeed)
            )
        );

    [Theory]
    [InlineData("name,Affected households\nA,240\nB,100\nC,600", "--household-size")]
    [InlineData("name,Affected (%)\nA,24\nB,10\nC,60", "share of the population")]
    [InlineData("name,need,pop\nA,0.12,10000\nB,0.5,1000\nC,1,3000", "--unit nominalNeed=")]
    [InlineData("n,a,b\n#loc,#inneed+wash,#inneed+food\nA,1,2\nB,1,2\nC,1,2", "--column nominalNeed=")]
    [InlineData("name,need\nA,1\nB,2\nC,4\nA,9", "--sum-rows")]
    [InlineData("name,need,mmi\nA,1,5\nB,2,50\nC,4,6", "zone \"B\", its shaking")]
    public async Task What_cannot_be_told_is_asked(string zones, string question) =>
        (await Imported.TextAsync(zones, Links)).AssertRefused(question);

    [Theory]
    [InlineData("name,need\nA,100\nB,200\nC,300", 600)]
    [InlineData("name,need\nA,10\nB,20\nC,40\nSoma,5", 75)]
    [InlineData("name,need,lat,lon\nA,1,27.1,85.1\nB,2,27.2,85.2\nC,4,27.3,85.3\nTotal station,9,27.2,85.3", 16)]
    public async Task Totals_are_told_from_places(string zones, double people) =>
        Assert.Equal(people, (await Imported.TextAsync(zones, Links)).Needs.Sum());

    [Theory]
    [InlineData("gps", "-12.5, -77.25", "")]
    [InlineData("where", "12.5S 77.25W", "")]
    [InlineData("where", "W77.25 S12.5", "")]
    [InlineData("gps", "12°30'S, 77°15'O", "")]
    [InlineData("gps", "12°30'00\"S 77°15'00\"W", "")]
    [InlineData("lon/lat", "(-77.25; -12.5)", "")]
    [InlineData("gps", "[-77.25, -12.5]", "--unit location=longitude-first")]
    [InlineData("shape", "POLYGON((-77.5 -12, -77 -12, -77 -13, -77.5 -13, -77.5 -12))", "")]
    [InlineData("geom", "SRID=3857;POINT(-8599430.66 -1402665.19)", "")]
    [InlineData("lat|lon", "S 12 30|W 77 15", "")]
    [InlineData("lat|lon", "-12°30'|-77°15'", "")]
    [InlineData("y|x", "-1402665.19|-8599430.66", "--crs EPSG:3857")]
    public async Task Coordinates_are_read_in_every_form(string header, string cells, string arguments)
    {
        var imported = await Imported.TextAsync($"name|need|{header}\nA|5|{cells}\n", null, arguments);
        Assert.Equal(("A", 5, -12.5, -77.25), imported.Places.Single());
    }

    [Fact]
    public async Task A_place_at_zero_has_no_coordinates() =>
        (await Imported.TextAsync("name,need,lat,lon\nA,1,27.1,85.1\nB,2,0,0\nC,4,27.3,85.3")).AssertRefused(
            "row 3: \"B\" has no coordinates"
        );

    [Fact]
    public async Task A_crescents_centre_lies_inside_it()
    {
        var imported = await Imported.TextAsync(
            "name|need|wkt\nA|5|POLYGON((10 10, 13 10, 13 11, 11 11, 11 12, 13 12, 13 13, 10 13, 10 10))"
        );
        var (_, _, lat, lon) = imported.Places.Single();
        Assert.True(lon < 11 || lat is < 11 or > 12, $"{lat}, {lon}");
    }

    [Theory]
    [InlineData("code,affected\np3,30\nP1,10\nP2,20")]
    [InlineData("id,village,affected\n1,c,30\n2,Á,10\n3,b,20\n,Total,60")]
    public async Task Needs_are_joined_to_places_whichever_is_given_first(string needs)
    {
        foreach (
            var imported in new[]
            {
                await Imported.TextAsync(needs, joined: Places),
                await Imported.TextAsync(Places, joined: needs),
            }
        )
            Assert.Equal(
                [(30, 27.3), (10, 27.1), (20, 27.2)],
                imported.Scenario.Zones.Select(zone => (zone.NominalNeed, zone.Lat ?? 0))
            );
    }

    [Fact]
    public async Task A_join_shows_the_unmatched_of_both_files()
    {
        const string Needs = "name,need\nA,10\nB,20\nQ,40";
        (await Imported.TextAsync(Needs, joined: Places)).AssertRefused(
            "\"Q\" is not in",
            "were left out: C",
            "--skip-unlocated"
        );
        Assert.Equal([10, 20], (await Imported.TextAsync(Needs, null, "--skip-unlocated", Places)).Needs);
        Assert.Equal(
            [10, 20],
            (await Imported.TextAsync("name,need\nA,10\nB,20\nC,40", Links, "--where district=Up", Places)).Needs
        );
    }

    [Fact]
    public async Task Namesakes_are_joined_by_their_district()
    {
        var imported = await Imported.TextAsync(
            "district,village,need\nLow,A,10\nUp,A,20\nUp,B,40",
            joined: Places.Replace("P3,C", "P3,A")
        );
        Assert.Equal([27.3, 27.1, 27.2], imported.Scenario.Zones.Select(zone => zone.Lat ?? 0));
    }

    [Fact]
    public async Task One_cause_is_one_message()
    {
        var imported = await Imported.TextAsync(
            "name,need\nA,1\nB,1\nC,1\n" + string.Concat(Enumerable.Range(0, 500).Select(row => $"V{row},many\n")),
            Links
        );
        imported.AssertRefused("499 more");
        Assert.Single(imported.Command.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}

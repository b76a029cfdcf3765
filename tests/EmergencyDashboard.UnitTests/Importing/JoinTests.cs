namespace EmergencyDashboard.UnitTests.Importing;

public class JoinTests
{
    private const string Needs = "village,province,need\nAlder,Upland,1\nBirch,Upland,2\nNewtown,Lowland,4";

    private static string Places(string header, string first, string second, string third) =>
        $"village,{header},lat,lon\nAlder,{first},27.1,85\nBirch,{second},27.2,85\nNewtown,{third},27.3,85";

    private static Task<Imported> JoinAsync(string needs, string places, string arguments = "") =>
        Imported.TextAsync(needs, null, $"--skip-unlocated {arguments}", places);

    [Theory]
    [InlineData("province", "Upland", "Upland")]
    [InlineData("province", "UPLAND Province", "Midland Province")]
    [InlineData("İl", "Upland", "Upland")]
    [InlineData("MAAKUNTA", "Upland", "Midland")]
    public async Task A_namesake_in_another_area_is_not_the_place(string header, string upland, string other)
    {
        var imported = await JoinAsync(Needs, Places(header, upland, upland, other));
        Assert.Equal("Alder=1 Birch=2", imported.IdsAndNeeds());
        imported.AssertSays($"\"Newtown\" lies in \"Lowland\"", "4 people in need were left out");
    }

    [Theory]
    [InlineData("province", "Upland", "", "3 of 3")]
    [InlineData("province", "Upland", "Lowlands", "\"Lowland\" was taken to be \"Lowlands\"")]
    [InlineData("province", "Hautes-Terres", "Lowland", "\"Upland\" was taken to be \"Hautes-Terres\"")]
    [InlineData("province", "उच्च", "निम्न", "matched by name alone")]
    [InlineData("district", "Hill", "Dale", "3 of 3")]
    [InlineData("adm1_pcode", "X1", "X2", "3 of 3")]
    public async Task An_area_in_other_words_or_of_another_level_parts_nothing(
        string header,
        string upland,
        string lowland,
        string said
    )
    {
        var imported = await JoinAsync(Needs, Places(header, upland, upland, lowland));
        Assert.Equal("Alder=1 Birch=2 Newtown=4", imported.IdsAndNeeds());
        imported.AssertSays(said);
    }

    [Fact]
    public async Task With_no_area_chosen_the_names_alone_count() =>
        Assert.Equal(
            7,
            (await JoinAsync(Needs, Places("province", "Upland", "Upland", "Upland"), "--column area=")).Needs.Sum()
        );

    [Fact]
    public async Task One_point_is_not_given_to_two_namesakes()
    {
        var imported = await JoinAsync($"{Needs}\nNewtown,Upland,16", Places("note", "", "", ""));
        Assert.Equal("Alder=1 Birch=2", imported.IdsAndNeeds());
        imported.AssertSays("places in several areas");
    }

    [Theory]
    [InlineData("code", "0101", "0102", "KOOD", "101", "102")]
    [InlineData("Kode Desa", "3201", "3202", "KDPPUM", "3201.0", "3202.0")]
    [InlineData("tunnus", "7014", "7019", "NRO", "7014", "7019")]
    public async Task Codes_that_match_more_rows_win(string own, string a, string b, string theirs, string c, string d)
    {
        var imported = await JoinAsync(
            $"{own},name,need\n{a},Alder,1\n{b},Old Birch,2",
            $"FID,{theirs},name,lat,lon\n1,{d},Birch,27.2,85\n2,{c},Alder,27.1,85"
        );
        Assert.Equal([27.1, 27.2], imported.Scenario.Zones.Select(zone => zone.Lat ?? 0));
    }

    [Fact]
    public async Task The_numbers_of_rows_are_not_codes() =>
        Assert.Equal(
            [("Alder", 1, 27.1, 85)],
            (
                await JoinAsync(
                    "id,name,need\n1,Alder,1\n2,Fir,2\n3,Gorse,4",
                    "FID,name,lat,lon\n1,Birch,27.2,85\n2,Cedar,27.3,85\n3,Alder,27.1,85"
                )
            ).Places
        );

    [Fact]
    public async Task Codes_that_contradict_the_names_are_questioned() =>
        (
            await JoinAsync(
                "code,name,need\n101,Alder,1\n102,Fir,2",
                "NRO,name,lat,lon\n101,Birch,27.2,85\n102,Alder,27.1,85"
            )
        ).AssertSays("\"101\" is \"Alder\" here, but \"Birch\"");

    [Fact]
    public async Task A_rejected_point_does_not_take_its_people_with_it() =>
        (await Imported.TextAsync(Needs, joined: Places("ReviewState", "", "", "rejected"))).AssertRefused(
            "\"Newtown\" has no coordinates"
        );
}

using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.FieldReports;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.UnitTests.FieldReports;

public class AgencyTableTests(SharedServer server) : FieldTest(server)
{
    private const string Table = """
        Who does what where
        P-code,Village,Donor,Agency,What,Status,Reached
        #adm4+code,#adm4+name,#org+funder,#org+impl,#activity,#status,#reached
        N,Near,EU,CARE,Tarpaulin,Completed distributions,4
        N,Near,EU,CARE,Tarpaulin,Completed distributions,4
        ,Far,EU,Oxfam,Tarpaulin,Completed distributions,"1,200"
        F,Far,EU,Oxfam,Tarpaulin,Not completed,9
        X9,Near,EU,CARE,Tarpaulin,Completed distributions,9
        F,Far,EU,CARE,Kits (excluding tarpaulins),Completed distributions,9
        F,Far,EU,CARE,Tarpaulin,Completed distributions,many
        """;

    // A household of 5 takes 10 kg of tarpaulins.
    private static readonly string[] Delivered = ["26 12:00 F tarp 12000", "26 12:00 N tarp 40", "26 12:00 N tarp 40"];

    private AgencyTable Answered(string text = Table, int day = 26) =>
        (AgencyTable)Open(text) with
        {
            Date = new DateOnly(2015, 4, day),
            Unit = ReachedUnit.Households,
        };

    [Fact]
    public void Nothing_goes_in_until_the_date_and_the_unit_are_given() =>
        Assert.Contains(
            "the date of the deliveries and what #reached counts",
            Assert.Throws<BadInputException>(() => Import(Table)).Message
        );

    [Fact]
    public void Completed_rows_become_deliveries_and_the_others_are_listed_with_their_cause()
    {
        Import(Answered());
        Assert.Equal(Delivered, Counted);
        Assert.Equal(
            ["CARE", "Oxfam"],
            Incident.State.Log.Select(entry => entry.Agency).OfType<string>().Distinct().Order()
        );
        Assert.Equal(
            ["Not completed", "Near", "Kits (excluding tarpaulins)", "many"],
            Answered().LeftOutRows().Select(row => row.Detail)
        );
        Assert.Equal(400, Incident.State.Stores[0].Kg[1]);
    }

    [Fact]
    public void The_same_rows_count_once_and_keep_their_date_unless_it_is_said_to_be_wrong()
    {
        Import(Answered());
        Assert.Equal(Enumerable.Repeat(Outcome.Repeated, 3), Import(Answered(day: 28)));
        Import(Answered(day: 28) with { Unit = ReachedUnit.People, Redates = true });
        Assert.Equal(["28 12:00 F tarp 2400", "28 12:00 N tarp 8", "28 12:00 N tarp 8"], Counted);
    }

    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 4)]
    public void A_changed_figure_replaces_the_last_or_adds_to_it_as_the_planner_says(bool replaces, int standing)
    {
        Import(Answered());
        var later = Answered(Table.Replace("1,200", "1,500"), day: 28);
        Assert.Contains("earlier deliveries", Assert.Throws<BadInputException>(() => Import(later)).Message);
        Import(later with { ReplacesEarlier = replaces });
        Import(later with { ReplacesEarlier = replaces });
        Assert.Contains("28 12:00 F tarp 15000", Counted);
        Assert.Equal(standing, Counted.Length);
    }

    [Theory]
    [InlineData("26/04/2015", "01/05/2015")]
    [InlineData("4/26/2015", "5/1/2015")]
    [InlineData("42120", "1 May 2015")]
    public void One_date_that_can_be_read_only_one_way_settles_the_others(string first, string second)
    {
        Import($"#org,#item,#loc,#date,#reached+ind\nCARE,Food,Near,{first},1\nCARE,Food,Far,{second},1");
        Assert.Equal(["01 12:00 F food 5", "26 12:00 N food 5"], Counted);
    }

    [Fact]
    public void A_tables_own_dates_and_unit_are_used_but_a_date_that_could_be_two_days_is_not()
    {
        var table = (AgencyTable)Open(
            """
            #org,#item,#loc,#date+start,#date+end,#reached+f,#reached+ind
            CARE,Food,Near,2015-04-25,2015-04-27,4,10
            CARE,Food,Far,,01/05/2015,4,10
            Us,Food,Far,,2015-04-27,4,10
            """
        );
        Import(table with { OwnAgency = "Us" });
        Assert.Equal(["27 12:00 N food 50"], Counted);
    }
}

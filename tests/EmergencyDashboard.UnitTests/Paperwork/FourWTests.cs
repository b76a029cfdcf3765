using System.Text;
using EmergencyDashboard.Reporting.Paperwork;

namespace EmergencyDashboard.UnitTests.Paperwork;

public class FourWTests : PaperTest
{
    [Fact]
    public void It_lists_ours_and_others_and_never_counts_a_plan_as_reached()
    {
        var table = new FourW(AfterDay(), new("Relief Co") { AdminLevel = 4 });
        const string End = "|2015-04-25T15:00:00+05:45|Quake";
        string[] rows =
        [
            "#org+impl|#sector|#item|#status|#region+name|#adm4+code|#loc+name|#geo+lat|#geo+lon|#date+start|#date+end|"
                + "#output+kg|#reached+ind|#targeted+ind|#meta+method|#date+reported|#crisis+name",
            "Relief Co|Food Security|Food|Completed|V|N|Near|||2015-04-25|2015-04-25|400|80||5 kg a person" + End,
            "Relief Co|Shelter|Tarpaulins|Planned|V|F|Far|||2015-04-25|2015-04-25|100||50|2 kg a person" + End,
            "Red Cross|Food Security|Food|Completed|V|F|Far|||2015-04-25|2015-04-25|250|50||5 kg a person" + End,
        ];

        Assert.Equal(rows, RowsOf(table.Xlsx(), "4W")[1..]);
        Assert.Equal(rows, Encoding.UTF8.GetString(table.Csv()).Replace(',', '|').Split("\r\n")[1..^1]);
    }

    [Fact]
    public void A_second_round_for_the_same_people_reaches_nobody_new()
    {
        var again = Entry("again", "delivery", 60, "'team': 'Truck', 'zone': 'N', 'good': 'food', 'kg': 600");
        var rows = RowsOf(new FourW(SourceOf(StateAt(61, [.. Day, again])), new()).Xlsx(), "4W");

        Assert.Contains("|2015-04-25|2015-04-27|1000|120||5 kg a person, up to the counted need|", rows[2]);
    }
}

using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using DocumentFormat.OpenXml.Wordprocessing;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Reporting.Paperwork;
using PaperSource = EmergencyDashboard.Reporting.Paperwork.PaperSource;

namespace EmergencyDashboard.UnitTests.Paperwork;

public class SituationReportTests : PaperTest
{
    private static string Report(PaperSource source, double fromHour) =>
        TextOf(PaperHtml.Write(source, SituationReport.Of(source, 2, At(fromHour))));

    [Fact]
    public void Needs_response_and_gaps_are_those_worked_by_hand()
    {
        var text = Report(AfterDay(), fromHour: 0);

        Assert.Contains("Counts in 2 places found 420 people in need.", text);
        Assert.Contains("Our teams delivered 400 kg of food to 1 place in this period.", text);

        // 650 kg feed 130 people, which leaves 290 at 5 kg each.
        Assert.Contains("Food|420|130|290|1,450|", text);
        Assert.Contains("Far|food 250; tarpaulins 300|Counted Sat 25 Apr 12:30|Sat 25 Apr 12:00|", text);

        // 560 kg in store and 25 on the truck.
        Assert.Contains("Food|560|25|117|", text);
        Assert.Contains("Food|0|500|0|\nTarpaulins|100|0|0|", text);
    }

    [Fact]
    public void A_delivery_at_the_border_of_two_periods_is_in_the_first_only()
    {
        Assert.Contains("Our teams|Food|400|400|1|", Report(SourceOf(StateAt(9, Day)), fromHour: 0));
        Assert.Contains("Our teams|Food|0|400|1|", Report(AfterDay(), fromHour: 9));
    }

    [Fact]
    public void A_team_that_has_yet_to_join_is_not_available()
    {
        var district = District with { Teams = [District.Teams[0], District.Teams[1] with { FromHour = 30 }] };

        Assert.Contains("Teams available|1|Of 2, with 1 still to join|", Report(SourceOf(StateOf(district, 9, [])), 0));
    }

    [Fact]
    public void Access_says_where_trucks_cannot_go_and_why()
    {
        var state = StateOf(
            District,
            9,
            [
                Entry("a", "road", 8, "'link': 'T-F', 'status': 'closed', 'text': 'Bridge down'"),
                Entry("b", "road", 8, "'link': 'F-N', 'status': 'light'"),
                Entry("c", "need", 8, "'zone': 'F', 'people': 300"),
            ]
        );
        var text = Report(SourceOf(state), 0);

        Assert.Contains("Only light vehicles can get to 1 place, with 300 people in need (counted).", text);
        Assert.Contains("|Closed|Sat 25 Apr 08:00|not given|Bridge down|", text);
    }

    [Fact]
    public void A_forecast_is_called_one()
    {
        Assert.Matches(
            "The forecast is [0-9]+ people in need, in 2 places. No place has been counted.",
            Report(SourceOf(StateAt(1)), 0)
        );
        Assert.Matches(
            "120 were counted in 1 place, and [0-9]+ are a forecast for 1 place",
            Report(SourceOf(StateAt(9, Day)), 0)
        );
    }

    [Fact]
    public void Rations_that_end_in_the_next_period_are_counted() =>
        // Near's 80 end at hour 57, and Far's 50 at hour 60. The arrival of hour 32 is overdue.
        Assert.Contains("Food|0|0|80|", Report(SourceOf(StateAt(34, Day)), fromHour: 10));

    [Fact]
    public void A_period_that_ends_before_it_starts_is_refused() =>
        Assert.Contains(
            "must start before it ends",
            Assert.Throws<BadInputException>(() => Report(AfterDay(), 16)).Message
        );

    [Fact]
    public void The_Word_file_is_valid_and_has_real_headings_and_tables()
    {
        var source = AfterDay();
        using var file = WordprocessingDocument.Open(
            new MemoryStream(PaperWord.Write(source, SituationReport.Of(source, 2, At(0)))),
            false
        );
        var body = file.MainDocumentPart.Document.Body;

        Assert.Empty(
            new OpenXmlValidator(FileFormatVersions.Office2019)
                .Validate(file)
                .Select(error => $"{error.Path.XPath}: {error.Description}")
        );
        Assert.Equal(
            ["Highlights", "Key figures", "Needs", "Response", "Gaps", "Access", "Next period", "About these figures"],
            body.Elements<Paragraph>()
                .Where(line => line.ParagraphProperties.ParagraphStyleId.Val == "Heading1")
                .Select(line => line.InnerText)
        );
        Assert.Contains(
            "Food|420|130|290|1,450",
            body.Descendants<TableRow>()
                .Select(row => string.Join('|', row.Elements<TableCell>().Select(cell => cell.InnerText)))
        );
    }
}

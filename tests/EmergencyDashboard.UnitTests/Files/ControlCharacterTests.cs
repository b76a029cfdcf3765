using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Geography;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Files;

/// <summary>The browser tests have the pictures.</summary>
public class ControlCharacterTests
{
    private const string Name = "A\0B\u0001C\u000BD\u001BE\uFFFFF";

    [Fact]
    public void A_CSV_and_a_report_have_a_space_for_each()
    {
        var html = HtmlReport.Write(
            new Report(
                Name,
                Name,
                [
                    new Section(
                        Name,
                        Name,
                        [],
                        new Table(
                            [Name],
                            [
                                [Name],
                            ]
                        )
                    ),
                ]
            )
        );

        Assert.Equal(
            "\uFEFFA B C D E F,\"a\nb\"\r\n",
            Encoding.UTF8.GetString(
                CsvTable.Write([
                    [Name, "a\nb"],
                ])
            )
        );
        Assert.Equal(7, html.Split("A B C D E F").Length - 1);
    }

    [Fact]
    public void Every_part_of_a_workbook_is_valid_XML()
    {
        // A cell is cut at 32,766 characters, which is inside one of these.
        var tooLong = "x" + string.Concat(Enumerable.Repeat("🏔", 20_000));
        using var book = new ZipArchive(
            new MemoryStream(
                Workbook.Write([
                    new Sheet(
                        Name,
                        [
                            [Name, tooLong],
                        ]
                    ),
                ])
            )
        );

        Assert.All(book.Entries, part => XDocument.Load(part.Open()));
    }

    [Fact]
    public void GeoJSON_and_a_scenarios_workbook_give_the_name_back()
    {
        var scenario = BuiltIn("dingri-six") with { Name = Name };
        var workbook = new SourceFile("s.xlsx", ScenarioWorkbookWriter.Write(scenario), null);

        Assert.Equal(Name, (string)JsonNode.Parse(GeoJson.Write(Name, []))["description"]);
        Assert.Equal(Name, ScenarioWorkbookReader.TryRead(workbook, new()).Name);
    }
}

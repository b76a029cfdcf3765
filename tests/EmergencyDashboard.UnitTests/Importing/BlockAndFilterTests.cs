using ClosedXML.Excel;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Importing;

public class BlockAndFilterTests
{
    private const string Header = "District\tVillage\tneed\tlat\tlon\n";

    [Theory]
    [InlineData("Hill\tAlder\t1\t27.1\t85\n\tBirch\t2\t27.2\t85\nDale\tCedar\t4\t27.3\t85\n\tElm\t8\t27.4\t85")]
    [InlineData("Hill\n\tAlder\t1\t27.1\t85\n\tBirch\t2\t27.2\t85\nDale\n\tCedar\t4\t27.3\t85\n\tElm\t8\t27.4\t85")]
    public async Task A_district_that_is_written_once_holds_for_its_block(string rows)
    {
        var filtered = await Imported.TextAsync(Header + rows, arguments: "--where District=Dale");
        var all = await Imported.TextAsync(Header + rows);

        Assert.Equal("Cedar=4 Elm=8", filtered.IdsAndNeeds());
        Assert.Equal(["Hill", "Hill", "Dale", "Dale"], all.Scenario.Zones.Select(zone => zone.Area));
        all.AssertSays("\"District\" is written once for each block");
    }

    [Theory]
    [InlineData("District", "Hill", "Hill", "Alder=1 Birch=2")]
    [InlineData("Urgent", "yes", "", "Alder=1")]
    public async Task A_gap_or_a_mark_is_not_filled_in(string header, string first, string second, string kept)
    {
        var table =
            $"{header},Village,need,lat,lon\n{first},Alder,1,27.1,85\n{second},Birch,2,27.2,85\n,Cedar,4,27.3,85";

        Assert.Equal(kept, (await Imported.TextAsync(table, arguments: $"--where {header}={first}")).IdsAndNeeds());
    }

    [Theory]
    [InlineData("")]
    [InlineData("--missing-need-as-zero")]
    public async Task A_place_that_the_filter_left_out_is_not_called_missing_from_the_join(string flag)
    {
        const string Needs = "village,district,need\nAlder,Hill,1\nBirch,Hill,2\nCedar,Dale,4";
        const string Places = "village,lat,lon\nAlder,27.1,85\nBirch,27.2,85\nCedar,27.3,85\nElm,27.4,85";

        var imported = await Imported.TextAsync(Needs, null, $"--where district=Hill {flag}", Places);

        Assert.Equal(flag == "" ? "Alder=1 Birch=2" : "Alder=1 Birch=2 Elm=0", imported.IdsAndNeeds());
        imported.AssertSays(": Elm.");
        Assert.DoesNotContain("Cedar", imported.Said);
    }

    [Theory]
    [InlineData("Sheet1", 1)]
    [InlineData("Sheet2", 2)]
    [InlineData("Zones", 2)]
    public async Task An_empty_sheet_does_not_block_a_table(string name, int position)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Villages")
            .Cell(1, 1)
            .InsertData(new object[][] { ["name", "need", "lat", "lon"], ["A", 1, 27, 85], ["B", 2, 27.1, 85] });
        book.AddWorksheet(name, position);

        Assert.Equal("A=1 B=2", (await ImportAsync(book)).IdsAndNeeds());
    }

    [Fact]
    public async Task An_empty_sheet_in_an_exported_workbook_is_not_worth_a_word()
    {
        var scenario = ScenarioCatalog.BuiltIn("dingri-six").Scenario;
        using var book = new XLWorkbook(new MemoryStream(ScenarioWorkbookWriter.Write(scenario)));
        book.AddWorksheet("Sheet1", 1);

        var imported = await ImportAsync(book);

        Assert.Equal(ScenarioWriter.Write(scenario), ScenarioWriter.Write(imported.Scenario));
        Assert.DoesNotContain("Sheet1", imported.Said);
    }

    private static async Task<Imported> ImportAsync(XLWorkbook book)
    {
        using var folder = new TempFolder();
        book.SaveAs(folder.PathOf("book.xlsx"));
        return await Imported.RunAsync(folder.PathOf("book.xlsx"));
    }
}

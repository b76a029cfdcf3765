using ClosedXML.Excel;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.UnitTests.Support;

namespace EmergencyDashboard.UnitTests.Files;

[Trait("Tier", "Slow")]
public class LibreOfficeTests
{
    [Theory]
    [InlineData("valley-relief")]
    [InlineData("dingri-field")]
    public async Task A_workbook_that_was_opened_changed_and_saved_comes_back_with_only_that_change(string name)
    {
        var scenario = WithAwkwardValues(ScenarioCatalog.BuiltIn(name).Scenario);
        var workbook = ScenarioWorkbookWriter.Write(scenario);
        using var book = new XLWorkbook(new MemoryStream(workbook));
        var column = book.Worksheet("zones").Row(1).CellsUsed().Single(cell => cell.GetText() == "nominalNeed");

        // It is changed on whichever sheet is in front, which must be the places.
        var saved = await LibreOffice.EditAsync(
            workbook,
            $"book.CurrentController.ActiveSheet.getCellRangeByName(\"{column.Address.ColumnLetter}3\").Value = 4321"
        );

        var result = new Importer(new("s.xlsx", saved), null, new()).Run();
        Assert.False(result.Notes.HasErrors, string.Join('\n', result.Notes.All));
        var expected = scenario with
        {
            Zones = scenario.Zones.SetItem(1, scenario.Zones[1] with { NominalNeed = 4321 }),
        };
        Assert.Equal(ScenarioWriter.Write(expected), ScenarioWriter.Write(result.Scenario));
    }

    /// <summary>Texts that a spreadsheet might take for something else, and a road too long for one cell.</summary>
    private static Scenario WithAwkwardValues(Scenario scenario)
    {
        string[] names = ["=1+1", "007", "'quoted", "1-2", "TRUE", "खोप्लाङ"];
        var course = Enumerable.Range(0, 4000).Select(step => new GeoPoint(Math.Round(84 + (step / 1e5), 5), 28.12345));
        return (
            scenario with
            {
                Description = "Two\nlines",
                Zones =
                [
                    .. scenario.Zones.Select((zone, at) => at < names.Length ? zone with { Name = names[at] } : zone),
                ],
                Links = scenario.Links.SetItem(
                    0,
                    scenario.Links[0] with
                    {
                        Geometry = [.. course],
                        IsEstimated = true,
                    }
                ),
            }
        )
            .ReadyForEditing()
            .WithAssumed(AssumedTopic.Teams, AssumedTopic.Stock);
    }
}

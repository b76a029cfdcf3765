using ClosedXML.Excel;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Orders;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.ComponentTests;

public class OrdersPageTests : PageTest
{
    private static readonly LoadedScenario TwoZones = ScenarioFile.Parse(
        "two.json",
        """
        {"formatVersion": 1, "name": "Two", "survival": {"alpha": 1, "b": 0}, "material": {"seasonalFactor": 1, "lossFactor": 0},
         "zones": [{"id": "A", "nominalNeed": 0}, {"id": "B", "name": "=1+1", "nominalNeed": 100}, {"id": "C", "nominalNeed": 5}],
         "links": [{"from": "A", "to": "B", "minutes": 90}], "supplyPoints": [{"id": "P", "zone": "A", "stockKg": 500}],
         "teams": [{"id": "ST/1", "kind": "supply", "start": "A", "minutesPerPerson": 1, "capacityKg": 200}]}
        """
    );

    private async Task<IRenderedComponent<IComponent>> OrdersAsync()
    {
        var (_, live) = await OpenAsync(MissionSetup.Of(TwoZones));
        var page = Render<OrdersPage>(parameters => parameters.Add(orders => orders.Id, live.Id));
        page.Shows(".order-sheets td", "A → =1+1");
        return page;
    }

    [Fact]
    public async Task The_workbook_has_a_sheet_for_each_team_and_names_stay_text()
    {
        await (await OrdersAsync()).PressAsync("Download XLSX");
        using var book = new XLWorkbook(
            new MemoryStream((byte[])JSInterop.VerifyInvoke("dashboard.download").Arguments[1])
        );
        var row = book.Worksheet("ST_1").Row(2);
        Assert.Equal(
            ("=1+1", false, "01:30", 100),
            (row.Cell(1).GetText(), row.Cell(1).HasFormula, row.Cell(5).GetText(), row.Cell(6).GetDouble())
        );
    }

    [Fact]
    public async Task An_edited_plan_is_scored_against_search()
    {
        var page = await OrdersAsync();
        await page.PressAsync("Make your own plan");
        page.WaitForElement(".team-plan");
        await page.PressAsync("Remove =1+1 from ST/1");
        await page.PressAsync("Score against search");
        page.Shows(".verdict", "Search rescued 100.0 more people on average over 200 worlds");

        await page.SetAsync("Add to ST/1", "B");
        await page.PressAsync("Score against search");
        page.Shows(".verdict", "Over 200 worlds there is no clear difference");
    }

    [Fact]
    public async Task The_live_page_explains_a_decision_an_unserved_zone_and_the_result_against_hindsight()
    {
        var (page, live) = await OpenAsync(MissionSetup.Of(TwoZones));
        await FinishAsync(live);
        page.Shows(".hint", "That is 100.0% of what hindsight achieves (100)");
        await page.InvokeAsync(() => page.FindAll(".event-log .dispatched button")[0].ClickAsync(new()));
        page.Shows(".decision .chosen", "Taken: =1+1, 100 kg");
        page.Shows(".decision", "No known route: C.");
        await page.ClickAsync("[data-zone='C']");
        page.Shows(".unserved-reason", "C is unserved. It is unreachable");
    }
}

using ClosedXML.Excel;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Pages.Orders;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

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

    private string LastPartOfAddress => Services.GetRequiredService<NavigationManager>().Uri.Split('/')[^1];

    private IRenderedComponent<IComponent> OpenPlan() =>
        Render<PlanPage>(parameters => parameters.Add(plan => plan.Id, LastPartOfAddress));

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
            ("Hand out at =1+1", "01:30", 100, 100),
            (row.Cell(1).GetText(), row.Cell(4).GetText(), row.Cell(7).GetDouble(), row.Cell(8).GetDouble())
        );
        Assert.Equal(
            "two-paper-seed-1-search-0a1s-at-00h00-orders.xlsx",
            JSInterop.VerifyInvoke("dashboard.download").Arguments[0]
        );
    }

    [Fact]
    public async Task The_sheets_follow_the_rewound_time()
    {
        var (page, live) = await OpenAsync(MissionSetup.Of(TwoZones));
        await live.FinishAsync();
        page.Shows(".clock", "finished");
        await page.InvokeAsync(() =>
            page.Find("[aria-label='Moment of the mission']").InputAsync(new ChangeEventArgs { Value = "45" })
        );

        await page.PressAsync("Orders");

        var orders = Render<OrdersPage>(parameters => parameters.Add(each => each.Id, live.Id));
        orders.Shows("h1", "Orders at 00:45");
        orders.Shows(".order-sheets td", "Under way");
    }

    [Fact]
    public async Task An_edited_plan_is_kept_by_name_and_scored_against_search_and_its_draft()
    {
        await (await OrdersAsync()).PressAsync("Make your own plan");
        var page = OpenPlan();
        await page.PressAsync("Remove =1+1 from ST/1");
        await page.InvokeAsync(() =>
            page.Find("[aria-label='Name of the plan']").InputAsync(new ChangeEventArgs { Value = "Stay home" })
        );

        page = OpenPlan();
        Render<MissionsPage>().Shows("[aria-label='Your plans'] th", "Stay home");
        await page.PressAsync("Score against search");
        page.Shows(".verdict", "Search rescued 100.0 more people on average over 200 worlds");
        page.Shows(".verdict", "The first draft rescued 100.0 more people");
        page.Shows(".caveat", "search replans");

        await page.SetAsync("Add to ST/1", "B");
        await page.PressAsync("Score against search");
        page.Shows(".verdict", "Over 200 worlds there is no clear difference");
        page.Shows(".order-sheets td", "Hand out at =1+1");
    }

    [Fact]
    public async Task A_plan_has_the_teams_that_joined_later_and_its_comparison_can_restart_and_change_scenario()
    {
        var (_, live) = await OpenAsync(MissionSetup.Of(TwoZones));
        await live.DisruptAsync(new AddTeam(new Team("Late", TeamKind.Supply, "C", 1)) { AtHour = 1 });
        await Render<OrdersPage>(parameters => parameters.Add(orders => orders.Id, live.Id))
            .PressAsync("Make your own plan");
        var plan = OpenPlan();
        plan.Shows("[aria-label='Places of Late']", "1. C");

        await plan.PressAsync("Watch them side by side");
        var both = await Services.GetRequiredService<LiveMissionStore>().GetAsync(LastPartOfAddress);
        await both.RestartAsync();
        var compare = Render<ComparePage>(parameters => parameters.Add(each => each.Id, both.Id));
        compare.Shows(".pair h2", "Plan: My plan 1");
        await compare.SetAsync("Scenario", "dingri-six");

        compare.Shows(".pair h2", "Without assessment (DR2)");
        Assert.Equal(6, both.Frames.Value.Map.Zones.Length);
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

    [Fact]
    public async Task Sheets_name_who_is_left_out_and_say_when_they_are_out_of_date()
    {
        var (_, live) = await OpenAsync(MissionSetup.Of(TwoZones));
        var page = Render<OrdersPage>(parameters => parameters.Add(orders => orders.Id, live.Id));
        page.Shows(".unserved-reason", "These sheets bring nothing to C.");
        Assert.Empty(page.FindAll(".out-of-date"));

        await live.DisruptAsync(new CloseLink(TwoZones.Scenario.Links[0].Id, Announced: true));
        page.Shows(".out-of-date", "The mission has changed");
        await page.PressAsync("Show the new orders");

        page.Shows(".order-sheets", "Known to be closed: A–=1+1.");
        page.Shows(".unserved-reason", "These sheets bring nothing to =1+1 and C.");
    }
}

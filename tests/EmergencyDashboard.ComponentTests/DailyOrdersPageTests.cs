using ClosedXML.Excel;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Pages.Orders;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class DailyOrdersPageTests : PageTest
{
    private async Task<IRenderedComponent<IComponent>> OrdersAsync(string query)
    {
        var setup = MissionSetup.Of(ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip));
        var (_, live) = await OpenAsync(
            setup with
            {
                Sides = [setup.Sides[0] with { Policy = PolicyCatalog.BuiltIn("rate") }],
            }
        );
        Services.GetRequiredService<NavigationManager>().NavigateTo($"live/{live.Id}/orders{query}");
        return Render<OrdersPage>(parameters => parameters.Add(orders => orders.Id, live.Id));
    }

    [Theory]
    [InlineData("", "Day 1, Sat 25 Apr")]
    [InlineData("?day=2", "Day 2, Sun 26 Apr")]
    [InlineData("?day=99", "Day 1, Sat 25 Apr")]
    public async Task It_shows_one_day_at_a_time(string query, string day)
    {
        var page = await OrdersAsync(query);

        page.Shows(".order-sheets h2", day);
        Assert.Single(page.FindAll(".order-sheets h2"));
        page.Shows("h1", "Orders at Sat 16:00, day 1");
    }

    [Fact]
    public async Task The_workbook_lists_each_movement_in_whole_units()
    {
        var page = await OrdersAsync("?day=all");
        page.Shows(".order-sheets td", "16 sacks of food");

        await page.PressAsync("Download XLSX");

        using var book = new XLWorkbook(
            new MemoryStream((byte[])JSInterop.VerifyInvoke("dashboard.download").Arguments[1])
        );
        Assert.Equal(
            ["2", "07:30", "Truck", "Hand out", "=Near", "Food", "16", "sack", "480"],
            book.Worksheet("Goods moved").Row(4).Cells().Select(cell => cell.GetString())
        );
    }
}

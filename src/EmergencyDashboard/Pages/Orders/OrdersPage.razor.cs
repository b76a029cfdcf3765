using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.MissionReports;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Orders;

/// <summary>
/// The orders as they stood when the page was opened.
/// It does not follow the mission, so that what is read is what is printed.
/// </summary>
public sealed partial class OrdersPage
{
    private static readonly string[] Header = ["Zone", "Route", "Load at", "Leave", "Arrive", "Kilograms"];

    private readonly BackgroundWork<Order[]> _orders;
    private readonly Refusal _refusal = new();
    private LiveFrame? _frame;
    private bool _isEditing;

    public OrdersPage() => _orders = new(StateHasChanged);

    [Parameter]
    public string Id { get; set; } = "";

    public void Dispose() => _orders.Dispose();

    protected override async Task OnParametersSetAsync()
    {
        _frame = null;
        await _refusal.TryAsync(async () =>
        {
            var live = await LiveMissions.GetAsync(Id);
            (_frame, var mission, var policy) = await live.ReadAsync(player =>
                (live.Frames.Value, player.Sides[0].Mission.Copy(), player.Sides[0].Policy)
            );
            _orders.Start(cancellation => [OrderSheet.Of(mission.Situation, policy, cancellation)]);
        });
    }

    private static object?[] Row(Order order) =>
        [
            order.Blockage?.Name ?? order.Stops[^1],
            order.Stops.Count > 1 ? string.Join(" → ", order.Stops) + Manner(order.Travel) : "Already there",
            order.LoadAt ?? "",
            Words.Clock(order.LeaveHour),
            Words.Clock(order.ArrivalHour),
            order.Kg > 0 ? Math.Round(order.Kg)
            : order.Blockage is null ? "Assess"
            : "Clear",
        ];

    private static string Manner(Travel travel) =>
        travel switch
        {
            Travel.Road => "",
            Travel.Foot => ", on foot",
            Travel.Air => ", by air",
        };

    private IEnumerable<IGrouping<string, Order>> ByTeam(Order[] orders)
    {
        List<string> teams = [.. _frame?.Sides[0].Teams.Select(team => team.Id) ?? []];
        return orders.GroupBy(order => order.Team).OrderBy(team => teams.IndexOf(team.Key));
    }

    private async Task DownloadAsync()
    {
        if (_frame is null || _orders.Result is not { } orders)
            return;
        Sheet about = new(
            "About",
            [
                ["Orders"],
                [MissionTexts.Source(_frame)],
                ["Times are hours and minutes since the earthquake. Later orders hold only while the forecasts do."],
            ]
        );
        await JS.DownloadAsync(
            "orders.xlsx",
            Workbook.Write(
                ByTeam(orders).Select(team => new Sheet(team.Key, [Header, .. team.Select(Row)])).Append(about)
            )
        );
    }
}

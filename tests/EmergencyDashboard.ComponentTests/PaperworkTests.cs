using System.Text;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Paperwork;
using EmergencyDashboard.Services.Incidents;
using Microsoft.Extensions.DependencyInjection;

namespace EmergencyDashboard.ComponentTests;

public class PaperworkTests : PageTest
{
    private static readonly DateTimeOffset Start = new(2015, 4, 25, 6, 0, 0, TimeSpan.FromMinutes(345));

    private (string Name, string Text)[] Downloads =>
        [
            .. JSInterop
                .Invocations["dashboard.download"]
                .Select(call => ((string)call.Arguments[0], Encoding.UTF8.GetString((byte[])call.Arguments[1]))),
        ];

    private IRenderedComponent<PaperworkPanel> Open()
    {
        var scenario = ScenarioFile.Parse("s.json", ReliefDistrict.OneTrip).Scenario;
        var incident = Services.GetRequiredService<IncidentStore>().Start("Quake", scenario, Start, isDrill: true);
        incident.Report(new LogEntry("n", EntryKind.Need, Start.AddHours(30)) { Zone = "N", People = 777 });
        incident.Issue([new TripWriter(incident.State).Write("Truck", [new Stop(StopTask.Go, "N")])]);
        return Render<PaperworkPanel>(parameters =>
            parameters.AddCascadingValue(incident).AddCascadingValue(incident.State)
        );
    }

    [Fact]
    public async Task Every_paper_is_offered_and_named_as_a_drills()
    {
        var panel = Open();
        foreach (
            var name in panel.FindAll(".exports button").Select(button => button.GetAttribute("aria-label")).ToArray()
        )
            await panel.PressAsync(name);
        await panel.PressAsync("All open waybills (1)");
        await panel.PressAsync("Waybill of order 1");
        await panel.PressAsync("GPX of order 1");

        Assert.Equal(
            [
                "drill-situation-report-1.html",
                "drill-situation-report-1.docx",
                "drill-4w.xlsx",
                "drill-4w.csv",
                "drill-stock-ledger.xlsx",
                "drill-access-map.html",
                "drill-access-map.geojson",
                "drill-waybills.html",
                "drill-waybill-1.html",
            ],
            Downloads.Select(file => file.Name.Split("-quake-")[0] + Path.GetExtension(file.Name))
        );
        panel.Shows("[role=status]", "There are no coordinates for Town and =Near, so there is no track to give.");
    }

    [Fact]
    public async Task A_report_of_an_earlier_period_has_the_figures_of_its_end()
    {
        var panel = Open();
        await panel.SetAsync("Number", "4");
        await panel.SetAsync("From", "2015-04-27T08:00");
        await panel.SetAsync("To", "2015-04-26T08:00");
        await panel.PressAsync("Download the situation report as HTML");
        panel.Shows("[role=alert]", "must start before it ends");
        await panel.SetAsync("From", "2015-04-25T08:00");
        await panel.PressAsync("Download the situation report as HTML");

        var (name, text) = Assert.Single(Downloads);
        Assert.Equal("drill-situation-report-4-quake-2015-04-26-0800.html", name);
        Assert.Contains("It covers Sat 25 Apr 2015 08:00 (UTC+05:45) to Sun 26 Apr 2015 08:00 (UTC+05:45).", text);
        Assert.Contains("No place has been counted.", text);
    }
}

using ClosedXML.Excel;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Analysis;

public class ReliefReportTests
{
    private static readonly Scenario OneTrip = ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario;

    private static ReliefProgress Progress(Scenario scenario) =>
        ReliefProgress.Of(new PreparedScenario(scenario).Run(new RatePolicy(), 1, Recording.Journal));

    [Fact]
    public void The_report_and_the_workbook_say_what_they_rest_on()
    {
        var progress = Progress(
            OneTrip with
            {
                Demand = new Demand(Sigma: 10),
                Fairness = 0.25,
                Zones = [.. OneTrip.Zones.Select(zone => zone with { NeedSource = NeedSource.Counted })],
                SupplyPoints =
                [
                    OneTrip.SupplyPoints[0] with
                    {
                        Arrivals = [new Arrival(16, "food", 300) { EveryHours = 48 }],
                    },
                ],
                Teams = OneTrip.Teams.Add(OneTrip.Teams[0] with { Id = "Late", FromHour = 40 }),
            }
        );
        var report = ReliefReport.Of(progress, "T", "S", limits: null, "Still assumed: teams.");

        using var book = new XLWorkbook(new MemoryStream(ReliefWorkbook.Write(progress, report)));
        var rows = book.Worksheet("What this rests on")
            .RowsUsed()
            .ToDictionary(row => row.Cell(1).GetText(), row => row.Cell(2).GetText());

        Assert.Equal("The forecast is 125 people in 2 places. It was given as a count in 2.", rows["People in need"]);
        Assert.Contains("10% to 40%", rows["Forecast error"]);
        Assert.StartsWith("5 kg a person, which lasts 2 days.", rows["Food: ration"]);
        Assert.StartsWith("2 kg a person, which lasts to the end.", rows["Shelter: ration"]);
        Assert.Equal("Town: 500 kg at the start, then 300 kg every 2 days from day 2 to day 4.", rows["Food: supply"]);
        Assert.Equal("Supply team, carries 1,000 kg, on duty 06:00-18:00, joins on day 3.", rows["Late"]);
        Assert.StartsWith("0.25,", rows["Fairness"]);
        Assert.Contains("<h2>What this rests on</h2>", HtmlReport.Write(report));
        Assert.Contains("Still assumed: teams.", HtmlReport.Write(report));
    }

    [Fact]
    public void A_place_has_its_forecast_beside_its_simulated_need()
    {
        var places = ReliefTables.Places(
            Progress(OneTrip with { Disruptions = [new Surge("F", 15, Announced: true)] })
        );

        Assert.Equal(["Place", "Forecast need", "Simulated need"], places.Header.Take(3));
        Assert.Equal(["Far", "25", "40"], places.Rows[0][..3].Select(cell => $"{cell}"));
    }
}

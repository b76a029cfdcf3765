using ClosedXML.Excel;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Analysis;

public class ReliefChartTests
{
    private static readonly Scenario OneTrip = ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario;

    private static Mission Played(Scenario scenario) =>
        new PreparedScenario(scenario).Run(new RatePolicy(), 1, Recording.Journal);

    private static ReliefProgress Progress(Scenario scenario) => ReliefProgress.Of(Played(scenario));

    private static (double, double)[] Rounded(IEnumerable<(double X, double Y)> points) =>
        [.. points.Select(point => (Math.Round(point.X, 2), Math.Round(point.Y, 2)))];

    private static (double, double)[] Hours(ChartSpec chart, string activity) =>
        Rounded(
            ((BarSeries)chart.Series.Single(series => series.Name == activity)).Bars.Select(bar =>
                (bar.From.Value, bar.To)
            )
        );

    [Fact]
    public void Cover_falls_when_the_rations_run_out()
    {
        var progress = Progress(OneTrip);
        var lines = ReliefCharts.Cover(progress).Series.Cast<LineSeries>().ToArray();
        Assert.Equal([(0, 0), (1, 0), (2, 80), (3, 80), (4, 0), (5, 0)], Rounded(lines[0].Points));
        Assert.Equal((5, 80), Rounded(lines[1].Points)[^1]);
        Assert.Equal("By day 5, 0% have food and 80% shelter. 1 place has had nothing.", ReliefTexts.Lead(progress));
    }

    [Fact]
    public void The_grid_starts_with_the_worst_place()
    {
        var chart = ReliefCharts.Places(Progress(OneTrip));
        Assert.Equal(["Far (25)", "=Near (100)"], chart.Rows);
        Assert.Equal([0, 100, 100, 50, 50], ((HeatSeries)chart.Series[0]).Cells[1].Select(cell => Math.Round(cell)));
    }

    [Fact]
    public void Too_many_places_share_rows_by_their_people()
    {
        var chart = ReliefCharts.Places(Progress(OneTrip), good: 0, most: 1);
        Assert.Equal(["Places 1 to 2 (125)"], chart.Rows);
        Assert.Equal(80, ((HeatSeries)chart.Series[0]).Cells[0][1], 6);
    }

    [Fact]
    public void A_store_empties_when_the_truck_has_loaded()
    {
        var food = (LineSeries)ReliefCharts.Stock(Progress(OneTrip), good: 0).Series.Single();
        Assert.Equal("Town: food", food.Name);
        Assert.Equal([(1.67, 0.5), (1.69, 0), (6, 0)], Rounded(food.Points));
    }

    [Fact]
    public void The_stock_that_the_journal_gives_is_the_stock_that_headquarters_has()
    {
        var mission = Played(ScenarioFile.Parse("hub.json", ReliefDistrict.WithHub).Scenario);
        var progress = ReliefProgress.Of(mission);
        Assert.Contains(progress.Stores[1].Steps, step => step.Stock.Kg > 1000);
        Assert.Equal(
            mission.Situation.FreeStock.ToArray().Sum(stock => stock.Kg) + mission.Situation.Reserved.Kg,
            progress.Stores.Sum(store => store.Now.Kg),
            3
        );
    }

    [Fact]
    public void A_night_on_the_road_is_off_duty_and_not_travel()
    {
        var progress = Progress(OneTrip);
        Assert.Equal([(16.5, 18)], Hours(ReliefCharts.Teams(progress, day: 1), "Travelling"));
        var second = ReliefCharts.Teams(progress, day: 2);
        Assert.Equal([(0, 6), (18, 24)], Hours(second, "Off duty"));
        Assert.Equal([(6, 6.5)], Hours(second, "Travelling"));
        Assert.Equal([(6.5, 7.5)], Hours(second, "Handing out"));
        Assert.Equal([(7.5, 18)], Hours(second, "Waiting"));
    }

    [Fact]
    public void A_team_that_has_used_its_hours_of_travel_is_off_duty()
    {
        var progress = Progress(OneTrip with { Teams = [OneTrip.Teams[0] with { MaxHoursPerDay = 1 }] });
        Assert.Equal([(16.5, 17.5)], Hours(ReliefCharts.Teams(progress, day: 1), "Travelling"));
        Assert.Equal([(6, 7)], Hours(ReliefCharts.Teams(progress, day: 2), "Travelling"));
    }

    [Fact]
    public void A_good_that_never_moves_gets_a_warning()
    {
        Assert.Empty(ReliefTexts.Unmoved(Progress(OneTrip)));
        var cutOff = OneTrip with { Links = [.. OneTrip.Links.Select(link => link with { IsFootOnly = true })] };
        Assert.StartsWith(
            "There is 200 kg of shelter in stock, and none has been handed out.",
            ReliefTexts.Unmoved(Progress(cutOff))[1]
        );
    }

    [Fact]
    public void Of_many_goods_the_sentence_names_the_least_and_the_most_covered()
    {
        var shares = Enumerable.Range(0, 12).Select(at => (new Good($"g{at}", $"Good {at}", 1), 0.998 - (at / 20.0)));
        Assert.Equal(
            "cover of the 12 goods runs from 45% for good 11 to 99% for good 0",
            ReliefTexts.Cover([.. shares])
        );
    }

    [Fact]
    public void The_workbook_has_each_place_and_day_and_names_stay_text()
    {
        var progress = Progress(OneTrip);
        using var book = new XLWorkbook(
            new MemoryStream(ReliefWorkbook.Write(progress, ReliefReport.Of(progress, "T", "S", limits: null)))
        );
        var row = book.Worksheet("Places by day").Row(8);
        Assert.Equal(("=Near", 2, 100), (row.Cell(1).GetText(), row.Cell(2).GetDouble(), row.Cell(4).GetDouble()));
        Assert.Equal(200, book.Worksheet("Goods and stores").Cell(2, 5).GetDouble(), 6);
    }

    [Fact]
    public void Many_stores_become_a_grid_of_the_most_that_each_held_on_each_day()
    {
        var scenario = OneTrip with { SupplyPoints = [.. OneTrip.SupplyPoints, Unused("a", 3000), Unused("b", 0)] };
        var progress = Progress(scenario);

        var chart = ReliefCharts.Stock(progress);
        var cells = Assert.IsType<HeatSeries>(Assert.Single(chart.Series)).Cells;

        Assert.Equal(3, chart.Rows.Count);
        Assert.Equal([3, 3, 3, 3, 3], cells[0]);
        Assert.Equal(
            [OneTrip.SupplyPoints[0].Stock.Sum(stock => stock.Kg) / 1000, 0, 0, 0, 0],
            cells[1].Select(cell => Math.Round(cell, 6))
        );
        Assert.Equal(2, ReliefCharts.Stock(progress, store: 0).Series.OfType<LineSeries>().Count());

        SupplyPoint Unused(string id, double kg) =>
            OneTrip.SupplyPoints[0] with
            {
                Id = id,
                Serves = [],
                Stock = [new(OneTrip.Goods[0].Id, kg)],
            };
    }
}

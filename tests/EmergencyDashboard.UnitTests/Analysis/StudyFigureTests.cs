using ClosedXML.Excel;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Charts;
using EmergencyDashboard.Reporting.Figures;
using EmergencyDashboard.Reporting.Relief;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.UnitTests.Analysis;

/// <summary>What every kind of study owes its reader, checked on results that are made up.</summary>
public class StudyFigureTests
{
    private static readonly string[] Kinds =
    [
        "assessment",
        "methods",
        "robustness",
        "stability",
        "teams",
        "sensitivity",
        "roads",
        "investments",
        "equity",
        "rules",
    ];

    private static readonly Scenario Rescue = Small("A:100 B:200", "A-B:60", Supplier("A"), Assessor("A"))
        .Operational();

    public static TheoryData<string, string> Studies =>
        [.. Kinds.SelectMany(_ => new[] { "rescue", "relief", "goods" }, (kind, aim) => (kind, aim))];

    private static StudyResults MadeUp(string kind, string aim, Func<Arm, MissionRow, MissionRow> change = null)
    {
        var scenario = aim switch
        {
            "goods" => ScenarioFile.Parse("hub.json", ReliefDistrict.WithHub).Scenario,
            "relief" => Rescue with { Aim = Aim.Relief, HorizonHours = 96 },
            _ => Rescue,
        };
        var study = StudyPlanner.Plan(
            StudyKinds.Named(kind).DefaultsFor(scenario) with
            {
                Runs = 4,
                Trainings = 2,
            },
            scenario
        );
        var random = new Random(1);
        return new StudyResults(study, study.Units.Index().ToDictionary(unit => unit.Index, unit => Rows(unit.Item)));

        MissionRow[] Rows(StudyUnit unit) =>
            [
                .. Enumerable
                    .Range((int)unit.FirstSeed, unit.Runs)
                    .Select(Row)
                    .Select(row => change?.Invoke(unit.Arm, row) ?? row),
            ];

        MissionRow Row(int seed) =>
            new(seed, 200 + random.Next(50), 1, 1, 0, 0, 0.5, 0)
            {
                Reached = 200 + random.Next(50),
                MeanHoursToHelp = 5,
                PlacesWithNothing = seed == 1 ? 1 : 0,
                Bound = 300,
                Goods =
                [
                    .. scenario.Goods.Select(good => new GoodView(good.Id, 500 + random.Next(100), 1000, 100, 100)),
                ],
                CoverByDay =
                [
                    [0.5, 0.5],
                ],
            };
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void It_opens_with_a_size_and_an_interval_and_each_chart_has_a_caption_and_a_sheet(string kind, string aim)
    {
        var results = MadeUp(kind, aim);
        var report = StudyReport.Of(results);

        var answer = report.ReadingOrder.First().Finding;
        Assert.Contains(
            aim == "rescue"
                ? kind == "roads"
                    ? "lives"
                    : "people"
                : "person-days",
            answer
        );
        Assert.Contains("95% interval", answer);
        Assert.DoesNotMatch("weighted|points|NaN", answer);
        CheckFigures(results, report);
    }

    internal static void CheckFigures(StudyResults results, StudyReport report)
    {
        using var book = new XLWorkbook(
            new MemoryStream(StudyFiles.All.Single(file => file.Name == "study.xlsx").Write(results, report))
        );
        foreach (var (at, chart) in report.Sections.SelectMany(section => section.Charts).Index())
        {
            Assert.Matches(
                $"[Ss]cenario.*; polic.+ “.+”; {results.Worlds} paired simulated worlds .*; Emergency Dashboard [0-9]",
                chart.Caption
            );
            Assert.Equal(chart.Caption, book.Worksheet("Figures").Cell(at + 2, 3).GetText());
            if (chart.HasIntervals)
                Assert.Contains("95% interval", chart.XTitle + chart.YTitle);

            var drawn = chart.Series.SelectMany(series =>
                series switch
                {
                    LineSeries line => line.Points.Select(point => point.Y).Where(double.IsFinite),
                    BarSeries bars => bars.Bars.Select(bar => bar.To),
                    BoxSeries boxes => boxes.Samples.SelectMany(sample => sample),
                    _ => ((HeatSeries)series).Cells.SelectMany(row => row),
                }
            );
            var stored = book.Worksheet($"Figure {at + 1}")
                .Column(3)
                .CellsUsed()
                .Skip(1)
                .Select(cell => cell.GetDouble());
            Assert.Equal(drawn, stored, (first, second) => Math.Abs(first - second) < 1e-6);
        }
    }

    // 100 people are helped 12 hours sooner.
    [Fact]
    public void Less_waiting_counts_as_person_days_of_help()
    {
        var results = MadeUp("robustness", "relief", (arm, row) =>
            row with
            {
                Reached = 100,
                MeanHoursToHelp = arm.Assessment ? 6 : 18,
            }
        );

        Assert.Contains("gives 50 more person-days of help", StudyReport.Of(results).ReadingOrder.First().Finding);
    }

    // One world in four has a place with nothing: a mean of 0.25, a standard error of 0.25, and Student's t is 3.182.
    [Fact]
    public void The_error_bar_of_a_count_stops_at_zero()
    {
        var chart = StudyReport.Of(MadeUp("methods", "goods")).Sections[0].Charts[^1];

        var bars = Assert.IsType<Plotly.Blazor.Traces.Bar>(PlotlyTraces.Of(chart)[0]).ErrorX;

        Assert.Equal(0.25, (double)bars.ArrayMinus[0], 1e-9);
        Assert.Equal(0.7956, (double)bars.Array[0], 1e-3);
    }

    [Theory]
    [InlineData(0.004, 2.996, "+1.500 people (95% interval +0.004 to +2.996 people)")]
    [InlineData(-2.96, -0.04, "-1.50 people (95% interval -2.96 to -0.04 people)")]
    public void The_interval_of_a_clear_difference_never_touches_zero(double low, double high, string text) =>
        Assert.Equal(
            text,
            PrintedDifference.Of(new Summary((low + high) / 2, 1, 0, 0, low, high)).WithInterval(" people")
        );

    // With 4 degrees of freedom, the tables give chi-squared as 0.484 and 11.143.
    [Fact]
    public void The_interval_of_a_standard_deviation_is_that_of_the_tables()
    {
        var (low, high) = Spread.Of([1, 2, 3, 4, 5]).StdDevInterval(5);

        Assert.Equal(Math.Sqrt(10 / 11.143), low, 0.01);
        Assert.Equal(Math.Sqrt(10 / 0.484), high, 0.01);
    }
}

using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Figures;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;
using Scatter = Plotly.Blazor.Traces.Scatter;

namespace EmergencyDashboard.UnitTests.Analysis;

public class FindingTests
{
    private static StudyReport Report(string kind, Scenario scenario, int runs)
    {
        var study = StudyPlanner.Plan(StudyKinds.Named(kind).Defaults with { Runs = runs, Policy = "rate" }, scenario);
        Dictionary<int, MissionRow[]> done = [];
        StudyRunner.Run(study, Enumerable.Range(0, study.Units.Length), 1, done.Add, CancellationToken.None);
        return StudyReport.Of(new StudyResults(study, done));
    }

    [Theory]
    [InlineData("assessment")]
    [InlineData("robustness")]
    [InlineData("teams")]
    [InlineData("sensitivity")]
    [InlineData("roads")]
    [InlineData("investments")]
    [InlineData("rules")]
    public void Each_finding_is_one_sentence_and_no_two_series_look_alike_in_grey(string kind)
    {
        var sections = Report(kind, BuiltIn("dingri-operational"), runs: 6).Sections;

        Assert.All(sections.Where(section => !section.IsProse), section =>
            Assert.DoesNotMatch(@"\. [A-Z“]", section.Finding)
        );
        Assert.All(sections.SelectMany(section => section.Charts), chart =>
        {
            var traces = PlotlyTraces.Of(chart);
            var lines = traces
                .OfType<Scatter>()
                .Select(line => (line.Mode, line.Line.Dash, line.Line.Width == 1, line.Marker.Symbol));
            Assert.Distinct(lines);
            Assert.Distinct(traces.OfType<Plotly.Blazor.Traces.Bar>().Select(bars => bars.Marker.Pattern?.Shape));
        });
    }

    [Theory]
    [InlineData(4)]
    [InlineData(9)]
    public void The_road_in_the_headline_is_first_in_the_table_the_chart_and_the_map(int runs)
    {
        var roads = Report("roads", BuiltIn("dingri-field"), runs).Sections[0];

        var first = (string)roads.Table.Rows[0][1];

        Assert.Contains($"Losing {first} costs most", roads.Text);
        Assert.Equal(first, roads.Charts[0].Rows[0]);
        Assert.StartsWith($"1. {first}", roads.Charts[1].Series[1].Name);
    }

    [Fact]
    public void Where_nothing_matters_it_says_so_and_calls_no_zone_the_worst_off()
    {
        var easy = Small("A:0 B:100 C:0", "A-B:60 A-C:30 C-B:31", Assessor("A"), Supplier("A"));

        Assert.StartsWith("Every effect is negligible", Report("roads", easy, runs: 2).Sections[0].Finding);
        Assert.Equal(
            "With assessment (DR1): every zone has its need met.",
            Report("robustness", easy, runs: 2).Sections[1].Finding
        );
    }

    [Theory]
    [InlineData("roads", "mountain-valley", "d3qn-per")]
    [InlineData("roads", "dingri-operational", "rate")]
    [InlineData("roads", "synthetic-100", "rate")]
    [InlineData("assessment", "mountain-valley", "rate")]
    [InlineData("robustness", "mountain-valley", "search")]
    public void Wide_studies_of_a_district_use_the_learned_policy(string kind, string scenario, string policy) =>
        Assert.Equal(policy, StudyKinds.Named(kind).UsualPolicy(BuiltIn(scenario)));
}

using System.Text;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Files;

public class ScenarioFileTests
{
    public const string Minimal = """
        {
          "formatVersion": 1, "name": "Two villages",
          "zones": [{"id": "A", "nominalNeed": 100}, {"id": "B", "name": "定日", "nominalNeed": 50}],
          "links": [{"from": "A", "to": "B", "minutes": 30}],
          "teams": [{"id": "ST1", "kind": "supply", "start": "A", "minutesPerPerson": 0}]
        }
        """;

    private static string[] Problems(string text) =>
        [
            .. Assert
                .Throws<BadInputException>(() => ScenarioFile.Parse("s.json", text))
                .Problems.Where(problem => !problem.IsWarning)
                .Select(problem => problem.ToString()),
        ];

    [Fact]
    public void Absent_fields_take_the_documented_defaults()
    {
        var scenario = ScenarioFile.Parse("s.json", Minimal).Scenario;
        Assert.Equal(
            (96, 1, 0, "A-B"),
            (scenario.HorizonHours, scenario.TravelTimeFactor, scenario.Demand.Sigma, scenario.Links[0].Id)
        );
        Assert.Equal(1.26, scenario.Material.Ration.PerPerson.Kg, 1e-12);
        Assert.Equal(0.8 * Math.Exp(-0.01), scenario.Survival.At(10), 1e-12);
    }

    [Fact]
    public void Every_problem_is_reported_at_once_with_its_line_place_and_cause()
    {
        var text = Minimal
            .Replace("\"nominalNeed\": 100", "\"nominalNeed\": -1")
            .Replace("\"minutes\": 30", "\"minutes\": 30, \"failureProbabilty\": 0")
            .Replace("\"start\": \"A\"", "\"start\": \"a\"");
        Assert.Collection(
            Problems(text),
            line => Assert.Equal("line 3, zones[0].nominalNeed: must not be negative, but is -1.", line),
            line =>
                Assert.Matches(@"^line 4, links\[0\].failureProbabilty: unknown field .*""failureProbability""", line),
            line => Assert.Matches(@"^line 5, teams\[0\].start: there is no zone ""a"".*""A""", line)
        );
    }

    [Theory]
    [InlineData("\"minutes\": 30", "\"minutes\": \"30\"", "links[0].minutes: must be a number")]
    [InlineData("\"minutes\": 30", "\"minutes\": 1e999", "links[0].minutes: 1e999 is too large")]
    [InlineData("\"minutes\": 30", "\"minutes\": 30, \"minutes\": 4", "links[0].minutes: is given twice")]
    [InlineData("\"minutes\": 30", "\"minutes\": 30, \"failureProbability\": 15", "For 15%, write 0.15")]
    [InlineData(", \"minutes\": 30", "", "links[0].minutes: is missing")]
    [InlineData("\"to\": \"B\"", "\"to\": \"A\"", "to itself")]
    [InlineData("\"supply\"", "\"suply\"", "teams[0].kind: must be assessment, supply or repair")]
    [InlineData("\"nominalNeed\": 50", "\"nominalNeed\": 50, \"lat\": 128, \"lon\": 28", "Are lat and lon swapped?")]
    [InlineData(
        "\"nominalNeed\": 50}",
        "\"nominalNeed\": 50}, {\"id\": \"B\", \"nominalNeed\": 0}",
        "zones[2].id: \"B\" is already the id of zones[1]"
    )]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 4", "Update the program")]
    [InlineData("\"links\":", "\"links\"", "line 4: this is not valid JSON")]
    [InlineData(
        "\"links\":",
        "\"disruptions\": [{\"atHour\": 1, \"kind\": \"closeLink\", \"link\": \"B-A\"}], \"links\":",
        "disruptions[0].link: there is no link \"B-A\""
    )]
    public void One_mistake_gives_one_message(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Single(Problems(Minimal.Replace(right, wrong))));

    [Fact]
    public void An_unreachable_zone_is_only_a_warning()
    {
        var warning = Assert.Single(
            ScenarioFile
                .Parse("s.json", Minimal.Replace("{\"from\": \"A\", \"to\": \"B\", \"minutes\": 30}", ""))
                .Warnings
        );
        Assert.Equal((true, "zones[1]"), (warning.IsWarning, warning.Place));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Files_saved_with_a_byte_order_mark_and_Windows_line_ends_read_the_same(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = InputText.Decode(
            "s.json",
            [.. encoding.GetPreamble(), .. encoding.GetBytes(Minimal.ReplaceLineEndings("\r\n"))]
        );
        Assert.Equal("定日", ScenarioFile.Parse("s.json", text).Scenario.Zones[1].Name);
    }

    [Fact]
    public void The_built_in_scenarios_have_no_warnings_and_Dingri_has_the_papers_total_need()
    {
        Assert.All(ScenarioCatalog.BuiltIns, loaded => Assert.Empty(loaded.Warnings));
        Assert.Equal(6499, BuiltIn("dingri").Zones.Sum(zone => zone.NominalNeed), 0.5);
    }

    [Fact]
    public void A_plan_names_its_unknown_teams_and_zones()
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            PlanFile.Parse("p.json", """{"plan": {"ST9": ["CT"], "ST1": ["CT", "QLX"]}}""", BuiltIn("dingri-six"))
        );
        Assert.Equal(["plan.ST9", "plan.ST1[1]"], refusal.Problems.Select(problem => problem.Place));
    }

    [Fact]
    public void In_a_CSV_a_formula_stays_text_and_a_negative_number_stays_a_number() =>
        Assert.Equal(
            "\uFEFF'=1+1,-2.5,\"a,b\"\r\n",
            Encoding.UTF8.GetString(
                CsvTable.Write([
                    ["=1+1", -2.5, "a,b"],
                ])
            )
        );
}

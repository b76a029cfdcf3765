using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Studies.Parts;

namespace EmergencyDashboard.UnitTests.Files;

/// <summary>The benchmark `refusals` has the times and the memory.</summary>
public class RefusalSizeTests
{
    private const string Exercise = """{"format": "emergency-dashboard-exercise", "formatVersion": 2, """;

    private static string Times(int count, string item) => string.Join(',', Enumerable.Repeat(item, count));

    private static string With(string field) => ScenarioFileTests.Minimal.Replace("\"links\":", $"{field}, \"links\":");

    private static string Released(string name) =>
        File.ReadAllText(Repository.PathOf($"tests/EmergencyDashboard.UnitTests/Released/format-2/{name}"));

    private static BadInputException Refusal(string scenario) =>
        Assert.Throws<BadInputException>(() => ScenarioFile.Parse("s.json", scenario));

    [Theory]
    [InlineData("zones", 20_001, "has 20,001 zones, and the limit is 20,000.")]
    [InlineData("links", 250_001, "has 250,001 links, and the limit is 250,000.")]
    [InlineData("teams", 1_001, "has 1,001 teams, and the limit is 1,000.")]
    [InlineData("supplyPoints", 1_001, "has 1,001 supply points, and the limit is 1,000.")]
    [InlineData("disruptions", 10_001, "has 10,001 disruptions, and the limit is 10,000.")]
    [InlineData("shakingEffects", 1_001, "has 1,001 rows, and the limit is 1,000.")]
    [InlineData("backdrop", 250_001, "has 250,001 lines, and the limit is 250,000.")]
    public void A_list_beyond_its_limit_is_refused_before_its_items_are_read(string list, int count, string cause)
    {
        var text = $"{{\"formatVersion\": 2,\n\"{list}\": [{Times(count, "{}")}]}}";

        Assert.Equal($"s.json: line 2, {list}: {cause}", Refusal(text).Message);
        Assert.EndsWith(cause, Assert.Throws<BadInputException>(() => ScenarioFile.ParseNewDraft("s", text)).Message);
    }

    [Fact]
    public void The_lists_of_the_other_formats_have_limits_too()
    {
        using var folder = new TempFolder();
        var zones = $"\"zones\":[{Times(30_000, "{}")},";
        var parts = Released("parts.jsonl");
        var rows = $"\"rows\":[{Times(30_000, "{}")},";
        (Action Read, string Cause)[] cases =
        [
            (() => ExerciseFile.Parse("e", $"{Exercise}\"cues\": [{Times(10_001, "{}")}]}}"), "has 10,001 cues"),
            (() => ExerciseFile.Parse("e", $"{Exercise}\"objectives\": [{Times(21, "0")}]}}"), "has 21 objectives"),
            (
                () =>
                    PlanFile.Parse(
                        "p",
                        $$$"""{"plan": {"A": [0], "B": [{{{Times(1_000_000, "0")}}}]}}""",
                        BuiltIn("dingri")
                    ),
                "plan.B: has 1,000,001 stops with the lists before it"
            ),
            (() => ScenarioFile.ParseDisruption("d", $"{{{Times(10_001, "\"a\": 0")}}}"), "has 10,001 fields"),
            (
                () => PolicyFile.Parse("p", Released("table-policy.json").Replace("\"zones\":[", zones)),
                "limit is 20,000"
            ),
            (() => PartsFile.Read(folder.Write("a", parts.Replace("\"zones\":[", zones)), "a"), "limit is 20,000"),
            (
                () => PartsFile.Read(folder.Write("b", parts.Replace("\"rows\":[", rows)), "b"),
                "line 2: the file is damaged"
            ),
        ];

        Assert.All(cases, each =>
            Assert.Contains(each.Cause, Assert.Single(Assert.Throws<BadInputException>(each.Read).Problems).ToString())
        );
    }

    [Theory]
    [InlineData("{}", "it has a list of more than 2,000,000 items.")]
    [InlineData("0", "it has more than 16,384 columns.")]
    public async Task An_import_refuses_a_vast_list_before_it_is_built(string item, string cause)
    {
        using var folder = new TempFolder();
        var zones = folder.Write("zones.json", $"[{Times(2_000_002, item)}]");

        var result = await Cli.RunAsync("import", "--zones", zones, "--out", folder.PathOf("s.json"));

        Assert.Equal((2, $"error: {zones}: {cause}"), (result.Exit, result.Error.Trim()));
    }

    [Fact]
    public void What_is_stored_opens_beyond_the_limits()
    {
        var points = Enumerable.Range(0, 1_001).Select(id => $$"""{"id": {{id}}, "stockKg": 1}""");
        var text = With($"\"supplyPoints\": [{string.Join(',', points)}]");

        Assert.Equal(1_001, ScenarioFile.ParseStored("s", text).SupplyPoints.Length);
        Assert.Equal(1_001, ScenarioFile.ParseDraft("s", text).SupplyPoints.Length);
    }

    [Theory]
    [InlineData("\"stockKg\": \"many\"", 100)]
    [InlineData("\"stockKg\": \"many\"", 500)]
    [InlineData("\"stockKg\": -1", 100)]
    [InlineData("\"stockKg\": -1", 500)]
    public void The_first_hundred_problems_are_listed_with_their_lines(string fault, int count)
    {
        var points = Enumerable.Range(0, count).Select(id => $"\n{{\"id\": {id}, {fault}}}");

        var problems = Refusal(With($"\"supplyPoints\": [{string.Join(',', points)}]")).Problems;

        Assert.Equal(
            Enumerable.Range(0, 100).Select(index => ($"supplyPoints[{index}].stockKg", (int?)(5 + index))),
            problems.Take(100).Select(problem => (problem.Place, problem.Line))
        );
        Assert.Equal(
            count > 100 ? ["there are more problems than these 100. Mend these first."] : [],
            problems.Skip(100).Select(problem => problem.ToString())
        );
    }

    [Fact]
    public void Warnings_do_not_crowd_out_an_error()
    {
        Problem[] problems = [.. Enumerable.Repeat(new Problem("a", "odd", IsWarning: true), 300), new("b", "wrong")];

        Assert.Equal("b: wrong", new BadInputException("s", problems).Problems[99].ToString());
    }

    [Theory]
    [InlineData("\"name\": \"定日\"", "\"LONG\": 0", "unknown field")]
    [InlineData("\"name\": \"定日\"", "\"name\": \"LONG\"", "has 1,000,000 characters")]
    [InlineData("\"start\": \"A\"", "\"start\": \"LONG\"", "there is no zone")]
    [InlineData("\"supply\"", "\"LONG\"", "must be assessment, supply or repair")]
    [InlineData("\"minutes\": 30", "\"minutes\": LONG", "is too large")]
    [InlineData("\"minutes\": 30", "\"minutes\": \"LONG\"", "must be a number")]
    [InlineData("\"minutes\": 30", "\"minutes\": truLONG", "not valid JSON")]
    public void A_megabyte_of_text_is_not_echoed(string right, string wrong, string cause)
    {
        var text = ScenarioFileTests.Minimal.Replace(right, wrong.Replace("LONG", new string('9', 1_000_000)));

        var message = Refusal(text).Message;

        Assert.Contains(cause, message);
        Assert.InRange(message.Length, 1, 500);
    }

    [Fact]
    public void Any_refusal_cuts_what_it_quotes_and_keeps_its_own_words()
    {
        var name = string.Concat(Enumerable.Repeat("🏔", 500_000));

        var message = new NotFoundException(name, $"there is no \"{name}\" here, nor \"{name}\". Try again.").Message;

        Assert.Matches("^(🏔)+…(🏔)+: there is no \"(🏔)+…(🏔)+\" here, nor \"(🏔)+…(🏔)+\". Try again.$", message);
        Assert.InRange(message.Length, 1, 600);
    }

    [Fact]
    public void Values_after_a_large_list_keep_their_lines_whatever_its_comments_and_commas()
    {
        var course = string.Concat(Enumerable.Repeat("[85.3, 27.7], /* ] */\n", 1000));
        var text = ScenarioFileTests
            .Minimal.Replace("\"formatVersion\": 1", "\"formatVersion\": 2")
            .Replace("\"minutes\": 30", $"\"geometry\": [{course}[86, 28],], \"minutes\": 30");

        var points = ScenarioFile.Parse("s.json", text).Scenario.Links[0].Geometry.Value;

        Assert.Equal((1001, 86, 28), (points.Length, points[^1].Lon, points[^1].Lat));
        Assert.StartsWith("s.json: line 1004, links[0].minutes: must be", Refusal(text.Replace(": 30", ": 0")).Message);
        Assert.StartsWith("s.json: line 1004, links[0].geometry[1000]:", Refusal(text.Replace("[86", "[860")).Message);
    }

    [Fact]
    public void Half_a_character_is_refused_with_its_line() =>
        Assert.StartsWith(
            "s.json: line 3: this is not valid JSON",
            Refusal(ScenarioFileTests.Minimal.Replace("定日", @"\uD800")).Message
        );
}

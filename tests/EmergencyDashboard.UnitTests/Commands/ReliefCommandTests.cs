using ClosedXML.Excel;

namespace EmergencyDashboard.UnitTests.Commands;

public sealed class ReliefCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string OneTrip => _folder.Write("one.json", ReliefDistrict.OneTrip);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Run_gives_goods_cover_and_the_bound_as_json()
    {
        var json = (await Cli.RunAsync("run", OneTrip, "--policy", "rate", "--json")).Json;

        var food = json.GetProperty("goods")[0];
        Assert.Equal("food", food.GetProperty("id").GetString());
        Assert.Equal(200, food.GetProperty("coveredPersonDays").GetDouble(), 6);
        Assert.Equal(125 * 104 / 24.0, food.GetProperty("neededPersonDays").GetDouble(), 6);
        Assert.Equal(500, food.GetProperty("deliveredKg").GetDouble(), 6);
        Assert.Equal(1, json.GetProperty("placesWithNothing").GetInt32());
        Assert.Equal(0.8, json.GetProperty("coverByDay")[1].GetProperty("cover").GetProperty("food").GetDouble(), 6);
        var visit = json.GetProperty("visits").EnumerateArray().Single();
        Assert.Equal(700, visit.GetProperty("kg").GetDouble(), 6);
        Assert.Equal(200, visit.GetProperty("goods").GetProperty("shelter").GetDouble(), 6);
        Assert.InRange(json.GetProperty("shareOfBound").GetDouble(), 0.5, 1 + 1e-9);
    }

    [Fact]
    public async Task Run_leads_with_the_sentence_and_gives_dates()
    {
        var output = (await Cli.RunAsync("run", OneTrip, "--policy", "rate", "--no-bound")).Output;

        Assert.Equal("By day 5, 0% have food and 80% shelter. 1 place has had nothing.", output.Split('\n')[1].Trim());
        Assert.Contains("Day 2, Sun 26 Apr", output);
        Assert.DoesNotContain("bound", output);
    }

    [Fact]
    public async Task Evaluate_summarises_each_good_and_the_places_with_nothing()
    {
        var json = (
            await Cli.RunAsync("evaluate", OneTrip, "--policy", "rate", "--runs", "3", "--bound-runs", "2", "--json")
        ).Json;

        Assert.Equal(1, json.GetProperty("placesWithNothing").GetProperty("mean").GetDouble());
        Assert.Equal(
            100 * 89 / 24.0,
            json.GetProperty("goods")[1].GetProperty("coveredPersonDays").GetProperty("mean").GetDouble(),
            6
        );
        Assert.Equal(2, json.GetProperty("boundRuns").GetInt32());
    }

    [Fact]
    public async Task Run_saves_a_report_and_a_workbook_in_which_names_stay_text()
    {
        await Cli.RunAsync("run", OneTrip, "--policy", "rate", "--no-bound", "--out", _folder.PathOf("out"));

        Assert.Contains("By day 5, 0% have food and 80% shelter.", File.ReadAllText(_folder.PathOf("out/report.html")));
        using var book = new XLWorkbook(_folder.PathOf("out/mission.xlsx"));
        var near = book.Worksheet("Places").Row(3);
        Assert.Equal(("=Near", false), (near.Cell(1).GetText(), near.Cell(1).HasFormula));

        // 200 person-days of 125 × 104 / 24.
        var share = book.Worksheet("Goods and stores").Cell("G2");
        Assert.Equal(36.923, share.GetDouble(), 3);
        Assert.Equal("37", share.GetFormattedString());
    }

    [Fact]
    public async Task A_good_that_never_moves_gets_a_warning()
    {
        // The one truck never runs out of shelter to carry, and a kilogram of that counts for far more.
        var text = ReliefDistrict
            .OneTrip.Replace("\"nominalNeed\": 100", "\"nominalNeed\": 100000")
            .Replace("\"shelter\": 200", "\"shelter\": 100000");

        var json = (
            await Cli.RunAsync("run", _folder.Write("s.json", text), "--policy", "rate", "--no-bound", "--json")
        ).Json;

        Assert.Equal(0, json.GetProperty("goods")[0].GetProperty("deliveredKg").GetDouble());
        var warning = Assert.Single(json.GetProperty("warnings").EnumerateArray()).GetString();
        Assert.Matches("^There is 500 kg of food in stock, and none has been handed out.*raise its weight", warning);

        string[][] overManyWorlds =
        [
            ["evaluate", "--bound-runs", "0"],
            ["study", "teams", "--out", _folder.PathOf("out")],
        ];
        foreach (var command in overManyWorlds)
        {
            var result = await Cli.RunAsync([.. command, _folder.PathOf("s.json"), "--policy", "rate", "--runs", "2"]);
            Assert.Contains("The stock of food never moves in any world.", result.Output);
            Assert.DoesNotContain("shelter never moves", result.Output);
        }
    }

    [Fact]
    public async Task A_plan_file_and_hindsight_cover_what_the_one_trip_can()
    {
        var plan = _folder.Write("plan.json", """{"plan": {"Truck": ["N"]}}""");
        foreach (var policy in new[] { plan, "hindsight" })
        {
            var json = (await Cli.RunAsync("run", OneTrip, "--policy", policy, "--no-bound", "--json")).Json;

            Assert.Equal(200, json.GetProperty("goods")[0].GetProperty("coveredPersonDays").GetDouble(), 3);
            Assert.Equal(700, json.GetProperty("deliveredKg").GetDouble(), 3);
        }
    }

    [Fact]
    public async Task Shards_of_a_study_with_goods_merge_into_the_rows_of_one_run()
    {
        string[] study = ["study", "equity", OneTrip, "--runs", "2", "--out"];
        await Cli.RunAsync([.. study, _folder.PathOf("whole")]);
        foreach (var shard in new[] { "1/2", "2/2" })
            await Cli.RunAsync([.. study, _folder.PathOf("shards"), "--shard", shard]);

        await Cli.RunAsync("merge", _folder.PathOf("shards"), "--out", _folder.PathOf("merged"));

        Assert.Equal(
            File.ReadAllText(_folder.PathOf("whole/results.csv")),
            File.ReadAllText(_folder.PathOf("merged/results.csv"))
        );
        Assert.Contains("0% have food and 80% shelter", File.ReadAllText(_folder.PathOf("merged/report.html")));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("evaluate")]
    public async Task A_policy_that_was_trained_without_goods_is_refused_by_name(string command)
    {
        var result = await Cli.RunAsync(command, OneTrip, "--policy", _folder.Write("mine.json", PolicyFiles.Dqn));

        Assert.Equal(2, result.Exit);
        Assert.Contains("mine.json: this policy was trained without goods", result.Error);
    }

    [Fact]
    public async Task Without_goods_the_result_has_none_of_their_fields()
    {
        var json = (await Cli.RunAsync("run", "dingri-six", "--policy", "rate", "--json")).Json;

        var names = json.EnumerateObject()
            .Concat(json.GetProperty("visits")[0].EnumerateObject())
            .Select(field => field.Name);
        Assert.Empty(names.Intersect(["goods", "summary", "warnings", "bound", "placesWithNothing", "coverByDay"]));
    }

    [Theory]
    [InlineData("the paper study has scenarios of its own", "study paper")]
    [InlineData("survival-decline has no effect", "study sensitivity", "--assumption", "survival-decline")]
    [InlineData("stock-food", "study investments", "--cost", "stock=5")]
    public async Task What_cannot_work_with_goods_is_refused_by_name(
        string cause,
        string command,
        params string[] flags
    )
    {
        var result = await Cli.RunAsync([.. command.Split(' '), OneTrip, .. flags, "--out", _folder.PathOf("out")]);

        Assert.Equal(2, result.Exit);
        Assert.Contains(cause, result.Error);
        Assert.False(Path.Exists(_folder.PathOf("out")));
    }
}

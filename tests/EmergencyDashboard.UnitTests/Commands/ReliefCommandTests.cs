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
        var json = (await Cli.RunAsync("evaluate", OneTrip, "--policy", "rate", "--runs", "3", "--bound-runs", "2", "--json")).Json;

        Assert.Equal(1, json.GetProperty("placesWithNothing").GetProperty("mean").GetDouble());
        Assert.Equal(100 * 89 / 24.0, json.GetProperty("goods")[1].GetProperty("coveredPersonDays").GetProperty("mean").GetDouble(), 6);
        Assert.Equal(2, json.GetProperty("boundRuns").GetInt32());
    }

    [Fact]
    public async Task Without_goods_the_result_has_none_of_their_fields()
    {
        var json = (await Cli.RunAsync("run", "dingri-six", "--policy", "rate", "--json")).Json;

        var names = json.EnumerateObject().Concat(json.GetProperty("visits")[0].EnumerateObject()).Select(field => field.Name);
        Assert.Empty(names.Intersect(["goods", "summary", "warnings", "bound", "placesWithNothing", "coverByDay"]));
    }

    [Theory]
    [InlineData("which dqn cannot learn", "train", "--method", "dqn")]
    [InlineData("the stability study trains learned policies", "study stability")]
    [InlineData("d3qn-per is a learned policy", "study roads", "--policy", "d3qn-per")]
    [InlineData("survival-decline has no effect", "study sensitivity", "--assumption", "survival-decline")]
    [InlineData("stock-food", "study investments", "--cost", "stock=5")]
    public async Task What_cannot_work_with_goods_is_refused_by_name(string cause, string command, params string[] flags)
    {
        var result = await Cli.RunAsync([.. command.Split(' '), OneTrip, .. flags, "--out", _folder.PathOf("out")]);

        Assert.Equal(2, result.Exit);
        Assert.Contains(cause, result.Error);
        Assert.False(Path.Exists(_folder.PathOf("out")));
    }
}

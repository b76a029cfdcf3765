using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.UnitTests.Analysis;

namespace EmergencyDashboard.UnitTests.Commands;

public sealed class PreparednessCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private Task<Cli> StudyAsync(string output, params string[] more)
    {
        File.WriteAllText(_folder.PathOf("district.json"), PreparednessTests.TwentyTonnes);
        return Cli.RunAsync([
            "study",
            "preparedness",
            _folder.PathOf("district.json"),
            "--cost",
            "truck=60000",
            "--runs",
            "2",
            "--out",
            _folder.PathOf(output),
            .. more,
        ]);
    }

    private string Read(string output, string file) => File.ReadAllText(Path.Combine(_folder.PathOf(output), file));

    [Fact]
    public async Task It_writes_the_recommended_scenario_and_its_shards_merge_to_the_same_files()
    {
        string[] question = ["--target", "100%", "--by-day", "3"];

        var whole = await StudyAsync("whole", question);
        await StudyAsync("shards", [.. question, "--shard", "2/2"]);
        await StudyAsync("shards", [.. question, "--shard", "1/2"]);
        var merged = await Cli.RunAsync("merge", _folder.PathOf("shards"), "--out", _folder.PathOf("merged"));

        Assert.Equal((0, 0), (whole.Exit, merged.Exit));
        Assert.Contains("1 more truck (Town): costs 60,000; without it 60.0% are covered", whole.Output);
        Assert.Equal(
            ["Truck1", "Truck2"],
            ScenarioFile
                .Parse("recommended.json", Read("whole", "recommended.json"))
                .Scenario.Teams.Select(team => team.Id)
        );
        Assert.Contains("1,Twenty tonnes,1,food,2000,2000", Read("whole", "results.csv"));
        foreach (var file in new[] { "recommended.json", "results.csv", "parts.jsonl" })
            Assert.Equal(Read("whole", file), Read("merged", file));
    }

    [Fact]
    public async Task A_study_that_was_cut_short_goes_on_to_the_same_parts()
    {
        await StudyAsync("out", "--target", "0.9", "--by-day", "3");
        var parts = Read("out", "parts.jsonl");
        File.WriteAllLines(Path.Combine(_folder.PathOf("out"), "parts.jsonl"), parts.Split('\n')[..3]);

        var resumed = await StudyAsync("out", "--target", "90%", "--by-day", "3");

        Assert.Contains("Going on: 2 of 5 parts are done.", resumed.Output);
        Assert.Equal(parts, Read("out", "parts.jsonl"));
    }

    [Theory]
    [InlineData("--target", "most", "write it as a percentage")]
    [InlineData("--quake", "28,84", "write it as four numbers")]
    [InlineData("--quake", "28,84,12,10", "must be between 4 and 9.5")]
    [InlineData("--quake", "28,84,7,10", "changes no need")]
    [InlineData("--shaking", "missing.xml", "missing.xml")]
    public async Task A_bad_flag_is_refused_with_its_cause(string flag, string value, string cause)
    {
        var result = await StudyAsync("out", flag, value);

        Assert.NotEqual(0, result.Exit);
        Assert.Contains(cause, result.Error);
    }
}

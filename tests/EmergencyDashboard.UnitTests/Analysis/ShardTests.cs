using ClosedXML.Excel;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Reporting.Spreadsheets;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Parts;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.UnitTests.Analysis;

public sealed class ShardTests : IDisposable
{
    private static readonly string[] Study = ["study", "robustness", "dingri-six", "--policy", "rate", "--runs", "250"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private Task<Cli> RunAsync(string folder, params string[] more) =>
        Cli.RunAsync([.. Study, .. more, "--out", _folder.PathOf(folder)]);

    private Task<Cli> MergeAsync(params string[] folders) =>
        Cli.RunAsync(["merge", .. folders.Select(_folder.PathOf), "--out", _folder.PathOf("merged")]);

    private string Read(string path) => File.ReadAllText(_folder.PathOf(path));

    private string[] CellsOf(string path)
    {
        using var book = new XLWorkbook(_folder.PathOf(path));
        return [.. book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Select(cell => cell.GetString())];
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(500)]
    public void Shards_share_out_every_unit_once_and_each_arm_evenly(int count)
    {
        var study = StudyPlanner.Plan(StudyKinds.Named("methods").Defaults, BuiltIn("dingri-six"));

        int[][] shards = [.. Enumerable.Range(1, count).Select(number => new Shard(number, count).UnitsOf(study))];

        Assert.Equal(Enumerable.Range(0, study.Units.Length), shards.SelectMany(units => units).Order());
        int[] slow = [.. shards.Select(units => units.Count(unit => study.Units[unit].Arm == new Arm("search", true)))];
        Assert.InRange(slow.Max() - slow.Min(), 0, 1);
    }

    [Fact]
    public async Task Shards_merged_in_any_order_give_the_files_of_one_run_and_open_in_the_dashboard()
    {
        await RunAsync("whole");
        await RunAsync("a", "--shard", "1/3");
        await RunAsync("b", "--shard", "3/3");
        await RunAsync("b", "--shard", "2/3");

        Assert.Equal(0, (await MergeAsync("b", "a")).Exit);

        string[] files = ["parts.jsonl", "report.html", "results.csv", "study.json"];
        Assert.Equal(
            [.. files, "study.xlsx"],
            Directory.GetFiles(_folder.PathOf("merged")).Select(Path.GetFileName).Order()
        );
        Assert.All(files, file => Assert.Equal(Read($"whole/{file}"), Read($"merged/{file}")));
        Assert.Equal(CellsOf("whole/study.xlsx"), CellsOf("merged/study.xlsx"));

        using var data = new TempFolder();
        await using var services = TestServices.On(data);
        var queue = services.Get<StudyQueue>();
        var id = queue.Open(_folder.PathOf("merged/parts.jsonl"), "parts.jsonl");
        var store = services.Get<StudyStore>();
        Assert.Equal(StudyState.Finished, queue.Get(id).State);
        Assert.Equal(
            File.ReadAllBytes(_folder.PathOf("whole/results.csv")),
            CsvTable.Write(new StudyResults(store.Get(id), store.Rows(id, [])).Tidy())
        );
        Assert.Contains(
            "this is shard 1 of 3",
            Assert.Throws<BadInputException>(() => queue.Open(_folder.PathOf("a/parts-1-of-3.jsonl"), "x")).Message
        );
    }

    [Fact]
    public async Task Merge_names_every_missing_repeated_mismatched_and_unfinished_shard()
    {
        await RunAsync("a", "--shard", "1/4");
        await RunAsync("again", "--shard", "1/4");
        await RunAsync("other", "--shard", "2/4", "--seed", "9");
        await RunAsync("a", "--shard", "3/4");
        _folder.Write("a/parts-3-of-4.jsonl", Read("a/parts-3-of-4.jsonl")[..^40]);

        var result = await MergeAsync("other", "a", "again");

        Assert.Equal(2, result.Exit);
        Assert.Matches("again.parts-1-of-4.jsonl: shard 1 of 4 is repeated", result.Error);
        Assert.Contains("parts-2-of-4.jsonl: it has another setting of seed (9, not 1)", result.Error);
        Assert.Contains("shard 3 of 4 is unfinished", result.Error);
        Assert.Contains("shard 4 of 4 is missing", result.Error);
        Assert.False(Directory.Exists(_folder.PathOf("merged")));
    }

    [Fact]
    public async Task A_killed_study_goes_on_and_another_study_does_not_destroy_its_work()
    {
        await RunAsync("whole");
        var lines = Read("whole/parts.jsonl").Split('\n');
        var killed = string.Join('\n', lines[..3]) + "\n" + lines[3][..50];
        Directory.CreateDirectory(_folder.PathOf("killed"));

        _folder.Write("killed/parts.jsonl", killed);
        Assert.Contains("Going on: 2 of 6 parts are done.", (await RunAsync("killed")).Output);
        Assert.Equal(Read("whole/results.csv"), Read("killed/results.csv"));

        _folder.Write("killed/parts.jsonl", killed);
        Assert.Contains(
            "an unfinished study with another setting of seed",
            (await RunAsync("killed", "--seed", "2")).Error
        );
        Assert.Equal(killed, Read("killed/parts.jsonl.1"));
    }

    [Theory]
    [InlineData("0/3")]
    [InlineData("4/3")]
    [InlineData("2")]
    [InlineData("a/b")]
    public async Task A_shard_that_cannot_be_is_refused(string shard) =>
        Assert.Contains($"--shard {shard}: write it as I/N", (await RunAsync("a", "--shard", shard)).Error);
}

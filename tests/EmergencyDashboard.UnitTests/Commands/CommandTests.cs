using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using EmergencyDashboard.UnitTests.Files;

namespace EmergencyDashboard.UnitTests.Commands;

public sealed class CommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string> Keys(JsonElement item) => item.EnumerateObject().Select(field => field.Name);

    [Fact]
    public async Task Run_prints_the_promised_JSON()
    {
        var plan = _folder.Write("plan.json", """{"plan": {"ST1": ["B", "A"]}}""");
        var result = (
            await Cli.RunAsync("run", _folder.Write("s.json", ScenarioFileTests.Minimal), "--policy", plan, "--json")
        ).Json;

        Assert.Empty(
            new[] { "rescued", "completionHours", "deliveredKg", "wastedKg", "blockedRate" }.Except(Keys(result))
        );
        Assert.Empty(
            new[] { "id", "actualNeed", "deliveredKg", "satisfaction" }.Except(Keys(result.GetProperty("zones")[0]))
        );
        Assert.Equal(["team", "zone", "startHour", "endHour", "kg", "rescued"], Keys(result.GetProperty("visits")[0]));
        Assert.Equal(
            (40 * Math.Exp(-0.000025)) + (80 * Math.Exp(-0.0001)),
            result.GetProperty("rescued").GetDouble(),
            1e-9
        );
        var first = result.GetProperty("events")[0];
        Assert.Equal(
            ("dispatched", "B", "A-B"),
            (
                first.GetProperty("kind").GetString(),
                first.GetProperty("zone").GetString(),
                first.GetProperty("route")[0].GetString()
            )
        );
    }

    [Fact]
    public async Task Run_i_of_evaluate_meets_the_world_of_seed_plus_i()
    {
        var summary = (
            await Cli.RunAsync(
                "evaluate",
                "dingri-field",
                "--policy",
                "myopic",
                "--runs",
                "2",
                "--seed",
                "7",
                "--no-assessment",
                "--json"
            )
        ).Json;
        double[] singles = [await RescuedAsync("7"), await RescuedAsync("8")];

        Assert.Equal(2, summary.GetProperty("runs").GetInt32());
        Assert.Equal(singles.Average(), summary.GetProperty("rescued").GetProperty("mean").GetDouble(), 1e-9);
        foreach (var measure in new[] { "rescued", "completionHours", "wastedKg", "blockedRate", "lowestSatisfaction" })
            Assert.Equal(["mean", "stdDev", "min", "max", "ciLow", "ciHigh"], Keys(summary.GetProperty(measure)));

        static async Task<double> RescuedAsync(string seed) =>
            (
                await Cli.RunAsync(
                    "run",
                    "dingri-field",
                    "--policy",
                    "myopic",
                    "--seed",
                    seed,
                    "--no-assessment",
                    "--json"
                )
            )
                .Json.GetProperty("rescued")
                .GetDouble();
    }

    [Fact]
    public async Task A_warning_goes_to_standard_error_and_the_zone_shows_as_unserved()
    {
        var result = await Cli.RunAsync(
            "run",
            _folder.Write(
                "s.json",
                ScenarioFileTests.Minimal.Replace("{\"from\": \"A\", \"to\": \"B\", \"minutes\": 30}", "")
            )
        );
        Assert.Equal(0, result.Exit);
        Assert.StartsWith("warning: ", result.Error);
        Assert.Contains("定日 is unserved. It is unreachable", result.Output);
    }

    [Fact]
    public async Task Validate_names_the_file_and_exits_with_2()
    {
        var path = _folder.Write("s.json", ScenarioFileTests.Minimal.Replace("30", "-30"));
        var result = await Cli.RunAsync("validate", path);
        Assert.Equal(
            (2, "", $"error: {path}: line 4, links[0].minutes: must be greater than 0, but is -30."),
            (result.Exit, result.Output, result.Error.Trim())
        );
    }

    [Theory]
    [InlineData("run nowhere.json", "nowhere.json: there is no such file")]
    [InlineData("run dingri --policy best", "best: there is no such policy")]
    [InlineData("run dingri --seed x", "--seed must be a whole number")]
    [InlineData("evaluate dingri --runs 0", "--runs must be a whole number from 1")]
    [InlineData("run", "Required argument missing")]
    public async Task Bad_arguments_exit_with_2_and_no_stack_trace(string arguments, string message)
    {
        var result = await Cli.RunAsync(arguments.Split(' '));
        Assert.Equal((2, ""), (result.Exit, result.Output));
        Assert.Contains(message, result.Error);
        Assert.DoesNotContain("   at ", result.Error);
    }

    [Fact]
    public async Task A_busy_port_is_reported_in_a_sentence()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var result = await Cli.RunAsync("--urls", $"http://{listener.LocalEndpoint}", "--data-dir", _folder.Root);
        Assert.Equal(2, result.Exit);
        Assert.Contains(
            "the dashboard cannot listen there. Another program, perhaps another dashboard, is using that port.",
            result.Error
        );
    }
}

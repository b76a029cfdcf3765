using EmergencyDashboard.UnitTests.Incidents;
using EmergencyDashboard.UnitTests.Support;

namespace EmergencyDashboard.UnitTests.Commands;

public sealed class OrdersCommandTests : IncidentTest, IDisposable
{
    private static readonly string Count = Json("a", "need", 4, "'zone': 'N', 'people': 150");
    private static readonly string Closure = Json("b", "road", 4, "'link': 'T-N', 'status': 'closed'");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private Task<Cli> OrdersAsync(params string[] files) =>
        Cli.RunAsync([
            "orders",
            _folder.Write("valley.json", Valley),
            "--at",
            "2015-04-24T23:15Z",
            "--json",
            .. files.SelectMany((reports, at) => new[] { "--reports", _folder.Write($"{at}.json", $"[{reports}]") }),
        ]);

    [Fact]
    public async Task It_gives_the_state_and_orders_that_keep_off_a_closed_road()
    {
        var json = (
            await OrdersAsync($"{Count}, {Closure}, {Json("later", "need", 6, "'zone': 'N', 'people': 1")}")
        ).Json;

        var near = json.GetProperty("zones")[1];
        Assert.Equal(
            ("N", 150, true),
            (near.Text("id"), near.GetProperty("need").GetDouble(), near.GetProperty("isReported").GetBoolean())
        );
        Assert.Equal(
            ("T-N", "closed"),
            json.GetProperty("links").EnumerateArray().Select(link => (link.Text("id"), link.Text("status"))).Single()
        );
        Assert.Equal(1000, json.GetProperty("supplyPoints")[0].GetProperty("stock").GetProperty("food").GetDouble());
        var orders = json.GetProperty("orders").EnumerateArray().ToArray();
        Assert.Equal("2015-04-25T06:00:00+05:45", orders[0].Text("leavesAt"));
        Assert.DoesNotContain(
            "T-N",
            orders.SelectMany(order => order.GetProperty("route").EnumerateArray()).Select(link => link.GetString())
        );
        Assert.True(orders[0].GetProperty("stops")[0].TryGetProperty("load", out _));
        Assert.True(orders[0].GetProperty("stops")[1].TryGetProperty("goods", out _));
    }

    [Fact]
    public async Task Repeats_and_the_order_of_files_change_only_standard_error()
    {
        var (once, jumbled) = (
            await OrdersAsync($"{Count}, {Closure}"),
            await OrdersAsync(Closure, $"{Count}, {Closure}")
        );

        Assert.Equal((0, once.Output), (jumbled.Exit, jumbled.Output));
        Assert.Contains("report b: it is a repeat", jumbled.Error);
    }

    [Theory]
    [InlineData("\"N\"", "\"Nowhere\"", "report x: held: there is no place \"Nowhere\".")]
    [InlineData("+05:45", "", "has no time zone")]
    [InlineData("2015", "2150", "report x: held: it is dated in the future")]
    [InlineData("\"x\"", "\"a\"", "report a: held: two reports with other contents have this id.")]
    public async Task A_bad_report_is_named_and_the_rest_go_in(string right, string wrong, string message)
    {
        var run = await OrdersAsync(
            $"{Count}, {Json("x", "need", 4.5, "'zone': 'N', 'people': 9").Replace(right, wrong)}, {Closure}"
        );

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
        Assert.Equal(1, (run with { Exit = 0 }).Json.GetProperty("links").GetArrayLength());
    }

    [Theory]
    [InlineData("dingri-field", "2025-01-07T10:00+08:00", "search", "needs the operational ones")]
    [InlineData("valley-relief", "2030-04-02T10:00", "search", "with its offset")]
    [InlineData("valley-relief", "2015-04-02T10:00Z", "search", "--starts-at")]
    [InlineData("valley-relief", "2030-04-02T10:00Z", "hindsight", "a real incident has none")]
    public async Task What_cannot_be_planned_is_refused(string scenario, string at, string policy, string message)
    {
        var run = await Cli.RunAsync("orders", scenario, "--at", at, "--policy", policy);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(message, run.Error);
    }
}

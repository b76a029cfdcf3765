namespace EmergencyDashboard.UnitTests.Commands;

public sealed class PolicyFileCommandTests : IDisposable
{
    private static readonly string[] Orders = ["orders", "--at", "2025-01-07T12:00+08:00"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("run")]
    [InlineData("evaluate --runs 2")]
    [InlineData("orders --at 2025-01-07T12:00+08:00")]
    public async Task The_text_says_what_the_policy_is_and_how_it_was_trained(string command)
    {
        var file = _folder.Write("mine.json", PolicyFiles.Dqn);

        var result = await Cli.RunAsync([.. command.Split(' '), "dingri-operational", "--policy", file]);

        Assert.Matches(@"Policy .*mine\.json: A neural network, trained .*DQN.* episodes on .*Dingri", result.Output);
    }

    [Theory]
    [InlineData("format-1/policy.json")]
    [InlineData("format-2/network-policy.json")]
    [InlineData("format-2/table-policy.json")]
    public async Task A_released_policy_file_proposes_an_incidents_orders(string fixture)
    {
        var file = _folder.Write("mine.json", Fixtures.Text(fixture));

        var result = await Cli.RunAsync([.. Orders, "dingri-operational", "--policy", file, "--json"]);

        Assert.NotEmpty(result.Json.GetProperty("orders").EnumerateArray());
    }

    [Fact]
    public async Task Orders_refuses_a_policy_that_does_not_fit_before_it_reads_any_report()
    {
        var file = _folder.Write("mine.json", PolicyFiles.Dqn);

        var result = await Cli.RunAsync([.. Orders, "valley-relief", "--policy", file, "--reports", "missing.json"]);

        Assert.Equal(2, result.Exit);
        Assert.Matches(@"mine\.json: .*goods", result.Error);
    }
}

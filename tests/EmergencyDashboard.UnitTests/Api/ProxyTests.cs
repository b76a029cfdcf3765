namespace EmergencyDashboard.UnitTests.Api;

public class ProxyTests
{
    [Theory]
    [InlineData("127.0.0.1", true)]
    [InlineData("127.0.0.2", false)]
    public async Task Only_the_stated_proxy_can_say_that_a_request_came_over_TLS(string proxy, bool isSecure)
    {
        using var folder = new TempFolder();
        await using var server = await ServerProcess.StartAsync(
            folder.Root,
            "--public-url",
            "https://relief.example",
            "--trusted-proxy",
            proxy
        );
        var token = (await server.ReadLineAsync()).Split("token=")[1];
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        client.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");

        using var answer = await client.GetAsync($"{server.Url}/?token={token}");

        var cookie = Assert.Single(answer.Headers.GetValues("Set-Cookie"));
        Assert.Equal(isSecure, cookie.Contains("; secure"));
    }

    [Theory]
    [InlineData("it must be an IP address", "--trusted-proxy", "proxy.example")]
    [InlineData("it needs --public-url", "--trusted-proxy", "127.0.0.1")]
    public async Task A_proxy_that_is_stated_wrongly_is_refused(string cause, params string[] options)
    {
        using var folder = new TempFolder();

        var result = await Cli.RunAsync(["--urls", "http://127.0.0.1:0", "--data-dir", folder.Root, .. options])
            .WaitAsync(RunningServer.Patience);

        Assert.Equal(2, result.Exit);
        Assert.Contains(cause, result.Error);
    }
}

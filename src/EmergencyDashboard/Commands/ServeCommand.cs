using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Hosting;
using EmergencyDashboard.Security;
using EmergencyDashboard.Services.Storage;
using EmergencyDashboard.Services.Tiles;
using Microsoft.AspNetCore.Connections;

namespace EmergencyDashboard.Commands;

internal static class ServeCommand
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    public static Option<string> DataDir() =>
        new("--data-dir")
        {
            Description = "Where the dashboard keeps its data.",
            HelpName = "DIR",
            DefaultValueFactory = _ => DataFolder.DefaultPath,
        };

    public static RootCommand Create(Terminal terminal)
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen. Any address but loopback needs a link to get in.",
            HelpName = "URL",
            DefaultValueFactory = _ => DefaultUrl,
        };
        var dataDir = DataDir();
        var publicUrl = new Option<string>("--public-url")
        {
            Description = "The address of a proxy in front of the dashboard.",
            HelpName = "URL",
        };
        var proxies = new Option<string[]>("--trusted-proxy")
        {
            Description = "The IP address of that proxy, whose forwarded headers are believed. It may be repeated.",
            HelpName = "IP",
        };
        var tiles = new Option<string>("--tiles")
        {
            Description = "Pictures to show behind the map: an MBTiles file, or an address with {z}, {x} and {y}.",
            HelpName = "FILE|URL",
        };
        var tilesCredit = new Option<string>("--tiles-credit")
        {
            Description = "The credit that their maker asks for.",
            HelpName = "TEXT",
        };
        var newToken = new Option<bool>("--new-token") { Description = "Revoke the owner's link and make another." };
        var noLogin = new Option<bool>("--no-login")
        {
            Description = "Let everyone who can reach the dashboard use all of it.",
        };
        var command = new RootCommand("Plan and rehearse disaster relief. With no command, it serves the dashboard.")
        {
            urls,
            dataDir,
            publicUrl,
            proxies,
            tiles,
            tilesCredit,
            newToken,
            noLogin,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var address = parsed.GetRequiredValue(urls);
                var sharing = new Sharing(PublicUrl(parsed.GetValue(publicUrl)), parsed.GetValue(noLogin))
                {
                    TrustedProxies = [.. (parsed.GetValue(proxies) ?? []).Select(ProxyAddress)],
                };
                if (sharing is { PublicUrl: null, TrustedProxies.Count: > 0 })
                    throw new BadInputException(
                        "--trusted-proxy",
                        "it needs --public-url, the address that people use."
                    );
                var background = parsed.GetValue(tiles) is { } source
                    ? MapTiles.Of(source, parsed.GetValue(tilesCredit))
                    : null;
                var data = new DataFolder(parsed.GetRequiredValue(dataDir));
                using var claim = data.Claim();
                if (parsed.GetValue(newToken))
                    File.Delete(data.OwnerToken);
                await using var app = DashboardHost.Build(address, data, sharing, background);
                await StartAsync(app, address, cancellation);

                Greet(terminal, app);
                DashboardHost.ResumeWork(app.Services);
                await app.WaitForShutdownAsync(cancellation);
            }
        );
        return command;
    }

    private static async Task StartAsync(WebApplication app, string address, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (IsAboutTheAddress(error))
        {
            var cause =
                error.InnerException is AddressInUseException
                    ? "Another program, perhaps another dashboard, is using that port."
                    : $"{error.Message.TrimEnd('.')}.";
            throw new BadInputException(
                $"--urls {address}",
                "the dashboard cannot listen there. "
                    + $"{cause} Give another address, such as --urls http://127.0.0.1:5081."
            );
        }

        static bool IsAboutTheAddress(Exception error) =>
            error
                is IOException
                    or SocketException
                    or FormatException
                    or InvalidOperationException
                    or ArgumentException;
    }

    private static IPAddress ProxyAddress(string text) =>
        IPAddress.TryParse(text, out var address)
            ? address
            : throw new BadInputException($"--trusted-proxy {text}", "it must be an IP address, such as 127.0.0.1.");

    private static Uri? PublicUrl(string? text) =>
        text is null ? null
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? url
        : throw new BadInputException(
            $"--public-url {text}",
            "it must be a web address with no path, such as https://relief.example.org."
        );

    private static void Greet(Terminal terminal, WebApplication app)
    {
        var access = app.Services.GetRequiredService<Access>();
        foreach (var url in app.Urls)
            terminal.WriteLine($"Emergency Dashboard is at {url}");
        var shared = access.Shared(app.Urls.First());
        if (access.NeedsLogin)
            terminal.WriteLine(
                "The owner's link, to keep to yourself: "
                    + $"{shared}/?token={app.Services.GetRequiredService<OwnerToken>().Value}"
            );
        else if (!access.IsLocal)
            terminal.Report(
                shared,
                [
                    new Problem(
                        "",
                        "there is no login, so anyone who can reach this address can use all of the dashboard.",
                        IsWarning: true
                    ),
                ]
            );
        terminal.WriteLine("Press Ctrl+C to stop it.");
    }
}

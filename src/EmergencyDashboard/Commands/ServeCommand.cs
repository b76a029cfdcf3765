using System.CommandLine;
using System.Net.Sockets;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Server;

namespace EmergencyDashboard.Commands;

internal static class ServeCommand
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    public static RootCommand Create(Terminal terminal)
    {
        var urls = new Option<string>("--urls") { Description = "Where to listen.", HelpName = "URL", DefaultValueFactory = _ => DefaultUrl };
        var dataDir = new Option<string>("--data-dir") { Description = "Where to keep data.", HelpName = "DIR", DefaultValueFactory = _ => DataFolder.DefaultPath };
        var command = new RootCommand("Plan and rehearse disaster relief. With no command, it serves the dashboard.") { urls, dataDir };
        command.SetAction(async (parsed, cancellation) =>
        {
            var address = parsed.GetRequiredValue(urls);
            await using var app = DashboardHost.Build(address, new DataFolder(parsed.GetRequiredValue(dataDir)));
            DashboardHost.OpenStores(app.Services);
            try
            {
                await app.StartAsync(cancellation);
            }
            catch (Exception error) when (error is IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
            {
                throw new BadInputException($"--urls {address}", $"the dashboard cannot listen there. {error.Message} Give another address, such as --urls http://127.0.0.1:5081.");
            }

            foreach (var url in app.Urls)
            {
                terminal.WriteLine($"Emergency Dashboard is at {url}");
                if (!SameSiteGuard.IsLoopback(BindingAddress.Parse(url).Host))
                    terminal.Report(url, [new Problem("", "there is no login, so anyone who can reach this address can use the dashboard.", IsWarning: true)]);
            }

            terminal.WriteLine("Press Ctrl+C to stop it.");
            await app.WaitForShutdownAsync(cancellation);
        });
        return command;
    }
}

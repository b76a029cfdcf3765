using System.Collections.Concurrent;
using System.Diagnostics;

namespace EmergencyDashboard.Testing;

/// <summary>
/// The built program in a process of its own, in Production mode, on a free loopback port and with its data in the
/// folder that it starts from.
/// DASHBOARD_PROGRAM puts an installed tool or a published program in its place.
/// </summary>
internal sealed class ServerProcess : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private static readonly string[] Command = Environment.GetEnvironmentVariable("DASHBOARD_PROGRAM")
        is { Length: > 0 } installed
        ? [installed]
        : [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Repository.Program];

    public ServerProcess(string folder, params string[] options)
    {
        Process = Process.Start(
            new ProcessStartInfo(
                Command[0],
                [.. Command[1..], "--urls", "http://127.0.0.1:0", "--data-dir", "data", .. options]
            )
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,

                // A locale with a decimal comma, so that any number which follows the machine's shows up as wrong.
                Environment = { ["ASPNETCORE_ENVIRONMENT"] = "Production", ["LC_ALL"] = "de_DE.UTF-8" },
            }
        );
        Process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is not null)
                Errors.Enqueue(line.Data);
        };
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }
    public ConcurrentQueue<string> Errors { get; } = new();
    public string Url { get; private set; }

    public bool HasLoadedTorch => HasLoaded("torch_cpu");

    public bool HasLoaded(string library)
    {
        Process.Refresh();
        return Process
            .Modules.Cast<ProcessModule>()
            .Any(module => module.ModuleName.Contains(library, StringComparison.OrdinalIgnoreCase));
    }

    public static async Task<ServerProcess> StartAsync(string folder, params string[] options)
    {
        var server = new ServerProcess(folder, options);
        try
        {
            server.Url = (await server.ReadLineAsync()).Split(' ')[^1];
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Runs one of the program's commands to its end.</summary>
    public static async Task RunAsync(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Command[0], [.. Command[1..], .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var printed = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
            throw new InvalidOperationException(printed[1]);
    }

    public async Task<string> ReadLineAsync() =>
        await Process.StandardOutput.ReadLineAsync().WaitAsync(Patience)
        ?? throw new InvalidOperationException($"The dashboard did not start. {string.Join('\n', Errors)}");

    public HttpClient Client() => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url) };

    /// <summary>Kills it, with no chance to tidy up.</summary>
    public async ValueTask DisposeAsync()
    {
        Process.Kill(entireProcessTree: true);
        await Process.WaitForExitAsync();
        Process.Dispose();
    }
}

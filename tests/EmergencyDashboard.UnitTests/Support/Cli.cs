using System.Text.Json;
using EmergencyDashboard.Commands;

namespace EmergencyDashboard.UnitTests.Support;

internal sealed record Cli(int Exit, string Output, string Error)
{
    public JsonElement Json =>
        Exit == 0 ? JsonDocument.Parse(Output).RootElement : throw new InvalidOperationException(Error);

    public static async Task<Cli> RunAsync(params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        return new Cli(await CommandLine.RunAsync(args, output, error), output.ToString(), error.ToString());
    }
}

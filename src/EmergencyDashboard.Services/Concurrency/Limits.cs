using System.Threading.RateLimiting;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Services.Concurrency;

/// <summary>How much one server takes on. docs/deployment.md states each of these.</summary>
internal static class Limits
{
    public const int LiveMissions = 200;
    public const int Trainees = 100;
    public const int Trainings = 12;
    public const int Studies = 10;
    public const int CommandsPerSecond = 100;
    public const int CommandsAtOnce = 2000;

    public static readonly TimeSpan IdleMission = TimeSpan.FromMinutes(10);

    /// <summary>For one mission, whether its commands come from pages, the hub or the API.</summary>
    public static TokenBucketRateLimiterOptions Commands =>
        new()
        {
            TokenLimit = CommandsAtOnce,
            TokensPerPeriod = CommandsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            AutoReplenishment = false,
        };

    public static BusyException TooManyCommands() =>
        new(
            "mission",
            $"it takes {CommandsPerSecond} commands a second, and they are coming faster. Wait a moment and try again."
        );
}

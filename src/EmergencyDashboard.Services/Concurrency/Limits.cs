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
    public const int LinkRequestBytes = 250_000;
    public const int LinkReportsInRequest = 100;
    public const int LinkReportsAtOnce = 500;
    public const int LinkReportsPerMinute = 60;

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

    /// <summary>For one team, whether its reports come from its page or by OpenRosa.</summary>
    public static TokenBucketRateLimiterOptions LinkReports =>
        new()
        {
            TokenLimit = LinkReportsAtOnce,
            TokensPerPeriod = LinkReportsPerMinute,
            ReplenishmentPeriod = TimeSpan.FromMinutes(1),
            AutoReplenishment = false,
        };

    public static BusyException TooManyCommands() =>
        new(
            "mission",
            $"it takes {CommandsPerSecond} commands a second, and they are coming faster. Wait a moment and try again."
        );
}

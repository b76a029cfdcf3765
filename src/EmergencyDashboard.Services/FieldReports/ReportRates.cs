using System.Threading.RateLimiting;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Concurrency;

namespace EmergencyDashboard.Services.FieldReports;

/// <summary>Keeps one runaway sender from filling an incident's log, or keeping the others waiting.</summary>
internal sealed class ReportRates : IDisposable
{
    private readonly PartitionedRateLimiter<(string, string)> _links = Buckets<(string, string)>(Limits.LinkReports);
    private readonly PartitionedRateLimiter<string> _api = Buckets<string>(Limits.Commands);

    public void TakeForLink(string incident, string team, int reports)
    {
        using var lease = _links.AttemptAcquire((incident, team), Math.Max(1, reports));
        if (!lease.IsAcquired)
            throw new BusyException(
                "link",
                $"it takes {Limits.LinkReportsAtOnce} reports at once, and then {Limits.LinkReportsPerMinute} a minute. "
                    + "Wait a minute and send them again."
            );
    }

    public void TakeForApi(string incident)
    {
        using var lease = _api.AttemptAcquire(incident);
        if (!lease.IsAcquired)
            throw new BusyException(
                "incident",
                $"it takes {Limits.CommandsPerSecond} requests a second. Put more reports in each, or wait a moment."
            );
    }

    public void Dispose()
    {
        _links.Dispose();
        _api.Dispose();
    }

    private static PartitionedRateLimiter<T> Buckets<T>(TokenBucketRateLimiterOptions options)
        where T : notnull =>
        PartitionedRateLimiter.Create<T, T>(key => RateLimitPartition.GetTokenBucketLimiter(key, _ => options));
}

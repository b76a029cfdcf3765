namespace EmergencyDashboard.Services.Live;

/// <summary>
/// Lets no more missions think at once than there are cores, each in its turn. More would finish no sooner, and would
/// keep pages and commands from the processor.
/// </summary>
internal sealed class PlanningCores(int count) : IDisposable
{
    /// <summary>A mission keeps its core for this long, so that a run of quick decisions queues only once.</summary>
    public static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(100);

    private readonly SemaphoreSlim _free = new(count);

    // Only those who wait asynchronously are served in order.
    public void Take(CancellationToken cancellation) => _free.WaitAsync(cancellation).GetAwaiter().GetResult();

    public void GiveBack() => _free.Release();

    public void Dispose() => _free.Dispose();
}

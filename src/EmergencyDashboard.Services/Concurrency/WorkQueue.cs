using System.Collections.Concurrent;

namespace EmergencyDashboard.Services.Concurrency;

/// <summary>
/// Runs long jobs in turn, on threads of their own, so that pages never wait for the thread pool. A job must not throw.
/// </summary>
internal sealed class WorkQueue : IDisposable
{
    private readonly BlockingCollection<Action> _jobs = [];
    private readonly Thread[] _workers;

    public WorkQueue(string name, int workers)
    {
        _workers =
        [
            .. Enumerable
                .Range(0, workers)
                .Select(_ => new Thread(Work)
                {
                    Name = name,
                    IsBackground = true,
                    Priority = ThreadPriority.BelowNormal,
                }),
        ];
        foreach (var worker in _workers)
            worker.Start();
    }

    /// <summary>All but one, which is left for the pages.</summary>
    public static int SpareCores => Math.Max(1, Environment.ProcessorCount - 1);

    public void Add(Action job) => _jobs.Add(job);

    /// <summary>Waits for every job, so ask them to stop first.</summary>
    public void Dispose()
    {
        _jobs.CompleteAdding();
        foreach (var worker in _workers)
            worker.Join();
        _jobs.Dispose();
    }

    private void Work()
    {
        foreach (var job in _jobs.GetConsumingEnumerable())
            job();
    }
}

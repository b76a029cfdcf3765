using System.Collections.Concurrent;
using System.Diagnostics;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Live;

/// <summary>
/// The one thread that moves a mission, and the lock that guards the mission. The thread lets go of the lock whenever
/// a policy thinks, so that a command never waits for a plan.
/// </summary>
internal sealed class MissionThread : IThinker, IAsyncDisposable
{
    private readonly BlockingCollection<Action> _jobs = [];
    private readonly SemaphoreSlim _lock = new(1);
    private readonly PlanningCores _cores;
    private readonly Action _onThinking;
    private readonly Task _running;
    private long? _coreTakenAt;

    /// <param name="onThinking">Called under the lock, each time before a policy thinks.</param>
    public MissionThread(PlanningCores cores, Action onThinking)
    {
        _cores = cores;
        _onThinking = onThinking;
        _running = Task.Factory.StartNew(Run, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public Interruptions Interruptions { get; } = new();

    public bool HasJobsWaiting => _jobs.Count > 0;

    /// <summary>The job runs under the lock, and must not throw. False if the thread has been told to end.</summary>
    public bool TryQueue(Action job)
    {
        try
        {
            _jobs.Add(job);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    /// <summary>Runs work under the lock, between two jobs or while a policy thinks.</summary>
    public async Task RunAsideAsync(Action work)
    {
        await _lock.WaitAsync().ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            work();
        }
        finally
        {
            _lock.Release();
        }
    }

    public T Think<T>(bool isLong, Func<CancellationToken, T> work)
    {
        var cancellation = Interruptions.Token;
        cancellation.ThrowIfCancellationRequested();
        _onThinking();
        _lock.Release();
        try
        {
            if (_coreTakenAt is { } taken && Stopwatch.GetElapsedTime(taken) > PlanningCores.Turn)
                GiveCoreBack();
            if (isLong && _coreTakenAt is null)
            {
                _cores.Take(cancellation);
                _coreTakenAt = Stopwatch.GetTimestamp();
            }

            return work(cancellation);
        }
        finally
        {
            _lock.Wait(CancellationToken.None);
        }
    }

    /// <summary>
    /// Interrupts the thinking, and waits for the jobs. The lock and the queue hold nothing that needs releasing, and
    /// stay usable, so that a command that comes too late is refused and does not crash.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        Interruptions.Begin();
        _jobs.CompleteAdding();
        await _running;
    }

    private void Run()
    {
        foreach (var job in _jobs.GetConsumingEnumerable())
        {
            _lock.Wait();
            job();
            GiveCoreBack();
            _lock.Release();
        }
    }

    private void GiveCoreBack()
    {
        if (_coreTakenAt is not null)
            _cores.GiveBack();
        _coreTakenAt = null;
    }
}

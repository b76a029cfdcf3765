using System.Runtime.CompilerServices;

namespace EmergencyDashboard.Services.Concurrency;

/// <summary>
/// A value with one writer and any number of watchers. Nothing is queued for a watcher:
/// a slow one skips to the newest value, so it can neither delay the writer nor use up memory.
/// </summary>
internal sealed class Latest<T>(T first)
{
    private volatile Slot _slot = new(first);
    private int _watchers;

    public T Value => _slot.Value;
    public bool IsWatched => Volatile.Read(ref _watchers) > 0;

    public void Publish(T value)
    {
        var previous = _slot;
        _slot = new Slot(value);
        previous.Replaced.TrySetResult(true);
    }

    /// <summary>Ends every watch once it has had the last value.</summary>
    public void Complete() => _slot.Replaced.TrySetResult(false);

    public async IAsyncEnumerable<T> WatchAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        Interlocked.Increment(ref _watchers);
        try
        {
            for (var slot = _slot; ; slot = _slot)
            {
                yield return slot.Value;
                if (!await slot.Replaced.Task.WaitAsync(cancellation))
                    yield break;
            }
        }
        finally
        {
            Interlocked.Decrement(ref _watchers);
        }
    }

    private sealed record Slot(T Value)
    {
        public TaskCompletionSource<bool> Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}

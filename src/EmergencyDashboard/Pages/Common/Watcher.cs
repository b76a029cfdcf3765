using EmergencyDashboard.Services.Concurrency;

namespace EmergencyDashboard.Pages.Common;

/// <summary>Calls back for each new value, on the component's own context, until it is disposed.</summary>
internal sealed class Watcher : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _watching;

    private Watcher(Func<CancellationToken, Task> watch) => _watching = watch(_stop.Token);

    /// <param name="pause">The least time between two calls.</param>
    /// <param name="onEnd">Called if the source ends.</param>
    public static Watcher Of<T>(Latest<T> source, Action<T> onValue, TimeSpan pause = default, Action? onEnd = null) =>
        Of(
            source,
            value =>
            {
                onValue(value);
                return Task.CompletedTask;
            },
            pause,
            onEnd
        );

    public static Watcher Of<T>(Latest<T> source, Func<T, Task> onValue, TimeSpan pause, Action? onEnd = null) =>
        new(async cancellation =>
        {
            await foreach (var value in source.WatchAsync(cancellation))
            {
                await onValue(value);
                await Task.Delay(pause, cancellation);
            }

            onEnd?.Invoke();
        });

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _watching.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        _stop.Dispose();
    }
}

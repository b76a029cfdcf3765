using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Pages.Common;

/// <summary>
/// A long calculation for a component, on a thread of its own.
/// It may give better and better results, and a new one cancels the last.
/// </summary>
/// <param name="onChange">Called on the component's context.</param>
internal sealed class BackgroundWork<T>(Action onChange) : IDisposable
    where T : class
{
    private CancellationTokenSource? _stop;

    public T? Result { get; private set; }
    public string? Failure { get; private set; }
    public bool IsBusy { get; private set; }

    public void Start(Func<CancellationToken, IEnumerable<T>> work)
    {
        Dispose();
        _stop = new CancellationTokenSource();
        IsBusy = true;
        var cancellation = _stop.Token;
        IProgress<Action> component = new Progress<Action>(change =>
        {
            if (cancellation.IsCancellationRequested)
                return;
            change();
            onChange();
        });
        new Thread(() => Run(work, component, cancellation))
        {
            IsBackground = true,
            Priority = ThreadPriority.BelowNormal,
        }.Start();
    }

    /// <summary>Stops the work and forgets its result.</summary>
    public void Dispose()
    {
        _stop?.Cancel();
        _stop?.Dispose();
        _stop = null;
        Result = null;
        Failure = null;
        IsBusy = false;
    }

    private void Run(
        Func<CancellationToken, IEnumerable<T>> work,
        IProgress<Action> component,
        CancellationToken cancellation
    )
    {
        try
        {
            foreach (var result in work(cancellation))
                component.Report(() => Result = result);
        }
        catch (Exception error)
        {
            component.Report(() =>
                Failure =
                    error is RefusalException
                        ? error.Message
                        : $"The calculation stopped on an error ({error.Message})."
            );
        }

        component.Report(() => IsBusy = false);
    }
}

using System.Diagnostics.CodeAnalysis;

namespace EmergencyDashboard.Services.Live;

/// <summary>Cancels what a mission is computing while a command that must not wait for it is in the queue.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A source holds only a timer, which ends with the grace.")]
internal sealed class Interruptions
{
    // Most steps end sooner, and then leave no team without its orders.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(150);

    private readonly Lock _lock = new();
    private CancellationTokenSource _source = new();
    private int _waiting;

    public CancellationToken Token
    {
        get
        {
            lock (_lock)
                return _source.Token;
        }
    }

    public void Begin()
    {
        lock (_lock)
        {
            if (_waiting++ == 0)
                _source.CancelAfter(Grace);
        }
    }

    /// <summary>Call it when the command has its turn.</summary>
    public void End()
    {
        lock (_lock)
        {
            if (--_waiting > 0)
                return;
            _source.Dispose();
            _source = new CancellationTokenSource();
        }
    }
}

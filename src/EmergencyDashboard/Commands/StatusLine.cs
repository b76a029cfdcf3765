using EmergencyDashboard.Core;

namespace EmergencyDashboard.Commands;

/// <summary>
/// Shows how far work of unknown length has come: in place on a terminal, and as a line now and then in a log.
/// Work that ends quickly shows nothing.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan OnTerminal = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan InLog = TimeSpan.FromSeconds(10);

    private readonly Lock _writing = new();
    private readonly TextWriter _writer;
    private readonly bool _isTerminal;
    private readonly ITimer _timer;
    private int _width;
    private bool _hasEnded;

    /// <param name="status">Is called on another thread.</param>
    public StatusLine(TextWriter writer, bool isTerminal, TimeProvider time, Func<string> status)
    {
        _writer = writer;
        _isTerminal = isTerminal;
        var started = time.GetTimestamp();
        _timer = time.CreateTimer(
            _ => Show($"{status()} ({Words.Number(time.GetElapsedTime(started).TotalSeconds)} s)"),
            state: null,
            Quiet,
            isTerminal ? OnTerminal : InLog
        );
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_writing)
        {
            _hasEnded = true;
            if (_width > 0)
                _writer.Write($"\r{new string(' ', _width)}\r");
        }
    }

    private void Show(string text)
    {
        lock (_writing)
        {
            if (_hasEnded)
                return;
            if (!_isTerminal)
            {
                _writer.WriteLine(text);
                return;
            }

            _width = Math.Max(_width, text.Length);
            _writer.Write($"\r{text.PadRight(_width)}");
        }
    }
}

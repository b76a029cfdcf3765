using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Pages.Missions;

/// <summary>
/// One viewer's place on a mission's timeline. Going back changes nothing in the mission or for its other viewers.
/// </summary>
/// <param name="onChange">Called on the component's context.</param>
internal sealed class Rewind(LiveFrame first, TimeProvider time, Action onChange) : IDisposable
{
    private Replay? _replay;
    private LiveFrame? _past;
    private CancellationTokenSource? _playing;
    private bool _isSeeking;

    public LiveFrame Latest { get; private set; } = first;

    /// <summary>Null while the viewer follows the mission.</summary>
    public double? Hour { get; private set; }

    public bool IsRewound => Hour is not null;
    public LiveFrame Shown =>
        Hour is not null && _past is { } past
            ? past with
            {
                Pace = Latest.Pace with { IsPlaying = _playing is not null },
            }
            : Latest;

    public void Dispose() => Pause();

    public void Follow(LiveFrame frame)
    {
        if (frame.Run != Latest.Run)
            Return();
        Latest = frame;
    }

    /// <summary>While one moment is being worked out, a drag only notes where it has got to.</summary>
    public async Task SeekAsync(double hour)
    {
        if (hour >= Latest.Hour)
        {
            Return();
            return;
        }

        Hour = Math.Max(0, hour);
        if (_isSeeking)
            return;
        _isSeeking = true;
        try
        {
            for (double? done = null; Hour is { } wanted && wanted != done; done = wanted)
            {
                var replay =
                    _replay is { } known && known.Recorded.Run == Latest.Run && wanted < known.Recorded.Hour
                        ? known
                        : _replay = new Replay(Latest);
                var past = await Task.Run(() => replay.At(wanted));
                _past = past.Run == Latest.Run && IsRewound ? past : null;
                onChange();
            }
        }
        finally
        {
            _isSeeking = false;
        }
    }

    /// <summary>Goes to the nearest event before or after the moment shown.</summary>
    public Task JumpAsync(bool forward, Func<EventView, bool> counts)
    {
        Pause();
        var now = Hour ?? Latest.Hour;
        var hours = Latest.Sides.SelectMany(side => side.Events).Where(counts).Select(entry => entry.Hour);
        return SeekAsync(
            forward
                ? hours.Where(hour => hour > now).Append(Latest.Hour).Min()
                : hours.Where(hour => hour < now - RecordedDecision.SameMoment).Append(0).Max()
        );
    }

    /// <summary>Plays the record at the mission's speed, until it catches up.</summary>
    public async Task PlayAsync()
    {
        Pause();
        var cancellation = (_playing = new CancellationTokenSource()).Token;
        while (Hour is not null)
        {
            await Task.Delay(FrameBudget.ShortestTick, time, cancellation)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
            if (cancellation.IsCancellationRequested || Hour is not { } hour)
                return;
            var byDay = FrameBudget.ShortestTick.TotalSeconds * Latest.Pace.MinutesPerSecond / 60;
            await SeekAsync(hour + Nights.Stretch(byDay, hour, Shown.RestsUntil));
        }
    }

    public void Pause()
    {
        _playing?.Cancel();
        _playing?.Dispose();
        _playing = null;
    }

    public void Return()
    {
        Pause();
        Hour = null;
        _past = null;
        onChange();
    }

    /// <summary>Has the owner draw again after a change that no new moment follows.</summary>
    public void Refresh() => onChange();
}

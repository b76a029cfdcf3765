using System.Threading.Channels;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Live.Feed;

namespace EmergencyDashboard.Live;

/// <summary>A mission in real time. One loop owns it and takes commands in turn; pages and the hub read its frames.</summary>
internal sealed partial class LiveSession : IAsyncDisposable
{
    public const double DefaultMinutesPerSecond = 30;

    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    // After a stall or a laptop's sleep the mission goes on from where it was, without a leap.
    private static readonly TimeSpan LongestTick = TimeSpan.FromSeconds(1);

    private readonly Channel<Command> _commands = Channel.CreateBounded<Command>(64);
    private readonly TimeProvider _time;
    private readonly ILogger _log;
    private readonly ITimer _timer;
    private readonly Task _loop;
    private Stage _stage;
    private FrameBuilder _frames;
    private Pace _pace = new(false, DefaultMinutesPerSecond, null);
    private long _lastTick;

    public LiveSession(string id, MissionSetup setup, TimeProvider time, ILogger log)
    {
        (Id, _time, _log) = (id, time, log);
        _stage = new Stage(setup);
        _frames = new FrameBuilder(_stage, run: 1);
        Frames = new Latest<LiveFrame>(_frames.Build(_pace));
        _timer = time.CreateTimer(_ => QueueTick(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _loop = Task.Run(RunAsync);
    }

    public string Id { get; }
    public Latest<LiveFrame> Frames { get; }
    public MissionSetup Setup => Frames.Value.Setup;

    public Task PlayAsync() => SendAsync(() => SetPlaying(true));

    public Task PauseAsync() => SendAsync(() => SetPlaying(false));

    public Task StepAsync() => SendAsync(() =>
    {
        SetPlaying(false);
        Simulate(_stage.Step);
    });

    public Task SetSpeedAsync(double minutesPerSecond) => SendAsync(() =>
    {
        var checks = new Checks();
        checks.Between("minutesPerSecond", minutesPerSecond, 0.01, 6000);
        BadInputException.ThrowIfErrors("speed", checks.Problems);
        _pace = _pace with { MinutesPerSecond = minutesPerSecond };
    });

    /// <summary>Goes back to hour 0 and drops the disruptions that users added.</summary>
    public Task RestartAsync() => ReconfigureAsync(setup => setup with { Added = [] });

    /// <summary>Starts again with a changed setup. If that is refused, the mission goes on untouched.</summary>
    public Task ReconfigureAsync(Func<MissionSetup, MissionSetup> change) => SendAsync(() =>
    {
        var stage = new Stage(change(_stage.Setup));
        (_stage, _frames) = (stage, new FrameBuilder(stage, _frames.Run + 1));
        _pace = _pace with { Failure = null };
        SetPlaying(false);
    });

    public Task DisruptAsync(Disruption disruption) => SendAsync(() => Simulate(() => _stage.Disrupt(disruption)));

    /// <summary>Looks at the stage between two commands.</summary>
    public async Task<T> ReadAsync<T>(Func<Stage, T> read)
    {
        var result = new TaskCompletionSource<T>();
        await SendAsync(() => result.SetResult(read(_stage)));
        return await result.Task;
    }

    public async ValueTask DisposeAsync()
    {
        _commands.Writer.TryComplete();
        await _loop;
        await _timer.DisposeAsync();
    }

    [LoggerMessage(LogLevel.Error, "Mission {Id} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private async Task SendAsync(Action action)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            await _commands.Writer.WriteAsync(new Command(action, done));
        }
        catch (ChannelClosedException)
        {
            throw SessionStore.Missing(Id);
        }

        await done.Task;
    }

    // A tick measures the time that has really passed, so none is needed while other commands wait.
    private void QueueTick()
    {
        if (_commands.Reader.Count == 0) _commands.Writer.TryWrite(new Command(Advance, null));
    }

    private void Advance()
    {
        if (!_pace.IsPlaying) return;
        var now = _time.GetTimestamp();
        var seconds = Math.Min(_time.GetElapsedTime(_lastTick, now).TotalSeconds, LongestTick.TotalSeconds);
        _lastTick = now;
        Simulate(() => _stage.AdvanceBy(seconds * _pace.MinutesPerSecond / 60));
    }

    private void Simulate(Action move)
    {
        if (_pace.Failure is { } failure) throw new BadInputException("mission", failure);
        move();
        if (_stage.IsFinished) SetPlaying(false);
    }

    private void SetPlaying(bool isPlaying)
    {
        _pace = _pace with { IsPlaying = isPlaying && _pace.Failure is null && !_stage.IsFinished };
        _lastTick = _time.GetTimestamp();
        var period = _pace.IsPlaying ? Tick : Timeout.InfiniteTimeSpan;
        _timer.Change(period, period);
    }

    private async Task RunAsync()
    {
        await foreach (var command in _commands.Reader.ReadAllAsync())
        {
            try
            {
                command.Action();
                Frames.Publish(_frames.Build(_pace));
                command.Done?.SetResult();
            }
            catch (BadInputException refusal)
            {
                command.Done?.SetException(refusal);
            }
            catch (Exception error)
            {
                LogFailure(_log, error, Id);
                var failure = $"the simulation stopped on an error ({error.Message}). Restart it or change its settings.";
                _pace = _pace with { Failure = failure };
                SetPlaying(false);
                Frames.Publish(Frames.Value with { Pace = _pace });
                command.Done?.SetException(new BadInputException("mission", failure));
            }
        }

        Frames.Complete();
    }

    private sealed record Command(Action Action, TaskCompletionSource? Done);
}

using System.Threading.Channels;
using System.Threading.RateLimiting;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Live;

// One loop owns the mission. It takes commands and ticks in turn, publishes a frame after each, and stores it.
internal sealed partial class LiveMission : IAsyncDisposable, IMoveWatcher
{
    // A long move is stored in pieces of this much work, so that a pause never waits for a large save.
    private static readonly TimeSpan LongestUnseenWork = TimeSpan.FromMilliseconds(150);

    // After a stall or a laptop's sleep the mission goes on from where it was, without a leap.
    private static readonly TimeSpan LongestTick = TimeSpan.FromSeconds(1);

    // All that a killed server can lose is this much of the playing, which goes the same way again.
    private static readonly TimeSpan SavePause = TimeSpan.FromSeconds(2);

    private readonly Channel<Command> _commands = Channel.CreateBounded<Command>(64);
    private readonly TokenBucketRateLimiter _rate = new(Limits.Commands);
    private readonly Interruptions _interruptions = new();
    private readonly MissionSaver _saver;
    private readonly FrameBudget _budget;
    private readonly TimeProvider _time;
    private readonly ILogger _log;
    private readonly ITimer _timer;
    private readonly Task _loop;
    private MissionPlayer _player;
    private FrameBuilder _frames;
    private Pace _pace;
    private Func<MissionEvent, bool>? _pausesAt;

    private long _lastTick;

    private long _workStart;

    /// <param name="opened">The player, what takes its pictures, and its first frame.</param>
    public LiveMission(
        string id,
        (MissionPlayer MissionPlayer, FrameBuilder Frames, LiveFrame Frame) opened,
        bool isStored,
        MissionArchive archive,
        FrameBudget budget,
        TimeProvider time,
        ILogger log
    )
    {
        Id = id;

        _budget = budget;
        _time = time;
        _log = log;
        _player = opened.MissionPlayer;
        _frames = opened.Frames;
        _pace = opened.Frame.Pace;
        _saver = new MissionSaver(id, archive, time, isStored ? opened.Frame : null);
        Frames = new Latest<LiveFrame>(opened.Frame);
        _timer = time.CreateTimer(_ => QueueTick(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _loop = Task.Run(RunAsync);
    }

    public string Id { get; }
    public Latest<LiveFrame> Frames { get; }
    public MissionSetup Setup => Frames.Value.Setup;

    bool IMoveWatcher.IsDue => _time.GetElapsedTime(_workStart) > LongestUnseenWork;

    void IMoveWatcher.Look() => PublishAndSave();

    public async ValueTask DisposeAsync()
    {
        _interruptions.Begin();
        _commands.Writer.TryComplete();
        await _loop;
        await _timer.DisposeAsync();
        await _rate.DisposeAsync();
        _interruptions.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "Mission {Id} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    /// <param name="interrupts">It does not wait for what the mission is computing.</param>
    private async Task SendAsync(Action action, bool interrupts = false)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            _rate.TryReplenish();
            using var lease = _rate.AttemptAcquire();
            if (!lease.IsAcquired)
                throw Limits.TooManyCommands();
            if (interrupts)
                _interruptions.Begin();
            await _commands.Writer.WriteAsync(new Command(action, done, interrupts));
        }
        catch (Exception error) when (error is ChannelClosedException or ObjectDisposedException)
        {
            throw new WrongStateException($"mission {Id}", "it has been closed. Open it again.");
        }

        await done.Task;
    }

    // A tick measures the time that has really passed, so none is needed while other commands wait.
    private void QueueTick()
    {
        if (_commands.Reader.Count == 0)
            _commands.Writer.TryWrite(new Command(Advance, null));
    }

    private void Advance()
    {
        if (!_pace.IsPlaying)
            return;
        var now = _time.GetTimestamp();
        var seconds = Math.Min(_time.GetElapsedTime(_lastTick, now).TotalSeconds, LongestTick.TotalSeconds);
        _lastTick = now;
        if (_pace.Tick != _budget.Tick)
            SetTimer();
        Simulate(player =>
        {
            if (player.AdvanceBy(seconds * _pace.MinutesPerSecond / 60, _pausesAt))
                SetPlaying(false);
        });
    }

    private void Simulate(Action<MissionPlayer> move)
    {
        if (_pace.Failure is { } failure)
            throw new WrongStateException("mission", failure);
        _workStart = _time.GetTimestamp();
        _player.Watcher = this;
        _player.Cancellation = _interruptions.Token;
        try
        {
            move(_player);
        }
        catch (OperationCanceledException)
        {
            // The command that interrupted it is next.
        }
        catch (MissionTooLongException stopped)
        {
            PublishAndSave();
            Halt(_pace with { Failure = stopped.Problems[0].Cause });
            throw;
        }

        if (_player.IsFinished || _player.OpenDecision is not null)
            SetPlaying(false);
    }

    private void SetPlaying(bool wantsToPlay)
    {
        var canPlay = _pace.Failure is null && !_player.IsFinished && _player.OpenDecision is null;
        var isPlaying = wantsToPlay && canPlay;
        if (isPlaying != _pace.IsPlaying)
            _budget.Count(isPlaying);
        _pace = _pace with { IsPlaying = isPlaying };
        _lastTick = _time.GetTimestamp();
        SetTimer();
    }

    private void SetTimer()
    {
        _pace = _pace with { Tick = _pace.IsPlaying ? _budget.Tick : FrameBudget.ShortestTick };
        var period = _pace.IsPlaying ? _pace.Tick : Timeout.InfiniteTimeSpan;
        _timer.Change(period, period);
    }

    private async Task RunAsync()
    {
        await foreach (var command in _commands.Reader.ReadAllAsync())
            Run(command);
        if (_pace.IsPlaying)
            Run(new Command(() => SetPlaying(false), null));
        Frames.Complete();
    }

    private void Run(Command command)
    {
        if (command.Interrupts)
            _interruptions.End();
        try
        {
            command.Action();

            // A player that has failed may be half-way through an event, so the last sound picture stays.
            Frames.Publish(_pace.Failure is null ? _frames.Build(_pace) : Frames.Value with { Pace = _pace });
            var isSaveDue = _saver.SinceLastSave >= SavePause * _budget.Slowdown;
            if (command.Done is not null || !_pace.IsPlaying || isSaveDue)
                Save();
            command.Done?.SetResult();
        }
        catch (RefusalException refusal)
        {
            command.Done?.SetException(refusal);
        }
        catch (Exception error)
        {
            LogFailure(_log, error, Id);
            var failure = $"the simulation stopped on an error ({error.Message}). Restart it or change its settings.";
            Halt(_pace with { Failure = failure });
            command.Done?.SetException(new WrongStateException("mission", failure));
        }
    }

    private void PublishAndSave()
    {
        Frames.Publish(_frames.Build(_pace));
        Save();
        _workStart = _time.GetTimestamp();
    }

    private void Save()
    {
        if (_pace.Failure is not null || _saver.Holds(Frames.Value))
            return;
        try
        {
            _saver.Save(Frames.Value);
        }
        catch (RefusalException unwritable)
        {
            var cause =
                $"the latest changes are not stored yet. {unwritable.Message} "
                + "They will be stored with the next command that can be.";
            Halt(_pace with { Unsaved = cause });
            throw new StorageException("mission", cause);
        }

        if (_pace.Unsaved is null)
            return;
        _pace = _pace with { Unsaved = null };
        Frames.Publish(Frames.Value with { Pace = _pace });
    }

    private void Halt(Pace pace)
    {
        _pace = pace;
        SetPlaying(false);
        Frames.Publish(Frames.Value with { Pace = _pace });
    }

    private sealed record Command(Action Action, TaskCompletionSource? Done, bool Interrupts = false);
}

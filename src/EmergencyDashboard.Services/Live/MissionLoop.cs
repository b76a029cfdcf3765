using System.Threading.RateLimiting;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using Microsoft.Extensions.Logging;

namespace EmergencyDashboard.Services.Live;

/// <param name="Change">Quick, since it asks no policy.</param>
/// <param name="Move">What follows from the change, with the policies' answers.</param>
/// <param name="Interrupts">It ends what the mission is computing.</param>
internal sealed record MissionCommand(Action Change, Action<MissionPlayer>? Move = null, bool Interrupts = false);

/// <summary>What every live mission of a server shares.</summary>
internal sealed record MissionResources(FrameBudget Budget, PlanningCores Cores, TimeProvider Time, ILogger Log);

/// <summary>
/// Runs a mission in real time: it takes commands and ticks, publishes a frame after each, and stores it.
/// Its members are for use inside a <see cref="MissionCommand"/>, which holds the mission's lock.
/// </summary>
internal sealed partial class MissionLoop : IAsyncDisposable
{
    // A long move is shown and stored in pieces of this much work, so that a pause never waits for a large save.
    private static readonly TimeSpan LongestUnseenWork = TimeSpan.FromMilliseconds(200);

    // After a stall or a laptop's sleep the mission goes on from where it was, without a leap.
    private static readonly TimeSpan LongestTick = TimeSpan.FromSeconds(1);

    // All that a killed server can lose is this much of the playing, which goes the same way again.
    private static readonly TimeSpan SavePause = TimeSpan.FromSeconds(2);

    private readonly TokenBucketRateLimiter _rate = new(Limits.Commands);
    private readonly string _id;
    private readonly MissionSaver _saver;
    private readonly MissionResources _shared;
    private readonly MissionThread _thread;
    private readonly ITimer _ticks;
    private readonly ITimer _looks;
    private FrameBuilder _frames;
    private Func<MissionEvent, bool>? _pausesAt;
    private long _lastTick;
    private bool _hasThought;
    private bool _isClosed;

    /// <param name="opened">The player, what takes its pictures, and its first frame.</param>
    public MissionLoop(
        string id,
        (MissionPlayer MissionPlayer, FrameBuilder Frames, LiveFrame Frame) opened,
        MissionSaver saver,
        MissionResources shared
    )
    {
        _id = id;
        _saver = saver;
        _shared = shared;
        _frames = opened.Frames;
        Player = opened.MissionPlayer;
        Pace = opened.Frame.Pace;
        Frames = new Latest<LiveFrame>(opened.Frame);
        _ticks = NewTimer(QueueTick);
        _looks = NewTimer(() => _ = LookAsync());
        _thread = new MissionThread(shared.Cores, WatchThinking);
    }

    public Latest<LiveFrame> Frames { get; }
    public MissionPlayer Player { get; private set; }
    public Pace Pace { get; set; }

    private FrameBudget Budget => _shared.Budget;

    /// <summary>Runs the command after those before it, and returns once all that follows from it is stored.</summary>
    public async Task SendInTurnAsync(MissionCommand command)
    {
        var done = new TaskCompletionSource<RefusalException?>(TaskCreationOptions.RunContinuationsAsynchronously);
        CheckRate();
        Queue(command.Interrupts, () => done.SetResult(
                Run(() =>
                {
                    command.Change();
                    Move(command.Move);
                })
            ));
        if (await done.Task is { } refusal)
            throw refusal;
    }

    /// <summary>Returns once the change is stored. The move follows, and shows in the frames.</summary>
    public async Task SendAtOnceAsync(MissionCommand command)
    {
        CheckRate();
        await _thread.RunAsideAsync(() =>
        {
            if ((_isClosed ? Closed() : Run(command.Change)) is { } refusal)
                throw refusal;
            var changed = Player;
            if (command.Move is not null || command.Interrupts)
                Queue(command.Interrupts, () => Run(() => Move(Player == changed ? command.Move : null)));
        });
    }

    public void Play(Func<MissionEvent, bool>? pausesAt)
    {
        _pausesAt = pausesAt;
        SetPlaying(true);
    }

    public void SetPlaying(bool wantsToPlay)
    {
        var canPlay = Pace.Failure is null && !Player.IsFinished && Player.OpenDecision is null;
        var isPlaying = wantsToPlay && canPlay;
        if (isPlaying != Pace.IsPlaying)
            Budget.Count(isPlaying);
        Pace = Pace with { IsPlaying = isPlaying };
        _lastTick = _shared.Time.GetTimestamp();
        SetTimer();
    }

    /// <summary>Goes on with another player, and stores the run so far as a mission of its own.</summary>
    public void Replace(MissionPlayer player)
    {
        if (Frames.Value.Hour > 0)
            _saver.SaveAsAnother(Frames.Value);
        if (Pace.MinutesPerSecond == Speeds.Usual(Player.Setup.Loaded.Scenario))
            Pace = Pace with { MinutesPerSecond = Speeds.Usual(player.Setup.Loaded.Scenario) };
        Player = player;
        _frames = new FrameBuilder(player, _frames.Run + 1);
        Pace = Pace with { Failure = null };
        SetPlaying(false);
    }

    public void ThrowIfFailed()
    {
        if (Pace.Failure is { } failure)
            throw new WrongStateException("mission", failure);
    }

    public async ValueTask DisposeAsync()
    {
        await _thread.DisposeAsync();
        await _thread.RunAsideAsync(() =>
        {
            _isClosed = true;
            if (Pace.IsPlaying)
                Run(() => SetPlaying(false));
            Frames.Complete();
        });
        await _ticks.DisposeAsync();
        await _looks.DisposeAsync();
        await _rate.DisposeAsync();
    }

    [LoggerMessage(LogLevel.Error, "Mission {Id} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private ITimer NewTimer(Action onTime) =>
        _shared.Time.CreateTimer(_ => onTime(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

    private WrongStateException Closed() => new($"mission {_id}", "it has been closed. Open it again.");

    private void CheckRate()
    {
        try
        {
            _rate.TryReplenish();
            using var lease = _rate.AttemptAcquire();
            if (!lease.IsAcquired)
                throw Limits.TooManyCommands();
        }
        catch (ObjectDisposedException)
        {
            throw Closed();
        }
    }

    private void Queue(bool interrupts, Action job)
    {
        if (interrupts)
            _thread.Interruptions.Begin();
        var isQueued = _thread.TryQueue(() =>
        {
            if (interrupts)
                _thread.Interruptions.End();
            job();
        });
        if (!isQueued)
            throw Closed();
    }

    // A tick measures the time that has really passed, so none is needed while other jobs wait.
    private void QueueTick()
    {
        if (!_thread.HasJobsWaiting)
            _thread.TryQueue(() => Run(Advance, isTick: true));
    }

    private void Advance()
    {
        if (!Pace.IsPlaying)
            return;
        var now = _shared.Time.GetTimestamp();
        var seconds = Math.Min(_shared.Time.GetElapsedTime(_lastTick, now).TotalSeconds, LongestTick.TotalSeconds);
        _lastTick = now;
        if (Pace.Tick != Budget.Tick)
            SetTimer();
        Move(player =>
        {
            var hours = Nights.Stretch(
                seconds * Pace.MinutesPerSecond / 60,
                player.Hour,
                Nights.RestsUntil(player.Missions)
            );
            if (player.AdvanceBy(hours, _pausesAt))
                SetPlaying(false);
        });
    }

    private void Move(Action<MissionPlayer>? move)
    {
        if (move is null)
            return;
        ThrowIfFailed();
        Player.Thinker = _thread;
        try
        {
            move(Player);
        }
        catch (OperationCanceledException)
        {
            // The command that interrupted it is next.
        }
        catch (MissionTooLongException stopped)
        {
            Frames.Publish(_frames.Build(Pace));
            Save();
            Halt(Pace with { Failure = stopped.Problems[0].Cause, IsPlanning = false });
            throw;
        }
        finally
        {
            if (_hasThought)
                _looks.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            _hasThought = false;
            Pace = Pace with { IsPlanning = false };
        }

        if (Player.IsFinished || Player.OpenDecision is not null)
            SetPlaying(false);
    }

    private void WatchThinking()
    {
        if (!_hasThought)
            _looks.Change(LongestUnseenWork, LongestUnseenWork * Budget.Slowdown);
        _hasThought = true;
    }

    private Task LookAsync() =>
        _thread.RunAsideAsync(() =>
        {
            var hasNews = Player
                .Sides.Zip(Frames.Value.Sides)
                .Any(side => side.First.Decisions != side.Second.Decisions);
            if (_hasThought && (hasNews || !Pace.IsPlanning))
                Run(() => Pace = Pace with { IsPlanning = true }, isTick: true);
        });

    private void SetTimer()
    {
        Pace = Pace with { Tick = Pace.IsPlaying ? Budget.Tick : FrameBudget.ShortestTick };
        var period = Pace.IsPlaying ? Pace.Tick : Timeout.InfiniteTimeSpan;
        _ticks.Change(period, period);
    }

    /// <summary>Returns why it was refused, if it was.</summary>
    private RefusalException? Run(Action action, bool isTick = false)
    {
        try
        {
            action();

            // A player that has failed may be half-way through an event, so the last sound picture stays.
            Frames.Publish(Pace.Failure is null ? _frames.Build(Pace) : Frames.Value with { Pace = Pace });
            if (!isTick || !Pace.IsPlaying || _saver.SinceLastSave >= SavePause * Budget.Slowdown)
                Save();
            return null;
        }
        catch (RefusalException refusal)
        {
            return refusal;
        }
        catch (Exception error)
        {
            LogFailure(_shared.Log, error, _id);
            var failure = $"the simulation stopped on an error ({error.Message}). Restart it or change its settings.";
            Halt(Pace with { Failure = failure });
            return new WrongStateException("mission", failure);
        }
    }

    private void Save()
    {
        if (Pace.Failure is not null || _saver.Holds(Frames.Value))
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
            Halt(Pace with { Unsaved = cause });
            throw new StorageException("mission", cause);
        }

        if (Pace.Unsaved is null)
            return;
        Pace = Pace with { Unsaved = null };
        Frames.Publish(Frames.Value with { Pace = Pace });
    }

    private void Halt(Pace pace)
    {
        Pace = pace;
        SetPlaying(false);
        Frames.Publish(Frames.Value with { Pace = Pace });
    }
}

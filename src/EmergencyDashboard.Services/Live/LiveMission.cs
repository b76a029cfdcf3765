using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Live;

/// <summary>A mission in real time. This part holds its commands; each returns once its effect is stored.</summary>
internal sealed partial class LiveMission
{
    public const double DefaultMinutesPerSecond = 30;

    /// <param name="untilNews">Pauses again at the next disruption, discovery or replan.</param>
    public Task PlayAsync(bool untilNews) =>
        SendAsync(() =>
        {
            _pausesAt = untilNews ? Captions.IsNews : null;
            SetPlaying(true);
        });

    public Task PlayAsync() => PlayAsync(untilNews: false);

    public Task PauseAsync() => SendAsync(() => SetPlaying(false), interrupts: true);

    public Task StepAsync() => JumpAsync(player => player.Step());

    public Task SkipToNewsAsync() => JumpAsync(player => player.AdvanceBy(double.PositiveInfinity, Captions.IsNews));

    /// <summary>Has the policy take every decision that is left.</summary>
    public Task FinishAsync() =>
        JumpAsync(player =>
        {
            player.Command([]);
            player.Finish();
        });

    public Task SetSpeedAsync(double minutesPerSecond) =>
        SendAsync(() =>
        {
            var checks = new Checks();
            checks.Between("minutesPerSecond", minutesPerSecond, 0.01, 6000);
            BadInputException.ThrowIfErrors("speed", checks.Problems);
            _pace = _pace with { MinutesPerSecond = minutesPerSecond };
        });

    /// <summary>Goes back to the start and drops the disruptions that users added.</summary>
    public Task RestartAsync() => ReconfigureAsync(setup => setup.Untouched());

    /// <summary>
    /// Starts again with a changed setup, and stores the run so far as a mission of its own.
    /// If that is refused, the mission goes on untouched.
    /// </summary>
    public Task ReconfigureAsync(Func<MissionSetup, MissionSetup> change) =>
        SendAsync(
            () =>
            {
                if (_player.Setup.ClassId is not null)
                    throw new BadInputException(
                        "mission",
                        "it is a trainee's, so it cannot start again. Use “What if” to try something else."
                    );
                var player = MissionPlayer.Open(change(_player.Setup));
                if (Frames.Value.Hour > 0)
                    _saver.SaveAsAnother(Frames.Value);
                _player = player;
                _frames = new FrameBuilder(player, _frames.Run + 1);
                _pace = _pace with { Failure = null };
                SetPlaying(false);
            },
            interrupts: true
        );

    public Task DisruptAsync(Disruption disruption) => SendAsync(() => Simulate(player => player.Disrupt(disruption)));

    /// <summary>At its hour, or now if the mission has just passed that.</summary>
    public Task DisruptNoSoonerAsync(Disruption disruption) =>
        SendAsync(() =>
            Simulate(player => player.Disrupt(disruption with { AtHour = Math.Max(disruption.AtHour, player.Hour) }))
        );

    public Task FireAsync(int cue) => SendAsync(() => Simulate(player => player.Fire(cue)));

    /// <summary>Answers the open decision, and runs on to the next.</summary>
    public Task OrderAsync(int decision, int option) => RunOnAsync(player => player.Order(decision, option));

    /// <summary>Hands one kind of team to the policy, or takes it back.</summary>
    public Task CommandAsync(TeamKind kind, bool byHand) =>
        RunOnAsync(player => player.Command(byHand ? player.Setup.ByHand.Add(kind) : player.Setup.ByHand.Remove(kind)));

    /// <summary>Looks at the player between two commands.</summary>
    public async Task<T> ReadAsync<T>(Func<MissionPlayer, T> read)
    {
        var result = new TaskCompletionSource<T>();
        await SendAsync(() => result.SetResult(read(_player)));
        return await result.Task;
    }

    private Task JumpAsync(Action<MissionPlayer> move) =>
        SendAsync(() =>
        {
            SetPlaying(false);
            Simulate(move);
        });

    private Task RunOnAsync(Action<MissionPlayer> move) =>
        SendAsync(() =>
        {
            Simulate(move);
            if (_player.HasMoved)
                SetPlaying(true);
        });
}

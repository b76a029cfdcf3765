using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Live;

/// <summary>A mission in real time. This part holds its commands; each returns once its effect is stored.</summary>
internal sealed partial class LiveSession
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

    public Task StepAsync() => JumpAsync(stage => stage.Step());

    public Task SkipToNewsAsync() => JumpAsync(stage => stage.AdvanceBy(double.PositiveInfinity, Captions.IsNews));

    /// <summary>Has the policy take every decision that is left.</summary>
    public Task FinishAsync() =>
        JumpAsync(stage =>
        {
            stage.Command([]);
            stage.Finish();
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

    /// <summary>Starts again with a changed setup, and stores the run so far as a mission of its own. If that is refused, the mission goes on untouched.</summary>
    public Task ReconfigureAsync(Func<MissionSetup, MissionSetup> change) =>
        SendAsync(
            () =>
            {
                if (_stage.Setup.ClassId is not null)
                    throw new BadInputException(
                        "mission",
                        "it is a trainee's, so it cannot start again. Use “What if” to try something else."
                    );
                var stage = Stage.Open(change(_stage.Setup));
                if (Frames.Value.Hour > 0)
                    _archive.Save(Ids.New(), null, Frames.Value);
                (_stage, _frames) = (stage, new FrameBuilder(stage, _frames.Run + 1));
                _pace = _pace with { Failure = null };
                SetPlaying(false);
            },
            interrupts: true
        );

    public Task DisruptAsync(Disruption disruption) => SendAsync(() => Simulate(stage => stage.Disrupt(disruption)));

    /// <summary>At its hour, or now if the mission has just passed that.</summary>
    public Task DisruptNoSoonerAsync(Disruption disruption) =>
        SendAsync(() =>
            Simulate(stage => stage.Disrupt(disruption with { AtHour = Math.Max(disruption.AtHour, stage.Hour) }))
        );

    public Task FireAsync(int cue) => SendAsync(() => Simulate(stage => stage.Fire(cue)));

    /// <summary>Answers the open decision, and runs on to the next.</summary>
    public Task OrderAsync(int decision, int option) => RunOnAsync(stage => stage.Order(decision, option));

    /// <summary>Hands one kind of team to the policy, or takes it back.</summary>
    public Task CommandAsync(TeamKind kind, bool byHand) =>
        RunOnAsync(stage => stage.Command(byHand ? stage.Setup.ByHand.Add(kind) : stage.Setup.ByHand.Remove(kind)));

    /// <summary>Looks at the stage between two commands.</summary>
    public async Task<T> ReadAsync<T>(Func<Stage, T> read)
    {
        var result = new TaskCompletionSource<T>();
        await SendAsync(() => result.SetResult(read(_stage)));
        return await result.Task;
    }

    private Task JumpAsync(Action<Stage> move) =>
        SendAsync(() =>
        {
            SetPlaying(false);
            Simulate(move);
        });

    private Task RunOnAsync(Action<Stage> move) =>
        SendAsync(() =>
        {
            Simulate(move);
            if (_stage.HasMoved)
                SetPlaying(true);
        });
}

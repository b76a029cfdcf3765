using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Live;

/// <summary>What can be done to a live mission.</summary>
/// <param name="send">Settles how long a command waits.</param>
internal class MissionCommands(MissionLoop loop, Func<MissionCommand, Task> send)
{
    /// <param name="untilNews">Pauses again at the next disruption, discovery or replan.</param>
    public Task PlayAsync(bool untilNews) => send(new(() => loop.Play(untilNews ? Captions.IsNews : null)));

    public Task PlayAsync() => PlayAsync(untilNews: false);

    public Task PauseAsync() => send(new(() => loop.SetPlaying(false), Interrupts: true));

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
        send(
            new(() =>
            {
                var checks = new Checks();
                checks.Between("minutesPerSecond", minutesPerSecond, 0.01, 6000);
                BadInputException.ThrowIfErrors("speed", checks.Problems);
                loop.Pace = loop.Pace with { MinutesPerSecond = minutesPerSecond };
            })
        );

    /// <summary>Goes back to the start and drops the disruptions that users added.</summary>
    public Task RestartAsync() => ReconfigureAsync(setup => setup.Untouched());

    /// <summary>
    /// Starts again with a changed setup, and stores the run so far as a mission of its own.
    /// If that is refused, the mission goes on untouched.
    /// </summary>
    public Task ReconfigureAsync(Func<MissionSetup, MissionSetup> change) =>
        send(
            new(
                () =>
                {
                    if (loop.Player.Setup.ClassId is not null)
                        throw new BadInputException(
                            "mission",
                            "it is a trainee's, so it cannot start again. Use “What if” to try something else."
                        );
                    loop.Replace(MissionPlayer.Open(change(loop.Player.Setup)));
                },
                Interrupts: true
            )
        );

    /// <summary>All of them happen before any team is given new orders, or none does.</summary>
    public Task DisruptAsync(params Disruption[] disruptions) => ChangeAsync(player => player.Disrupt(disruptions));

    /// <inheritdoc cref="MissionPlayer.DisruptNoSooner"/>
    public Task DisruptNoSoonerAsync(params Disruption[] disruptions) =>
        ChangeAsync(player => player.DisruptNoSooner(disruptions));

    public Task FireAsync(int cue) => ChangeAsync(player => player.Fire(cue));

    /// <summary>Answers the open decision, and runs on to the next.</summary>
    public Task OrderAsync(int decision, int option) => RunOnAsync(player => player.Order(decision, option));

    /// <summary>Has the policy answer the open decision, and all others until midnight or the next news.</summary>
    public Task PassDayAsync(int decision) =>
        send(
            new(
                () => loop.Player.Opened(decision),
                player =>
                {
                    // Another command may have come between the check and the move.
                    if (player.Sides[0].Decisions.Count != decision)
                        return;
                    player.PassDay(Captions.IsNews);
                    loop.SetPlaying(true);
                }
            )
        );

    /// <summary>Hands one kind of team to the policy, or takes it back.</summary>
    public Task CommandAsync(TeamKind kind, bool byHand) =>
        RunOnAsync(player => player.Command(byHand ? player.Setup.ByHand.Add(kind) : player.Setup.ByHand.Remove(kind)));

    /// <summary>Looks at the player while nothing moves it.</summary>
    public async Task<T> ReadAsync<T>(Func<MissionPlayer, T> read)
    {
        var result = new TaskCompletionSource<T>();
        await send(new(() => result.SetResult(read(loop.Player))));
        return await result.Task;
    }

    private Task JumpAsync(Action<MissionPlayer> move) => send(new(() => loop.SetPlaying(false), move));

    private Task ChangeAsync(Action<MissionPlayer> change) =>
        send(
            new(
                () =>
                {
                    loop.ThrowIfFailed();
                    change(loop.Player);
                },
                player => player.Settle()
            )
        );

    private Task RunOnAsync(Action<MissionPlayer> change) =>
        ChangeAsync(player =>
        {
            change(player);
            if (player.HasMoved)
                loop.SetPlaying(true);
        });
}

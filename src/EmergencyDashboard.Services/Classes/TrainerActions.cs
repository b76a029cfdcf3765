using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Classes;

/// <summary>What a trainer does to a whole class.</summary>
internal sealed class TrainerActions(ClassStore classes, LiveMissionStore liveMissions) : IDisposable
{
    private const string SentNote = "Sent by the trainer during the class.";

    // Hour 0 means "now" to a mission, and would start one whose trainee is still reading the briefing.
    private const double FirstMoment = 1e-9;

    private readonly SemaphoreSlim _turn = new(1);

    public void Dispose() => _turn.Dispose();

    /// <summary>Joining, sending and ending take turns, so that nobody slips in between and misses something.</summary>
    public async Task<T> InTurnAsync<T>(Func<Task<T>> work)
    {
        await _turn.WaitAsync();
        try
        {
            return await work();
        }
        finally
        {
            _turn.Release();
        }
    }

    public async Task<(Seat Seat, LiveMission LiveMission)[]> MissionsAsync(Classroom room) =>
        await Task.WhenAll(room.Seats.Select(async seat => (seat, await liveMissions.GetAsync(seat.MissionId))));

    /// <summary>
    /// Those who have not started, or join later, meet it at the hour of the trainee who is furthest on.
    /// Returns whom it missed, and why.
    /// </summary>
    /// <param name="atOneHour">Everyone meets it at that hour, which keeps their results comparable.</param>
    public Task<List<string>> SendAsync(string id, Disruption disruption, bool atOneHour) =>
        InTurnAsync(async () =>
        {
            var missions = await MissionsAsync(InPlay(id));
            var furthest = missions
                .Select(mission => mission.LiveMission.Frames.Value)
                .Where(frame => !frame.IsFinished)
                .Select(frame => frame.Hour)
                .Append(FirstMoment)
                .Max();
            var timed = disruption with { AtHour = furthest };
            classes.Change(id, room =>
                room with
                {
                    Stored = new(room.Exercise.WithCues(room.Exercise.Script.Cues.Add(new Cue(timed, SentNote)))),
                }
            );
            return await EachAsync(missions, live => live.Frames.Value switch
                {
                    { IsFinished: true } => throw new WrongStateException("mission", "it has finished."),
                    { HasStarted: true } when !atOneHour => live.DisruptAsync(disruption),
                    _ => live.DisruptNoSoonerAsync(timed),
                });
        });

    /// <summary>Makes a cue happen now for everyone who is playing and has not met it.</summary>
    public Task<List<string>> FireAsync(string id, int cue) =>
        InTurnAsync(async () =>
            await EachAsync(
                (await MissionsAsync(InPlay(id))).Where(mission =>
                    mission.LiveMission.Frames.Value is { HasStarted: true } frame && frame.AwaitsCue(cue)
                ),
                live => live.FireAsync(cue)
            )
        );

    /// <summary>From now on nobody can give orders, and everyone can see the truth.</summary>
    public Task EndAsync(string id) =>
        InTurnAsync(() => Task.FromResult(classes.Change(id, room => room with { IsDebriefed = true })));

    /// <param name="replace">Makes a new link; the old one stops working either way.</param>
    public void Revoke(string id, Role role, bool replace, string? seatId = null)
    {
        var token = replace ? Tokens.New() : null;
        if (seatId is not null)
            classes.ChangeSeat(id, seatId, seat => seat with { Token = token });
        else
            classes.Change(id, room =>
                role == Role.Join ? room with { JoinToken = token } : room with { WatchToken = token }
            );
    }

    public Task DeleteAsync(string id) =>
        InTurnAsync(async () =>
        {
            var room = classes.Get(id);
            classes.Delete(id);
            foreach (var seat in room.Seats)
                await liveMissions.DeleteAsync(seat.MissionId);
            return room;
        });

    private static async Task<List<string>> EachAsync(
        IEnumerable<(Seat Seat, LiveMission LiveMission)> missions,
        Func<LiveMission, Task> command
    )
    {
        var misses = await Task.WhenAll(
            missions.Select(async mission =>
            {
                try
                {
                    await command(mission.LiveMission);
                    return null;
                }
                catch (RefusalException refusal)
                {
                    return $"It did not reach {mission.Seat.Name}: {refusal.Problems[0].Cause}";
                }
            })
        );
        return [.. misses.OfType<string>()];
    }

    private Classroom InPlay(string id) =>
        classes.Get(id) is { IsDebriefed: false } room
            ? room
            : throw new WrongStateException("class", "the exercise is over.");
}

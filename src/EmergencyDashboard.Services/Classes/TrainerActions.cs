using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Classes;

/// <summary>What a trainer does to a whole class.</summary>
internal sealed class TrainerActions(ClassStore classes, LiveMissionStore liveMissions) : IDisposable
{
    private const string SentNote = "Sent by the trainer during the class.";
    private const string OwnClocksNote = $"{SentNote} Those who were playing met it at once, at their own clocks.";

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
    /// Returns whom it missed, and why. One that reaches nobody is refused, and is not added to the script.
    /// </summary>
    /// <param name="atOneHour">Everyone meets it at that hour, which keeps their results comparable.</param>
    public Task<List<string>> SendAsync(string id, Disruption[] disruptions, bool atOneHour) =>
        InTurnAsync(async () =>
        {
            var room = InPlay(id);
            var missions = await MissionsAsync(room);
            var playing = missions
                .Select(mission => mission.LiveMission.Frames.Value)
                .Where(frame => !frame.IsFinished)
                .ToList();
            if (playing.Count == 0)
                throw new WrongStateException("disruption", "no trainee is still playing, so it was not sent.");

            // Just before that moment, so that whoever comes to it later hears before giving its orders.
            var hour = Math.Max(0, playing.Max(frame => frame.Hour) - RecordedDecision.SameMoment);
            var timed = Array.ConvertAll(disruptions, disruption => disruption with { AtHour = hour });
            var (exercise, _) = ExerciseFile.Checked(
                room.Exercise.WithCues(
                    room.Exercise.Script.Cues.Concat(
                        timed.Select(each => new Cue(each, atOneHour ? SentNote : OwnClocksNote))
                    )
                )
            );
            var misses = await EachAsync(missions, live => live.Frames.Value switch
                {
                    { IsFinished: true } => throw new WrongStateException("mission", "it has finished."),
                    { HasStarted: true } when !atOneHour => live.AtOnce.DisruptAsync(disruptions),
                    _ => live.AtOnce.DisruptNoSoonerAsync(timed),
                });
            if (misses.Count == missions.Length)
                throw new WrongStateException("disruption", $"it reached nobody. {misses[0]}");
            classes.Change(id, current => current with { Stored = new(exercise) });
            return misses;
        });

    /// <summary>Makes a cue happen now for everyone who is playing and has not met it.</summary>
    public Task<List<string>> FireAsync(string id, int cue) =>
        InTurnAsync(async () =>
            await EachAsync(
                (await MissionsAsync(InPlay(id))).Where(mission =>
                    mission.LiveMission.Frames.Value is { HasStarted: true } frame && frame.AwaitsCue(cue)
                ),
                live => live.AtOnce.FireAsync(cue)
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

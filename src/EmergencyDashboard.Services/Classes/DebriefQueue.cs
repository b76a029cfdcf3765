using System.Collections.Concurrent;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Live;

namespace EmergencyDashboard.Services.Classes;

/// <summary>
/// Works out the debriefs that a finished class still lacks.
/// Whoever opens the class asks, so that it goes on after a restart too.
/// </summary>
internal sealed partial class DebriefQueue(ClassStore classes, LiveMissionStore liveMissions, ILogger<DebriefQueue> log)
    : IDisposable
{
    private readonly WorkQueue _queue = new("Debrief", WorkQueue.SpareCores);
    private readonly CancellationTokenSource _stop = new();
    private readonly Yardsticks _yardsticks = new();

    // By seat: null while it waits or runs, and then why it failed.
    private readonly ConcurrentDictionary<string, string?> _asked = [];

    public string? FailureOf(Seat seat) => _asked.GetValueOrDefault(seat.Id);

    public void Ask(Classroom room)
    {
        if (!room.IsDebriefed)
            return;
        foreach (var seat in room.Seats.Where(seat => seat.Debrief is null && _asked.TryAdd(seat.Id, null)))
            _queue.Add(() => WorkOut(room.Id, seat));
    }

    public void Retry(Classroom room)
    {
        foreach (var seat in room.Seats.Where(seat => FailureOf(seat) is not null))
            _asked.TryRemove(seat.Id, out _);
        Ask(room);
    }

    public void Dispose()
    {
        _stop.Cancel();
        _queue.Dispose();
        _stop.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "The debrief of seat {Id} failed")]
    private static partial void LogFailure(ILogger log, Exception error, string id);

    private void WorkOut(string classId, Seat seat)
    {
        try
        {
            _stop.Token.ThrowIfCancellationRequested();
            var live = liveMissions.GetAsync(seat.MissionId).GetAwaiter().GetResult();

            // A pause from someone who has the mission open interrupts this.
            do
            {
                _stop.Token.ThrowIfCancellationRequested();
                live.FinishAsync().GetAwaiter().GetResult();
            } while (!live.Frames.Value.IsFinished);

            var debrief = Debrief.Of(live.Frames.Value, seat.Followed, _stop.Token, _yardsticks);
            classes.ChangeSeat(classId, seat.Id, current => current with { Debrief = debrief });
        }
        catch (Exception error)
        {
            if (error is not (RefusalException or OperationCanceledException))
                LogFailure(log, error, seat.Id);
            _asked[seat.Id] = $"The debrief of {seat.Name} could not be worked out. {error.Message}";
            classes.Announce();
        }
    }
}

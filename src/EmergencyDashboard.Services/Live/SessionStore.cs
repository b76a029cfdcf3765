using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Live;

/// <summary>The missions in memory. One that nobody uses leaves, and comes back from the archive when it is asked for.</summary>
internal sealed class SessionStore : IAsyncDisposable
{
    private readonly Lock _lock = new();
    private readonly MissionArchive _archive;
    private readonly FrameBudget _budget;
    private readonly TimeProvider _time;
    private readonly ILogger _log;
    private readonly int _capacity;
    private readonly ITimer _sweeper;

    // In order of last use.
    private readonly OrderedDictionary<string, (LiveSession Session, long Used)> _sessions = [];

    // Those that are still storing their last moments, and must not be read back before they have.
    private readonly Dictionary<string, Task> _leaving = [];

    public SessionStore(
        MissionArchive archive,
        FrameBudget budget,
        TimeProvider time,
        ILogger<LiveSession> log,
        int capacity = Limits.LiveMissions
    )
    {
        (_archive, _budget, _time, _log, _capacity) = (archive, budget, time, log, capacity);
        _sweeper = time.CreateTimer(_ => DropIdle(), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
    }

    public int Count
    {
        get
        {
            lock (_lock)
                return _sessions.Count;
        }
    }

    /// <param name="isDraft">Nobody asked for it: it is what a page opens with, so it is stored only from its first command.</param>
    public Task<LiveSession> CreateAsync(MissionSetup setup, bool isDraft = false) =>
        Task.Run(() =>
        {
            var (id, stage) = (Ids.New(), Stage.Open(setup));
            var frames = new FrameBuilder(stage, run: 1);
            var first = frames.Build(new Pace(false, LiveSession.DefaultMinutesPerSecond, null));
            lock (_lock)
                MakeRoom();
            if (!isDraft)
                _archive.Save(id, null, first);
            return Admit(id, () =>
                new LiveSession(id, (stage, frames, first), !isDraft, _archive, _budget, _time, _log)
            );
        });

    public async Task<LiveSession?> FindAsync(string? id)
    {
        if (id is null)
            return null;
        Task leaving;
        lock (_lock)
        {
            if (Touch(id) is { } session)
                return session;
            leaving = _leaving.GetValueOrDefault(id, Task.CompletedTask);
        }

        await leaving;
        return await Task.Run(() =>
        {
            if (_archive.Find(id) is not { } recorded)
                return null;
            var restored = Restoration.Of(recorded);
            return Admit(id, () => new LiveSession(id, restored, isStored: true, _archive, _budget, _time, _log));
        });
    }

    public async Task<LiveSession> GetAsync(string id) =>
        await FindAsync(id)
        ?? throw new BadInputException(
            $"mission {id}",
            "there is no such mission on this server. It may have been deleted."
        )
        {
            Kind = RefusalKind.Missing,
        };

    public async Task DeleteAsync(string id)
    {
        Task leaving;
        lock (_lock)
            leaving = _sessions.ContainsKey(id) ? Drop(id) : _leaving.GetValueOrDefault(id, Task.CompletedTask);
        await leaving;
        _archive.Delete(id);
    }

    public async ValueTask DisposeAsync()
    {
        await _sweeper.DisposeAsync();
        Task[] leaving;
        lock (_lock)
            leaving = [.. _sessions.Keys.ToArray().Select(Drop), .. _leaving.Values];
        await Task.WhenAll(leaving);
    }

    private LiveSession Admit(string id, Func<LiveSession> start)
    {
        lock (_lock)
        {
            if (Touch(id) is { } alreadyBack)
                return alreadyBack;
            MakeRoom();
            return (_sessions[id] = (start(), _time.GetTimestamp())).Item1;
        }
    }

    private LiveSession? Touch(string id)
    {
        if (!_sessions.Remove(id, out var entry))
            return null;
        _sessions.Add(id, (entry.Session, _time.GetTimestamp()));
        return entry.Session;
    }

    private void MakeRoom()
    {
        if (_sessions.Count < _capacity)
            return;
        var spare = _sessions
            .Values.Select(entry => entry.Session)
            .Where(CanLeave)
            .OrderBy(session => session.Frames.Value.Pace.IsPlaying)
            .FirstOrDefault()
            ?? throw new BadInputException(
                "mission",
                $"{_capacity} missions are being watched, which is the limit. Close one and try again."
            )
            {
                Kind = RefusalKind.Busy,
            };
        Drop(spare.Id);
    }

    private static bool CanLeave(LiveSession session) =>
        !session.Frames.IsWatched && session.Frames.Value.Pace.Unsaved is null;

    private void DropIdle()
    {
        lock (_lock)
        {
            foreach (var (session, used) in _sessions.Values.ToArray())
            {
                if (!CanLeave(session) || session.Frames.Value.Pace.IsPlaying)
                    Touch(session.Id);
                else if (_time.GetElapsedTime(used) >= Limits.IdleMission)
                    Drop(session.Id);
            }
        }
    }

    private Task Drop(string id)
    {
        _sessions.Remove(id, out var entry);
        return _leaving[id] = Task.Run(async () =>
        {
            await entry.Session.DisposeAsync();
            lock (_lock)
                _leaving.Remove(id);
        });
    }
}

using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Services.Archive;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;
using EmergencyDashboard.Services.Storage;

namespace EmergencyDashboard.Services.Live;

/// <summary>
/// The missions in memory. One that nobody uses leaves, and comes back from the archive when it is asked for.
/// </summary>
internal sealed class LiveMissionStore : IAsyncDisposable
{
    private readonly Lock _lock = new();
    private readonly MissionArchive _archive;
    private readonly FrameBudget _budget;
    private readonly TimeProvider _time;
    private readonly ILogger _log;
    private readonly int _capacity;
    private readonly ITimer _sweeper;

    // In order of last use.
    private readonly OrderedDictionary<string, (LiveMission LiveMission, long Used)> _liveMissions = [];

    // Those that are still storing their last moments, and must not be read back before they have.
    private readonly Dictionary<string, Task> _leaving = [];

    public LiveMissionStore(
        MissionArchive archive,
        FrameBudget budget,
        TimeProvider time,
        ILogger<LiveMission> log,
        int capacity = Limits.LiveMissions
    )
    {
        _archive = archive;
        _budget = budget;
        _time = time;
        _log = log;
        _capacity = capacity;
        _sweeper = time.CreateTimer(_ => DropIdle(), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
    }

    public int Count
    {
        get
        {
            lock (_lock)
                return _liveMissions.Count;
        }
    }

    /// <param name="isDraft">
    /// Nobody asked for it: it is what a page opens with, so it is stored only from its first command.
    /// </param>
    public Task<LiveMission> CreateAsync(MissionSetup setup, bool isDraft = false) =>
        Task.Run(() =>
        {
            var id = Ids.New();
            var player = MissionPlayer.Open(setup);
            var frames = new FrameBuilder(player, run: 1);
            var first = frames.Build(new Pace(false, LiveMission.DefaultMinutesPerSecond, null));
            lock (_lock)
                MakeRoom();
            if (!isDraft)
                _archive.Save(id, null, first);
            return Admit(id, () =>
                new LiveMission(id, (player, frames, first), !isDraft, _archive, _budget, _time, _log)
            );
        });

    public async Task<LiveMission?> FindAsync(string? id)
    {
        if (id is null)
            return null;
        Task leaving;
        lock (_lock)
        {
            if (Touch(id) is { } live)
                return live;
            leaving = _leaving.GetValueOrDefault(id, Task.CompletedTask);
        }

        await leaving;
        return await Task.Run(() =>
        {
            if (_archive.Find(id) is not { } recorded)
                return null;
            var restored = Restoration.Of(recorded);
            return Admit(id, () => new LiveMission(id, restored, isStored: true, _archive, _budget, _time, _log));
        });
    }

    public async Task<LiveMission> GetAsync(string id) =>
        await FindAsync(id)
        ?? throw new NotFoundException(
            $"mission {id}",
            "there is no such mission on this server. It may have been deleted."
        );

    public async Task DeleteAsync(string id)
    {
        Task leaving;
        lock (_lock)
            leaving = _liveMissions.ContainsKey(id) ? Drop(id) : _leaving.GetValueOrDefault(id, Task.CompletedTask);
        await leaving;
        _archive.Delete(id);
    }

    public async ValueTask DisposeAsync()
    {
        await _sweeper.DisposeAsync();
        Task[] leaving;
        lock (_lock)
            leaving = [.. _liveMissions.Keys.ToArray().Select(Drop), .. _leaving.Values];
        await Task.WhenAll(leaving);
    }

    private LiveMission Admit(string id, Func<LiveMission> start)
    {
        lock (_lock)
        {
            if (Touch(id) is { } alreadyBack)
                return alreadyBack;
            MakeRoom();
            return (_liveMissions[id] = (start(), _time.GetTimestamp())).Item1;
        }
    }

    private LiveMission? Touch(string id)
    {
        if (!_liveMissions.Remove(id, out var entry))
            return null;
        _liveMissions.Add(id, (entry.LiveMission, _time.GetTimestamp()));
        return entry.LiveMission;
    }

    private void MakeRoom()
    {
        if (_liveMissions.Count < _capacity)
            return;
        var spare = _liveMissions
            .Values.Select(entry => entry.LiveMission)
            .Where(CanLeave)
            .OrderBy(live => live.Frames.Value.Pace.IsPlaying)
            .FirstOrDefault()
            ?? throw new BusyException(
                "mission",
                $"{_capacity} missions are being watched, which is the limit. Close one and try again."
            );
        Drop(spare.Id);
    }

    private static bool CanLeave(LiveMission live) => !live.Frames.IsWatched && live.Frames.Value.Pace.Unsaved is null;

    private void DropIdle()
    {
        lock (_lock)
        {
            foreach (var (live, used) in _liveMissions.Values.ToArray())
            {
                if (!CanLeave(live) || live.Frames.Value.Pace.IsPlaying)
                    Touch(live.Id);
                else if (_time.GetElapsedTime(used) >= Limits.IdleMission)
                    Drop(live.Id);
            }
        }
    }

    private Task Drop(string id)
    {
        _liveMissions.Remove(id, out var entry);
        return _leaving[id] = Task.Run(async () =>
        {
            await entry.LiveMission.DisposeAsync();
            lock (_lock)
                _leaving.Remove(id);
        });
    }
}

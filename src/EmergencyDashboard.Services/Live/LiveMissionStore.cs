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
    private readonly MissionResources _shared;
    private readonly TimeProvider _time;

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
        _shared = new MissionResources(budget, new PlanningCores(Environment.ProcessorCount), time, log);
        _time = time;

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
            var first = frames.Build(new Pace(false, Speeds.Usual(setup.Loaded.Scenario), null));
            lock (_lock)
                MakeRoom();
            if (!isDraft)
                _archive.Save(id, null, first);
            return Admit(id, (player, frames, first), isStored: !isDraft);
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
            return Admit(id, Restoration.Of(recorded), isStored: true);
        });
    }

    public async Task<LiveMission> GetAsync(string id) =>
        await FindAsync(id)
        ?? throw new NotFoundException(
            $"mission {id}",
            "there is no such mission on this server. It may have been deleted."
        );

    public Task DeleteAsync(string id)
    {
        lock (_lock)
        {
            if (_liveMissions.TryGetValue(id, out var entry))
            {
                entry.LiveMission.IsDeleted = true;
                Drop(id);
            }

            // It counts as leaving until its row is gone, so that a page cannot bring it back in between.
            var leaving = _leaving.GetValueOrDefault(id, Task.CompletedTask);
            return Leave(id, async () =>
            {
                await leaving;
                _archive.Delete(id);
            });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _sweeper.DisposeAsync();
        Task[] leaving;
        lock (_lock)
            leaving = [.. _liveMissions.Keys.ToArray().Select(Drop), .. _leaving.Values];
        await Task.WhenAll(leaving);
        _shared.Cores.Dispose();
    }

    private LiveMission Admit(string id, (MissionPlayer, FrameBuilder, LiveFrame Frame) opened, bool isStored)
    {
        lock (_lock)
        {
            if (Touch(id) is { } alreadyBack)
                return alreadyBack;
            MakeRoom();
            var saver = new MissionSaver(id, _archive, _time, isStored ? opened.Frame : null);
            var live = new LiveMission(id, new MissionLoop(id, opened, saver, _shared));
            _liveMissions[id] = (live, _time.GetTimestamp());
            return live;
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
        return Leave(id, () => entry.LiveMission.DisposeAsync().AsTask());
    }

    private Task Leave(string id, Func<Task> work)
    {
        var leaving = _leaving[id] = Task.Run(work);
        leaving.ContinueWith(
            _ =>
            {
                lock (_lock)
                {
                    if (_leaving.GetValueOrDefault(id) == leaving)
                        _leaving.Remove(id);
                }
            },
            TaskScheduler.Default
        );
        return leaving;
    }
}

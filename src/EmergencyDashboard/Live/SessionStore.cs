using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Storage;

namespace EmergencyDashboard.Live;

/// <summary>The live missions of this server. When it is full, the one that was used longest ago and has no viewer makes room.</summary>
internal sealed class SessionStore(TimeProvider time, ILogger<LiveSession> log, int capacity = SessionStore.DefaultCapacity) : IAsyncDisposable
{
    public const int DefaultCapacity = 200;

    private readonly Lock _lock = new();

    // In order of last use.
    private readonly OrderedDictionary<string, LiveSession> _sessions = [];

    public static BadInputException Missing(string id) =>
        new($"mission {id}", "there is no such mission on this server. A mission lasts until the server stops or needs its room for newer ones.");

    public async Task<LiveSession> CreateAsync(MissionSetup setup)
    {
        var session = await Task.Run(() => new LiveSession(Ids.New(), setup, time, log));
        LiveSession? dropped = null;
        lock (_lock)
        {
            _sessions.Add(session.Id, session);
            if (_sessions.Count > capacity)
            {
                dropped = _sessions.Values.First(candidate => !candidate.Frames.IsWatched);
                _sessions.Remove(dropped.Id);
            }
        }

        if (dropped is not null) await dropped.DisposeAsync();
        return dropped != session ? session : throw new BadInputException("mission", $"{capacity} missions are being watched, which is the limit. Close one and try again.");
    }

    public LiveSession? Find(string? id)
    {
        lock (_lock)
        {
            if (id is null || !_sessions.Remove(id, out var session)) return null;
            _sessions.Add(id, session);
            return session;
        }
    }

    public LiveSession Get(string id) => Find(id) ?? throw Missing(id);

    public async ValueTask DisposeAsync()
    {
        LiveSession[] all;
        lock (_lock) all = [.. _sessions.Values];
        foreach (var session in all) await session.DisposeAsync();
    }
}

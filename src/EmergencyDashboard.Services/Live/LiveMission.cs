using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Playback;

namespace EmergencyDashboard.Services.Live;

/// <summary>
/// A mission in real time. Its own commands take turns, and return once their whole effect is stored, as the API and
/// the hub promise.
/// </summary>
internal sealed class LiveMission(string id, MissionLoop loop)
    : MissionCommands(loop, loop.SendInTurnAsync),
        IAsyncDisposable
{
    private readonly MissionLoop _loop = loop;

    public string Id => id;
    public Latest<LiveFrame> Frames => _loop.Frames;
    public MissionSetup Setup => Frames.Value.Setup;

    /// <summary>For pages: each returns once it is stored, while headquarters may still be planning.</summary>
    public MissionCommands AtOnce { get; } = new(loop, loop.SendAtOnceAsync);

    /// <summary>Set before its frames end.</summary>
    public bool IsDeleted { get; set; }

    public ValueTask DisposeAsync() => _loop.DisposeAsync();
}

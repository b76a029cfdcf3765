using System.Runtime.CompilerServices;
using System.Text.Json;
using EmergencyDashboard.Files;
using EmergencyDashboard.Live.Feed;
using Microsoft.AspNetCore.SignalR;

namespace EmergencyDashboard.Live;

/// <summary>The methods that docs/hub.md describes.</summary>
internal sealed class LiveHub(SessionStore sessions) : Hub
{
    public const string Path = "/hubs/live";

    public async Task<string> CreateMission(JsonElement options) => (await sessions.CreateAsync(MissionRequest.Parse(options.GetRawText()))).Id;

    public IAsyncEnumerable<LiveUpdate> Watch(string missionId, CancellationToken cancellation) => Updates(sessions.Get(missionId), cancellation);

    public Task Disrupt(string missionId, JsonElement disruption) =>
        sessions.Get(missionId).DisruptAsync(ScenarioFile.ParseDisruption("disruption", disruption.GetRawText()));

    public Task Play(string missionId) => sessions.Get(missionId).PlayAsync();

    public Task Pause(string missionId) => sessions.Get(missionId).PauseAsync();

    public Task Step(string missionId) => sessions.Get(missionId).StepAsync();

    public Task Restart(string missionId) => sessions.Get(missionId).RestartAsync();

    public Task SetSpeed(string missionId, double minutesPerSecond) => sessions.Get(missionId).SetSpeedAsync(minutesPerSecond);

    private static async IAsyncEnumerable<LiveUpdate> Updates(LiveSession session, [EnumeratorCancellation] CancellationToken cancellation)
    {
        LiveFrame? sent = null;
        await foreach (var frame in session.Frames.WatchAsync(cancellation))
        {
            yield return LiveUpdate.Between(sent, frame);
            sent = frame;
        }
    }
}

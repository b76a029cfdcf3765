using System.Runtime.CompilerServices;
using System.Text.Json;
using EmergencyDashboard.Files;
using EmergencyDashboard.Live.Feed;
using EmergencyDashboard.Training;
using Microsoft.AspNetCore.SignalR;

namespace EmergencyDashboard.Live;

/// <summary>The methods that docs/hub.md describes.</summary>
internal sealed class LiveHub(SessionStore sessions, TrainingQueue trainings) : Hub
{
    public const string Path = "/hubs/live";

    public async Task<string> CreateMission(JsonElement options) => (await sessions.CreateAsync(MissionRequest.Parse(options.GetRawText()))).Id;

    public IAsyncEnumerable<LiveUpdate> Watch(string missionId, CancellationToken cancellation) => Changes(sessions.Get(missionId).Frames, LiveUpdate.Between, cancellation);

    public Task Disrupt(string missionId, JsonElement disruption) =>
        sessions.Get(missionId).DisruptAsync(ScenarioFile.ParseDisruption("disruption", disruption.GetRawText()));

    public Task Play(string missionId) => sessions.Get(missionId).PlayAsync();

    public Task Pause(string missionId) => sessions.Get(missionId).PauseAsync();

    public Task Step(string missionId) => sessions.Get(missionId).StepAsync();

    public Task Restart(string missionId) => sessions.Get(missionId).RestartAsync();

    public Task SetSpeed(string missionId, double minutesPerSecond) => sessions.Get(missionId).SetSpeedAsync(minutesPerSecond);

    public string StartTraining(JsonElement options) => trainings.Start([TrainingOptions.Parse(options.GetRawText())])[0];

    public void StopTraining(string trainingId) => trainings.Stop(trainingId);

    public IAsyncEnumerable<TrainingUpdate> WatchTraining(CancellationToken cancellation) => Changes(trainings.Trainings, TrainingUpdate.Between, cancellation);

    private static async IAsyncEnumerable<TUpdate> Changes<T, TUpdate>(Latest<T> source, Func<T?, T, TUpdate> between, [EnumeratorCancellation] CancellationToken cancellation)
        where T : class
    {
        T? sent = null;
        await foreach (var value in source.WatchAsync(cancellation))
        {
            yield return between(sent, value);
            sent = value;
        }
    }
}

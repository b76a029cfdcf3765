using System.Runtime.CompilerServices;
using System.Text.Json;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.PolicyTraining;
using Microsoft.AspNetCore.SignalR;

namespace EmergencyDashboard.Api;

/// <summary>The methods that docs/hub.md describes. This part holds the owner's.</summary>
internal sealed partial class LiveHub(
    LiveMissionStore liveMissions,
    TrainingQueue trainings,
    GuestActions guests,
    OptionReader reader
) : Hub
{
    public const string Path = "/hubs/live";

    public async Task<string> CreateMission(JsonElement options) =>
        (await liveMissions.CreateAsync(reader.Mission(options.GetRawText()))).Id;

    public async Task<IAsyncEnumerable<LiveUpdate>> Watch(string missionId, CancellationToken cancellation) =>
        Changes((await liveMissions.GetAsync(missionId)).Frames, LiveUpdate.Between, cancellation);

    public Task Disrupt(string missionId, JsonElement disruption) =>
        SendAsync(missionId, live =>
            live.DisruptAsync(ScenarioFile.ParseDisruption("disruption", disruption.GetRawText()))
        );

    public Task Play(string missionId) => SendAsync(missionId, live => live.PlayAsync());

    public Task Pause(string missionId) => SendAsync(missionId, live => live.PauseAsync());

    public Task Step(string missionId) => SendAsync(missionId, live => live.StepAsync());

    public Task Restart(string missionId) => SendAsync(missionId, live => live.RestartAsync());

    public Task SetSpeed(string missionId, double minutesPerSecond) =>
        SendAsync(missionId, live => live.SetSpeedAsync(minutesPerSecond));

    public string StartTraining(JsonElement options)
    {
        var (request, fromShipped) = reader.Training(options.GetRawText());
        return trainings.Start([request], fromShipped)[0];
    }

    public void StopTraining(string trainingId) => trainings.Stop(trainingId);

    public IAsyncEnumerable<TrainingUpdate> WatchTraining(CancellationToken cancellation) =>
        Changes(trainings.Trainings, TrainingUpdate.Between, cancellation);

    private static async IAsyncEnumerable<TUpdate> Changes<T, TUpdate>(
        Latest<T> source,
        Func<T?, T, TUpdate> between,
        [EnumeratorCancellation] CancellationToken cancellation
    )
        where T : class
    {
        T? sent = null;
        await foreach (var value in source.WatchAsync(cancellation))
        {
            yield return between(sent, value);
            sent = value;
        }
    }

    private async Task SendAsync(string missionId, Func<LiveMission, Task> command) =>
        await command(await liveMissions.GetAsync(missionId));
}

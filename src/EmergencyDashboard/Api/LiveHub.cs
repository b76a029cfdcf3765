using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Concurrency;
using EmergencyDashboard.Services.Frames;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.PolicyTraining;
using Microsoft.AspNetCore.SignalR;

namespace EmergencyDashboard.Api;

/// <summary>The methods that docs/hub.md describes. This part holds the owner's.</summary>
internal sealed partial class LiveHub(
    LiveMissionStore liveMissions,
    TrainingQueue trainings,
    GuestActions guests,
    OptionReader reader,
    IncidentStore incidents
) : Hub
{
    public const string Path = "/hubs/live";

    private static readonly TimeSpan ClockTick = TimeSpan.FromMinutes(1);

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

    public IAsyncEnumerable<JsonObject> WatchIncident(string incidentId, CancellationToken cancellation) =>
        States(incidents.Get(incidentId), cancellation);

    private static async IAsyncEnumerable<JsonObject> States(
        Incident incident,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        // Orders fall overdue and rations run out with no report, and only asking for the state moves its clock.
        _ = incident.State;
        await using var clock = new Timer(tick => _ = incident.State, null, ClockTick, ClockTick);
        await foreach (var state in incident.States.WatchAsync(cancellation))
            yield return IncidentRoutes.StateOf(incident, state);
    }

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

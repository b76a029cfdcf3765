using System.Text.Json;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.PolicyTraining;

/// <param name="Start">A trained model to go on from, or where it had got to before a kill.</param>
internal sealed record TrainingJob(TrainingView View, TrainingRequest Request, Checkpoint? Start);

/// <summary>
/// Trainings that have no policy yet. After a shutdown or a kill, one goes on from its last checkpoint.
/// </summary>
internal sealed class TrainingBacklog(Database database)
{
    private const int FormatVersion = 3;

    // The training may be what brings the server down, by running it out of memory for one.
    private const int MostAttempts = 3;

    /// <summary>Oldest first.</summary>
    public List<TrainingJob> All() =>
        [
            .. database
                .Read(db =>
                    db.TrainingRequests.AsNoTracking().Where(row => row.FormatVersion <= FormatVersion).ToList()
                )
                .OrderBy(row => row.StartedUtc)
                .Select(Read),
        ];

    public void Add(IEnumerable<TrainingJob> jobs) =>
        database.Write(db =>
            db.TrainingRequests.AddRange(
                jobs.Select(job => new StoredTrainingRequest
                {
                    Id = job.View.Id,
                    FormatVersion = FormatVersion,
                    Batch = job.View.Batch,
                    StartedUtc = job.View.StartedUtc,
                    Method = job.View.Method,
                    WithAssessment = job.Request.WithAssessment,
                    Seed = job.Request.Seed,
                    Rules = job.View.Rules,
                    IsFromShipped = job.View.IsFromShipped,
                    Scenario = ScenarioWriter.Write(job.Request.Scenario),
                    Settings = SettingsJson.Write(job.Request.Settings).GetRawText(),
                    Checkpoint = job.Start is null ? null : CheckpointFile.Write(job.Start),
                })
            )
        );

    public void CountAttempt(string id) =>
        database.Write(db =>
            db.TrainingRequests.Where(row => row.Id == id)
                .ExecuteUpdate(set => set.SetProperty(row => row.Attempts, row => row.Attempts + 1))
        );

    /// <summary>The server was shut down while it ran, which was no fault of its own.</summary>
    public void ForgetAttempts(string id) =>
        database.Write(db =>
            db.TrainingRequests.Where(row => row.Id == id).ExecuteUpdate(set => set.SetProperty(row => row.Attempts, 0))
        );

    /// <summary>It has made progress, so it is not what brought the server down before.</summary>
    public void Save(string id, Checkpoint checkpoint)
    {
        var text = CheckpointFile.Write(checkpoint);
        database.Write(db =>
            db.TrainingRequests.Where(row => row.Id == id)
                .ExecuteUpdate(set => set.SetProperty(row => row.Checkpoint, text).SetProperty(row => row.Attempts, 1))
        );
    }

    public void Fail(string id, string failure) =>
        database.Write(db =>
            db.TrainingRequests.Where(row => row.Id == id)
                .ExecuteUpdate(set => set.SetProperty(row => row.Failure, failure))
        );

    private static TrainingJob Read(StoredTrainingRequest row)
    {
        var scenario = ScenarioFile.ParseDraft("the training's scenario", row.Scenario);
        var settings = SettingsJson.Read(JsonElement.Parse(row.Settings), scenario);
        // The settings of format 1 were those of another learner, and users could choose only these two.
        if (row.FormatVersion == 1)
            settings = TrainingSettings.Named(settings.Preset) with { Episodes = settings.Episodes };
        var start = row.Checkpoint is null ? null : CheckpointFile.Parse("the training's checkpoint", row.Checkpoint);
        var request = new TrainingRequest(scenario, row.WithAssessment, Methods.Parse(row.Method), settings, row.Seed);
        var view = TrainingView.Of(
            row.Id,
            row.Batch,
            DateTime.SpecifyKind(row.StartedUtc, DateTimeKind.Utc),
            request
        ) with
        {
            Points = start?.Points ?? [],
            IsFromShipped = row.IsFromShipped,
        };
        var failure = row.Failure
            ?? (
                row.Attempts < MostAttempts
                    ? null
                    : $"the server went down {row.Attempts} times while this ran, "
                        + "so it was not begun again. Train it anew."
            );
        return new TrainingJob(
            failure is null ? view : view with { State = TrainingView.Failed, Failure = failure },
            request,
            start
        );
    }
}

using System.Text.Json;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Settings;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.PolicyTraining;

internal sealed record TrainingJob(TrainingView View, TrainingRequest Request);

/// <summary>
/// Trainings that have no policy yet. A request always gives the same policy, so after a kill one simply begins again.
/// </summary>
internal sealed class TrainingBacklog(Database database)
{
    private const int FormatVersion = 1;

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
                    Scenario = ScenarioWriter.Write(job.Request.Scenario),
                    Settings = JsonSerializer.Serialize(job.Request.Settings, JsonSerializerOptions.Web),
                })
            )
        );

    public void CountAttempt(string id) =>
        database.Write(db =>
            db.TrainingRequests.Where(row => row.Id == id)
                .ExecuteUpdate(set => set.SetProperty(row => row.Attempts, row => row.Attempts + 1))
        );

    public void Fail(string id, string failure) =>
        database.Write(db =>
            db.TrainingRequests.Where(row => row.Id == id)
                .ExecuteUpdate(set => set.SetProperty(row => row.Failure, failure))
        );

    private static TrainingJob Read(StoredTrainingRequest row)
    {
        var settings = JsonSerializer.Deserialize<TrainingSettings>(row.Settings, JsonSerializerOptions.Web)
            ?? TrainingSettings.Tuned;
        var request = new TrainingRequest(
            ScenarioFile.ParseDraft("the training's scenario", row.Scenario),
            row.WithAssessment,
            Methods.Parse(row.Method),
            settings,
            row.Seed
        );
        var view = TrainingView.Of(row.Id, row.Batch, DateTime.SpecifyKind(row.StartedUtc, DateTimeKind.Utc), request);
        var failure = row.Failure
            ?? (
                row.Attempts < MostAttempts
                    ? null
                    : $"the server went down {row.Attempts} times while this ran, "
                        + "so it was not begun again. Train it anew."
            );
        return new TrainingJob(
            failure is null ? view : view with { State = TrainingView.Failed, Failure = failure },
            request
        );
    }
}

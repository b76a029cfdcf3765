using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Learning.Training;
using EmergencyDashboard.Services.Storage;
using Microsoft.EntityFrameworkCore;

namespace EmergencyDashboard.Services.PolicyTraining;

/// <summary>Saved policies and their curves.</summary>
internal sealed class TrainingStore(Database database)
{
    public ImmutableList<TrainingView> All() =>
        [
            .. database
                .Read(db =>
                    db.Trainings.OrderBy(row => row.StartedUtc)
                        .Select(row => new
                        {
                            row.Id,
                            row.Batch,
                            row.StartedUtc,
                            row.ScenarioName,
                            row.Method,
                            row.WithAssessment,
                            row.Preset,
                            row.Seed,
                            row.Episodes,
                            row.Myopic,
                            row.Rate,
                            row.Validation,
                            row.Curve,
                            row.Rules,
                            row.IsFromShipped,
                        })
                        .ToList()
                )
                .Select(row => new TrainingView(
                    row.Id,
                    row.Batch,
                    DateTime.SpecifyKind(row.StartedUtc, DateTimeKind.Utc),
                    row.ScenarioName,
                    row.Method,
                    row.WithAssessment,
                    row.Preset,
                    row.Seed,
                    row.Episodes
                )
                {
                    Points = JsonSerializer.Deserialize<ImmutableList<TrainingPoint>>(
                        row.Curve,
                        JsonSerializerOptions.Web
                    ) ?? [],
                    Rules = row.Rules,
                    IsFromShipped = row.IsFromShipped,
                    Myopic = row.Myopic,
                    Rate = row.Rate,
                    Validation = row.Validation,
                })
                .Select(Ended),
        ];

    public TrainingView Save(TrainingView view, TrainedPolicy trained)
    {
        var saved = new StoredTraining
        {
            Id = view.Id,
            Batch = view.Batch,
            StartedUtc = view.StartedUtc,
            ScenarioName = view.Scenario,
            Method = view.Method,
            WithAssessment = view.Assessment,
            Preset = view.Preset,
            Seed = view.Seed,
            Rules = view.Rules,
            IsFromShipped = view.IsFromShipped,
            Episodes = view.Episodes,
            Myopic = view.Myopic ?? 0,
            Rate = view.Rate,
            Validation = trained.Validation,
            Curve = JsonSerializer.Serialize(view.Points, JsonSerializerOptions.Web),
            Policy = PolicyFile.Write(trained),
        };
        database.Write(db =>
        {
            db.TrainingRequests.Where(row => row.Id == view.Id).ExecuteDelete();
            db.Add(saved);
        });
        return Ended(view with { Validation = trained.Validation });
    }

    public string PolicyText(string id) =>
        database.Read(db => db.Trainings.Where(row => row.Id == id).Select(row => row.Policy).FirstOrDefault())
        ?? throw new NotFoundException("policy", "its training has not ended with one, or it has been deleted.");

    public SavedPolicy Policy(string id) => PolicyFile.Parse("saved policy", PolicyText(id));

    public void Delete(string id) =>
        database.Write(db =>
        {
            db.Names.Where(row => row.Id == id).ExecuteDelete();
            db.Trainings.Where(row => row.Id == id).ExecuteDelete();
            db.TrainingRequests.Where(row => row.Id == id).ExecuteDelete();
        });

    private static TrainingView Ended(TrainingView view) =>
        view with
        {
            State = view.Episode < view.Episodes ? TrainingView.Stopped : TrainingView.Finished,
            SecondsLeft = null,
        };
}

namespace EmergencyDashboard.Services.PolicyTraining;

/// <summary>A message of the hub's training stream.</summary>
/// <param name="Trainings">
/// Those that are new or changed, each with only the points that this viewer has not had.
/// </param>
internal sealed record TrainingUpdate(IReadOnlyList<TrainingView> Trainings, IReadOnlyList<string> Removed)
{
    public static TrainingUpdate Between(ImmutableList<TrainingView>? before, ImmutableList<TrainingView> now)
    {
        var sent = (before ?? []).ToDictionary(view => view.Id);
        return new TrainingUpdate(
            [
                .. now.Where(view => view != sent.GetValueOrDefault(view.Id))
                    .Select(view =>
                        view with
                        {
                            Points = view.Points.RemoveRange(0, sent.GetValueOrDefault(view.Id)?.Points.Count ?? 0),
                        }
                    ),
            ],
            [.. sent.Keys.Except(now.Select(view => view.Id))]
        );
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Services.StudyRuns;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;

namespace EmergencyDashboard.Pages.Studies;

internal static class StudyTexts
{
    /// <summary>What tells it from others of its question, scenario and number of worlds.</summary>
    public static string Settings(StudyView view)
    {
        var settings = view.Settings;
        var kind = StudyKinds.Of(settings);
        string?[] parts =
        [
            kind.UsesPolicy || settings.PolicyTitle is not null
                ? $"policy {settings.PolicyTitle ?? settings.TitleOf(settings.Policy)}"
                : null,
            kind is SensitivityStudy
                ? Assumptions.All.FirstOrDefault(each => each.Name == settings.Assumption)?.Title
                : null,
            settings.TotalTeams is { } teams ? $"{teams} teams" : null,
            kind.Trains ? $"{settings.Trainings} trainings of {Words.Number(settings.Episodes)} episodes" : null,
            settings.Costs is { IsEmpty: false } ? "with costs" : null,
            $"seeds from {settings.Seed}",
        ];
        return string.Join(" · ", parts.OfType<string>());
    }

    public static string State(StudyView view) =>
        view.State switch
        {
            StudyState.Queued => "Waiting its turn",
            StudyState.Running => $"{view.Done} of {view.Units} parts "
                + $"done{(view.SecondsLeft is { } left ? $", about {Words.Wait(left)} left" : "")}",
            StudyState.Stopped =>
                $"Stopped after {view.Done} of {view.Units} parts. {Words.Capitalise(view.Note ?? "")}",
            _ => "Finished",
        };
}

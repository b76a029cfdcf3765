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
            settings.Preparedness is { } question ? Asked(question)
            : settings.Costs is { IsEmpty: false } ? "with costs"
            : null,
            $"seeds from {settings.Seed}",
        ];
        return string.Join(" · ", parts.OfType<string>());
    }

    public static string Awaited(StudyView view) =>
        view.Settings.Preparedness is null
            ? "The first results show here once every variant has met a few worlds. You can leave this page."
            : "The answer shows here once a package has been chosen and tried in fresh worlds. You can leave this page.";

    public static string State(StudyView view) =>
        view.State switch
        {
            StudyState.Queued => "Waiting its turn",
            StudyState.Running => (
                view.Settings.Preparedness is null ? $"{view.Done} of {view.Units} parts" : Words.Percent(view.Share)
            ) + $" done{(view.SecondsLeft is { } left ? $", about {Words.Wait(left)} left" : "")}",
            StudyState.Stopped =>
                $"Stopped after {view.Done} of {view.Units} parts. {Words.Capitalise(view.Note ?? "")}",
            _ => "Finished",
        };

    private static string Target(PreparednessQuestion question) =>
        $"{Words.Exact(Math.Round(100 * question.Target, 9))}% by day {question.ByDay}";

    private static string Asked(PreparednessQuestion question) =>
        Target(question)
        + (
            question.Earthquakes.IsEmpty
                ? ""
                : $" in {Words.Count(question.Earthquakes.Length, "earthquake", "earthquakes")}"
        );
}

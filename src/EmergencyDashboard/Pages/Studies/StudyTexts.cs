using EmergencyDashboard.Core;
using EmergencyDashboard.Services.StudyRuns;

namespace EmergencyDashboard.Pages.Studies;

internal static class StudyTexts
{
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

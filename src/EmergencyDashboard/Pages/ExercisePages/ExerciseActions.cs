using System.Text;
using EmergencyDashboard.Classes;
using EmergencyDashboard.Exercises;
using EmergencyDashboard.Live;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Missions;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.ExercisePages;

/// <summary>What can be done with an exercise, from its own page and from the list.</summary>
internal sealed class ExerciseActions(
    ExerciseLibrary library,
    SessionStore sessions,
    ClassStore classes,
    NavigationManager navigation,
    IJSRuntime js
)
{
    public static string PathOf(string id) => $"/exercises/{id}";

    public void Add(Exercise exercise) => navigation.NavigateTo(PathOf(library.Add(exercise)));

    public async Task PresentAsync(string id) =>
        navigation.NavigateTo($"/present/{(await sessions.CreateAsync(library.Get(id).ToSetup())).Id}");

    public async Task CompareWarningAsync(string id) =>
        navigation.Open(await sessions.CreateAsync(library.Get(id).AgainstEarlyWarning(PathOf(id))));

    public void StartClass(string id) => navigation.NavigateTo($"/exercises/classes/{classes.Add(library.Get(id)).Id}");

    public async Task ExportAsync(string id)
    {
        var exercise = library.Get(id);
        await js.DownloadAsync(
            $"{BrowserFiles.FileStem($"{exercise.Script.Name} exercise")}.json",
            Encoding.UTF8.GetBytes(ExerciseFile.Write(exercise))
        );
    }
}

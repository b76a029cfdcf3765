using System.Text;
using EmergencyDashboard.Files.Exercises;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Pages.Missions;
using EmergencyDashboard.Services.Classes;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Live;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Exercises;

/// <summary>What can be done with an exercise, from its own page and from the list.</summary>
internal sealed class ExerciseActions(
    ExerciseLibrary library,
    LiveMissionStore liveMissions,
    ClassStore classes,
    NavigationManager navigation,
    IJSRuntime js
)
{
    public static string PathOf(string id) => $"/exercises/{id}";

    public void Add(Exercise exercise) => navigation.NavigateTo(PathOf(library.Add(exercise)));

    public Task PresentAsync(string id) => PresentAsync(library.Get(id).ToSetup());

    public async Task PresentAsync(MissionSetup setup) =>
        navigation.NavigateTo(RecentMissions.PresentedAt((await liveMissions.CreateAsync(setup)).Id));

    public async Task CompareAsync(MissionSetup setup, Counterpart counterpart, string back) =>
        navigation.Open(await liveMissions.CreateAsync(setup.Against(counterpart, back)));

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

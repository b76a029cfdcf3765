using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Missions;

public sealed partial class SetupBar
{
    private LoadedScenario? _acknowledged;

    /// <summary>The settings change only with a restart, so this is all that makes them draw again.</summary>
    [Parameter]
    public int Run { get; set; }

    private MissionSetup Setup => LiveMission.Setup;
    private string[] Warnings =>
        _acknowledged == Setup.Loaded
            ? []
            : [.. Setup.Loaded.Warnings.Select(warning => $"{Setup.Loaded.Scenario.Name}: {warning}")];

    private Task<bool> ChangeAsync(Func<MissionSetup, MissionSetup> change) =>
        Refusal.TryAsync(() => LiveMission.ReconfigureAsync(change));

    private Task<bool> ChooseScenarioAsync(string source) =>
        Refusal.TryAsync(() =>
        {
            var loaded = Scenarios.Get(source);
            return LiveMission.ReconfigureAsync(setup => setup.WithScenario(loaded));
        });

    private Task<bool> ChooseRulesAsync(string name) =>
        ChangeAsync(setup => setup.Under(EnumNames.Find<RuleSet>(name) ?? default));

    private Task<bool> SaveAsExerciseAsync() =>
        Refusal.TryAsync(async () =>
            Navigation.NavigateTo(
                $"exercises/{await Task.Run(() => Library.Add(ExerciseMissions.From(Setup, $"Drill: {Setup.Title}")))}"
            )
        );

    private Task<bool> CompareAsync() =>
        Refusal.TryAsync(async () => Navigation.Open(await LiveMissions.CreateAsync(Setup.AsComparison())));
}

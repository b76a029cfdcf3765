using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Exercises;
using EmergencyDashboard.Services.Playback;
using Microsoft.AspNetCore.Components;
using MudBlazor;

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
            :
            [
                .. Setup.Loaded.Warnings.Select(warning =>
                    $"{Setup.Loaded.Scenario.Name}: {FieldNames.Describe(warning)}"
                ),
            ];

    private Task<bool> ChangeAsync(Func<MissionSetup, MissionSetup> change) =>
        Refusal.TryAsync(() => LiveMission.AtOnce.ReconfigureAsync(change));

    private Task<bool> ChooseScenarioAsync(string source) =>
        Refusal.TryAsync(async () =>
        {
            var loaded = Scenarios.Get(source);
            var before = Setup.Sides;
            await LiveMission.AtOnce.ReconfigureAsync(setup => setup.WithScenario(loaded));
            var notices = before.Select(side => PolicyChoices.Replaced(side.Policy, loaded.Scenario));
            foreach (var notice in notices.OfType<string>().Distinct())
                Snackbar.Add(notice, Severity.Normal);
        });

    private void ShowOrders() =>
        Navigation.NavigateTo(
            RecentMissions.PathOf(LiveMission.Id, isComparison: false)
                + (Rewind.Hour is { } hour ? FormattableString.Invariant($"/orders?at={hour:R}") : "/orders")
        );

    private Task<bool> ChooseRulesAsync(string name) =>
        ChangeAsync(setup => setup.Under(EnumNames.Find<RuleSet>(name) ?? default));

    private Task<bool> SaveAsExerciseAsync() =>
        Refusal.TryOnceAsync(async () =>
            Navigation.NavigateTo(
                $"exercises/{await Task.Run(() => Library.Add(ExerciseMissions.From(Setup, $"Drill: {Setup.Title}")))}"
            )
        );

    private Task<bool> CompareAsync() =>
        Refusal.TryOnceAsync(async () => Navigation.Open(await LiveMissions.CreateAsync(Setup.AsComparison())));
}

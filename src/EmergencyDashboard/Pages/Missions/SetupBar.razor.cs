using EmergencyDashboard.Files;
using EmergencyDashboard.Live;
using EmergencyDashboard.Pages.Common;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;

namespace EmergencyDashboard.Pages.Missions;

public sealed partial class SetupBar
{
    private readonly List<LoadedScenario> _opened = [];
    private LoadedScenario? _acknowledged;

    /// <summary>The settings change only with a restart, so this is all that makes them draw again.</summary>
    [Parameter] public int Run { get; set; }

    private MissionSetup Setup => Session.Setup;
    private IEnumerable<LoadedScenario> Scenarios => ScenarioCatalog.BuiltIns.Concat(_opened).Append(Setup.Loaded).DistinctBy(loaded => loaded.Source);
    private string[] Warnings => _acknowledged == Setup.Loaded ? [] : [.. Setup.Loaded.Warnings.Select(warning => $"{Setup.Loaded.Source}: {warning}")];

    private Task<bool> ChangeAsync(Func<MissionSetup, MissionSetup> change) => Refusal.TryAsync(() => Session.ReconfigureAsync(change));

    private Task<bool> ChooseScenarioAsync(string source)
    {
        var loaded = Scenarios.First(candidate => candidate.Source == source);
        return ChangeAsync(setup => setup.WithScenario(loaded));
    }

    private Task<bool> OpenScenarioAsync(IBrowserFile file) => Refusal.TryAsync(async () =>
    {
        var text = await file.ReadTextAsync();
        var loaded = await Task.Run(() => ScenarioFile.Parse(file.Name, text));
        await Session.ReconfigureAsync(setup => setup.WithScenario(loaded));
        _opened.Insert(0, loaded);
    });

    private Task<bool> CompareAsync() => Refusal.TryAsync(async () =>
    {
        var comparison = await Sessions.CreateAsync(Setup.AsComparison());
        Navigation.NavigateTo(RecentMissions.PathOf(comparison.Id, isComparison: true));
    });
}

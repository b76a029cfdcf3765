using EmergencyDashboard.Files;

namespace EmergencyDashboard.Pages.Common;

/// <summary>The scenarios that this browser tab can pick from: the built-in ones and the files that it has opened.</summary>
internal sealed class ScenarioChoices
{
    private readonly OrderedDictionary<string, LoadedScenario> _opened = [];

    public IEnumerable<PickerOption> Options => ScenarioCatalog.BuiltIns.Concat(_opened.Values).Select(loaded => new PickerOption(loaded.Source, loaded.Scenario.Name));

    public LoadedScenario Get(string source) => _opened.GetValueOrDefault(source) ?? ScenarioCatalog.BuiltIn(source);

    public LoadedScenario Add(LoadedScenario loaded) => _opened[loaded.Source] = loaded;
}

using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.Scenarios;

namespace EmergencyDashboard.Pages.Common;

/// <summary>
/// The scenarios that this browser tab can pick from: built-in, in the library, and opened from a file.
/// </summary>
internal sealed class ScenarioChoices(ScenarioLibrary library)
{
    private readonly OrderedDictionary<string, LoadedScenario> _opened = [];

    public IEnumerable<PickerOption> Options =>
        ScenarioCatalog
            .BuiltIns.Concat(_opened.Values)
            .Select(loaded => new PickerOption(loaded.Source, loaded.Scenario.Name))
            .Concat(
                library
                    .All()
                    .Where(entry => entry is { IsDeleted: false, IsDraft: false })
                    .Select(entry => new PickerOption(ScenarioLibrary.SourceOf(entry.Id, entry.Revision), entry.Name))
            );

    public bool Offers(string source) => Options.Any(option => option.Value == source);

    public LoadedScenario Get(string source) =>
        _opened.GetValueOrDefault(source)
        ?? (source.Split('/') is ["library", var id, _] ? library.Load(id) : ScenarioCatalog.BuiltIn(source));

    public LoadedScenario Add(LoadedScenario loaded) => _opened[loaded.Source] = loaded;

    /// <summary>The choice that is this very scenario. If there is none, it is added as if opened from a file.</summary>
    public string SourceOf(Scenario scenario)
    {
        var text = ScenarioWriter.Write(scenario);
        return Options
            .Where(option => option.Text == scenario.Name)
            .Select(option => option.Value)
            .FirstOrDefault(source => ScenarioWriter.Write(Get(source).Scenario) == text)
            ?? Add(ScenarioFile.Parse("study.json", text)).Source;
    }
}

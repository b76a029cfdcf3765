using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.Scenarios;

/// <summary>Finds a scenario by its built-in name or its path.</summary>
internal static class ScenarioCatalog
{
    /// <summary>For commands, the API and the hub.</summary>
    public const string DefaultName = "dingri-field";

    /// <summary>What the pages open on.</summary>
    public const string OpeningName = "dingri-operational";

    public static readonly ImmutableArray<string> Names =
    [
        DefaultName,
        "dingri",
        "dingri-six",
        "synthetic-100",
        OpeningName,
        "mountain-valley",
        "valley-relief",
    ];
    private static readonly Dictionary<string, Lazy<LoadedScenario>> ByName = Names.ToDictionary(
        name => name,
        name => new Lazy<LoadedScenario>(() => ReadResource(name))
    );

    public static IEnumerable<LoadedScenario> BuiltIns => Names.Select(BuiltIn);

    public static LoadedScenario BuiltIn(string name) =>
        ByName.TryGetValue(name, out var scenario)
            ? scenario.Value
            : throw new BadInputException(name, $"there is no such built-in scenario. They are {Words.List(Names)}.");

    public static LoadedScenario Load(string nameOrPath)
    {
        if (ByName.ContainsKey(nameOrPath))
            return BuiltIn(nameOrPath);
        if (Path.Exists(nameOrPath))
            return ScenarioFile.Parse(nameOrPath, InputText.Read(nameOrPath));
        throw new BadInputException(
            nameOrPath,
            $"there is no such file or built-in scenario. The built-in ones are {Words.List(Names)}."
        );
    }

    /// <summary>A stored copy of a scenario: the built-in one if it is the same in every field but its rules.</summary>
    public static LoadedScenario Recognise(Scenario copy) =>
        BuiltIns
            .Where(loaded => loaded.Scenario.Name == copy.Name)
            .Select(loaded => loaded.Under(copy.Rules))
            .FirstOrDefault(loaded => ScenarioWriter.Write(loaded.Scenario) == ScenarioWriter.Write(copy))
        ?? new LoadedScenario($"copy of {copy.Name}", copy, []);

    private static LoadedScenario ReadResource(string name) =>
        ScenarioFile.Parse(name, typeof(ScenarioCatalog).Assembly.ResourceText($"scenarios/{name}"));
}

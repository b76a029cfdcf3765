using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.RoadLayers;

/// <summary>Picks the layers that are about roads, by their names.</summary>
internal static class LayerChoice
{
    /// <param name="given">The user's choice, if any.</param>
    /// <param name="setting">How the user would make one.</param>
    /// <param name="terms">What such a layer is called.</param>
    public static IEnumerable<string> Of(
        string file,
        IReadOnlyList<string> names,
        string? given,
        ImportSetting setting,
        params string[] terms
    )
    {
        if (names is [""])
            return names;
        var remedy = new ImportRemedy(setting) { Choices = [.. names] };
        if (given is not null)
            return
            [
                names.FirstOrDefault(name =>
                    name == given || Folding.Name(Path.GetFileNameWithoutExtension(name)) == Folding.Name(given)
                )
                    ?? throw new BadInputException(
                        file,
                        $"there is no layer \"{given}\". It has {Listed(names)}.",
                        remedy
                    ),
            ];

        string[] possible = [.. names.Where(name => !Says(name, "otherLine") && !Says(name, "noDamageToRoads"))];
        string[] named = [.. possible.Where(name => terms.Any(term => Says(name, term)))];
        string[] mixed = [.. names.Where(name => terms.Any(term => Says(name, term)))];
        return new[] { named, mixed, possible }.FirstOrDefault(layers => layers.Length > 0)
            ?? throw new BadInputException(
                file,
                $"by their names, none of its layers is about roads: {Listed(names)}. Choose one if it is.",
                remedy
            );
    }

    public static string Listed(IEnumerable<string> names) =>
        ImportNotes.Named([.. names.Select(name => $"\"{name}\"")]);

    private static bool Says(string name, string term) =>
        Vocabulary.Of(term).IsIn(Folding.Plain(Path.GetFileName(name)));
}

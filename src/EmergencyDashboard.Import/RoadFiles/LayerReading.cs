using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadLayers;

namespace EmergencyDashboard.Import.RoadFiles;

/// <summary>The features that were kept of a file, and what there is to say of reading it.</summary>
internal sealed record LayerReading(List<RoadFeature> Features, IReadOnlyList<Problem> Warnings)
{
    /// <summary>How many features or rows were left out for want of a shape.</summary>
    public int Unplaced { get; init; }

    /// <param name="setting">Tells the layers of roads from those of their damage.</param>
    public static LayerReading Of(
        LargeFile file,
        ImportSetting setting,
        ImportOptions options,
        ImportProgress progress,
        Func<RoadFeature, bool> isWanted
    )
    {
        var (given, terms) =
            setting == ImportSetting.RoadLayer
                ? (options.RoadLayer, new[] { "roadLayer" })
                : (options.StatusLayer, ["roadLayer", "bridge"]);
        List<RoadFeature> features = [];
        var layers = new FeatureFile(
            names => LayerChoice.Of(file.Name, names, given, setting, terms),
            options.CoordinateSystem,
            progress,
            feature =>
            {
                if (RoadFeature.Of(feature) is var read && isWanted(read))
                    features.Add(read);
            }
        );
        layers.Read(file);

        List<Problem> warnings = [.. layers.Warnings.Select(cause => new Problem("", cause, IsWarning: true))];
        if (layers.Layers.Count > 1 && given is null)
        {
            string[] unread = [.. layers.Layers.Except(layers.Chosen)];
            var cause =
                $"of its layers, {LayerChoice.Listed(layers.Chosen)} {(layers.Chosen.Count == 1 ? "was" : "were")} read"
                + (unread.Length == 0 ? "." : $", and not {LayerChoice.Listed(unread)}.");
            warnings.Add(
                new Problem("", cause, IsWarning: true)
                {
                    Remedy = new ImportRemedy(setting) { Choices = [.. layers.Layers] },
                }
            );
        }

        if (layers.Shapeless > 0)
            warnings.Add(
                new Problem(
                    "",
                    $"{Words.Count(layers.Shapeless, "feature has", "features have")} no shape, and so no effect.",
                    IsWarning: true
                )
            );
        return new LayerReading(features, warnings) { Unplaced = layers.Shapeless };
    }
}

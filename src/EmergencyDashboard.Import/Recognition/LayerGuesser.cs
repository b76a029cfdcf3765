using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Osm;
using EmergencyDashboard.Import.RoadLayers;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.RoadStatuses;
using EmergencyDashboard.Import.Shaking;
using EmergencyDashboard.Import.Tables;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Recognition;

/// <summary>Tells what a GIS file holds, from the shapes and attributes of its first features.</summary>
internal static class LayerGuesser
{
    private const int SampledFeatures = 500;

    // Any projection will do to tell lines from points. The true one is asked for when the file is read.
    private const string AnyProjection = "EPSG:3857";

    /// <summary>Null if it is no layer, or has no shapes.</summary>
    public static FileGuess? Guess(LargeFile file)
    {
        if (!FeatureFile.IsLayer(OsmReader.Start(file)))
            return null;
        return (Sample(file, system: null) ?? Sample(file, AnyProjection)) is ([_, ..] features, var layers)
            ? Guess(features) with
            {
                Sheets = layers,
            }
            : null;
    }

    /// <summary>Most of them say in what state a road is.</summary>
    public static bool HaveStatuses(IReadOnlyList<Tags> rows)
    {
        var columns = new RoadColumns(rows.Select(tags => new RoadFeature("", "", [], tags)), []).Statuses;
        var stated = rows.Count(tags =>
            columns.Any(column => tags[column] is { } text && StatusWords.Read(column, text).IsSure)
        );
        return 2 * stated > rows.Count;
    }

    private static FileGuess Guess(List<Feature> features)
    {
        string[] names = [.. features.SelectMany(feature => feature.Attributes.Keys).Distinct().Select(Folding.Plain)];
        var countsPeople = Names(Fields.Need) || Names(Fields.Population);
        var isOfHighways = names.Contains("highway");
        if (!countsPeople && !isOfHighways && IsOfShaking(features, names))
            return new FileGuess(FileRole.Shaking);
        Feature[] lines = [.. features.Where(feature => feature.Shape.Dimension == Dimension.Curve)];
        if (lines.Length == 0 || (countsPeople && 2 * lines.Length < features.Count))
            return new FileGuess(!countsPeople && HaveStatuses(features) ? FileRole.Damage : FileRole.Places);
        if (Names(Fields.From) && Names(Fields.To) && !isOfHighways)
            return new FileGuess(FileRole.Links);
        return HaveStatuses(features)
            ? new FileGuess(FileRole.Damage) { MayBeRoads = true }
            : new FileGuess(FileRole.Roads);

        bool Names(Field field) => names.Any(name => HeaderFit.Of(field, name) is not null);
    }

    private static bool HaveStatuses(List<Feature> features) =>
        HaveStatuses([.. features.Select(feature => RoadFeature.Of(feature).Tags)]);

    private static bool IsOfShaking(List<Feature> features, string[] names) =>
        names.Contains("rupture type")
        || features.Any(feature => feature.Shape is Point && names.Intersect(["mag", "magnitude"]).Any())
        || features.All(feature => feature.Shape.Dimension != Dimension.Point && ContourLevels.HasLevel(feature));

    /// <summary>Null if it cannot be read in that system, and no features if it cannot be read at all.</summary>
    private static (List<Feature> Features, IReadOnlyList<string> Layers)? Sample(LargeFile file, string? system)
    {
        List<Feature> features = [];
        var layers = new FeatureFile(AboutRoadsIfAny, system, ImportProgress.None, features.Add)
        {
            MostOfALayer = SampledFeatures,
        };
        try
        {
            layers.Read(file);
            return (features, layers.Layers);
        }
        catch (RefusalException bad)
        {
            return bad.Problems.Any(problem => problem.Remedy is not null) ? null : ([], []);
        }
    }

    // A package of damage has layers of buildings and of its own outline beside that of the roads.
    private static IEnumerable<string> AboutRoadsIfAny(IReadOnlyList<string> names) =>
        names.Where(name => Vocabulary.Of("roadLayer").IsIn(Folding.Plain(Path.GetFileName(name)))).ToArray()
            is [_, ..] named
            ? named
            : names.Take(1);
}

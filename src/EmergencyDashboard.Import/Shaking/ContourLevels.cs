using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;

namespace EmergencyDashboard.Import.Shaking;

/// <summary>
/// Reads the intensity of each contour. A ShakeMap's velocities and accelerations come under the same attributes,
/// and often in the same range, so what the file calls them decides.
/// </summary>
internal sealed class ContourLevels(string file, ImportNotes notes)
{
    private const string Advice = "Use cont_mmi.json, or the layer mi of shape.zip.";

    private static readonly Term Intensity = Vocabulary.Of("anyIntensity");
    private static readonly Term OtherMeasure = Vocabulary.Of("otherShaking");
    private static readonly string[] LevelNames = ["value", "PARAMVALUE", "mmi", "intensity"];
    private static readonly string[] MeasureNames = ["units", "unit", "imt", "type", "parameter", "measure", "layer"];

    public static bool HasLevel(Feature shape) => LevelTexts(shape).Any();

    public List<(double Mmi, Geometry Shape)> Read(Feature[] shapes)
    {
        var byOtherMeasure = shapes.ToLookup(OtherMeasureOf);
        string[] others = [.. byOtherMeasure.Select(same => same.Key).OfType<string>().Select(name => $"\"{name}\"")];
        if (!byOtherMeasure[null].Any())
            throw new BadInputException(
                file,
                $"its contours are not of intensity (MMI), but of {ImportNotes.Named(others)}. {Advice}"
            );
        if (others.Length > 0)
            notes.Warn(
                file,
                "",
                $"these contours were left out, since they are not of intensity: {ImportNotes.Named(others)}."
            );
        return [.. byOtherMeasure[null].Select(shape => (Level(shape), shape.Shape))];
    }

    private static IEnumerable<string> LevelTexts(Feature shape) =>
        LevelNames
            .Concat(shape.Attributes.Keys.Where(name => Intensity.Is(Folding.Plain(name))))
            .Select(name => shape.Attributes.GetValueOrDefault(name))
            .OfType<string>();

    /// <summary>
    /// The name that tells of another measure. Null if it is of intensity, or nothing says otherwise.
    /// </summary>
    private string? OtherMeasureOf(Feature shape)
    {
        if (shape.Attributes.GetValueOrDefault("units") is { } unit)
            return Intensity.IsIn(Folding.Plain(unit)) ? null : unit;
        if (LevelNames.FirstOrDefault(shape.Attributes.ContainsKey) is "mmi")
            return null;

        // The name that is nearest to the shape counts.
        var names = MeasureNames
            .Select(name => shape.Attributes.GetValueOrDefault(name))
            .OfType<string>()
            .Append(Path.GetFileName(shape.Layer))
            .Append(Path.GetFileNameWithoutExtension(file));
        foreach (var name in names)
        {
            var plain = Folding.Plain(name);
            if (OtherMeasure.IsIn(plain))
                return plain.Split(' ').Contains("mmi") && !plain.Contains("std") ? null : name;
            if (Intensity.IsIn(plain))
                return null;
        }

        return null;
    }

    private double Level(Feature shape)
    {
        var level = LevelTexts(shape).Select(Number).FirstOrDefault(value => value is not null)
            ?? throw new BadInputException(file, "one of its shapes has no intensity under value or PARAMVALUE.");
        return level is >= 1 and <= ShakingEffect.HighestMmi
            ? level
            : throw new BadInputException(file, $"its contours are not of intensity (MMI), from 1 to 12. {Advice}");
    }

    private double? Number(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return number;
        var written = IntensityText.Of(text);
        if (written?.Low < written?.High)
            notes.Warn(file, "", "each range of intensities was taken at its middle.");
        return written?.Middle;
    }
}

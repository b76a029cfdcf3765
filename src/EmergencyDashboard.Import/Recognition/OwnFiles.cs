using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Recognition;

/// <summary>Tells the program's own JSON files apart, even where they are cut short or have a mistake.</summary>
internal static class OwnFiles
{
    private static readonly Dictionary<string, string> Homes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["emergency-dashboard-exercise"] =
            "this is an exercise. Add it on the Exercises page, with “Add an exercise file”.",
        ["emergency-dashboard-policy"] =
            "this is a trained policy. Open it on the Live response page, with “Open a plan or policy file”.",
        ["emergency-dashboard-checkpoint"] = "this is the checkpoint of a training, which the train command resumes.",
        ["emergency-dashboard-study-parts"] = "this is a study. Open it on the Studies page.",
    };

    /// <summary>Null for any other file.</summary>
    public static FileGuess? Guess(SourceFile file)
    {
        var fields = TopFields(file);
        if (Homes.TryGetValue(fields.GetValueOrDefault("format", ""), out var home))
            return FileGuess.Refused(home);
        if (fields.ContainsKey("plan") && !fields.ContainsKey("zones") && fields.Count <= 2)
            return FileGuess.Refused(
                "this is a plan. Open it on the Live response page, with “Open a plan or policy file”."
            );
        var isScenario =
            fields.ContainsKey("formatVersion") || (fields.ContainsKey("zones") && fields.ContainsKey("teams"));
        return isScenario ? new FileGuess(FileRole.Scenario) : null;
    }

    /// <summary>The outermost fields up to the first mistake, each with its value if that is text.</summary>
    private static Dictionary<string, string> TopFields(SourceFile file)
    {
        var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (!file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 512)).Contains((byte)'{'))
            return fields;
        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(Text(file)),
            new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        try
        {
            while (reader.Read())
            {
                if (reader is not { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
                    continue;
                var name = reader.GetString() ?? "";
                fields[name] = "";
                if (reader.Read() && reader.TokenType == JsonTokenType.String)
                    fields[name] = reader.GetString() ?? "";
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The reader of that kind of file names the mistake.
        }

        return fields;
    }

    private static string Text(SourceFile file)
    {
        try
        {
            return InputText.Decode(file.Name, file.Bytes);
        }
        catch (BadInputException)
        {
            // The names of fields are the same in every code page.
            return Encoding.Latin1.GetString(file.Bytes);
        }
    }
}

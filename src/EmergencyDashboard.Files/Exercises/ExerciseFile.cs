using System.Text.Json.Nodes;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Field;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Files.Exercises;

/// <summary>Reads and writes the format that docs/scenario-format.md describes.</summary>
internal static class ExerciseFile
{
    public const int LongestName = 120;

    private const string Format = "emergency-dashboard-exercise";
    private const int FormatVersion = 3;

    // Format 3 adds the saved policy. An exercise without one stays readable by earlier versions.
    private const int FormatWithBuiltInPolicy = 2;

    private static readonly ListLimit Objectives = new(20, "objectives");
    private static readonly ListLimit Cues = new(ScenarioLimits.MostDisruptions, "cues");

    public static bool ClaimsToBeOne(string text) => text.Contains($"\"{Format}\"", StringComparison.OrdinalIgnoreCase);

    public static string FitName(string name) =>
        name.Length <= LongestName
            ? name
            : $"{name[..(LongestName - (char.IsLowSurrogate(name[LongestName - 1]) ? 2 : 1))]}…";

    public static Exercise Parse(string source, string text) => Parse(source, text, isStored: false);

    /// <summary>For one that is already stored, which opens even if it is beyond today's limits.</summary>
    public static Exercise ParseStored(string source, string text) => Parse(source, text, isStored: true);

    private static Exercise Parse(string source, string text, bool isStored)
    {
        var input = new JsonInput(source, text) { IsStored = isStored };
        if (!ClaimsToBeOne(text))
            throw new BadInputException(
                source,
                $"this is not an exercise file, which has \"format\": \"{Format}\". "
                    + "A scenario file opens on the Scenarios page."
            );
        var (script, scenario, seed, withAssessment, policy, saved) = input.Read(fields =>
        {
            fields.OneOf("format", Format);
            ScenarioFile.CheckVersion(source, fields, fields.Number("formatVersion"), FormatVersion);
            var cues = fields.OptionalObjects("cues", Cues, cue => new Cue(
                ScenarioFile.ReadDisruption(cue, cue.Number("atHour")),
                cue.OptionalText("note") ?? ""
            ));
            return (
                new ExerciseScript(
                    fields.Text("name"),
                    fields.OptionalText("briefing") ?? "",
                    fields.OptionalText("notes") ?? "",
                    cues
                )
                {
                    Objectives = fields.OptionalTexts("objectives", Objectives) ?? [],
                    TrainerNotes = fields.OptionalText("trainerNotes") ?? "",
                    Takeaway = fields.OptionalText("takeaway") ?? "",
                    Against = fields.OptionalChoice<Counterpart>("against"),
                },
                ReadScenario(source, fields),
                fields.OptionalWhole("seed", 0, World.LargestSeed) ?? 1,
                fields.OptionalFlag("assessment") ?? true,
                (fields.OptionalText("policy") is null ? null : fields.OneOf("policy", [.. Exercise.PolicyChoices]))
                    ?? PolicyNames.Default,
                ReadSavedPolicy(fields)
            );
        });
        input.Finish(
            scenario is null ? []
            : isStored ? Check(script, scenario)
            : CheckNew(script, scenario)
        );
        return new Exercise(
            script,
            scenario ?? throw new InvalidOperationException("An unread scenario is an error."),
            seed,
            withAssessment,
            saved?.Name ?? policy
        )
        {
            SavedPolicy = saved,
        };
    }

    /// <summary>The file holds its whole scenario, so that it plays the same anywhere.</summary>
    public static string Write(Exercise exercise)
    {
        var file = new JsonObject
        {
            ["format"] = Format,
            ["formatVersion"] = exercise.SavedPolicy is null ? FormatWithBuiltInPolicy : FormatVersion,
            ["name"] = exercise.Script.Name,
            ["briefing"] = exercise.Script.Briefing,
            ["objectives"] = new JsonArray([
                .. exercise.Script.Objectives.Select(objective => JsonValue.Create(objective)),
            ]),
            ["notes"] = exercise.Script.Notes,
            ["trainerNotes"] = exercise.Script.TrainerNotes,
            ["takeaway"] = exercise.Script.Takeaway,
            ["against"] = exercise.Script.Against is { } against ? EnumNames.Of(against) : null,
            ["seed"] = exercise.Seed,
            ["assessment"] = exercise.WithAssessment,
            ["policy"] = exercise.Policy,
            ["cues"] = new JsonArray([
                .. exercise.Script.Cues.Select(cue =>
                {
                    var fields = ScenarioWriter.ToJson(cue.Disruption);
                    fields["note"] = cue.Note;
                    return fields;
                }),
            ]),
            ["scenario"] = ScenarioWriter.ToJson(exercise.Scenario),
        };
        if (exercise.Script.Against is null)
            file.Remove("against");
        if (exercise.SavedPolicy is { } saved)
        {
            file.Remove("policy");
            file["savedPolicy"] = new JsonObject
            {
                ["name"] = saved.Name,
                ["title"] = saved.Title,
                ["file"] = saved.File,
            };
        }

        return ScenarioWriter.Write(file);
    }

    /// <summary>Whatever is stored must open again, so every change passes through its file first.</summary>
    public static (Exercise Exercise, string Text) Checked(Exercise exercise)
    {
        BadInputException.ThrowIfErrors("exercise", [.. Check(exercise.Script, exercise.Scenario)]);
        var text = Write(exercise);
        return (ParseStored("exercise", text), text);
    }

    private static PolicyCopy? ReadSavedPolicy(JsonFields fields)
    {
        var saved = fields.OptionalObject("savedPolicy", copy => new PolicyCopy(
            copy.Text("name"),
            copy.Text("title"),
            copy.Text("file")
        ));
        if (saved is not null && fields.OptionalText("policy") is not null)
            fields.Error("policy", "cannot be given beside savedPolicy. Remove one of them.");
        return saved;
    }

    private static Scenario? ReadScenario(string source, JsonFields fields) =>
        fields.IsText("scenario")
            ? fields.OneOf("scenario", [.. ScenarioCatalog.Names]) is { } name
                ? ScenarioCatalog.BuiltIn(name).Scenario
                : null
            : fields.Object("scenario", inner => ScenarioFile.Read(source, inner));

    private static IEnumerable<Problem> CheckNew(ExerciseScript script, Scenario scenario)
    {
        var checks = new Checks();
        checks.AtMost("briefing", script.Briefing.Length, ScenarioLimits.LongestProse, "characters");
        checks.AtMost("notes", script.Notes.Length, ScenarioLimits.LongestProse, "characters");
        checks.AtMost("trainerNotes", script.TrainerNotes.Length, ScenarioLimits.LongestProse, "characters");
        checks.AtMost("takeaway", script.Takeaway.Length, ScenarioLimits.LongestProse, "characters");
        checks.AtMost(
            "objectives",
            script.Objectives.Sum(objective => objective.Length),
            ScenarioLimits.LongestProse,
            "characters"
        );
        foreach (var (index, cue) in script.Cues.Index())
            checks.AtMost($"cues[{index}].note", cue.Note.Length, ScenarioLimits.LongestProse, "characters");
        var together = scenario with
        {
            Disruptions = scenario.Disruptions.AddRange(script.Cues.Select(cue => cue.Disruption)),
        };
        foreach (var excess in ScenarioLimits.CheckSize(together))
            checks.Error($"scenario.{excess.Place}", excess.Cause);
        return checks.Problems.Count > 0 ? checks.Problems : Check(script, scenario);
    }

    private static IEnumerable<Problem> Check(ExerciseScript script, Scenario scenario)
    {
        if (string.IsNullOrWhiteSpace(script.Name) || script.Name.Length > LongestName)
            yield return new Problem("name", $"must have 1 to {LongestName} characters.");
        foreach (var (index, cue) in script.Cues.Index())
        {
            if (cue.Disruption.AtHour > scenario.HorizonHours)
                yield return new Problem(
                    $"cues[{index}].atHour",
                    $"is after the mission's end at hour {Words.Exact(scenario.HorizonHours)}."
                );
        }

        // The cues go first, so that each has its own number in the list of disruptions.
        var together = scenario with
        {
            Disruptions = [.. script.Cues.Select(cue => cue.Disruption), .. scenario.Disruptions],
        };
        foreach (var problem in ScenarioValidator.Check(together).Where(problem => !problem.IsWarning))
        {
            var parts = problem.Place.Split(['[', ']'], 3);
            var place =
                parts is ["disruptions", var number, var rest] && int.TryParse(number, out var index)
                    ? index < script.Cues.Length
                        ? $"cues[{index}]{rest}"
                        : $"scenario.disruptions[{index - script.Cues.Length}]{rest}"
                    : $"scenario.{problem.Place}".TrimEnd('.');
            yield return problem with
            {
                Place = place,
            };
        }
    }
}

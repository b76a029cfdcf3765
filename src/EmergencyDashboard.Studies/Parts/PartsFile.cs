using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Kinds;
using EmergencyDashboard.Studies.Running;

namespace EmergencyDashboard.Studies.Parts;

/// <summary>
/// The format that docs/studies.md describes: a line for the study, and then one for each unit as it is done.
/// </summary>
internal static class PartsFile
{
    public const string WholeName = "parts.jsonl";
    public const string ShardNames = "parts-*-of-*.jsonl";

    private const string Format = "emergency-dashboard-study-parts";
    private const int LargestSettingsBytes = 4 << 20;

    private static readonly JsonSerializerOptions Strict = new(StudyFiles.Json) { RespectNullableAnnotations = true };

    public static string NameOf(Shard shard) => $"parts-{shard.Number}-of-{shard.Count}.jsonl";

    /// <summary>In the order of the units, so that the file is the same however they were run.</summary>
    public static void Write(string path, StudyParts parts) => OutputFile.Replace(path, scratch =>
        {
            var (settings, scenario, units, version) = parts.Study;
            var json = JsonSerializer.SerializeToElement(ScenarioWriter.ToJson(scenario));
            using var file = File.Create(scratch);
            var copy = parts.Study.SavedPolicy?.Copy();
            WriteLine(
                file,
                new Header(Format, parts.Study.FormatVersion, version, parts.Shard, settings, json, [.. units], copy)
            );
            foreach (var (unit, rows) in parts.Done.OrderBy(done => done.Key))
                WriteLine(file, new Line(unit, rows));
        });

    public static void Append(Stream file, int unit, MissionRow[] rows)
    {
        WriteLine(file, new Line(unit, rows));
        file.Flush();
    }

    /// <summary>A last line that cannot be read is left out, since a kill may cut one short.</summary>
    /// <param name="name">What to call the file in a message.</param>
    public static StudyParts Read(string path, string name)
    {
        try
        {
            using var reader = new StreamReader(path);
            var parts = ReadHeader(name, reader.ReadLine() ?? "");
            var done = parts.Done.ToBuilder();
            var own = parts.Left.ToHashSet();
            for (var number = 2; reader.ReadLine() is { } text; number++)
            {
                var line = ReadLine(text);
                if (line is null && (reader.EndOfStream || string.IsNullOrWhiteSpace(text)))
                    continue;
                if (line is null || !own.Remove(line.Unit) || !Fits(line, parts.Study))
                    throw Damaged(name, number);
                done[line.Unit] = line.Rows;
            }

            return parts with
            {
                Done = done.ToImmutable(),
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileAccessException(name, $"the file cannot be read. {error.Message}");
        }
    }

    /// <summary>Without its rows, which another run may be writing. Null if it cannot be read.</summary>
    public static StudyParts? TryReadStudy(string path)
    {
        try
        {
            using var reader = new StreamReader(
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
            );
            return ReadHeader(path, reader.ReadLine() ?? "");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or RefusalException)
        {
            return null;
        }
    }

    private static StudyParts ReadHeader(string name, string text)
    {
        if (TryLocate(text) is not { } root || TryRead<string>(root.Field("format")) != Format)
            throw new BadInputException(
                name,
                $"this is not the {WholeName} that `study` or `merge` writes, or it is damaged."
            );
        var formatVersion = TryRead<int?>(root.Field("formatVersion"));
        if (formatVersion > Study.NewestFormat)
            throw new BadInputException(
                name,
                $"it is in format {formatVersion}, and this version reads format {Study.NewestFormat}. Update "
                    + "the program."
            );
        if (
            TryRead<string>(root.Field("version")) is not { } version
            || TryRead<Shard>(root.Field("shard")) is not { IsValid: true } shard
            || root.Field("settings") is not { AsWritten.Length: <= LargestSettingsBytes } written
            || TryRead<StudySettings>(written) is not { } settings
            || StudyKinds.All.All(kind => kind.Name != settings.Kind)
            || root.Field("scenario") is not { Kind: JsonTokenType.StartObject } copy
            || root.Field("units") is not { Count: > 0 and <= Study.MostMissions } listed
            || TryRead<StudyUnit[]>(listed) is not { } units
            || units.Any(unit => unit?.Arm?.Policy is null)
        )
            throw Damaged(name, 1);

        var scenario = ScenarioFile.ParseCopy($"{name}, its scenario", copy);
        var saved = TryRead<PolicyCopy>(root.Field("savedPolicy"));
        if (settings.PolicyTitle is not null || saved is not null)
        {
            if (
                saved is not { Name: not null, Title: not null, File: not null }
                || !settings.IsSaved(StudyPolicies.NameOf(saved))
            )
                throw Damaged(name, 1);
        }

        var study = new Study(settings, scenario, [.. units], version)
        {
            SavedPolicy = saved?.Open($"{name}, its policy"),
        };
        return new StudyParts(study, shard, []);
    }

    // The rows are counted before they are built, since an empty one takes three bytes here and hundreds in memory.
    private static Line? ReadLine(string text) =>
        TryLocate(text) is { } line && line.Field("rows")?.Count <= Study.MostRuns ? TryRead<Line>(line) : null;

    private static bool Fits(Line line, Study study)
    {
        var unit = study.Units[line.Unit];
        return line.Rows?.Length == unit.Runs
            && line.Rows.Index().All(row => row.Item?.Seed == unit.FirstSeed + row.Index)
            && line.Rows.All(row =>
                (
                    study.Settings.Preparedness is null
                        ? (row.Goods?.Count(good => good is not null) ?? 0) == study.Scenario.Goods.Length
                        : row.Cover is not null
                ) && (row.CoverByDay ?? []).All(day => day?.Length == study.Scenario.Goods.Length)
            );
    }

    private static LocatedJson? TryLocate(string text)
    {
        try
        {
            return JsonText.Parse(WholeName, text);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static T? TryRead<T>(LocatedJson? json)
    {
        try
        {
            return json is { } value ? JsonSerializer.Deserialize<T>(value.AsWritten, Strict) : default;
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static void WriteLine<T>(Stream file, T value) =>
        file.Write([.. JsonSerializer.SerializeToUtf8Bytes(value, StudyFiles.Json), (byte)'\n']);

    private static BadInputException Damaged(string name, int line) =>
        new(
            name,
            [new Problem("", "the file is damaged here. Copy it again, or delete it and run it again.") { Line = line }]
        );

    private sealed record Header(
        string Format,
        int FormatVersion,
        string Version,
        Shard Shard,
        StudySettings Settings,
        JsonElement Scenario,
        StudyUnit[] Units,
        PolicyCopy? SavedPolicy
    );

    private sealed record Line(int Unit, MissionRow[] Rows);
}

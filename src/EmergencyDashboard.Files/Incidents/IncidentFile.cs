using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Files.Incidents;

/// <summary>An entry of the log, with what the server added.</summary>
/// <param name="Via">The team whose link it came by. Null from the planner's own pages, files and the API.</param>
internal sealed record LoggedEntry(IncomingEntry Content, DateTimeOffset ReceivedAt, string? Via);

/// <summary>A whole incident as one file. It holds no links, since those are secrets.</summary>
/// <param name="Scenario">From its start, with no disruptions.</param>
internal sealed record IncidentFile(string Name, bool IsDrill, Scenario Scenario, IReadOnlyList<LoggedEntry> Log)
{
    public const string Format = "emergency-dashboard-incident";
    public const int FormatVersion = 1;

    public static IncidentFile Parse(string source, string text)
    {
        var root = JsonText.Parse(source, text);
        if (
            root.Kind != JsonTokenType.StartObject
            || root.Field("format") is not { Kind: JsonTokenType.String, Text: Format }
        )
            throw new BadInputException(source, "it is not an exported incident.");
        var input = new JsonInput(source, root);
        var file = input.Read(fields =>
        {
            fields.Text("format");
            ScenarioFile.CheckVersion(source, fields, fields.Number("formatVersion"), FormatVersion);
            var scenario = fields.Object("scenario", inner => ScenarioFile.Read(source, inner));
            var log = fields.Objects("log", new ListLimit(ReportFile.MostEntries, "entries"), ReadLine);
            var (name, isDrill) = (fields.Text("name"), fields.OptionalFlag("drill") ?? false);
            return scenario is null ? null : new IncidentFile(name, isDrill, scenario, [.. log.OfType<LoggedEntry>()]);
        });
        input.Finish(file is null ? [] : Problems(file));
        return file ?? throw new BadInputException(source, "it holds no scenario.");
    }

    public string Write()
    {
        var text = new StringBuilder(
            $"{{\n\"format\": \"{Format}\", \"formatVersion\": {FormatVersion}, \"name\": {Quoted(Name)}, "
                + $"\"drill\": {Quoted(IsDrill)},\n\"scenario\": {ScenarioWriter.Write(Scenario).TrimEnd()},\n\"log\": [\n"
        );
        var lines = Log.Select(line =>
            $"{{\"receivedAt\": \"{EntryWriter.Time(line.ReceivedAt)}\", \"via\": {Quoted(line.Via)}, \"entry\": {line.Content.Json}}}"
        );
        return text.AppendJoin(",\n", lines).Append("\n]\n}\n").ToString();
    }

    private static string Quoted(object? value) => JsonSerializer.Serialize(value, ScenarioWriter.Options);

    private static LoggedEntry? ReadLine(JsonFields fields)
    {
        var (time, via, entry) = (
            GoodsFields.ParseTime(fields.Text("receivedAt")),
            fields.OptionalText("via"),
            fields.Raw("entry")
        );
        if (time is null && fields.IsText("receivedAt"))
            fields.Error("receivedAt", $"must be a date and time with its offset, such as {GoodsFields.TimeExample}.");
        return entry is { } json && time is { } received
            ? new LoggedEntry(ReportFile.ReadEntry(json), received, via)
            : null;
    }

    private static IEnumerable<Problem> Problems(IncidentFile file)
    {
        foreach (var problem in ScenarioValidator.Check(file.Scenario))
            yield return problem with
            {
                Place = $"scenario.{problem.Place}",
            };
        if (file.Scenario is not { StartsAt: not null, Rules: RuleSet.Operational })
            yield return new Problem("scenario", "needs startsAt and the operational rules.");
        foreach (var twice in file.Log.CountBy(line => line.Content.Id).Where(id => id.Value > 1).Take(10))
            yield return new Problem("log", $"the id \"{twice.Key}\" is given twice.");
    }
}

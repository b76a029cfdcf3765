using System.Globalization;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Tables;
using Answers = System.Collections.Generic.IReadOnlyDictionary<string, EmergencyDashboard.Import.Grids.Cell>;

namespace EmergencyDashboard.Import.FieldReports;

/// <summary>
/// Turns the answers of one filled form into the fields of reports.
/// What it cannot read goes on as it was written, so that the report is held with its cause.
/// </summary>
internal sealed class FormAnswers
{
    private readonly IncidentDistrict _district;
    private readonly Dictionary<(string Question, string Answer), string> _ids = [];

    public FormAnswers(IncidentDistrict district)
    {
        _district = district;
        Questions = FieldForm.QuestionsOf(district);
        foreach (var question in Questions)
        {
            foreach (var choice in question.Choices ?? [])
                _ids[(question.Name, choice.Name())] = _ids[(question.Name, choice.Id)] = choice.Id;
            foreach (var choice in question.Choices ?? [])
                _ids.TryAdd((question.Name, Folding.Name(choice.Label)), choice.Id);
        }
    }

    public Question[] Questions { get; }

    public static string Text(Answers answers, string name) => answers.TryGetValue(name, out var cell) ? cell.Text : "";

    /// <summary>Null unless the phone's clock has a time but no offset that can be worked out.</summary>
    public static DateTime? ClockWithNoZone(Answers answers) => Started(answers) is null ? Clock(answers) : null;

    /// <summary>By name or by label.</summary>
    public string Chosen(Answers answers, string question) =>
        Text(answers, question) is var text
        && (_ids.TryGetValue((question, text), out var id) || _ids.TryGetValue((question, Folding.Name(text)), out id))
            ? id
            : text;

    public EntryKind? KindOf(Answers answers) =>
        EnumNames.Find<EntryKind>(Chosen(answers, FieldForm.Kind).ToLowerInvariant()) is { } kind
        && FieldForm.Kinds.ContainsKey(kind)
            ? kind
            : null;

    /// <summary>A report for each good, under its question's name, or else one under no name.</summary>
    /// <param name="zone">Gives the offset of a time that has none, if a person has said what it is.</param>
    public SortedDictionary<string, JsonObject> Reports(Answers answers, Func<DateTime, TimeSpan>? zone = null)
    {
        var kind = KindOf(answers);
        var shared = new JsonObject
        {
            // The mark keeps an answer such as "stock" from being read as a kind that the form does not offer.
            ["kind"] = kind is { } known ? EnumNames.Of(known) : $"{Text(answers, FieldForm.Kind)}?",
            ["observedAt"] = Time(answers, zone),
            ["team"] = Chosen(answers, FieldForm.Team),
        };
        if (kind is EntryKind.Delivery or EntryKind.Need)
            shared["zone"] = Chosen(answers, FieldForm.Place);
        if (kind is EntryKind.Loaded or EntryKind.Unloaded)
            shared["supplyPoint"] = Chosen(answers, FieldForm.Store);
        if (kind is EntryKind.Road)
            (shared["link"], shared["status"]) = (
                Chosen(answers, FieldForm.Road),
                Chosen(answers, FieldForm.RoadStatus).ToLowerInvariant()
            );
        if (kind is EntryKind.Need)
            shared["people"] = Amount(answers, FieldForm.People, isCount: true);

        SortedDictionary<string, JsonObject> reports = new(StringComparer.Ordinal);
        foreach (var name in kind is EntryKind.Need or EntryKind.Road or null ? [] : answers.Keys)
        {
            if (!name.StartsWith(FieldForm.KgPrefix, StringComparison.Ordinal) || answers[name].IsMissing)
                continue;
            var report = reports[name] = shared.DeepClone().AsObject();
            var good = _district.Goods.FirstOrDefault(each => FieldForm.KgOf(each) == name);
            if (good is null || _district.Scenario.HasGoods)
                report["good"] = good?.Id ?? name[FieldForm.KgPrefix.Length..];
            report["kg"] = Amount(answers, name, isCount: false);
        }

        if (reports.Count == 0)
            reports[""] = shared;
        return reports;
    }

    private static JsonValue Amount(Answers answers, string name, bool isCount) =>
        Number(answers, name, isCount) is { } number ? JsonValue.Create(number) : JsonValue.Create(Text(answers, name));

    private static double? Number(Answers answers, string name, bool isCount = false) =>
        answers.GetValueOrDefault(name, Cell.Empty) is var cell
        && cell is { Number: { } stored, Format: CellFormat.Plain }
            ? stored
        : NumberSpelling.Of(cell.Text) is { Unit: "" } spelling && (isCount || !spelling.IsAmbiguous)
            ? spelling.Value(spelling.ProvenMark)
        : null;

    // An edit moves the end, so the start is the time of the report.
    private static string TimeQuestion(Answers answers) =>
        Text(answers, FieldForm.Start).Length > 0 ? FieldForm.Start : FieldForm.End;

    private static DateTime? Clock(Answers answers) =>
        CellTimes.Read(answers.GetValueOrDefault(TimeQuestion(answers), Cell.Empty));

    private static DateTimeOffset? Started(Answers answers)
    {
        // Older phones write a whole hour's offset as +02.
        var text = Text(answers, TimeQuestion(answers));
        if ((GoodsFields.ParseTime(text) ?? GoodsFields.ParseTime($"{text}:00")) is { Year: >= 1900 and <= 2200 } time)
            return time;
        if (Clock(answers) is not { } clock || Number(answers, FieldForm.StartInUtc) is not { } days)
            return null;
        var minutes = ((clock - DateTime.UnixEpoch).TotalDays - days) * 24 * 60;
        var offset = Math.Round(minutes / 15) * 15;
        return Math.Abs(minutes - offset) < 1 && Math.Abs(offset) <= 14 * 60
            ? new DateTimeOffset(clock, TimeSpan.FromMinutes(offset))
            : null;
    }

    private string Time(Answers answers, Func<DateTime, TimeSpan>? zone)
    {
        var (started, clock, ago) = (Started(answers), Clock(answers), Text(answers, FieldForm.HoursAgo));
        if (started is null && clock is { } unmarked && zone is not null)
            started = new DateTimeOffset(unmarked, zone(unmarked));
        if ((ago.Length == 0 ? 0 : Number(answers, FieldForm.HoursAgo)) is not (>= 0 and <= 10_000 and var hours))
            return $"{ago} hours before {Text(answers, TimeQuestion(answers))}";
        if (started is not { } time)
            return clock?.AddHours(-hours).ToString("s", CultureInfo.InvariantCulture)
                ?? Text(answers, TimeQuestion(answers));
        return EntryWriter.Time(
            _district.Local(DateTimeOffset.FromUnixTimeSeconds(time.AddHours(-hours).ToUnixTimeSeconds()))
        );
    }
}

using System.Text.RegularExpressions;
using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Files.FieldForms;

/// <summary>One row of an XLSForm's survey sheet. Its expressions name other questions as ${name}.</summary>
internal sealed record Question(string Type, string Name, string? Label = null)
{
    public string? Hint { get; init; }
    public Choice[]? Choices { get; init; }
    public bool IsRequired { get; init; }

    /// <summary>The kinds of report that it is asked for. Null for all.</summary>
    public EntryKind[]? Kinds { get; init; }
    public double? Most { get; init; }
    public string? Calculation { get; init; }

    public string? Default => Choices is [var only] ? only.Name() : null;
    public string? Appearance => Choices?.Length > 12 ? "autocomplete" : null;
    public string? Constraint => Most is { } most ? $". >= 0 and . <= {Words.Exact(most)}" : null;
    public string? ConstraintMessage => Most is { } most ? $"Give a number from 0 to {Words.Number(most)}." : null;
    public string? Relevant =>
        Kinds is null
            ? null
            : string.Join(" or ", Kinds.Select(kind => $"${{{FieldForm.Kind}}} = '{EnumNames.Of(kind)}'"));
}

/// <summary>The questions of an incident's form. The XLSForm, the XForm and the readers of their answers share them.</summary>
internal sealed record FieldForm(string Title, string Incident, Question[] Questions)
{
    public const string Start = "start";
    public const string End = "end";
    public const string StartInUtc = "start_utc";
    public const string IncidentId = "incident";
    public const string Team = "team";
    public const string Kind = "kind";
    public const string Place = "place";
    public const string Store = "store";
    public const string Road = "road";
    public const string RoadStatus = "road_status";
    public const string People = "people";
    public const string KgPrefix = "kg_";
    public const string KgSuffix = ", kg";
    public const string HoursAgo = "hours_ago";
    public const string Note = "note";

    /// <summary>All that a team reports from the field.</summary>
    public static readonly IReadOnlyDictionary<EntryKind, string> Kinds = new OrderedDictionary<EntryKind, string>
    {
        [EntryKind.Loaded] = "Loaded at a store",
        [EntryKind.Delivery] = "Delivered to people",
        [EntryKind.Road] = "Road blocked or open",
        [EntryKind.Need] = "People counted",
        [EntryKind.Unloaded] = "Unloaded at a store",
    };

    public string Id => $"incident_{Incident}";

    /// <summary>It changes with any question or choice. Digits only, for servers that want a number.</summary>
    public string Version =>
        Words.Exact(
            Convert.ToInt32(
                Digest.Of([Title, .. Questions.Select(one => $"{one} {string.Join<Choice>(' ', one.Choices ?? [])}")])[
                    ..7
                ],
                16
            )
        );

    /// <param name="team">The only team that it offers, if it is for that team's link.</param>
    public static FieldForm Of(
        string incident,
        string name,
        bool isDrill,
        IncidentDistrict district,
        string? team = null
    ) => new(Inert(isDrill ? $"DRILL: {name}" : name), incident, QuestionsOf(district, incident, team));

    public static Question[] QuestionsOf(IncidentDistrict district, string incident = "", string? team = null)
    {
        var choices = FormChoices.Of(district);
        Choice[] statuses = [new("closed", "Closed"), new("light", "Light vehicles only"), new("open", "Open")];
        Question[] questions =
        [
            new("start", Start),
            new("end", End),
            // Kobo's XLSX drops the offset of a time. With the same moment as a number, it can be worked out again.
            new("calculate", StartInUtc) { Calculation = $"decimal-date-time(${{{Start}}})" },
            new("calculate", IncidentId) { Calculation = $"'{incident}'" },
            Select(Team, "Which team is this?", team is null ? choices.Teams : [new Choice(team, team)]),
            Select(Kind, "What do you report?", Kinds.Select(kind => new Choice(EnumNames.Of(kind.Key), kind.Value))),
            Select(Place, "Which place?", choices.Places, EntryKind.Delivery, EntryKind.Need),
            Select(Store, "Which store?", choices.Stores, EntryKind.Loaded, EntryKind.Unloaded),
            Select(Road, "Which road?", choices.Roads, EntryKind.Road),
            Select(RoadStatus, "How is the road?", statuses, EntryKind.Road),
            new("integer", People, "How many people are in need there?")
            {
                Hint = "Count them all, served or not.",
                IsRequired = true,
                Kinds = [EntryKind.Need],
                Most = 10_000_000,
            },
            .. district.Goods.Select(good => Amount(good, district)),
            new("decimal", HoursAgo, "How many hours ago was this?")
            {
                Hint = "Leave it empty if just now.",
                Most = 240,
            },
            new("text", Note, "Anything to add?"),
        ];

        // No form may hold a list with nothing in it.
        return [.. questions.Where(question => question.Choices is not [])];
    }

    public static string KgOf(Good good) => KgPrefix + new Choice(good.Id, "").Name();

    /// <summary>A form's labels are read as Markdown and HTML, and ${ starts an expression.</summary>
    private static string Inert(string text)
    {
        var line = Regex.Replace(text, @"[\s\p{Cc}\uFFFE\uFFFF]+", " ").Trim();
        var plain = line.Replace("${", "$ {").Replace("](", "] (").Replace('<', '‹').Replace('>', '›');
        return Regex.Replace(plain, @"^#|([*_])(?=.*\1)|(?<=\*.*)\*|(?<=_.*)_", @"\$0");
    }

    private static Question Select(string name, string label, IEnumerable<Choice> choices, params EntryKind[] kinds) =>
        new("select_one", name, label)
        {
            Choices = [.. choices.Select(choice => choice with { Label = Inert(choice.Label) })],
            IsRequired = true,
            Kinds = kinds.Length == 0 ? null : kinds,
        };

    private static Question Amount(Good good, IncidentDistrict district)
    {
        var hasNamesake = district.Goods.Count(other => other.Name == good.Name) > 1;
        return new("decimal", KgOf(good), Inert(hasNamesake ? $"{good.Name} ({good.Id})" : good.Name) + KgSuffix)
        {
            Hint = good.KgPerUnit is { } kg ? Inert($"One {good.Unit} is {Words.Exact(kg)} kg.") : null,
            IsRequired = district.Goods.Length == 1,
            Kinds = [EntryKind.Loaded, EntryKind.Delivery, EntryKind.Unloaded],
            Most = 1_000_000,
        };
    }
}

using System.Globalization;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.FieldReports;

/// <summary>KoboToolbox's or ODK Central's export of the incident's form.</summary>
/// <param name="Columns">By the name of their question.</param>
internal sealed record FormExport(string File, FormAnswers Form, Dictionary<string, int> Columns, GridRow[] Rows)
    : ReportSource(File)
{
    private const string RootUuid = "rootUuid";
    private const string Uuid = "_uuid";
    private const string Number = "_id";
    private const string Key = "KEY";
    private const string Instance = "instanceID";
    private const string Edits = "Edits";

    private static readonly string[] Ids = [RootUuid, Key, Uuid, Instance, Number];

    /// <summary>Gives the offset of times that have none. While it is null, their reports are held.</summary>
    public Func<DateTime, TimeSpan>? Zone { get; init; }

    public override string Description => Columns.ContainsKey(Key) ? "an ODK Central export" : "a Kobo export";

    /// <summary>Later exports of one form sort after earlier ones: they have later edits, more rows or more verdicts.</summary>
    public (string, int, int) Recency =>
        (
            Rows.Select(row => Text(row, FieldForm.End)).DefaultIfEmpty("").Max(StringComparer.Ordinal) ?? "",
            Rows.Length,
            Rows.Count(row => ReviewOf(row) == Review.Rejected)
        );

    private RowReviews Reviews { get; init; } = new([]);

    /// <summary>Null if the table is not one.</summary>
    public static FormExport? Of(Grid grid, IncidentDistrict district)
    {
        var form = new FormAnswers(district);
        var names = Ids.Append(Edits).ToDictionary(Folding.Name);
        foreach (var question in form.Questions)
            names[Folding.Name(question.Name)] = names[Folding.Name(question.Label ?? question.Name)] = question.Name;
        foreach (var (index, header) in grid.Rows.Take(TableHeader.SearchedRows).Index())
        {
            Dictionary<string, int> columns = [];
            foreach (var (column, cell) in header.Cells.Index())
                columns.TryAdd(NameOf(cell.Text, names), column);
            if (!columns.ContainsKey(FieldForm.Kind) || !Ids.Any(columns.ContainsKey))
                continue;
            return new FormExport(
                grid.File,
                form,
                columns,
                [.. grid.Rows.Skip(index + 1).Where(row => !row.Cells.SequenceEqual(header.Cells))]
            )
            {
                Reviews = new RowReviews(
                    header.Cells.Select((cell, column) => new Column(column, cell.Text, [cell.Text]))
                ),
            };
        }

        return null;
    }

    /// <summary>The phones' clocks in the rows that need a person to say what zone they are in.</summary>
    public DateTime[] TimesWithNoZone() =>
        [.. Rows.Select(row => FormAnswers.ClockWithNoZone(Answers(row))).OfType<DateTime>()];

    public int RowsOfAnother(string incident) =>
        Rows.Count(row => Text(row, FieldForm.IncidentId) is { Length: > 0 } id && id != incident);

    public override FileReports Read(EarlierEntries earlier, DateTimeOffset now)
    {
        List<IncomingEntry> entries = [];
        List<LeftOut> leftOut = [];
        foreach (var row in Rows)
        {
            if (
                First(row, Ids) is { } root
                && (Form.KindOf(Answers(row)) is not null || Text(row, FieldForm.Team).Length > 0)
            )
                entries.AddRange(SubmissionOf(row, root, earlier).Entries(earlier, now));
            else
                leftOut.Add(new LeftOut(row.Place, "It has no id, or no answers"));
        }

        return new FileReports(entries, leftOut);
    }

    /// <summary>A header may have its groups before it: Kobo joins them with a slash, and Central with a dash.</summary>
    private static string NameOf(string header, Dictionary<string, string> names)
    {
        string[] endings =
        [
            header,
            .. header
                .Index()
                .Take(500)
                .Where(letter => letter.Item is '/' or '-')
                .Select(letter => header[(letter.Index + 1)..]),
        ];
        if (
            endings
                .Select(ending => names.GetValueOrDefault(Folding.Name(ending)))
                .FirstOrDefault(name => name is not null) is
            { } known
        )
            return known;

        // A good that the incident lacks is read too, so that its kilograms are held and not lost.
        return header.EndsWith(FieldForm.KgSuffix, StringComparison.Ordinal)
            ? FieldForm.KgPrefix + header.Split('/')[^1][..^FieldForm.KgSuffix.Length]
            : endings.FirstOrDefault(ending => ending.StartsWith(FieldForm.KgPrefix, StringComparison.Ordinal)) ?? "";
    }

    private Dictionary<string, Cell> Answers(GridRow row) =>
        Columns.ToDictionary(column => column.Key, column => row[column.Value]);

    private string Text(GridRow row, string name) => Columns.TryGetValue(name, out var column) ? row[column].Text : "";

    private string? First(GridRow row, params string[] names) =>
        names.Select(name => Text(row, name)).FirstOrDefault(text => text.Length > 0);

    private Review ReviewOf(GridRow row) =>
        Reviews.IsRejected(row) ? Review.Rejected
        : Reviews.Columns.Any(column => row[column.Index].Text.EndsWith("approved", StringComparison.OrdinalIgnoreCase))
            ? Review.Approved
        : Review.None;

    private Submission SubmissionOf(GridRow row, string root, EarlierEntries earlier)
    {
        var instance = First(row, Uuid, Instance) ?? root;
        var source = Columns.ContainsKey(Key) ? "ODK Central" : $"Kobo {Text(row, Number)}".TrimEnd();
        var submission = Under(root, Submission.Bare(instance) != Submission.Bare(root));

        // With no root id, an edit has a new _uuid, and only Kobo's number tells whose edit it is.
        return
            earlier.Family(submission.Family).Count == 0
            && First(row, Number) is not null
            && earlier.FamilyOfSource(source) is { } family
            && (First(row, RootUuid) is null || family == Under(instance, isEdited: false).Family)
            ? Under(root, isEdited: true) with
            {
                Family = family,
            }
            : submission;

        Submission Under(string id, bool isEdited) =>
            new(
                id,
                instance,
                int.TryParse(Text(row, Edits), NumberStyles.None, CultureInfo.InvariantCulture, out var edits) ? edits
                    : isEdited ? 1
                    : 0,
                Form.Reports(Answers(row), Zone)
            )
            {
                Source = source,
                Note = Text(row, FieldForm.Note),
                Review = ReviewOf(row),
            };
    }
}

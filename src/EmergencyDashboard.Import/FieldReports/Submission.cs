using System.Globalization;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Import.FieldReports;

internal enum Review
{
    None,
    Approved,
    Rejected,
}

/// <summary>
/// One version of a filled form, whichever way it came.
/// Its entries' ids are form:ROOT:EDITS:INSTANCE:ANSWERS:GOOD, so the log itself tells which versions it has had.
/// </summary>
/// <param name="Root">The id of its first version.</param>
/// <param name="Instance">The id of this version.</param>
/// <param name="Edits">0 for the first version. Kobo does not count them, so there it is 1 for any other.</param>
/// <param name="Reports">As <see cref="FormAnswers.Reports"/> gives them.</param>
internal sealed record Submission(string Root, string Instance, int Edits, SortedDictionary<string, JsonObject> Reports)
{
    private const string RejectedMark = "rejected";

    public required string Source { get; init; }
    public required string Note { get; init; }
    public Review Review { get; init; }

    public string Family { get; init; } = FamilyOf(Root);

    private string Version { get; } =
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Edits}:{Digest.Of(Bare(Instance))[..6]}:{Digest.Of(Reports.Values.Select(report => report.ToJsonString()))[..8]}:"
        );

    /// <summary>Kobo drops the "uuid:" from one column and keeps it in another.</summary>
    public static string Bare(string id) => id.ToLowerInvariant().Replace("uuid:", "");

    /// <summary>The log has this id, but with other answers.</summary>
    public bool ConflictsWith(EarlierEntries earlier) =>
        Versions(earlier).Where(entry => EditsOf(entry) == 0).ToArray() is { Length: > 0 } first
        && !first.Any(entry =>
            IsThisVersion(entry) && Squeezed(entry.Entry?.Text ?? NoteText()) == Squeezed(NoteText())
        );

    public List<IncomingEntry> Entries(EarlierEntries earlier, DateTimeOffset now)
    {
        IncomingEntry[] versions = [.. Versions(earlier)];
        List<IncomingEntry> entries = [.. versions.Where(IsThisVersion)];

        // A copy that has lost something, as a workbook loses the time zone, adds nothing to one that was whole.
        if (entries.Count == 0 && Reports.Any(report => Entry(report.Key, null).Entry is null))
            entries = [.. versions.Where(entry => entry.Entry is not null && Part(entry, 3) == Version.Split(':')[1])];
        if (entries.Count == 0 && versions.Any(entry => EditsOf(entry) > Edits))
            return [.. LastOfEachGood(versions).Values];
        if (entries.Count == 0)
            entries = Replace(LastOfEachGood(versions), earlier, now);
        else if (!entries.Contains(versions[^1]))
            return entries;

        foreach (var entry in LastOfEachGood(Versions(earlier)).Values)
        {
            var last = earlier.LastOf(entry);
            var isRejected = last.Id.StartsWith(Family + RejectedMark, StringComparison.Ordinal);
            var number = earlier.Family(Family).Count;
            if (Review == Review.Rejected && (last.Entry?.Kind != EntryKind.Withdrawal || IsApproval(last)))
                entries.Add(
                    earlier.Withdraw(last, $"{Family}{RejectedMark}-{number}", "Its reviewer rejected it.", now)
                );
            // No verdict may mean an export from before the review, so only approval brings a report back.
            else if (Review == Review.Approved && isRejected && entries.Contains(entry))
                entries.Add(
                    earlier.Withdraw(last, $"{Family}approved-{number}", "Its reviewer approved it after all.", now)
                );
        }

        return entries;
    }

    private static string FamilyOf(string root) =>
        $"form:{(Bare(root) is { Length: <= 40 } id && !id.Contains(':') && !id.Contains(' ') ? id : Digest.Of(root))}:";

    private static string Part(IncomingEntry entry, int index) => entry.Id.Split(':')[index];

    private static int EditsOf(IncomingEntry entry) => int.TryParse(Part(entry, 2), out var edits) ? edits : 0;

    private static string Squeezed(string text) => IncomingEntry.Squeezed(text);

    private static Dictionary<string, IncomingEntry> LastOfEachGood(IEnumerable<IncomingEntry> versions) =>
        versions.GroupBy(entry => Part(entry, 5)).ToDictionary(good => good.Key, good => good.Last());

    private static string GoodPart(string question) => new Choice(question, "").Name();

    private bool IsApproval(IncomingEntry entry) => entry.Id.StartsWith($"{Family}approved", StringComparison.Ordinal);

    private bool IsThisVersion(IncomingEntry entry) => entry.Id.StartsWith(Family + Version, StringComparison.Ordinal);

    private IEnumerable<IncomingEntry> Versions(EarlierEntries earlier) =>
        earlier.Family(Family).Where(entry => entry.Id.Count(letter => letter == ':') == 5);

    // A form sets no limit, and a long note should not hold up the figures.
    private string NoteText() => Excerpt.Of(Note, EntryReader.LongestText - 10);

    private List<IncomingEntry> Replace(
        Dictionary<string, IncomingEntry> before,
        EarlierEntries earlier,
        DateTimeOffset now
    )
    {
        List<IncomingEntry> entries = [];
        foreach (var good in Reports.Keys)
            entries.Add(
                earlier.Add(Entry(good, before.Remove(GoodPart(good), out var old) ? earlier.LastOf(old).Id : null))
            );
        foreach (var last in before.Values.Select(earlier.LastOf))
        {
            if (last.Entry?.Kind != EntryKind.Withdrawal || IsApproval(last))
                entries.Add(
                    earlier.Withdraw(
                        last,
                        $"{Family}dropped-{earlier.Family(Family).Count}",
                        "An edit took it out.",
                        now
                    )
                );
        }

        return entries;
    }

    private IncomingEntry Entry(string good, string? replaces)
    {
        var fields = Reports[good].DeepClone().AsObject();
        fields.Insert(0, "id", Family + Version + GoodPart(good));
        fields["source"] = Source;
        if (Note.Length > 0)
            fields["text"] = NoteText();
        if (replaces is not null)
            fields["replaces"] = replaces;
        return ReportFile.ReadEntry(fields.ToJsonString(ScenarioWriter.Options));
    }
}

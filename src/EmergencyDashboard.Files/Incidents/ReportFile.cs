using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.Json;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Files.Incidents;

/// <summary>An entry as it came in, whether or not it could be read.</summary>
/// <param name="Json">Its text, which is what is stored.</param>
/// <param name="Entry">Null if it could not be read, for the <paramref name="Cause"/>.</param>
internal sealed record IncomingEntry(string Id, string Json, LogEntry? Entry, string? Cause)
{
    /// <summary>The clocks of phones are often a few minutes off.</summary>
    public static readonly TimeSpan ClockError = TimeSpan.FromMinutes(10);

    /// <summary>Kept even of one that could not be read.</summary>
    public string? Replaces { get; init; } = Entry?.Replaces;

    /// <summary>Goes through its own text, so that it is checked as one from a file is.</summary>
    public static IncomingEntry Of(LogEntry entry) => ReportFile.ReadEntry(EntryWriter.Write(entry));

    /// <summary>The order of fields, spaces and the offset that its time is told in do not matter.</summary>
    public bool HasSameContent(IncomingEntry other) =>
        Json == other.Json
        || (
            Entry is { } mine && other.Entry is { } theirs
                ? Plain(mine) == Plain(theirs)
                : Entry is null && other.Entry is null && Squeezed(Json) == Squeezed(other.Json)
        );

    /// <summary>Null if it can be used.</summary>
    /// <param name="now">When it was received.</param>
    public HeldEntry? HeldAt(DateTimeOffset now) =>
        Entry switch
        {
            null => new HeldEntry(Id, Cause ?? "", null) { Replaces = Replaces },
            _ when Entry.ObservedAt > now + ClockError => new HeldEntry(
                Id,
                $"it is dated in the future, {GoodsFields.Of(Entry.ObservedAt)}.",
                Entry
            ),
            _ => null,
        };

    private static string Plain(LogEntry entry) =>
        EntryWriter.Write(
            entry with
            {
                ObservedAt = entry.ObservedAt.ToUniversalTime(),
                ExpectedAt = entry.ExpectedAt?.ToUniversalTime(),
            }
        );

    public static string Squeezed(string json) => string.Concat(json.Where(letter => !char.IsWhiteSpace(letter)));
}

/// <summary>Reads a JSON array of reports. A fault in one leaves the others to be read.</summary>
internal static class ReportFile
{
    public const int MostEntries = 200_000;
    public const int LargestEntryBytes = 500_000;

    public static List<IncomingEntry> Read(string name, string text)
    {
        var root = JsonText.Parse(name, text);
        if (root.Kind != JsonTokenType.StartArray)
            throw new BadInputException(name, $"it must be a JSON list of reports in [ ], but is {root.Description}.");
        if (root.Count > MostEntries)
            throw new TooLargeException(name, Checks.Excess(root.Count, MostEntries, "reports"));
        return [.. root.Children.Select(item => ReadEntry(item))];
    }

    public static IncomingEntry ReadEntry(string json) => ReadEntry(JsonText.Parse("report", json), json);

    public static IncomingEntry ReadEntry(LocatedJson item, string? json = null)
    {
        json ??= Encoding.UTF8.GetString(item.AsWritten);
        try
        {
            var input = new JsonInput("report", item);
            var entry = input.Read(fields => new EntryReader(fields).Read());
            input.Finish([]);
            return new IncomingEntry(entry.Id, json, entry, null);
        }
        catch (BadInputException bad)
        {
            var causes = bad.Problems.Take(3).Select(problem => problem with { Line = null });
            return new IncomingEntry(IdOf(item, json), json, null, string.Join(' ', causes))
            {
                Replaces = IdIn(item, "replaces"),
            };
        }
    }

    /// <summary>One with no usable id is named after its content, so that sending it again changes nothing.</summary>
    private static string IdOf(LocatedJson item, string json) =>
        IdIn(item, "id")
        ?? $"no-id-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(IncomingEntry.Squeezed(json))))[..10]}";

    private static string? IdIn(LocatedJson item, string field) =>
        item.Kind == JsonTokenType.StartObject
        && item.Field(field) is { Kind: JsonTokenType.String or JsonTokenType.Number } id
        && JsonInput.Tidy(id.Text) is { Length: > 0 and <= EntryReader.LongestId } given
            ? given
            : null;
}

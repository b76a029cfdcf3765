using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>Reads whether a row's road is closed, and which way it may be driven.</summary>
internal sealed class LinkFlags(DataTable table, ImportOptions options)
{
    private static readonly Term Closed = Vocabulary.Of("closed");
    private static readonly Term Restricted = Vocabulary.Of("restricted");
    private static readonly Term Open = Vocabulary.Of("open");
    private static readonly Term Yes = Vocabulary.Of("yes");
    private static readonly Term No = Vocabulary.Of("no");

    private readonly Dictionary<string, bool> _given = options
        .ClosedStatuses.DistinctBy(status => Folding.Name(status.Key))
        .ToDictionary(status => Folding.Name(status.Key), status => status.Value);

    private readonly bool _hasLetters = table.Rows.Any(row => table.Text(row, Fields.OneWay) is "B" or "b");

    public bool IsClosed(GridRow row)
    {
        if (table[Fields.Status] is not { } column || row[column.Index] is not { IsMissing: false, Text: var text })
            return false;
        if (_given.TryGetValue(Folding.Name(text), out var isClosed))
            return isClosed;
        var remedy = new ImportRemedy(ImportSetting.Status, text) { Choices = ["open", "closed"] };
        var plain = Folding.Plain(text);
        if (Restricted.IsIn(plain) && !Closed.IsIn(plain))
        {
            table.Warn(row, column, $"\"{text}\" was taken as open, at the time that the row gives.", remedy);
            return false;
        }

        var meaning = Answer(Folding.Plain(column.Header), plain) ?? Meaning(plain);
        if (meaning is null)
            table.Error(
                row,
                column,
                $"it is not clear whether \"{text}\" means that the road is open or closed.",
                remedy
            );
        return meaning == true;
    }

    /// <summary>1 along the row, -1 against it, and 0 for both ways.</summary>
    public int Direction(GridRow row)
    {
        if (table[Fields.OneWay] is not { } column || row[column.Index] is not { IsMissing: false, Text: var text })
            return 0;
        var plain = Folding.Plain(text);

        // Geofabrik's layers write F for forward, T for against and B for both.
        var isLettered = plain is "f" or "t" && _hasLetters;
        if (text == "-1" || plain is "reverse" or "tf" || (isLettered && plain == "t"))
            return -1;
        if (isLettered || plain == "ft" || Yes.Is(plain) || Fields.OneWay.Headers.Is(plain))
            return 1;
        if (!No.Is(plain) && plain is not ("b" or "both" or "two way"))
            table.Error(row, column, $"\"{text}\" is neither yes nor no.");
        return 0;
    }

    /// <summary>Yes or no, under a header such as "Closed" or "Passable".</summary>
    private static bool? Answer(string header, string plain)
    {
        if (!Yes.Is(plain) && !No.Is(plain))
            return null;
        return
            (header.Contains("access", StringComparison.Ordinal) && !Closed.IsIn(header) ? false : Meaning(header))
                is { } asksClosed
            ? asksClosed == Yes.Is(plain)
            : null;
    }

    /// <summary>True for closed. Null if it says neither, or both, as "partly blocked" does.</summary>
    private static bool? Meaning(string plain)
    {
        if (Closed.Is(plain) || Open.Is(plain))
            return Closed.Is(plain);
        var isNegated = plain
            .Split(' ')
            .Any(word => word is "not" or "no" or "non" or "pas" or "nao" or "tidak" or "degil");
        return isNegated || Restricted.IsIn(plain) || Closed.IsIn(plain) == Open.IsIn(plain)
            ? null
            : Closed.IsIn(plain);
    }
}

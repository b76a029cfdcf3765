using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.RoadStatuses;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>Reads whether a row's road is closed, and which way it may be driven.</summary>
internal sealed class LinkFlags(DataTable table, ImportOptions options)
{
    private static readonly Term Yes = Vocabulary.Of("yes");
    private static readonly Term No = Vocabulary.Of("no");

    private readonly StatusMeanings _meanings = new(options);
    private readonly Dictionary<string, RoadStatus> _statuses = [];
    private readonly bool _hasLetters = table.Rows.Any(row => table.Text(row, Fields.OneWay) is "B" or "b");

    public bool IsClosed(GridRow row)
    {
        if (table[Fields.Status] is not { } column || row[column.Index] is not { IsMissing: false, Text: var text })
            return false;
        if (!_statuses.TryGetValue(text, out var status))
            _statuses[text] = status = StatusWords.Read(column.Header, text);
        if (_meanings.Given(status) is { } given)
            return given == RoadState.Closed;
        var remedy = new ImportRemedy(ImportSetting.Status, text) { Choices = ["open", "closed"] };
        if (!status.IsSure || status.State is RoadState.NotAssessed or RoadState.NotForVehicles)
            table.Error(
                row,
                column,
                $"it is not clear whether \"{text}\" means that the road is open or closed.",
                remedy
            );
        else if (status.State == RoadState.Damaged)
            table.Warn(row, column, $"\"{text}\" was taken as open, at the time that the row gives.", remedy);
        return status.State == RoadState.Closed;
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
}

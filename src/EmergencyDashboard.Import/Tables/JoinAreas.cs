using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Tells whether two rows of the same name lie in the same area, where both tables give one.</summary>
internal sealed class JoinAreas
{
    private const int SampledRows = 300;
    private const int ShortestMisspelt = 4;

    private static readonly Term KindOfPlace = Vocabulary.Of("anyPlace");

    private readonly DataTable _main;
    private readonly DataTable _other;
    private readonly Dictionary<string, string> _keys = [];
    private readonly (GridRow Row, GridRow[] Namesakes)[] _matches;
    private readonly AreaColumns[] _compared;

    /// <param name="namesakes">The rows of the other table that have a row's name.</param>
    public JoinAreas(
        DataTable main,
        DataTable other,
        (Column Main, Column Other) names,
        Func<GridRow, GridRow[]> namesakes
    )
    {
        _main = main;
        _other = other;
        _matches = [.. main.Rows.Select(row => (row, namesakes(row))).Where(match => match.Item2.Length > 0)];
        _compared = [.. ComparablePairs(names).Distinct().Select(pair => Describe(pair, names.Main))];
        if (_compared.Length == 0 && _matches.Length > 0 && AreasOfOneLevel() is var (own, theirs))
            main.Notes.Warn(
                main.File,
                "",
                $"\"{own.Label}\" shares no area with \"{theirs.Label}\" of {other.File}, so the rows were matched "
                    + "by name alone. Check that they are the same places."
            );
    }

    /// <summary>The two areas, where they are not one. Null if the rows may be the same place.</summary>
    public (string Own, string Theirs)? Conflict(GridRow row, GridRow partner) =>
        _compared.FirstOrDefault(columns => Differ(columns, row, partner) && !IsRespelt(columns, row, partner))
            is { } differing
            ? (row[differing.Main.Index].Text, partner[differing.Other.Index].Text)
            : null;

    /// <summary>For rows that were matched.</summary>
    public void WarnOfSpellings(GridRow row, GridRow partner)
    {
        foreach (var columns in _compared.Where(columns => Differ(columns, row, partner)))
            _main.Warn(
                row,
                columns.Main,
                $"\"{row[columns.Main.Index].Text}\" was taken to be \"{partner[columns.Other.Index].Text}\" "
                    + $"of {_other.File}."
            );
    }

    private static bool IsOneLetterApart(string own, string theirs) =>
        own.Length >= ShortestMisspelt
        && own.Where(char.IsDigit).SequenceEqual(theirs.Where(char.IsDigit))
        && Spelling.Suggest(own, [theirs], farthest: 1.1 / Math.Max(own.Length, theirs.Length)).Length > 0;

    /// <summary>Without a word such as "province", which one table may add.</summary>
    private string Key(GridRow row, Column column)
    {
        var cell = row[column.Index];
        if (_keys.TryGetValue(cell.Text, out var key))
            return key;
        var plain = cell.IsMissing ? "" : Folding.Plain(Folding.Name(cell.Text));
        key = JoinKeys.Loose(KindOfPlace.RemovedFrom(plain) is { Length: > 0 } bare ? bare : plain);
        _keys[cell.Text] = key;
        return key;
    }

    private bool Differ(AreaColumns columns, GridRow row, GridRow partner) =>
        Key(row, columns.Main) is { Length: > 0 } own
        && Key(partner, columns.Other) is { Length: > 0 } theirs
        && own != theirs;

    /// <summary>
    /// The other table lacks this area, and has one that is nearly spelt so or that holds the same places.
    /// </summary>
    private bool IsRespelt(AreaColumns columns, GridRow row, GridRow partner)
    {
        var own = Key(row, columns.Main);
        var theirs = Key(partner, columns.Other);
        var isTranslated =
            !columns.MainAreas.Contains(theirs) && columns.SharedPlaces.GetValueOrDefault((own, theirs)) > 1;
        return !columns.OtherAreas.Contains(own) && (isTranslated || IsOneLetterApart(own, theirs));
    }

    /// <summary>One table's area may stand in the other under any header, or not at all.</summary>
    private IEnumerable<(Column Main, Column Other)> ComparablePairs((Column Main, Column Other) names)
    {
        var own = _main[Fields.Area];
        var theirs = _other[Fields.Area];
        IEnumerable<(Column, Column)>[] searches =
        [
            own is null || own == names.Main ? [] : Texts(_other, names.Other).Select(column => (own, column)),
            theirs is null || theirs == names.Other ? [] : Texts(_main, names.Main).Select(column => (column, theirs)),
        ];
        var least = Math.Max(1, Math.Min(_matches.Length, SampledRows) / 2.0);
        var found = searches.SelectMany(pairs =>
            pairs.Where(pair => Agreements(pair) >= least).OrderByDescending(Agreements).Take(1)
        );
        return AreasOfOneLevel() is { } areas && Areas(_main, areas.Main).Overlaps(Areas(_other, areas.Other))
            ? found.Append(areas)
            : found;

        static IEnumerable<Column> Texts(DataTable table, Column name)
        {
            var contents = new ColumnContents(table.Rows);
            return table.Columns.Where(column =>
                column != name && (column == table[Fields.Area] || !contents.IsNumbers(column))
            );
        }
    }

    private (Column Main, Column Other)? AreasOfOneLevel() =>
        _main[Fields.Area] is { } own
        && _other[Fields.Area] is { } theirs
        && PlaceLevels.Of(own) == PlaceLevels.Of(theirs)
        && new ColumnContents(_main.Rows).HasDigits(own) == new ColumnContents(_other.Rows).HasDigits(theirs)
            ? (own, theirs)
            : null;

    private int Agreements((Column Main, Column Other) pair) =>
        _matches
            .Take(SampledRows)
            .Count(match =>
                Key(match.Row, pair.Main) is { Length: > 0 } area
                && match.Namesakes.Any(partner => Key(partner, pair.Other) == area)
            );

    private HashSet<string> Areas(DataTable table, Column column) =>
        [.. table.Rows.Concat(table.Unwanted).Select(row => Key(row, column)).Where(area => area.Length > 0)];

    private AreaColumns Describe((Column Main, Column Other) pair, Column name) =>
        new(
            pair.Main,
            pair.Other,
            Areas(_main, pair.Main),
            Areas(_other, pair.Other),
            _matches
                .Where(match => match.Namesakes.Length == 1)
                .DistinctBy(match => (Key(match.Row, name), Key(match.Row, pair.Main)))
                .CountBy(match => (Key(match.Row, pair.Main), Key(match.Namesakes[0], pair.Other)))
                .ToDictionary()
        );

    /// <param name="SharedPlaces">For an area of each table, how many names they have in common.</param>
    private sealed record AreaColumns(
        Column Main,
        Column Other,
        HashSet<string> MainAreas,
        HashSet<string> OtherAreas,
        Dictionary<(string Main, string Other), int> SharedPlaces
    );
}

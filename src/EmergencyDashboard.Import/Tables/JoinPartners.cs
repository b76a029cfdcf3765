using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds, for a row of the leading table, the one row of the other table that is the same place.</summary>
internal sealed class JoinPartners
{
    private const int MostSuggestions = 5;

    // A key with very many rows is of a coarser level, and tells nothing.
    private const int MostNamesakes = 200;

    private readonly DataTable _main;
    private readonly DataTable _other;
    private readonly (Column Main, Column Other) _keys;
    private readonly Dictionary<string, GridRow[]> _byKey;
    private readonly HashSet<GridRow> _wanted;

    // Null for a join by codes, which hold though a place has moved to another area.
    private readonly JoinAreas? _areas;

    // Rows of the other table that places in different areas both match.
    private readonly HashSet<GridRow> _disputed;
    private int _suggestions;

    public JoinPartners(DataTable main, DataTable other, (Column Main, Column Other) keys)
    {
        _main = main;
        _other = other;
        _keys = keys;
        _byKey = other
            .Rows.Concat(other.Unwanted)
            .GroupBy(row => JoinKeys.Loose(row[keys.Other.Index].Text))
            .Where(same => same.Key.Length > 0)
            .ToDictionary(same => same.Key, same => same.Take(MostNamesakes).ToArray());
        _wanted = [.. other.Rows];
        var isByName = keys.Main == main[Fields.Name] || !new ColumnContents(main.Rows).HasDigits(keys.Main);
        _areas = isByName ? new JoinAreas(main, other, keys, Namesakes) : null;
        _disputed = keys.Main == main[Fields.Name] && main[Fields.Area] is not null ? [.. Disputed()] : [];
    }

    private HashSet<string> OtherNames =>
        field ??= [.. _other.Rows.Select(row => Name(_other, row)).Where(name => name.Length > 0)];

    /// <summary>Null if there is none, or several that cannot be told apart.</summary>
    public GridRow? Of(GridRow row) => Likeliest(row) is { } partner && !_disputed.Contains(partner) ? partner : null;

    /// <summary>The rows of the other table that may be the same place.</summary>
    public GridRow[] InItsArea(GridRow row) =>
        [.. Namesakes(row).Where(partner => _areas?.Conflict(row, partner) is null)];

    public void WarnOfUnmatched(GridRow row, GridRow[] spare)
    {
        var key = row[_keys.Main.Index].Text;
        var hint =
            _suggestions++ < MostSuggestions && Namesakes(row).Length == 0
                ? Spelling.Suggest(key, spare.Select(partner => partner[_keys.Other.Index].Text), farthest: 0.25)
                : "";
        _main.Add(row, _keys.Main, new Problem("", $"\"{key}\" {WhyUnmatched(row)}.", IsWarning: true), hint);
    }

    /// <summary>Of a match whose areas are spelt differently, or whose codes contradict its names.</summary>
    public void WarnOfDoubts(GridRow row, GridRow partner)
    {
        _areas?.WarnOfSpellings(row, partner);
        if (
            _areas is null
            && Name(_main, row) is var name
            && OtherNames.Contains(name)
            && name != Name(_other, partner)
        )
            _main.Warn(
                row,
                _keys.Main,
                $"\"{row[_keys.Main.Index].Text}\" is {_main.Called(row)} here, but {_other.Called(partner)} in "
                    + $"{_other.File}. Check that both files use the same codes."
            );
    }

    private static string Name(DataTable table, GridRow row) => JoinKeys.Loose(table.Text(row, Fields.Name) ?? "");

    private static GridRow[] Narrowed(GridRow[] rows, Func<GridRow, bool> test) =>
        rows.Length > 1 && rows.Any(test) ? [.. rows.Where(test)] : rows;

    private GridRow[] Namesakes(GridRow row) =>
        _byKey.GetValueOrDefault(JoinKeys.Loose(row[_keys.Main.Index].Text)) ?? [];

    private GridRow? Likeliest(GridRow row)
    {
        var key = row[_keys.Main.Index].Text;
        var found = Narrowed(InItsArea(row), partner =>
            Folding.Name(partner[_keys.Other.Index].Text) == Folding.Name(key)
        );
        if (_main.Text(row, Fields.Area) is { } area)
            found = Narrowed(found, partner =>
                partner.Cells.Any(cell => JoinKeys.Loose(cell.Text) == JoinKeys.Loose(area))
            );

        // A filter on the other table leaves one row of several for a place.
        found = Narrowed(found, _wanted.Contains);
        return found.Length == 1 || (found.Length > 1 && !found.Any(_wanted.Contains)) ? found[0] : null;
    }

    private IEnumerable<GridRow> Disputed() =>
        _main
            .Rows.GroupBy(Likeliest, row => _main.Text(row, Fields.Area))
            .Where(areas => areas.OfType<string>().DistinctBy(JoinKeys.Loose).Skip(1).Any())
            .Select(areas => areas.Key)
            .OfType<GridRow>()
            .Where(_wanted.Contains);

    private string WhyUnmatched(GridRow row)
    {
        if (Namesakes(row) is not [var first, ..])
            return $"is not in {_other.File}";
        if (InItsArea(row).Length == 0 && _areas?.Conflict(row, first) is var (own, theirs))
            return $"lies in \"{own}\", and the one of {_other.File} in \"{theirs}\", so they were not matched";
        return Likeliest(row) is null
            ? $"matches several rows of {_other.File}, so none was used"
            : $"is the name of places in several areas, and {_other.File} does not say which one it has";
    }
}

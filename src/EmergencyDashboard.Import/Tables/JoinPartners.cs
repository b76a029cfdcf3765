using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds, for a row of the leading table, the one row of the other table that is the same place.</summary>
/// <param name="loose">Brings the spellings of a key to one form.</param>
internal sealed class JoinPartners(
    DataTable main,
    DataTable other,
    (Column Main, Column Other) keys,
    Func<string, string> loose
)
{
    private const int MostSuggestions = 5;

    private readonly ILookup<string, GridRow> _byKey = other
        .Rows.Concat(other.Unwanted)
        .ToLookup(row => loose(row[keys.Other.Index].Text));
    private readonly HashSet<GridRow> _wanted = new(other.Rows, ReferenceEqualityComparer.Instance);
    private int _suggestions;

    /// <summary>Null if there is none, or several that cannot be told apart.</summary>
    public GridRow? Of(GridRow row)
    {
        var key = row[keys.Main.Index].Text;
        GridRow[] found = [.. Namesakes(row)];
        if (found.Length > 1)
            found = Narrowed(found, partner => Folding.Name(partner[keys.Other.Index].Text) == Folding.Name(key));
        if (found.Length > 1 && main.Text(row, Fields.Area) is { } area)
            found = Narrowed(found, partner => partner.Cells.Any(cell => loose(cell.Text) == loose(area)));

        // A filter on the other table leaves one row of several for a place.
        if (found.Length > 1 && other.Unwanted.Count > 0)
            found = Narrowed(found, _wanted.Contains);
        return found.Length == 1 || (found.Length > 1 && !found.Any(_wanted.Contains)) ? found[0] : null;
    }

    public void WarnOfUnmatched(GridRow row, GridRow[] spare)
    {
        var key = row[keys.Main.Index].Text;
        var cause = Namesakes(row).Any()
            ? $"\"{key}\" matches several rows of {other.File}, so none was used."
            : $"\"{key}\" is not in {other.File}.";
        var hint =
            _suggestions++ < MostSuggestions
                ? Spelling.Suggest(key, spare.Select(partner => partner[keys.Other.Index].Text), farthest: 0.25)
                : "";
        main.Add(row, keys.Main, new Problem("", cause, IsWarning: true), hint);
    }

    private static GridRow[] Narrowed(GridRow[] rows, Func<GridRow, bool> test) =>
        rows.Any(test) ? [.. rows.Where(test)] : rows;

    // A key with very many rows is of a coarser level, and tells nothing.
    private IEnumerable<GridRow> Namesakes(GridRow row) =>
        loose(row[keys.Main.Index].Text) is { Length: > 0 } key ? _byKey[key].Take(200) : [];
}

using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Tells, among the columns that name places, which are a zone's id, its name and its area.</summary>
internal sealed partial class PlaceColumns
{
    private const int Unlevelled = 6;
    private const int FinestArea = 4;
    private const int District = 2;
    private const int LongestName = 60;

    // A column with this share of the most distinct one's values is at the same level, but for repeated names.
    private const double SameLevel = 0.6;

    private static readonly Term[] Levels =
    [
        .. new[] { "country", "region", "district", "municipality", "village", "site" }.Select(Vocabulary.Of),
    ];

    private readonly IReadOnlyList<Column> _free;
    private readonly ColumnContents _contents;
    private readonly Candidate[] _names;
    private readonly Candidate[] _ids;

    /// <param name="free">The columns that no other field has taken.</param>
    public PlaceColumns(IReadOnlyList<Column> free, ColumnContents contents)
    {
        _free = free;
        _contents = contents;
        _ids = Candidates(Fields.Id, isCode: true);
        _names = [.. Candidates(Fields.Name, isCode: false).Where(name => _ids.All(id => id.Column != name.Column))];
    }

    public IEnumerable<Column> All => _names.Concat(_ids).Select(candidate => candidate.Column);

    public Column? Name()
    {
        var most = _names.Select(name => name.Distinct).DefaultIfEmpty().Max();
        var best = _names
            .Where(name => name.Distinct >= SameLevel * most)
            .OrderBy(name => _contents.IsNumbers(name.Column))
            .ThenByDescending(name => name.Column.Tag is not null)
            .ThenByDescending(name => name.Level)
            .ThenBy(name => name.Fit)
            .ThenByDescending(name =>
                name.Column.Tag?.Has("name") ?? name.Column.Header.EndsWith("name", StringComparison.OrdinalIgnoreCase)
            )
            .FirstOrDefault();
        var isOnlyParent = best is { Level: <= District } && _ids.Any(id => 2 * best.Distinct < id.Distinct);
        return isOnlyParent ? null : best?.Column;
    }

    /// <param name="sumsRows">An id that differs in every row is then the row's, and not the place's.</param>
    public Column? Id(Column? name, bool sumsRows)
    {
        var best = _ids.OrderByDescending(id => id.Distinct)
            .ThenBy(id => id.Fit)
            .ThenByDescending(id => id.Column.Tag is not null)
            .FirstOrDefault();
        if (best is null || name is null)
            return best?.Column;
        var names = _contents.Distinct(name);
        var isCoarser = best.Distinct < (best.Level < LevelOf(name) ? names : SameLevel * names);
        var isOfRows = sumsRows && best.Level == Unlevelled && best.Distinct == _contents.Rows && names < best.Distinct;

        // Earlier releases made such names the ids, and files that refer to them must keep working.
        var nameServes =
            best.Fit != Fit.Plain && HeaderFit.Of(Fields.Name, name) == Fit.Plain && names == _contents.Rows;
        return isCoarser || isOfRows || nameServes ? null : best.Column;
    }

    /// <summary>The finest level above the zones.</summary>
    public Column? Area(Column? name, Column? id)
    {
        if (
            _free.FirstOrDefault(column =>
                HeaderFit.Of(Fields.Area, column) is not null && !_contents.IsNumbers(column)
            ) is
            { } called
        )
            return called;
        if ((name ?? id) is not { } zone)
            return null;
        var zones = Math.Max(_contents.Distinct(zone), id is null ? 0 : _contents.Distinct(id));
        return _names
            .Concat(_ids)
            .Where(parent =>
                parent.Column != name
                && parent.Column != id
                && parent.Level <= FinestArea
                && parent.Level < LevelOf(zone)
            )
            .Where(parent =>
                parent.Level > 0 ? parent.Distinct < zones || parent.Level <= District : parent.Distinct > 1
            )
            .MaxBy(parent => parent.Level)
            ?.Column;
    }

    /// <summary>A column of short texts that differ in nearly every row, whatever its header.</summary>
    public Column? NameByContent() =>
        _free
            .Except(All)
            .FirstOrDefault(column =>
                IsNearlyUnique(column)
                && _contents.IsMostly(column, cell => cell.Text.Length < LongestName && !cell.Text.Any(char.IsDigit))
            );

    public Column? IdByContent() =>
        _free
            .Except(All)
            .FirstOrDefault(column =>
                _contents.Distinct(column) == _contents.Rows
                && _contents.IsMostly(column, cell => Code().IsMatch(cell.Text))
            );

    private static int LevelOf(Column column)
    {
        var plain = Folding.Plain(column.Tag is { } tag && IsPlace(tag) ? tag.Hashtag : column.Header);
        if (NumberedLevel().Match(plain) is { Success: true } numbered)
            return numbered.Groups[1].Value[0] - '0';
        var whole = Array.FindLastIndex(Levels, level => level.Is(plain));
        var part = whole >= 0 ? whole : Array.FindLastIndex(Levels, level => level.IsIn(plain));
        return part >= 0 ? part : Unlevelled;
    }

    private static bool IsPlace(HxlTag tag) => tag.Hashtag is "loc" or "country" or ['a', 'd', 'm', >= '0' and <= '5'];

    private bool IsNearlyUnique(Column column) => _contents.Distinct(column) >= 0.8 * _contents.Rows;

    private Candidate[] Candidates(Field field, bool isCode) =>
        [
            .. _free
                .Select(column => (Column: column, Fit: FitOf(field, column, isCode)))
                .Where(found => found.Fit is not null && (_contents.Rows == 0 || !_contents.IsEmpty(found.Column)))
                .Select(found => new Candidate(
                    found.Column,
                    found.Fit ?? Fit.Plain,
                    LevelOf(found.Column),
                    _contents.Distinct(found.Column)
                )),
        ];

    private static Fit? FitOf(Field field, Column column, bool isCode)
    {
        if (column.Tag is not { } tag || !IsPlace(tag))
            return HeaderFit.Of(field, column);
        return tag.Has("type") || (tag.Has("code") || tag.Has("id")) != isCode ? null : Fit.Plain;
    }

    [GeneratedRegex("(?:adm(?:in)? ?(?:level )?|^name ?)([0-5])")]
    private static partial Regex NumberedLevel();

    [GeneratedRegex("^[A-Za-z]{1,6}[-_]?[0-9]{1,12}$")]
    private static partial Regex Code();

    /// <param name="Level">From 0 for a country to 5 for a site.</param>
    private sealed record Candidate(Column Column, Fit Fit, int Level, int Distinct);
}

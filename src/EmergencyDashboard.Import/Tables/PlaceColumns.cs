using System.Text.RegularExpressions;
using EmergencyDashboard.Import.Language;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Tells, among the columns that name places, which are a zone's id, its name and its area.</summary>
internal sealed partial class PlaceColumns
{
    private const int LongestName = 60;

    // A column with this share of the most distinct one's values is at the same level, but for repeated names.
    private const double SameLevel = 0.6;

    private static readonly Term AnyArea = Vocabulary.Of("anyArea");

    private readonly IReadOnlyList<Column> _free;
    private readonly ColumnContents _contents;
    private readonly Candidate[] _names;
    private readonly Candidate[] _ids;

    /// <param name="free">The columns that no other field has taken.</param>
    /// <param name="chosenName">The column of names, if the user chose one.</param>
    /// <param name="sumsRows">An id that differs in every row is then the row's, and not the place's.</param>
    public PlaceColumns(IReadOnlyList<Column> free, ColumnContents contents, Column? chosenName, bool sumsRows)
    {
        _contents = contents;
        _free = [.. free.Where(column => !contents.IsEmpty(column) && !HoldsCoordinates(column))];
        _ids = Candidates(Fields.Id, isCode: true);
        _names = [.. Candidates(Fields.Name, isCode: false).Where(name => _ids.All(id => id.Column != name.Column))];
        if (chosenName is null && AreaThatIsThePlace() is { } area)
            _names = [.. _names, new Candidate(area, Fit.Stripped, PlaceLevels.Unknown, contents.Distinct(area))];
        if (sumsRows)
            _ids = WithoutRecordIds(chosenName);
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
        var isOnlyParent =
            best is { Level: <= PlaceLevels.District } && _ids.Any(id => 2 * best.Distinct < id.Distinct);
        return isOnlyParent ? null : best?.Column;
    }

    public Column? Id(Column? name)
    {
        var whole = _contents.Unfiltered;
        var best = _ids.OrderByDescending(id => id.Distinct)
            .ThenByDescending(id => whole.Distinct(id.Column))
            .ThenBy(id => id.Fit)
            .ThenByDescending(id => id.Column.Tag is not null)
            .FirstOrDefault();
        if (best is null || name is null)
            return best?.Column;

        // Earlier releases made such names the ids, and files that refer to them must keep working.
        var nameServes =
            best.Fit != Fit.Plain && HeaderFit.Of(Fields.Name, name) == Fit.Plain && whole.Distinct(name) == whole.Rows;
        return IsCoarser(_contents) || IsCoarser(whole.WhereFilled(best.Column)) || nameServes ? null : best.Column;

        bool IsCoarser(ColumnContents rows) =>
            rows.Distinct(best.Column) < (best.Level < PlaceLevels.Of(name) ? 1 : SameLevel) * rows.Distinct(name);
    }

    /// <summary>The finest level above the zones.</summary>
    public Column? Area(Column? name, Column? id)
    {
        var called = _free.FirstOrDefault(column =>
            column != name && HeaderFit.Of(Fields.Area, column) is not null && !_contents.IsNumbers(column)
        );
        if (called is not null)
            return called;
        if (
            name is not null
            && IsAnyArea(name)
            && _free.LastOrDefault(column => IsAnyArea(column) && PlaceLevels.Of(column) < PlaceLevels.Of(name))
                is { } above
        )
            return above;
        if ((name ?? id) is not { } zone)
            return null;
        var zones = Math.Max(_contents.Distinct(zone), id is null ? 0 : _contents.Distinct(id));
        return _names
            .Concat(_ids)
            .Where(parent =>
                parent.Column != name
                && parent.Column != id
                && parent.Level <= PlaceLevels.Village
                && parent.Level < PlaceLevels.Of(zone)
            )
            .Where(parent =>
                parent.Level > PlaceLevels.Country
                    ? parent.Distinct < zones || parent.Level <= PlaceLevels.District
                    : parent.Distinct > 1
            )
            .MaxBy(parent => parent.Level)
            ?.Column;
    }

    /// <summary>A column of short texts that differ in nearly every row, whatever its header.</summary>
    public Column? NameByContent() =>
        _free
            .Except(All)
            .Where(column =>
                IsNearlyUnique(_contents, column)
                && _contents.IsMostly(column, cell => cell.Text.Length < LongestName && !cell.Text.Any(char.IsDigit))
            )
            .OrderByDescending(column => IsNearlyUnique(_contents.Unfiltered, column))
            .FirstOrDefault();

    /// <summary>Where the only name with a known header is of a large area that many rows share.</summary>
    public Column? NameByContentWithin(Column area) =>
        PlaceLevels.Of(area) <= PlaceLevels.District && 2 * _contents.Distinct(area) <= _contents.Rows
            ? NameByContent()
            : null;

    public Column? IdByContent() =>
        _free
            .Except(All)
            .FirstOrDefault(column =>
                _contents.Distinct(column) == _contents.Rows
                && _contents.IsMostly(column, cell => Code().IsMatch(cell.Text))
            );

    private static bool IsNearlyUnique(ColumnContents rows, Column column) => rows.Distinct(column) >= 0.8 * rows.Rows;

    // Whole numbers in a pair may be a ward's code, such as 4/12.
    private bool HoldsCoordinates(Column column) =>
        _contents.IsMostly(column, cell =>
            PointText.Point(cell.Text) is { } point
            && (point.IsOrderKnown || cell.Text.Count(letter => letter is '.' or ',' or '°') > 1)
        );

    private bool IsAnyArea(Column column) => AnyArea.Is(Folding.Plain(column.Header)) && !_contents.IsNumbers(column);

    /// <summary>A column called "area" names the zones themselves, if no other name or code is finer.</summary>
    private Column? AreaThatIsThePlace()
    {
        var area = _free
            .Except(All)
            .Where(IsAnyArea)
            .MaxBy(column => (_contents.Distinct(column), PlaceLevels.Of(column)));
        if (area is null)
            return null;
        var areas = _contents.Distinct(area);

        // Within districts, an area that repeats is a kind of place, such as "rural".
        var finestAbove = IsNearlyUnique(_contents, area) ? PlaceLevels.District : PlaceLevels.Region;
        var isFinest =
            _names.All(name => name.Level <= finestAbove && name.Distinct <= areas)
            && _names.All(name => name.Level < PlaceLevels.District || name.Distinct < areas)
            && _ids.All(id => areas >= SameLevel * id.Distinct)
            && (IsNearlyUnique(_contents, area) || NameByContent() is not { } other || IsAnyArea(other));
        return isFinest ? area : null;
    }

    private Candidate[] WithoutRecordIds(Column? chosenName)
    {
        // A P-code is of a place, unless the user chose a coarser name to add up by.
        var mayBeOfRecords = _ids.ToLookup(id =>
            id.Level == PlaceLevels.Unknown
            && (chosenName is not null || !PlaceCode().IsMatch(Folding.Plain(id.Column.Header)))
        );
        var labels = (_names.Length > 0 ? _names : mayBeOfRecords[false]).Where(label =>
            label.Level > PlaceLevels.Country
        );
        Column[] places = chosenName is null ? [.. labels.Select(label => label.Column)] : [chosenName];
        Candidate[] ofRecords =
        [
            .. mayBeOfRecords[true].Where(id => IsOfRecords(id, _contents) || IsOfRecords(id, _contents.Unfiltered)),
        ];
        var rest = _ids.Except(ofRecords);
        return chosenName is not null && ofRecords.Length > 0
            ? [.. rest.Where(id => id.Level == PlaceLevels.Of(chosenName))]
            : [.. rest];

        bool IsOfRecords(Candidate id, ColumnContents rows) =>
            rows.Distinct(id.Column) == rows.Rows && places.Length > 0 && places.Max(rows.Distinct) < rows.Rows;
    }

    private Candidate[] Candidates(Field field, bool isCode) =>
        [
            .. _free
                .Select(column => (Column: column, Fit: FitOf(field, column, isCode)))
                .Where(found => found.Fit is not null)
                .Select(found => new Candidate(
                    found.Column,
                    found.Fit ?? Fit.Plain,
                    PlaceLevels.Of(found.Column),
                    _contents.Distinct(found.Column)
                )),
        ];

    private Fit? FitOf(Field field, Column column, bool isCode)
    {
        if (column.Tag is { IsOfPlace: true } tag)
            return tag.Has("type") || (tag.Has("code") || tag.Has("id")) != isCode ? null : Fit.Plain;
        return HeaderFit.Of(field, column) ?? (isCode && IsGadmCode(column) ? Fit.Translated : null);
    }

    // GADM's layers have ID_2 beside NAME_2. Alone, it is what a GIS calls a second column named ID.
    private bool IsGadmCode(Column column) =>
        Folding.Plain(column.Header).Split(' ') is ["id" or "gid", var level]
        && _free.Any(name => Folding.Plain(name.Header) == $"name {level}");

    [GeneratedRegex("p ?code")]
    private static partial Regex PlaceCode();

    [GeneratedRegex("^[A-Za-z]{1,6}[-_]?[0-9]{1,12}$")]
    private static partial Regex Code();

    private sealed record Candidate(Column Column, Fit Fit, int Level, int Distinct);
}

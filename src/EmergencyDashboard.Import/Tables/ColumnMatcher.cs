using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Tables;

/// <summary>Finds the column of each field: as the user chose, or by its tag, its header and its content.</summary>
/// <param name="contents">Of the rows that will be read.</param>
internal sealed class ColumnMatcher(
    HeadedTable table,
    ColumnContents contents,
    ImportOptions options,
    ImportNotes notes
)
{
    private static readonly Term Subgroup = Vocabulary.Of("subgroup");
    private static readonly Term Intensity = Vocabulary.Of("intensity");

    private static readonly Dictionary<Field, HxlTag[]> Tags = new()
    {
        [Fields.Need] = [new("inneed", []), new("affected", [])],
        [Fields.Population] = [new("population", [])],
        [Fields.Lat] = [new("geo", ["lat"])],
        [Fields.Lon] = [new("geo", ["lon"])],
        [Fields.Location] = [new("geo", ["coord"]), new("geo", ["bounds"])],
        [Fields.From] = [new("loc", ["origin"]), new("loc", ["from"])],
        [Fields.To] = [new("loc", ["destination"]), new("loc", ["to"])],
        [Fields.Status] = [new("status", []), new("access", [])],
    };

    private readonly Dictionary<Field, Column> _matches = [];

    /// <summary>Every column that names places, at any level.</summary>
    public IReadOnlyList<Column> Places { get; private set; } = [];

    private string File => table.Grid.File;

    private IEnumerable<Column> Free => table.Columns.Except(_matches.Values);

    public Dictionary<Field, Column> Match(ImmutableArray<Field> fields)
    {
        // The user's choices come first, so that a guess cannot take their columns.
        foreach (var field in fields.Where(IsChosen))
            Set(field, Chosen(field));
        if (fields.Contains(Fields.Name))
            GuessZones();
        else
            GuessLinks();
        return _matches;
    }

    /// <summary>From its tag or its header. Null if neither names one.</summary>
    public static Unit? UnitOf(Field field, Column column) =>
        (field.Units.Contains(Units.People) ? column.Tag?.CountUnit : null) ?? field.Units.FoundIn(column.Header);

    private bool IsChosen(Field field) => options.Columns.ContainsKey(field.Name);

    private void Set(Field field, Column? column)
    {
        if (column is not null)
            _matches[field] = column;
    }

    private Column? Chosen(Field field)
    {
        var wanted = options.Columns[field.Name];
        var chosen = wanted.Length == 0 ? null : table.Find(wanted);
        if (chosen is null && wanted.Length > 0)
            notes.Error(
                File,
                "",
                $"there is no column \"{wanted}\" for the {field.Noun}. The columns are {table.ColumnNames}."
            );
        return chosen;
    }

    private void GuessLinks()
    {
        Guess(Fields.From, Fields.To, Fields.Walk);
        Guess(Fields.Minutes, column =>
            UnitOf(Fields.Minutes, column) != Units.Hours || HeaderFit.Of(Fields.Hours, column) is null
        );
        Guess(Fields.Hours, Fields.Km, Fields.Failure, Fields.Status, Fields.OneWay, Fields.LinkId);
        var hasTimes = _matches.ContainsKey(Fields.Minutes) || _matches.ContainsKey(Fields.Hours);
        if (!_matches.ContainsKey(Fields.Km) && !IsChosen(Fields.Km) && !(hasTimes && options.IsForPaperRules))
            Set(Fields.Km, table.Find(RecordGrid.ShapeLength));
    }

    private void GuessZones()
    {
        Guess(Fields.Population, Fields.Sigma, Fields.Priority, Fields.Mmi);
        if (!IsChosen(Fields.Mmi) && !_matches.ContainsKey(Fields.Mmi))
            Set(Fields.Mmi, Free.FirstOrDefault(HoldsRomanIntensities));

        // Who gives the share in need means it to be used, unless a column plainly holds the need.
        var hasRatio = options.NeedRatio is not null && _matches.ContainsKey(Fields.Population);
        Guess(Fields.Need, column =>
            !hasRatio || HeaderFit.Of(Fields.Need, column) == Fit.Plain || column.Tag is { Narrowing: 0 }
        );
        if (options.IsForPaperRules && !IsChosen(Fields.Mmi) && (hasRatio || _matches.ContainsKey(Fields.Need)))
            _matches.Remove(Fields.Mmi);
        GuessCoordinates();
        GuessPlaces();
    }

    // A plain "intensity" may be of a flood or a conflict, whose scales end at V.
    private bool HoldsRomanIntensities(Column column) =>
        Intensity.IsIn(Folding.Plain(column.Header))
        && contents.IsMostly(column, cell => IntensityText.Of(cell.Text) is { IsRoman: true })
        && table.Rows.Any(row => IntensityText.Of(row[column.Index].Text)?.High > 5);

    private void GuessCoordinates()
    {
        if (_matches.ContainsKey(Fields.Location))
            return;
        Guess(Fields.Lat, column => !HoldsPoints(column) && !contents.IsEmpty(column));
        Guess(Fields.Lon, column => !HoldsPoints(column) && !contents.IsEmpty(column));
        var lat = _matches.GetValueOrDefault(Fields.Lat);
        if (lat is not null && lat == _matches.GetValueOrDefault(Fields.Lon))
        {
            _matches.Remove(Fields.Lat);
            _matches.Remove(Fields.Lon);
            Set(Fields.Location, lat);
        }
        else if (lat is null && !IsChosen(Fields.Lat) && !IsChosen(Fields.Location))
        {
            Guess(Fields.Location, column => contents.IsMostly(column, cell => PointText.Point(cell.Text) is not null));
            if (!_matches.ContainsKey(Fields.Location))
                Set(Fields.Location, Free.FirstOrDefault(HoldsPoints));
        }
    }

    // Whole numbers in a pair could be anything, such as a date or a score.
    private bool HoldsPoints(Column column) =>
        contents.IsMostly(column, cell =>
            PointText.Point(cell.Text) is { } point && point.Lat % 1 != 0 && point.Lon % 1 != 0
        );

    private void GuessPlaces()
    {
        Column? Of(Field field) => _matches.GetValueOrDefault(field);
        var places = new PlaceColumns([.. Free], contents, Of(Fields.Name), options.SumsRows);
        Places = [.. places.All];

        if (!IsChosen(Fields.Name))
            Set(Fields.Name, places.Name());
        if (!IsChosen(Fields.Id))
            Set(Fields.Id, places.Id(Of(Fields.Name)));
        if (Of(Fields.Name) is null && Of(Fields.Id) is null)
        {
            TakeByContent(Fields.Name, places.NameByContent());
            TakeByContent(Fields.Id, places.IdByContent());
        }
        else if (Of(Fields.Id) is null && Of(Fields.Name) is { } name && HasNamesakesApart(name))
        {
            TakeByContent(Fields.Name, places.NameByContentWithin(name));
            TakeByContent(Fields.Id, places.IdByContent());
        }

        if (!IsChosen(Fields.Area))
            Set(Fields.Area, places.Area(Of(Fields.Name), Of(Fields.Id)));
    }

    /// <summary>Names repeat, and the coordinates show that the rows are different places all the same.</summary>
    private bool HasNamesakesApart(Column name)
    {
        var position = _matches.GetValueOrDefault(Fields.Lat) ?? _matches.GetValueOrDefault(Fields.Location);
        return !options.SumsRows && position is not null && contents.Distinct(name) < contents.Distinct(position);
    }

    private void TakeByContent(Field field, Column? column)
    {
        if (column is null || IsChosen(field))
            return;
        Set(field, column);
        notes.Warn(
            File,
            "",
            $"\"{column.Label}\" was taken as each zone's {field.Noun}, since it differs from row to row."
        );
    }

    private void Guess(params Field[] fields)
    {
        foreach (var field in fields)
            Guess(field, _ => true);
    }

    private void Guess(Field field, Func<Column, bool> isAllowed)
    {
        if (IsChosen(field))
            return;
        var fitting = Free.Select(column => Rank(field, column))
            .OfType<Ranked>()
            .Where(found => isAllowed(found.Column))
            .OrderBy(found => found.Order)
            .ToArray();
        if (fitting.Length == 0)
            return;
        var best = fitting[0];
        if (
            fitting is [_, var second, ..]
            && second.Order == best.Order
            && best.Column.Tag is { Narrowing: > 0 }
            && field == Fields.Need
        )
            return;
        Set(field, best.Column);
        if (
            fitting is [_, var next, ..]
            && next.Order with { Fit = 0 } == best.Order with { Fit = 0 }
            && !best.Column.IsOfShape
        )
            notes.Warn(
                File,
                "",
                $"\"{best.Column.Label}\" was read as the {field.Noun}, though \"{next.Column.Label}\" would also fit."
            );
    }

    private Ranked? Rank(Field field, Column column)
    {
        var isCount = field.Units.Contains(Units.People);
        if (isCount && (column.Tag?.IsOfSubgroup == true || Subgroup.IsIn(Folding.Plain(column.Header))))
            return null;
        var unit = isCount ? UnitOf(Fields.Need, column) : null;
        var unitOrder =
            unit is null || unit == Units.People ? 0
            : Units.Multiples.Contains(unit) ? 1
            : 2;
        if (unit is not null && !field.Units.Contains(unit))
            return null;

        var isEmpty = contents.IsEmpty(column);
        var tags = Tags.GetValueOrDefault(field) ?? [];
        if (column.Tag is { } tag && Array.FindIndex(tags, tag.Matches) is >= 0 and var index)
            return new Ranked(
                column,
                (isEmpty, unitOrder, 0, isCount ? tag.Narrowing : 0, (tag.Has("total") ? 0 : tags.Length) + index)
            );
        var fit = HeaderFit.Of(field, column);
        if (fit is null || (field.IsNumber && fit != Fit.Plain && !HoldsValues(field, column)))
            return null;
        return new Ranked(column, (isEmpty, unitOrder, 1, 0, (int)fit));
    }

    private bool HoldsValues(Field field, Column column) =>
        contents.HasDigits(column)
        || (
            field == Fields.Mmi
            && contents.IsMostly(column, cell => cell.Text.Any(char.IsDigit) || IntensityText.Of(cell.Text) is not null)
        );

    private sealed record Ranked(Column Column, (bool IsEmpty, int Unit, int Untagged, int Narrowing, int Fit) Order);
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Links;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.FieldReports;

/// <summary>What one row of a 4W says.</summary>
/// <param name="Zones">The places of the incident that its place may be.</param>
/// <param name="Reached">Null if its text is no number.</param>
internal sealed record AgencyRow(
    string Row,
    string Place,
    Zone[] Zones,
    string Agency,
    string Activity,
    string Status,
    Cell Date,
    string ReachedText,
    double? Reached
);

/// <summary>Finds a 4W's columns by their HXL tags.</summary>
/// <param name="Tags">The tags of the columns that are read.</param>
internal sealed record AgencyRows(AgencyRow[] All, string[] Tags, HxlTag Reached)
{
    /// <summary>Null if the table has no tags, or none that a 4W has.</summary>
    public static AgencyRows? Of(Grid grid, IncidentDistrict district)
    {
        var at = grid.Rows.Take(TableHeader.SearchedRows).ToList().FindIndex(HxlTag.IsRowOfTags);
        if (at < 0)
            return null;
        var header = grid.Rows[at];
        Tagged[] columns =
        [
            .. header
                .Cells.Select((cell, index) => HxlTag.Parse(cell.Text) is { } tag ? new Tagged(index, tag) : null)
                .OfType<Tagged>(),
        ];
        if (!columns.Any(column => column.Tag.Hashtag is "org" or "reached"))
            return null;
        GridRow[] rows = [.. grid.Rows.Skip(at + 1).Where(row => !HxlTag.IsRowOfTags(row))];
        var agency = Find("org", tag => tag.Attributes.Any(name => name.StartsWith("impl", StringComparison.Ordinal)));
        var activity = Find("item") ?? Find("activity") ?? Find("output") ?? Find("sector");
        var reached = columns
            .Where(column => column.Tag is { Hashtag: "reached", IsOfSubgroup: false } && !column.Tag.Has("pct"))
            .MaxBy(column => (Filled(column), -column.Tag.Narrowing, column.Tag.Has("ind")));
        var (status, date) = (Find("status"), Find("date", tag => tag.Has("end")));

        // Codes and names are not mixed: a code that is unknown here may belong to a namesake in another district.
        var zones = new ZoneLookup([.. district.Region.Zones.Where(zone => !zone.IsJunction)], []);
        var place = columns
            .Where(column => column.Tag.IsOfPlace)
            .MaxBy(column =>
                (
                    rows.Select(row => row[column.Index].Text).Distinct().Count(zones.Knows),
                    column.Tag.Has("code"),
                    column.Tag.Hashtag[^1]
                )
            );
        if (agency is null || activity is null || reached is null || place is null)
            throw Lacking(
                grid.File,
                (agency, "#org"),
                (activity, "#activity or #item"),
                (reached, "#reached"),
                (place, "#loc or #adm4")
            );

        // Unless the codes are no use at all, a row that has one goes by it.
        var code = columns.FirstOrDefault(column =>
            column.Tag.Hashtag == place.Tag.Hashtag
            && column.Tag.Has("code")
            && rows.Any(row => zones.Knows(row[column.Index].Text))
        );
        var name = columns.FirstOrDefault(column => column.Tag.Hashtag == place.Tag.Hashtag && !column.Tag.Has("code"))
            ?? place;
        var start = Find("date", tag => tag.Has("start"));
        var dates = CellTimes.Settled([
            .. rows.Select(row =>
                (Text(row, date).Length > 0 ? date : start) is { } column ? row[column.Index] : Cell.Empty
            ),
        ]);
        char[] marks =
        [
            .. rows.Select(row => NumberSpelling.Of(row[reached.Index].Text)?.ProvenMark).OfType<char>().Distinct(),
        ];
        return new AgencyRows(
            [
                .. rows.Select(
                    (row, index) =>
                        new AgencyRow(
                            row.Place,
                            Text(row, name) is { Length: > 0 } named ? named : Text(row, code),
                            zones.Find(
                                Text(row, code) is { Length: > 0 } given
                                    ? given
                                    : Text(row, code is null ? place : name)
                            ),
                            Text(row, agency),
                            Text(row, activity),
                            status is null ? ""
                                : Text(row, status) is { Length: > 0 } said ? said
                                : "No status",
                            dates[index],
                            Text(row, reached),
                            Count(row[reached.Index], marks)
                        )
                ),
            ],
            [
                .. new[] { code ?? place, agency, activity, status, date, reached }
                    .OfType<Tagged>()
                    .Select(column => header[column.Index].Text),
            ],
            reached.Tag
        );

        int Filled(Tagged column) => rows.Count(row => !row[column.Index].IsMissing);

        Tagged? Find(string hashtag, Func<HxlTag, bool>? isBetter = null) =>
            columns
                .Where(column => column.Tag.Hashtag == hashtag && Filled(column) > 0)
                .MaxBy(column =>
                    (isBetter?.Invoke(column.Tag) ?? false, !column.Tag.Has("code"), !column.Tag.Has("type"))
                );
    }

    private static string Text(GridRow row, Tagged? column) =>
        column is null || row[column.Index].IsMissing ? "" : row[column.Index].Text;

    /// <summary>1,200 has thousands, unless other rows use that mark for decimals. Then it is not read.</summary>
    private static double? Count(Cell cell, char[] decimalMarks) =>
        cell is { Number: { } stored, Format: CellFormat.Plain } ? stored
        : NumberSpelling.Of(cell.Text) is { Unit: "" } spelling
        && !(spelling.IsAmbiguous && decimalMarks.Contains(spelling.Digits[^4]))
            ? spelling.Value(spelling.ProvenMark)
        : null;

    private static BadInputException Lacking(string file, params (Tagged? Column, string Tag)[] wanted) =>
        new(
            file,
            "it has HXL tags, but a 4W also needs a filled column tagged "
                + $"{Words.List(wanted.Where(one => one.Column is null).Select(one => one.Tag), "and one tagged")}."
        );

    private sealed record Tagged(int Index, HxlTag Tag);
}

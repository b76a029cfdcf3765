using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import.Links;

/// <summary>Reads links from a list with a row for each.</summary>
internal sealed class LinkImport(DataTable table, ZoneLookup zones, ImportOptions options)
{
    private Column? TimeColumn =>
        options.Columns.ContainsKey(Fields.Hours.Name)
            ? table[Fields.Hours] ?? table[Fields.Minutes]
            : table[Fields.Minutes] ?? table[Fields.Hours];

    public ImmutableArray<Link> Read()
    {
        // At best every link has a row for each direction.
        if (table.Rows.Count > 2 * ImportOptions.MostLinks)
            throw TooMany(table.Rows.Count / 2);

        var length = TimeColumn ?? table[Fields.Km];
        if (table[Fields.From] is not { } from || table[Fields.To] is not { } to || length is null)
        {
            var cause =
                $"links need columns for from, to, and minutes, hours or km. Choose them from {table.ColumnNames}.";
            table.Notes.Error(table.File, "", cause, new ImportRemedy(ImportSetting.Column, Fields.From.Name));
            return [];
        }

        var measures = new LinkMeasures(table, TimeColumn, options);
        List<LinkRow> rows = [];
        foreach (var row in table.Rows)
        {
            if (Ends(row, from, to) is { } ends && ReadLink(row, ends, measures, length) is { } link)
                rows.Add(new LinkRow(row.Place, link));
        }

        var links = new LinkMerger(table.File, table.Notes).Merge(rows);
        if (links.Length > ImportOptions.MostLinks)
            throw TooMany(links.Length);
        return ScenarioFile.NameLinks([.. links]);
    }

    private (string From, string To)? Ends(GridRow row, Column fromColumn, Column toColumn)
    {
        var from = Zone(row, fromColumn);
        var to = Zone(row, toColumn);
        if (from is null || to is null)
            return null;
        if (from != to)
            return (from, to);
        table.Notes.Warn(table.File, row.Place, $"left out, since it leads from \"{from}\" to itself.");
        return null;
    }

    /// <param name="length">The column of times, or else of distances.</param>
    private Link? ReadLink(GridRow row, (string From, string To) ends, LinkMeasures measures, Column length)
    {
        var km = measures.Km(row);
        var minutes = measures.Minutes(row);
        var isMissing = row[length.Index].IsMissing;
        if (measures.Time is not null && isMissing && km is not null)
            table.Notes.Warn(
                table.File,
                DataTable.Place(row, length),
                "it has no time, so one was estimated from its distance."
            );

        var drive = minutes ?? (60 * km / options.KmPerHour);
        if (drive > 0)
        {
            var id = table.Text(row, Fields.LinkId) ?? "";
            var rounded = Math.Round(drive.Value, 9);
            return new Link(id, ends.From, ends.To, rounded, measures.Risk(row), km, IsEstimated: minutes is null);
        }

        // A cell that could not be read has its error already.
        if (isMissing || drive == 0)
            Error(row, length, "a road needs a time above 0. Leave the row out if there is no road.");
        return null;
    }

    private string? Zone(GridRow row, Column column)
    {
        var text = row[column.Index].Text;
        var ids = zones.IdsFor(text);
        if (ids.Length == 1)
            return ids[0];
        if (ids.Length > 1)
            Error(row, column, $"{ids.Length} zones are called \"{text}\". Use the id: {Words.List(ids, "or")}.");
        else
            Error(
                row,
                column,
                $"there is no zone \"{text}\".{(table.Notes.WantsSuggestions ? zones.Suggest(text) : "")}"
            );
        return null;
    }

    private void Error(GridRow row, Column column, string cause) =>
        table.Notes.Error(table.File, DataTable.Place(row, column), cause);

    private BadInputException TooMany(int links) =>
        new(
            table.File,
            $"it has at least {Words.Number(links)} links, and the limit is {Words.Number(ImportOptions.MostLinks)}."
        );
}

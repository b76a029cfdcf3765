using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Links;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Routers;
using EmergencyDashboard.Import.Sources;
using EmergencyDashboard.Import.Tables;

namespace EmergencyDashboard.Import;

/// <summary>Reads the tables of one import, which share a code page and the names of their places.</summary>
internal sealed class ImportTables(ImportOptions options, ImportNotes notes)
{
    private readonly CodePages _codePages = new(options, notes);

    public DataTable? Zones { get; private set; }

    /// <summary>Null for a router's response, which has no columns.</summary>
    public DataTable? Links { get; private set; }

    /// <summary>
    /// If some files are in a code page, takes the one under which their names match the other files'.
    /// </summary>
    public void SettleCodePage(IEnumerable<SourceFile> files)
    {
        var isLegacy = files.ToLookup(file => CodePages.IsLegacy(file.Bytes));
        if (options.Encoding is not null || !isLegacy[true].Any() || !isLegacy[false].Any())
            return;
        _codePages.Settle([.. isLegacy[true].Select(file => file.Bytes)], isLegacy[false].SelectMany(TextsOf));
    }

    public DataTable ReadZones(SourceFile file, SourceFile? joined)
    {
        var grid = ZonesGrid(file);
        Zones = joined is null
            ? new TableReader(options, notes).Read(grid, Fields.OfZones)
            : new TableJoin(options, notes).Read(grid, ZonesGrid(joined));
        return Zones;
    }

    public LinkSet ReadLinks(SourceFile file, ZoneLookup zones)
    {
        if (RouterResponse.TryRead(file, _codePages.Decode) is { } response)
            return LinkSet.Of(
                file.Name,
                new RouterImport(response, zones, options, notes).Read(),
                areRoutes: true,
                options,
                notes
            );

        var sheets = new SheetChoice(
            "links",
            (grid, given) =>
                Has(SquareTable.AsList(grid, zones, given, new ImportNotes()), given, Fields.OfLinks, Fields.To),
            options,
            notes
        );
        var grid = Read(file, sheets);
        if (Zones is not null)
            zones = new ZoneCodes(Zones, zones, options).LookupFor(grid);
        var reader = new TableReader(options, notes);
        Links = HeaderlessList.TryRead(grid, zones, notes) is { } headerless
            ? reader.Read(headerless, Fields.OfLinks)
            : reader.Read(SquareTable.AsList(grid, zones, options, notes), Fields.OfLinks);
        if (Links.Rows.Count == 0)
            notes.Error(file.Name, "", "it has a header but no links.");
        return LinkSet.Of(file.Name, new LinkImport(Links, zones, options).Read(), areRoutes: false, options, notes);
    }

    private Grid ZonesGrid(SourceFile file)
    {
        var sheets = new SheetChoice(
            "zones",
            (grid, given) => Has(grid, given, Fields.OfZones, Fields.Need, Fields.Population, Fields.Lat),
            options,
            notes
        );
        return Read(file, sheets);
    }

    private Grid Read(SourceFile file, SheetChoice sheets)
    {
        var grid = new GridReader(sheets, _codePages, options).Read(file);
        foreach (var warning in grid.Warnings)
            notes.Warn(file.Name, "", warning);
        return grid;
    }

    /// <summary>Whether the grid has rows, and a column for any of these fields.</summary>
    private static bool Has(Grid grid, ImportOptions options, ImmutableArray<Field> fields, params Field[] wanted)
    {
        if (grid.Rows.Count < 2)
            return false;
        var discardedNotes = new ImportNotes();
        var table = new TableHeader(grid, fields, options).Read(discardedNotes);
        return table.Columns.Count > 1
            && wanted.Any(
                new ColumnMatcher(table, new ColumnContents(table.Rows), options, discardedNotes)
                    .Match(fields)
                    .ContainsKey
            );
    }

    private IEnumerable<string> TextsOf(SourceFile file)
    {
        var discardedNotes = new ImportNotes();
        try
        {
            var reader = new GridReader(
                new SheetChoice("zones", (_, _) => true, options, discardedNotes),
                new CodePages(options, discardedNotes),
                options
            );
            return reader.Read(file).Rows.SelectMany(row => row.Cells).Select(cell => cell.Text);
        }
        catch (RefusalException)
        {
            // It is refused when its turn comes.
            return [];
        }
    }
}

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
            grid => Has(SquareTable.AsList(grid, zones, options, new ImportNotes()), Fields.OfLinks, Fields.To),
            notes
        );
        var list = SquareTable.AsList(new GridReader(sheets, _codePages, options).Read(file), zones, options, notes);
        Links = new TableReader(options, notes).Read(list, Fields.OfLinks);
        if (Links.Rows.Count == 0)
            notes.Error(file.Name, "", "it has a header but no links.");
        return LinkSet.Of(file.Name, new LinkImport(Links, zones, options).Read(), areRoutes: false, options, notes);
    }

    private Grid ZonesGrid(SourceFile file)
    {
        var sheets = new SheetChoice(
            "zones",
            grid => Has(grid, Fields.OfZones, Fields.Need, Fields.Population, Fields.Lat),
            notes
        );
        return new GridReader(sheets, _codePages, options).Read(file);
    }

    /// <summary>Whether the grid has rows, and a column for any of these fields.</summary>
    private bool Has(Grid grid, ImmutableArray<Field> fields, params Field[] wanted)
    {
        if (grid.Rows.Count < 2)
            return false;
        var unheard = new ImportNotes();
        var table = new TableHeader(grid, fields, options).Read(unheard);
        return table.Columns.Count > 1
            && wanted.Any(new ColumnMatcher(table, options, unheard).Match(fields).ContainsKey);
    }

    private IEnumerable<string> TextsOf(SourceFile file)
    {
        var unheard = new ImportNotes();
        try
        {
            var reader = new GridReader(
                new SheetChoice("zones", _ => true, unheard),
                new CodePages(options, unheard),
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

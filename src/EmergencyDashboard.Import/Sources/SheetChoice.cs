using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Tables;
using EmergencyDashboard.Import.Workbooks;

namespace EmergencyDashboard.Import.Sources;

/// <summary>Picks the sheet, layer or packed file to read, and says which it was.</summary>
/// <param name="usualName">The sheet to take when none was chosen, if there is one of that name.</param>
/// <param name="suits">Tells a table of the wanted kind from a cover sheet, under these options.</param>
internal sealed class SheetChoice(
    string usualName,
    Func<Grid, ImportOptions, bool> suits,
    ImportOptions options,
    ImportNotes notes
)
{
    private const int MostTried = 20;

    public Grid Read(SourceFile file, IReadOnlyList<SheetEntry> sheets)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        if (names.Length == 0)
            throw new BadInputException(file.Name, "it is empty.");
        var listed = ImportNotes.Named([
            .. sheets.Select(sheet => $"\"{sheet.Name}\"{(sheet.IsHidden ? " (hidden)" : "")}"),
        ]);
        var named = file.Sheet is null
            ? sheets.FirstOrDefault(sheet => !sheet.IsHidden && IsCalled(sheet, usualName))
            : sheets.FirstOrDefault(sheet => sheet.Name == file.Sheet)
                ?? sheets.FirstOrDefault(sheet => IsCalled(sheet, file.Sheet));
        if (named is null && file.Sheet is not null && names is not [""])
            throw new BadInputException(file.Name, $"there is no sheet \"{file.Sheet}\". It has {listed}.");

        var grid = named is null ? null : named.Read() with { Sheet = named.Name };

        // A sheet that only bears the usual name may be empty, or have nothing but its header.
        if (grid is null || (file.Sheet is null && grid.Rows.Count < 2))
            grid = Best(sheets) is var best && grid?.Rows.Count > 0 && !suits(best, options) ? grid : best;
        if (grid.Rows.Count == 0 && names.Length > 1)
            throw new BadInputException(file.Name, $"the sheet \"{grid.Sheet}\" is empty. The file has {listed}.");
        if (file.Sheet is null && names.Length > 1)
            notes.Warn(file.Name, "", $"the sheet \"{grid.Sheet}\" was read. The file has {listed}.");
        return grid with { Sheets = names };
    }

    private static bool IsCalled(SheetEntry sheet, string name) =>
        Folding.Name(sheet.Name) == Folding.Name(name)
        || Folding.Name(Path.GetFileNameWithoutExtension(sheet.Name)) == Folding.Name(name);

    private Grid Best(IReadOnlyList<SheetEntry> sheets)
    {
        // The first sheet comes first, unless it is hidden: then the one that the workbook opens at does.
        var tried = sheets
            .Where(sheet => !sheet.IsHidden)
            .DefaultIfEmpty(sheets[0])
            .OrderByDescending(sheet => sheet == sheets[0])
            .ThenByDescending(sheet => sheet.IsActive && sheets[0].IsHidden)
            .Take(MostTried);
        Lazy<Grid>[] grids = [.. tried.Select(sheet => new Lazy<Grid>(() => sheet.Read() with { Sheet = sheet.Name }))];
        if (sheets.Count == 1)
            return grids[0].Value;

        // Choosing a column must not change the sheet, unless only another sheet has that column.
        var usual = First(grid => suits(grid, options with { Columns = [] }))
            ?? First(grid => grid.Rows.Count > 0)
            ?? grids[0].Value;
        if (options.Columns.Values.All(header => header.Length == 0))
            return usual;
        var fitting = First(grid => suits(grid, options)) ?? usual;
        return ChosenColumnsIn(fitting) > ChosenColumnsIn(usual) ? fitting : usual;

        Grid? First(Func<Grid, bool> test) => grids.Select(grid => grid.Value).FirstOrDefault(test);
    }

    private int ChosenColumnsIn(Grid grid)
    {
        if (grid.Rows.Count == 0)
            return 0;
        var table = new TableHeader(grid, Fields.All, options).Read(new ImportNotes());
        return options.Columns.Values.Count(header => header.Length > 0 && table.Find(header) is not null);
    }
}

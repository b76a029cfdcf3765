using System.IO.Compression;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Files;
using EmergencyDashboard.Import.Grids;
using EmergencyDashboard.Import.Language;
using EmergencyDashboard.Import.Layers;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Osm;
using EmergencyDashboard.Import.RoadLayers;
using EmergencyDashboard.Import.RoadLines;
using EmergencyDashboard.Import.Sources;
using EmergencyDashboard.Import.Tables;
using EmergencyDashboard.Import.Zones;

namespace EmergencyDashboard.Import.RoadFiles;

/// <summary>The reports in a file of damage and access.</summary>
/// <param name="Columns">Null for OpenStreetMap's own formats, which have tags.</param>
internal sealed record StatusFile(string Name, IReadOnlyList<RoadReport> Reports, ColumnsRead? Columns)
{
    public const string Formats =
        "lines or points as GeoJSON, KML, a zipped shapefile or a GeoPackage, or a table with coordinates";

    /// <summary>The rows of a table that have no coordinates.</summary>
    public int Unplaced { get; init; }

    public static StatusFile Read(LargeFile file, ImportOptions options, ImportNotes notes, ImportProgress progress)
    {
        var start = OsmReader.Start(file);
        var read = OsmReader.IsOsm(start)
            ? OfOsm(file, progress)
            : OfFeatures(file, FeatureFile.IsLayer(start) && !IsZippedTable(file, start), options, notes, progress);
        return read.Reports.Count > 0
            ? read
            : throw new BadInputException(file.Name, $"it holds no report about a road. Use {Formats}.");
    }

    private static bool IsZippedTable(LargeFile file, byte[] start)
    {
        var isTable = false;
        if (Archives.IsZip(start))
            LayerFile.Guard(file.Name, () =>
            {
                using var zip = new ZipArchive(file.Open());
                isTable = !Archives.Files(zip, [".shp", .. FeatureFile.PackedKinds]).Any();
            });
        return isTable;
    }

    private static StatusFile OfOsm(LargeFile file, ImportProgress progress)
    {
        var extract = new RoadExtract(file.Name, GeoBox.World);
        OsmReader.Read(file, extract, progress);
        var lines = extract
            .Lines.Where(line => !line.Traits.Statuses.IsEmpty)
            .Select(line => new RoadReport($"the way from node {line.Joints[0]}", line.Points, line.Traits.Statuses));
        return new StatusFile(file.Name, [.. lines, .. extract.Obstacles], null);
    }

    private static StatusFile OfFeatures(
        LargeFile file,
        bool isLayer,
        ImportOptions options,
        ImportNotes notes,
        ImportProgress progress
    )
    {
        var reading = isLayer
            ? LayerReading.Of(file, ImportSetting.StatusLayer, options, progress, _ => true)
            : OfTable(file, options, notes);
        // Without its status the file would say nothing, so "none" is meant for the roads.
        var status = options.DamageColumn ?? options.RoadColumns.GetValueOrDefault(RoadField.Status);
        var columns = status is null or ""
            ? options.RoadColumns.Remove(RoadField.Status)
            : options.RoadColumns.SetItem(RoadField.Status, status);
        var set = new RoadLayerSet(file.Name, reading.Features, columns);
        var reports = set.Reports();
        foreach (var warning in reading.Warnings.Concat(set.Warnings))
            notes.Add(file.Name, warning);
        return new StatusFile(file.Name, reports, set.Columns) { Unplaced = reading.Unplaced };
    }

    private static LayerReading OfTable(LargeFile file, ImportOptions given, ImportNotes notes)
    {
        // The answers about the table of zones say nothing of this one, of which only the coordinates are matched.
        var options = new ImportOptions
        {
            Columns = Fields
                .OfZones.Except([Fields.Lat, Fields.Lon, Fields.Location])
                .ToImmutableDictionary(field => field.Name, _ => ""),
            CoordinateSystem = given.CoordinateSystem,
            KeepsTotals = true,
        };
        var sheets = new SheetChoice(
            "damage",
            (grid, _) =>
                grid
                    .Rows.Take(TableHeader.SearchedRows)
                    .Any(row => row.Cells.Any(cell => Fields.Lat.Headers.Is(Folding.Plain(cell.Text)))),
            options,
            notes
        );
        var source = new SourceFile(file.Name, InputText.ReadBytes(file.Path), given.StatusLayer);
        var table = new TableReader(options, notes).Read(
            new GridReader(sheets, new CodePages(options, notes), options).Read(source),
            Fields.OfZones
        );
        if ((table[Fields.Lat] ?? table[Fields.Lon] ?? table[Fields.Location]) is null)
            throw new BadInputException(
                file.Name,
                $"no column gives coordinates, so its reports cannot be laid on the roads. The columns are {table.ColumnNames}."
            );

        var locations = new ZoneLocations(table, new NumberReader(table, options), options, areNeeded: true);
        Column[] others = [.. table.Columns.Except(table.Matches.Values)];
        List<RoadFeature> features = [];
        foreach (var (row, point) in table.Rows.Zip(locations.Read()))
        {
            var tags = others
                .Where(column => !row[column.Index].IsMissing)
                .Select(column => (column.Label, row[column.Index].Text));
            if (point is { } place)
                features.Add(
                    new RoadFeature(
                        "",
                        row.Place,
                        [
                            [place],
                        ],
                        new Tags([.. tags])
                    )
                );
            else if (!locations.IsUnreadable(row))
                table.Warn(
                    row,
                    null,
                    $"\"{string.Join(", ", row.Filled().Select(cell => cell.Text.Replace('"', '\'')))}\" has no coordinates, so it closes nothing."
                );
        }

        return new LayerReading(features, []) { Unplaced = table.Rows.Count - features.Count };
    }
}

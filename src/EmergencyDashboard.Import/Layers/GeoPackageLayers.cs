using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace EmergencyDashboard.Import.Layers;

internal sealed class GeoPackageLayers : LayerFile
{
    // Views are left out, since one could run for ever.
    private const string LayersQuery = """
        SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns
        JOIN sqlite_schema ON name = table_name WHERE type = 'table'
        """;

    private readonly SqliteFile _database;
    private readonly OrderedDictionary<string, (string Column, long System)> _layers = [];

    public GeoPackageLayers(LargeFile file)
        : base(file.Name)
    {
        _database = new SqliteFile(file);
        try
        {
            if (HasTable("gpkg_geometry_columns"))
                FindLayers();
            if (_layers.Count == 0)
                throw new BadInputException(file.Name, "this GeoPackage has no layer of points, lines or polygons.");
        }
        catch
        {
            _database.Dispose();
            throw;
        }

        if (_database.MayLackEdits)
            Warn(
                "it was saved while a program had it open, and the latest edits may be in a file beside it that ends "
                    + "in -wal, which was not read. Close that program and import it again, or zip the two together."
            );
    }

    public override IReadOnlyList<string> Names => [.. _layers.Keys];

    public static bool IsGeoPackage(ReadOnlySpan<byte> start) => start.StartsWith("SQLite format 3"u8);

    public override void Dispose() => _database.Dispose();

    protected override string? DeclaredSystem(string layer)
    {
        var id = _layers[layer].System;
        var definition = HasTable("gpkg_spatial_ref_sys")
            ? Scalar($"SELECT definition FROM gpkg_spatial_ref_sys WHERE srs_id = {id}") as string
            : null;
        var code = $"EPSG:{id}";
        return CoordinateSystems.ToDegrees(code) is null && definition?.Contains('[') is true ? definition : code;
    }

    protected override IEnumerable<LayerRow> Rows(string layer, ImportProgress progress)
    {
        var quoted = $"\"{layer.Replace("\"", "\"\"")}\"";
        var total = Convert.ToDouble(Scalar($"SELECT count(*) FROM {quoted}"), CultureInfo.InvariantCulture);
        var decoder = new GeoPackageGeoReader();
        using var select = _database.Command($"SELECT * FROM {quoted}");
        using var rows = select.ExecuteReader();
        for (var done = 0; rows.Read(); done++)
        {
            progress.Reach(done / total);
            var values = Enumerable
                .Range(0, rows.FieldCount)
                .Select(field => (Name: rows.GetName(field), Value: (object?)rows[field]))
                .Where(field => field.Value is not byte[]);
            var shape = rows[_layers[layer].Column] is byte[] stored ? ShapeOf(stored, decoder, done + 1) : null;
            yield return new LayerRow(shape, [.. values]);
        }
    }

    private void FindLayers()
    {
        using var command = _database.Command(LayersQuery);
        using var rows = command.ExecuteReader();
        while (rows.Read())
            _layers[rows.GetString(0)] = (rows.GetString(1), rows.GetInt64(2));
    }

    private Geometry ShapeOf(byte[] stored, GeoPackageGeoReader decoder, int number)
    {
        try
        {
            // The header's flags say how many numbers its bounding box has.
            ReadOnlySpan<int> boxNumbers = [0, 4, 6, 6, 8];
            var start = 8 + (sizeof(double) * boxNumbers[(stored[3] >> 1) & 7]);
            return CurvedShapes.TryRead(stored, start) ?? decoder.Read(stored);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new BadInputException(
                FileName,
                $"the shape of feature {number} is damaged, or is not made of points, lines or polygons."
            );
        }
    }

    private bool HasTable(string name) =>
        Scalar($"SELECT count(*) FROM sqlite_schema WHERE type = 'table' AND name = '{name}'") is 1L;

    private object? Scalar(string query)
    {
        using var command = _database.Command(query);
        return command.ExecuteScalar();
    }
}

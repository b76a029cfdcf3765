using System.Globalization;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Import.Options;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;

namespace EmergencyDashboard.Import.Layers;

internal sealed class GeoPackageLayers : LayerFile
{
    // Views are left out, since one could run for ever.
    private const string LayersQuery = """
        SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns
        JOIN sqlite_schema ON name = table_name WHERE type = 'table'
        """;

    private readonly SqliteConnection _connection;
    private readonly OrderedDictionary<string, (string Column, long System)> _layers = [];

    public GeoPackageLayers(LargeFile file)
        : base(file.Name)
    {
        var source = new SqliteConnectionStringBuilder
        {
            DataSource = $"{new Uri(Path.GetFullPath(file.Path)).AbsoluteUri}?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        _connection = new SqliteConnection(source.ToString());
        try
        {
            _connection.Open();
            using var command = new SqliteCommand(LayersQuery, _connection);
            using var rows = command.ExecuteReader();
            while (rows.Read())
                _layers[rows.GetString(0)] = (rows.GetString(1), rows.GetInt64(2));
            if (_layers.Count == 0)
                throw new BadInputException(file.Name, "this GeoPackage has no layer of points, lines or polygons.");
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public override IReadOnlyList<string> Names => [.. _layers.Keys];

    public static bool IsGeoPackage(ReadOnlySpan<byte> start) => start.StartsWith("SQLite format 3"u8);

    public override void Dispose() => _connection.Dispose();

    protected override string? DeclaredSystem(string layer)
    {
        const string Query = """
            SELECT count(*) FROM sqlite_schema WHERE type = 'table' AND name = 'gpkg_spatial_ref_sys'
            """;
        var id = _layers[layer].System;
        var definition = Scalar(Query) is 1L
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
        using var select = new SqliteCommand($"SELECT * FROM {quoted}", _connection);
        using var rows = select.ExecuteReader();
        for (var done = 0; rows.Read(); done++)
        {
            progress.Reach(done / total);
            var values = Enumerable
                .Range(0, rows.FieldCount)
                .Select(field => (Name: rows.GetName(field), Value: (object?)rows[field]))
                .Where(field => field.Value is not byte[]);
            var shape = rows[_layers[layer].Column] is byte[] stored ? decoder.Read(stored) : null;
            yield return new LayerRow(shape, [.. values]);
        }
    }

    private object? Scalar(string query)
    {
        using var command = new SqliteCommand(query, _connection);
        return command.ExecuteScalar();
    }
}

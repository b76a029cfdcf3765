using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Errors;
using Microsoft.Data.Sqlite;

namespace EmergencyDashboard.Import.Layers;

/// <summary>A file of map pictures.</summary>
internal sealed partial class MbTiles
{
    private readonly string _connection;

    public MbTiles(string path)
    {
        if (!File.Exists(path))
            throw new BadInputException(
                path,
                "there is no such file. Give an MBTiles file, or a web address with {z}, {x} and {y}."
            );
        _connection = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        }.ToString();
        try
        {
            if (Value("SELECT tile_data FROM tiles LIMIT 1") is not byte[] first || MediaTypeOf(first) is null)
                throw new BadInputException(path, "it holds no PNG, JPEG or WebP tiles. Vector tiles cannot be shown.");
            MinZoom = Convert.ToInt32(Value("SELECT min(zoom_level) FROM tiles"), CultureInfo.InvariantCulture);
            MaxZoom = Convert.ToInt32(Value("SELECT max(zoom_level) FROM tiles"), CultureInfo.InvariantCulture);
            if (Value("SELECT value FROM metadata WHERE name = 'attribution'") is string html)
                Credit = WebUtility.HtmlDecode(Tags().Replace(html, "")).Trim();
        }
        catch (SqliteException)
        {
            throw new BadInputException(path, "this is not an MBTiles file, or it is damaged.");
        }
    }

    public int MinZoom { get; }
    public int MaxZoom { get; }
    public string? Credit { get; }

    /// <summary>Null for anything but a picture, which must not be served as a page.</summary>
    public static string? MediaTypeOf(byte[] tile) =>
        tile switch
        {
            [0x89, (byte)'P', ..] => "image/png",
            [0xFF, 0xD8, ..] => "image/jpeg",
            [(byte)'R', (byte)'I', (byte)'F', (byte)'F', ..] => "image/webp",
            _ => null,
        };

    /// <param name="y">From the north, as on the web. The file counts from the south.</param>
    public byte[]? Tile(int zoom, int x, int y)
    {
        const string Query = "SELECT tile_data FROM tiles WHERE zoom_level = $0 AND tile_column = $1 AND tile_row = $2";
        return Value(Query, zoom, x, (1L << zoom) - 1 - y) as byte[];
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    private object? Value(string query, params long[] values)
    {
        using var connection = new SqliteConnection(_connection);
        connection.Open();
        using var command = new SqliteCommand(query, connection);
        foreach (var (index, value) in values.Index())
            command.Parameters.AddWithValue($"${index}", value);
        return command.ExecuteScalar();
    }
}

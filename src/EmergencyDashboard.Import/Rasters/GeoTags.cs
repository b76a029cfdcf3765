using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using EmergencyDashboard.Core.Errors;

namespace EmergencyDashboard.Import.Rasters;

/// <summary>The tags that make a TIFF a GeoTIFF, and GDAL's additions. The library hands them over as bytes.</summary>
internal sealed partial class GeoTags(string file, Tiff tiff)
{
    private const int PixelScale = 33550;
    private const int TiePoints = 33922;
    private const int Transformation = 34264;
    private const int KeyDirectory = 34735;
    private const int Citations = 34737;
    private const int GdalMetadata = 42112;
    private const int GdalNoData = 42113;

    private const int ModelKey = 1024;
    private const int CellKey = 1025;
    private const int ProjectionKey = 3072;
    private const int Projected = 1;
    private const int CellIsPoint = 2;
    private const int UserDefined = 32767;

    public double? NoData => Number(Text(GdalNoData));

    /// <summary>What a stored value is multiplied by, and what is then added.</summary>
    public (double Factor, double Offset) Scaling => (Item("scale") ?? 1, Item("offset") ?? 0);

    public RasterFrame Frame(int columns, int rows)
    {
        var (x, y, stepX, stepY) = (
            Values<double>(Transformation),
            Values<double>(TiePoints),
            Values<double>(PixelScale)
        ) switch
        {
            ([var sx, 0, _, var left, 0, var sy, _, var top, ..], _, _) => (left, top, sx, sy),
            ([_, ..], _, _) => throw new BadInputException(
                file,
                "its rows do not run from west to east, since it is rotated. Convert it with `gdalwarp -r sum`."
            ),
            (_, [var column, var row, _, var left, var top, _], [var sx, var sy, ..]) => (
                left - (column * sx),
                top + (row * sy),
                sx,
                -sy
            ),
            _ => throw new BadInputException(file, "this TIFF does not say where on the Earth it lies. Use a GeoTIFF."),
        };
        if (Key(CellKey) == CellIsPoint)
            (x, y) = (x - (stepX / 2), y - (stepY / 2));
        var isMollweide = RasterFrame.NamesMollweide(Text(Citations)) || Key(ProjectionKey) == 54009;
        if (!isMollweide && Key(ModelKey) == Projected)
            throw RasterFrame.OtherProjection(file, ProjectionName());
        return new RasterFrame(columns, rows, x, y, stepX, stepY, isMollweide).Checked(file);
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    [GeneratedRegex("""role="(scale|offset)"[^<>]{0,100}>([^<]{1,40})<""")]
    private static partial Regex ScalingItem();

    private double? Item(string role) =>
        Number(
            ScalingItem()
                .Matches(Text(GdalMetadata))
                .FirstOrDefault(item => item.Groups[1].Value == role)
                ?.Groups[2]
                .Value
                ?? ""
        );

    private string? ProjectionName()
    {
        var name = Text(Citations).Split('|')[0].Replace("PCS Name = ", "").Replace('"', '\'');
        var code = Key(ProjectionKey) is { } key and not UserDefined ? $"EPSG:{key}" : "";
        return string.Join(", ", new[] { name, code }.Where(part => part.Length > 0)) is { Length: > 0 } both
            ? both
            : null;
    }

    /// <summary>The directory has four numbers for its header, and four for each key.</summary>
    private int? Key(int id) =>
        Values<ushort>(KeyDirectory)
            .Chunk(4)
            .Skip(1)
            .FirstOrDefault(key => key is [var found, 0, _, _] && found == id)
            ?[3];

    private string Text(int tag) => Encoding.UTF8.GetString(Bytes(tag)).Trim('\0', ' ');

    private T[] Values<T>(int tag)
        where T : struct => MemoryMarshal.Cast<byte, T>(Bytes(tag)).ToArray();

    private byte[] Bytes(int tag) => tiff.GetField((TiffTag)tag)?[^1].GetBytes() ?? [];
}

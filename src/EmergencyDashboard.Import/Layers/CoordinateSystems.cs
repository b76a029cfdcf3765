using System.Globalization;
using System.Text.RegularExpressions;
using EmergencyDashboard.Core.Geography;
using NetTopologySuite.Geometries;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace EmergencyDashboard.Import.Layers;

/// <summary>Turns the coordinates of other systems into the degrees of WGS 84.</summary>
internal static partial class CoordinateSystems
{
    private const double MercatorRadius = 6_378_137;

    /// <summary>Null if the system is not one that we can read.</summary>
    /// <param name="declared">An EPSG code, a UTM zone such as "UTM 45N", or well-known text as in a .prj file.</param>
    public static Func<Coordinate, Coordinate>? ToDegrees(string declared)
    {
        if (declared.Contains('['))
            return FromWellKnownText(declared);
        if (UtmZone().Match(declared) is { Success: true } utm)
            return Utm(Whole(utm.Groups[1]), utm.Groups[2].Value is "N" or "n");
        var code = EpsgCode().Match(declared);
        return (code.Success ? Whole(code.Groups[1]) : 0) switch
        {
            3857 or 3785 or 900913 or 102100 => FromWebMercator,
            >= 32601 and <= 32660 and var north => Utm(north - 32600, isNorth: true),
            >= 32701 and <= 32760 and var south => Utm(south - 32700, isNorth: false),

            // ETRS89, NAD83 and SIRGAS 2000 lie within two metres of WGS 84.
            >= 25828 and <= 25838 and var europe => Utm(europe - 25800, isNorth: true),
            >= 26901 and <= 26923 and var america => Utm(america - 26900, isNorth: true),
            >= 31977 and <= 31985 and var brazil => Utm(brazil - 31960, isNorth: false),
            _ => null,
        };
    }

    /// <summary>Null unless the system is in the degrees of an old datum, and its shift is known.</summary>
    public static Func<Coordinate, Coordinate>? FromOldDegrees(string declared) =>
        Datums.IsOld(declared) ? Parsed<GeographicCoordinateSystem>(declared, system =>
            {
                Datums.AddShift(system.HorizontalDatum);
                return system.HorizontalDatum.Wgs84Parameters is null ? null : From(system);
            }) : null;

    /// <summary>The system that a header or a title names, if it names one.</summary>
    public static string? NamedIn(string text) =>
        new[] { EpsgLabel().Match(text), UtmZone().Match(text) }.FirstOrDefault(match => match.Success)?.Value;

    public static bool IsInDegrees(Envelope extent) => Shapes.Envelope(GeoBox.World).Covers(extent);

    private static int Whole(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static Func<Coordinate, Coordinate>? Utm(int zone, bool isNorth) =>
        zone is >= 1 and <= 60 ? From(ProjectedCoordinateSystem.WGS84_UTM(zone, isNorth)) : null;

    private static Coordinate FromWebMercator(Coordinate point) =>
        new(
            double.RadiansToDegrees(point.X / MercatorRadius),
            double.RadiansToDegrees(Math.Atan(Math.Sinh(point.Y / MercatorRadius)))
        );

    private static Func<Coordinate, Coordinate>? FromWellKnownText(string text)
    {
        // ProjNET would take this one for Mercator on the ellipsoid, which is 20 km out.
        if (WebMercator().IsMatch(text))
            return FromWebMercator;
        return Parsed<ProjectedCoordinateSystem>(text, system =>
        {
            Datums.AddShift(system.GeographicCoordinateSystem.HorizontalDatum);
            return From(system);
        });
    }

    /// <summary>Null if the text is not of this kind of system, or ProjNET cannot use it.</summary>
    private static Func<Coordinate, Coordinate>? Parsed<TSystem>(
        string text,
        Func<TSystem, Func<Coordinate, Coordinate>?> use
    )
    {
        try
        {
            var system = new CoordinateSystemFactory().CreateFromWkt(
                text.Trim().Replace("Gauss_Kruger", "Transverse_Mercator")
            );
            return system is TSystem wanted ? use(wanted) : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static Func<Coordinate, Coordinate> From(CoordinateSystem system)
    {
        var transform = new CoordinateTransformationFactory()
            .CreateFromCoordinateSystems(system, GeographicCoordinateSystem.WGS84)
            .MathTransform;
        return point =>
        {
            try
            {
                var (lon, lat) = transform.Transform(point.X, point.Y);
                return new Coordinate(lon, lat);
            }
            catch (Exception error) when (error is ArgumentException or ArithmeticException)
            {
                // The caller finds that it is still not in degrees.
                return point;
            }
        };
    }

    [GeneratedRegex(@"utm[ _]*(?:zone[ _]*)?([0-9]{1,2}) ?([NS])(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex UtmZone();

    [GeneratedRegex(@"(?<![0-9])([0-9]{4,6})\s*$")]
    private static partial Regex EpsgCode();

    [GeneratedRegex(@"epsg[ :_]*[0-9]{4,6}", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgLabel();

    [GeneratedRegex("Auxiliary_Sphere|Pseudo.Mercator|Web.Mercator", RegexOptions.IgnoreCase)]
    private static partial Regex WebMercator();
}

using System.Globalization;
using System.Text.RegularExpressions;
using ProjNet.CoordinateSystems;

namespace EmergencyDashboard.Import.Layers;

/// <summary>The datums of older surveys, which lie hundreds of metres from WGS 84.</summary>
internal static partial class Datums
{
    private const double Wgs84Radius = 6_378_137;

    // From the EPSG dataset: each datum's code in degrees, and a mean shift of the Earth's centre in metres.
    private static readonly OldDatum[] Known =
    [
        new("adindan", 4201, -166, -15, 204),
        new("arc1950", 4209, -143, -90, -294),
        new("arc1960", 4210, -160, -6, -302),
        new("batavia", 4211, -377, 681, -50),
        new("bogota(1975)?", 4218, 307, 304, -318),
        new("european1950|ed50", 4230, -87, -98, -121),
        new("gulshan303", 4682, 284, 736, 261),
        new("indian1960", 4131, 198, 881, 317),
        new("indian1975", 4240, 209, 818, 290),
        new("kalianpur1962", 4145, 283, 682, 231),
        new("kalianpur1975", 4146, 295, 736, 257),
        new("kandawala", 4244, -97, 787, 86),
        new("luzon1911", 4253, -133, -77, -51),
        new("merchich", 4261, 31, 146, 47),
        new("minna", 4263, -92, -93, 122),
        new("nepal(1981|nagarkot)", 6207, 293, 726, 245),
        new("nordsahara1959", 4307, -186, -93, 310),
        new("northamerican1927|nad27", 4267, -8, 160, 176),
        new("provisionals(outh)?american1956|psad56", 4248, -288, 175, -376),
        new("pulkovo1942", 4284, 28, -130, -95),
        new("southamerican1969|sad69", 4618, -57, 1, -41),
        new("tokyo", 4301, -148, 507, 685),
    ];

    /// <summary>Gives a datum that declares no shift its usual one, if that is known.</summary>
    public static void AddShift(HorizontalDatum datum)
    {
        if (datum.Wgs84Parameters is null && Named(datum.Name) is { } known)
            datum.Wgs84Parameters = new Wgs84ConversionInfo(known.X, known.Y, known.Z, 0, 0, 0, 0);
    }

    /// <summary>How far places in this system can be trusted. Null if they are as good as in WGS 84.</summary>
    /// <param name="isTransformed">The coordinates went through the system, and were not taken as they stand.</param>
    public static string? Warning(string declared, bool isTransformed)
    {
        if (OldName(declared) is not { } name || (isTransformed && declared.Contains("TOWGS84")))
            return null;
        return isTransformed && Named(name) is not null
            ? $"its datum, \"{name}\", was shifted to WGS 84 by a mean value, so places may be tens of metres off."
            : $"its datum, \"{name}\", was not shifted to WGS 84, so places may be several hundred metres off. "
                + "Export it again in WGS 84 (EPSG:4326).";
    }

    public static bool IsOld(string declared) => OldName(declared) is not null;

    // Every modern datum has the ellipsoid of WGS 84, or nearly.
    private static string? OldName(string declared)
    {
        if (DatumAndRadius().Match(declared) is not { Success: true } datum)
            return Known.Any(known => declared.EndsWith($":{known.Code}", StringComparison.Ordinal)) ? declared : null;
        var radius = double.Parse(datum.Groups[2].Value, CultureInfo.InvariantCulture);
        return Math.Abs(radius - Wgs84Radius) > 3 ? datum.Groups[1].Value : null;
    }

    private static OldDatum? Named(string name)
    {
        var bare = Padding().Replace(name.ToLowerInvariant(), "");
        return Known.FirstOrDefault(known => Regex.IsMatch(bare, $"^({known.Names})$"));
    }

    [GeneratedRegex("""DATUM\[\s*"([^"]*)"\s*,\s*(?:SPHEROID|ELLIPSOID)\[\s*"[^"]*"\s*,\s*([0-9]{1,9})""")]
    private static partial Regex DatumAndRadius();

    [GeneratedRegex("^d_|datum|[^a-z0-9]")]
    private static partial Regex Padding();

    private sealed record OldDatum(string Names, int Code, double X, double Y, double Z);
}

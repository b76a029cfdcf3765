using System.Diagnostics;
using EmergencyDashboard.Core;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Geography;

/// <summary>Rasters of about 1 GB with people in nearly every cell. GDAL writes them, so it needs gdal-bin.</summary>
internal static class RasterReport
{
    // A country 13 degrees across, in WorldPop's cells of about 90 m.
    private const string Enlarged = "-q -srcwin 16 0 34 37 -r bilinear -scale 0 125 0 2 -a_ullr 70 33 83.65 19.35";

    private static readonly (string Name, string Options)[] Forms =
    [
        ("Strips, not packed", "-of GTiff -outsize 16384 16384"),
        ("Tiles, LZW", "-of GTiff -outsize 16384 16384 -co TILED=YES -co COMPRESS=LZW"),
        ("Tiles, Deflate", "-of GTiff -outsize 18000 18000 -co TILED=YES -co COMPRESS=DEFLATE -co ZLEVEL=1"),
        ("ASCII grid", "-of AAIGrid -outsize 13000 13000 -co DECIMAL_PRECISION=3"),
    ];

    public static void Run()
    {
        using var folder = new TempFolder();
        (string Name, string Path)[] areas =
        [
            ("200 places in a district", folder.Write("district.csv", Places(200, degrees: 0.6))),
            ("5,000 places all over it", folder.Write("country.csv", Places(5000, degrees: 13.5))),
        ];
        Header("Raster", "Size (MB)", "Zones", "Import (s)", "Peak memory (MB)", "Result");
        foreach (var (name, form) in Forms)
        {
            var raster = folder.PathOf("people");
            using (
                var gdal = Process.Start(
                    "gdal_translate",
                    [.. $"{Enlarged} {form}".Split(' '), Repository.PathOf("tests/Rasters/plain.tif"), raster]
                )
            )
                gdal.WaitForExit();
            foreach (var area in areas)
            {
                string[] options =
                [
                    "--zones",
                    area.Path,
                    "--population",
                    raster,
                    "--need-ratio",
                    "0.1%",
                    "--out",
                    folder.PathOf("s.json"),
                ];
                var ((peak, result), seconds) = Timed(() => ImportProcess.Run(options));
                Row(
                    name,
                    new FileInfo(raster).Length / 1_000_000,
                    area.Name,
                    Words.Number(seconds, 1),
                    peak / 1_000_000,
                    result
                );
            }
        }
    }

    private static string Places(int count, double degrees)
    {
        var random = new Random(1);
        return "name,lat,lon\n"
            + string.Concat(
                Enumerable
                    .Range(0, count)
                    .Select(place =>
                        FormattableString.Invariant($"P{place},{26.2 + Spread():0.0000},{76.8 + Spread():0.0000}\n")
                    )
            );

        double Spread() => degrees * (random.NextDouble() - 0.5);
    }
}

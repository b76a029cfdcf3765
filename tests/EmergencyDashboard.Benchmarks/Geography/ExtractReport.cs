using EmergencyDashboard.Core;
using static EmergencyDashboard.Benchmarks.Report;

namespace EmergencyDashboard.Benchmarks.Geography;

internal static class ExtractReport
{
    /// <summary>
    /// The invented extracts are kept, since they take minutes to write.
    /// </summary>
    public static void Run()
    {
        using var folder = new TempFolder();
        var zones = folder.Write("zones.csv", InventedExtract.Zones());
        Header("Extract (MB)", "Import (s)", "Peak memory (MB)", "Result");
        foreach (var districts in new[] { 1, 10 })
        {
            var extract = Path.Combine(Path.GetTempPath(), $"invented-{districts}.osm.pbf");
            if (!File.Exists(extract))
            {
                new InventedExtract(districts).Write($"{extract}.part");
                File.Move($"{extract}.part", extract);
            }

            string[] options =
            [
                "--zones",
                zones,
                "--roads",
                extract,
                "--quake",
                "0.4,0.4,7,10",
                "--out",
                folder.PathOf("s.json"),
            ];
            var ((peak, result), seconds) = Timed(() => ImportProcess.Run(options));
            Row(new FileInfo(extract).Length / 1_000_000, Words.Number(seconds, 1), peak / 1_000_000, result);
        }
    }
}

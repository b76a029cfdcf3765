using System.Text;
using System.Text.Json;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Benchmarks.Geography;

/// <summary>How the time and memory of an import grow with its tables.</summary>
internal static class TableReport
{
    public static void Run()
    {
        Import(Zones(200, 200), null, new());
        Report.Header("Input", "Size (MB)", "Seconds", "Allocated (MB)");
        foreach (var zones in new[] { 500, 5000 })
            Row($"{zones:N0} zones, roads estimated", Zones(zones, zones), null, new());
        foreach (var rows in new[] { 50_000, 500_000 })
            Row($"{rows:N0} rows added up into 1,000 zones", Zones(rows, 1000), null, new() { SumsRows = true });
        foreach (var links in new[] { 20_000, 200_000 })
            Row($"{links:N0} links", Zones(5000, 5000), Links(links), new());
        foreach (var places in new[] { 300, 950 })
            Row($"A router's table of {places} places", Zones(places, places), Routes(places), new());
    }

    private static void Row(string name, string zones, string links, ImportOptions options)
    {
        var before = GC.GetTotalAllocatedBytes();
        var (_, seconds) = Report.Timed(() => Import(zones, links, options));
        Report.Row(
            name,
            $"{(zones.Length + (links?.Length ?? 0)) / 1e6:0.00}",
            $"{seconds:0.00}",
            $"{(GC.GetTotalAllocatedBytes() - before) / 1e6:N0}"
        );
    }

    private static Scenario Import(string zones, string links, ImportOptions options)
    {
        var linksFile = links is null ? null : new SourceFile("links", Encoding.UTF8.GetBytes(links));
        var result = new Importer(new SourceFile("zones", Encoding.UTF8.GetBytes(zones)), linksFile, options).Run();
        return result.Scenario ?? throw new InvalidOperationException(string.Join('\n', result.Notes.All));
    }

    private static GeoPoint Point(int place) => new(85 + (place * 0.618034 % 1), 27 + (place * 0.414214 % 1));

    private static double Minutes(int from, int to) => 3 * Earth.Km(Point(from), Point(to));

    private static string Zones(int rows, int places) =>
        "village,need,lat,lon\n"
        + string.Concat(
            Enumerable
                .Range(0, rows)
                .Select(row => row % places)
                .Select(place => $"V{place},{1 + (place % 97)},{Point(place).Lat:0.0000},{Point(place).Lon:0.0000}\n")
        );

    private static string Links(int count) =>
        "from,to,minutes\n"
        + string.Concat(
            Enumerable
                .Range(0, count)
                .Select(row => (From: row % 5000, To: (row + 1 + (row / 5000)) % 5000))
                .Select(link => $"V{link.From},V{link.To},{Minutes(link.From, link.To):0.0}\n")
        );

    private static string Routes(int places)
    {
        var all = Enumerable.Range(0, places);
        return JsonSerializer.Serialize(
            new { durations = all.Select(from => all.Select(to => Math.Round(60 * Minutes(from, to)))) }
        );
    }
}

using System.Globalization;
using System.Text;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Import.Recognition;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Importing;

public class ImportPropertyTests
{
    private static readonly string[] Needs =
    [
        "need",
        "Affected population",
        "Personnes affectées",
        "受灾人口",
        "Jumlah pengungsi",
    ];
    private static readonly string[] Names = ["name", "Village", "Localité", "乡镇", "Köy"];
    private static readonly string[] Totals = ["Total", "Grand Total", "TOPLAM", "合计", "Total général"];

    [Fact]
    public async Task A_district_written_in_any_mix_of_forms_comes_back_or_is_refused_with_its_cause()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var places = Enumerable
                .Range(0, random.Next(4, 12))
                .Select(index =>
                    (
                        Name: $"Kent {(char)('A' + index)}",
                        Need: 5.0 * random.Next(3, 4000),
                        Lat: Math.Round(27 + (0.09 * index), 2),
                        Lon: 85 + (random.Next(10) / 100.0)
                    )
                )
                .ToArray();
            double[] minutes = [.. places.Skip(1).Select(_ => 15.0 * random.Next(2, 6))];
            var (zones, question, answer) = ZonesText(places, random);
            var links = LinksText([.. places.Select(place => place.Name)], minutes, random);

            var imported = await Imported.TextAsync(zones, links);
            if (question is not null)
            {
                imported.AssertRefused(question);
                imported = await Imported.TextAsync(zones, links, answer);
            }

            var context = $"Seed {seed}\n{zones}\n{links}\n{imported.Said}";
            Assert.True(
                imported.Saved is not null
                    && imported.Places.SequenceEqual(
                        places.Select(place => place with { Lon = Math.Round(place.Lon, 4) })
                    ),
                context
            );
            Assert.True(minutes.SequenceEqual(imported.Minutes), context);
        }
    }

    [Fact]
    [Trait("Tier", "Slow")]
    public void Damaged_files_are_read_or_refused_but_never_crash()
    {
        var zones = new SourceFile("z.csv", File.ReadAllBytes(Repository.PathOf("tests/ImportCases/00-zones.csv")));
        var rounds = int.Parse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS") ?? "12", CultureInfo.InvariantCulture);
        var random = new Random(1);
        using var folder = new TempFolder();
        var shaking = new LargeFile("shaking", folder.PathOf("shaking"));
        var paths = Directory.GetFiles(Repository.PathOf("tests/ImportCases"), "*-*", SearchOption.AllDirectories);
        foreach (var path in paths.Order())
        {
            for (var round = 0; round < rounds; round++)
            {
                var file = new SourceFile(Path.GetFileName(path), DamagedFiles.Of(File.ReadAllBytes(path), random));
                File.WriteAllBytes(shaking.Path, file.Bytes);
                Importer[] importers =
                [
                    new(file, null, new()),
                    new(zones, file, new()),
                    new(new ImportFiles(zones) { Joined = file }, new()),
                    new(new ImportFiles(zones) { Shaking = shaking }, new()),
                ];
                var guess = FileGuesser.Guess(shaking);
                Assert.Equal(guess.Role == FileRole.Unused, guess.Objection is not null);
                Assert.All(importers.Select(importer => importer.Run()), result =>
                {
                    Assert.Equal(result.Notes.HasErrors, result.Scenario is null);
                    Assert.All(result.Notes.All, note =>
                        Assert.DoesNotMatch(@"Exception|System\.|NetTopology|LineNumber", note.Problem.Cause)
                    );
                });
            }
        }
    }

    [Fact]
    public void A_workbook_with_a_list_longer_than_a_cell_imports_again()
    {
        Zone[] zones = [.. Enumerable.Range(0, 3000).Select(index => new Zone($"Village number {index}", 1))];
        var scenario = new Scenario
        {
            Name = "Long",
            Zones = [.. zones],
            Links = [],
            Teams = [new Team("S1", TeamKind.Supply, zones[0].Id, 0.4)],
            SupplyPoints = [new SupplyPoint("store", 10, zones[0].Id) { Serves = [.. zones.Select(zone => zone.Id)] }],
        };
        var result = new Importer(new SourceFile("s.xlsx", ScenarioWorkbookWriter.Write(scenario)), null, new()).Run();
        Assert.Equal(ScenarioWriter.Write(scenario), ScenarioWriter.Write(result.Scenario));
    }

    private static T Any<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static (string Text, string Question, string Answer) ZonesText(
        (string Name, double Need, double Lat, double Lon)[] places,
        Random random
    )
    {
        var culture = new CultureInfo(Any(random, "en-US", "de-DE", "fr-FR", "en-IN"));
        var unit = Any<(string Header, int Size)>(random, ("", 1), ("", 1), (" ('000)", 1000), (" (households)", 5));
        string Count(double people) => (people / unit.Size).ToString(unit.Size == 1000 ? "0.0000" : "N0", culture);
        var (headers, cells) = Any<(string[], Func<double, double, string[]>)>(
            random,
            (["lat", "lon"], (lat, lon) => [lat.ToString("0.000", culture), lon.ToString("0.000", culture)]),
            (["Boylam", "Enlem"], (lat, lon) => [Sexagesimal(lon, 'E'), Sexagesimal(lat, 'N')]),
            (["gps"], (lat, lon) => [FormattableString.Invariant($"{lat} {lon} 1350 4.8")]),
            (["WKT"], (lat, lon) => [FormattableString.Invariant($"POINT ({lon} {lat})")])
        );

        List<string[]> rows =
        [
            ["Country", Any(random, Names), Any(random, Needs) + unit.Header, .. headers],
        ];
        rows.AddRange(
            places.Select(place =>
                (string[])["Examplia", place.Name, Count(place.Need), .. cells(place.Lat, place.Lon)]
            )
        );
        if (random.Next(2) == 0)
            rows.Add(["", Any(random, Totals), Count(places.Sum(place => place.Need)), .. headers.Select(_ => "")]);
        var order = Enumerable.Range(0, rows[0].Length).OrderBy(_ => random.Next()).ToArray();
        var text =
            Any(random, "", "Rapid assessment\n\n")
            + Csv(rows.Select(row => order.Select(column => row[column])), random);
        return unit.Size == 5 ? (text, "counts households", "--household-size 5") : (text, null, null);
    }

    private static string LinksText(string[] names, double[] minutes, Random random)
    {
        var (header, cell) = Any<(string, Func<double, FormattableString>)>(
            random,
            ("minutes", time => $"{time}"),
            ("Travel time (h)", time => $"{time / 60}"),
            ("duration_s", time => $"{time * 60}"),
            ("time", time => $"{Math.Floor(time / 60)}h{time % 60:00}"),
            ("distance (m)", time => $"{time * 500}")
        );
        string Cell(int road) => FormattableString.Invariant(cell(minutes[road]));
        if (header == "distance (m)" || random.Next(2) == 0)
            return Csv(
                [
                    ["from", "to", header],
                    .. minutes.Select(
                        (_, road) => new[] { names[road].ToUpperInvariant(), names[road + 1], Cell(road) }
                    ),
                ],
                random
            );
        var none = Any(random, "", "0", "inf", "99999", "-");
        var rows = names.Select(
            (name, from) =>
                names.Select((_, to) => Math.Abs(from - to) == 1 ? Cell(Math.Min(from, to)) : none).Prepend(name)
        );
        return Csv([names.Prepend(header), .. rows], random);
    }

    private static string Sexagesimal(double degrees, char letter)
    {
        var seconds = (int)Math.Round(degrees * 3600);
        return $"{seconds / 3600}°{seconds / 60 % 60}'{seconds % 60}\"{letter}";
    }

    private static string Csv(IEnumerable<IEnumerable<string>> rows, Random random)
    {
        var delimiter = Any(random, ",", ";", "\t");
        return string.Join(
            Any(random, "\n", "\r\n"),
            rows.Select(row => string.Join(delimiter, row.Select(cell => $"\"{cell.Replace("\"", "\"\"")}\"")))
        );
    }
}

using System.Globalization;
using System.IO.Compression;
using System.Text;
using CsCheck;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Files;

public class ImportTests
{
    private const string Zones = "id,name,need\nA,Alpha,1250\nB,Beta,40\nC,Gamma,0\n";
    private const string Links = "from,to,minutes\nA,B,90\nB,C,30\n";

    static ImportTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private static SourceFile Text(string text) => new("t.csv", Encoding.UTF8.GetBytes(text));

    private static ImportResult Import(string zones, string links = Links, ImportOptions options = null) =>
        new Importer(Text(zones), links is null ? null : Text(links), options ?? new()).Run();

    private static string Notes(ImportResult result) =>
        string.Join(
            '\n',
            result.Notes.All.Select(note => $"{(note.Problem.IsWarning ? "warning" : "error")}: {note.Problem}")
        );

    private static Scenario Good(ImportResult result) =>
        result.Scenario ?? throw new InvalidOperationException(Notes(result));

    [Theory]
    [InlineData("ID;Name;People in need\r\nA; Alpha ;1.250,0\r\nB;Beta;40\r\nC;Gamma;0")]
    [InlineData("id\tname\tneed\nA\tAlpha\t1\u202F250\n\t\t\nB\tBeta\t40\nC\tGamma\t0\nTotal\t\t1 290")]
    [InlineData(
        "sep=;\nNeeds in March\n\nid;name;need\n;;(people)\nA;Alpha;1'250\nid;name;need\nB;Beta;４０\nC;Gamma;0"
    )]
    [InlineData(
        "Where,,How many\nCode,Called,All\n#adm2+code,#adm2+name,#inneed\nA,Alpha,\"1,250\"\nB,Beta,40\nC,Gamma,0"
    )]
    [InlineData(
        """{"features": [{"id": "A", "properties": {"name": " Alpha", "need": 1250}}, {"id": "B", "properties": {"name": "Beta", "need": "40"}}, {"id": "C", "properties": {"name": "Gamma", "need": 0}}]}"""
    )]
    public void Zones_as_people_save_them_read_like_clean_ones(string zones) =>
        Assert.Equal(
            [("A", "Alpha", 1250), ("B", "Beta", 40), ("C", "Gamma", 0)],
            Good(Import(zones)).Zones.Select(zone => (zone.Id, zone.Name, zone.NominalNeed))
        );

    [Theory]
    [InlineData("Origin;Destination;Travel time (h)\nalpha ;BETA;1,5\nb;c;0,5")]
    [InlineData("from,to,duration_s\nA,B,5400\nB,C,1800\nC,C,0")]
    [InlineData("from,to,time\nA,B,1:30\nB,C,30 min")]
    [InlineData("from,to,km\nA,B,45\nB,C,15")]
    [InlineData("from,to,minutes\nA,B,90\nB,A,100\nB,C,30\nB,C,30")]
    [InlineData("minutes,Alpha,Beta,Gamma\nAlpha,0,90,-\nBeta,90,0,30\nGamma,-,30,0")]
    [InlineData("""{"durations": [[0, 5400, null], [5400, 0, 1800], [null, 1800, 0]]}""")]
    [InlineData(
        """{"features": [{"properties": {"from": "A", "to": "B", "minutes": 90}, "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}}, {"properties": {"from": "B", "to": "C", "minutes": 30}}]}"""
    )]
    public void Links_in_every_form_and_unit_give_the_same_roads(string links) =>
        Assert.Equal(
            [("A-B", 90), ("B-C", 30)],
            Good(Import(Zones, links)).Links.Select(link => (link.Id, link.Minutes))
        );

    [Theory]
    [InlineData("from,to,minutes,miles,risk\nA,B,9,10,15%")]
    [InlineData("from,to,minutes,km,failure (%)\nA,B,9,16.09344,15")]
    public void Miles_and_percentages_are_converted(string links) =>
        Assert.Equal(
            (16.09344, 0.15),
            Good(Import(Zones, links))
                .Links.Select(link => (Math.Round(link.Km.Value, 9), link.FailureProbability))
                .Single()
        );

    [Theory]
    [InlineData("utf-16", "Gyêgumdo")]
    [InlineData("windows-1252", "São João")]
    [InlineData("gb18030", "定日县曲洛乡")]
    public void Names_survive_their_encoding(string encoding, string name) =>
        Assert.Equal(
            name,
            Good(
                new Importer(
                    new("z.csv", Encoding.GetEncoding(encoding).GetBytes(Zones.Replace("Alpha", name))),
                    Text(Links),
                    new()
                ).Run()
            )
                .Zones[0]
                .Name
        );

    [Theory]
    [InlineData(
        Zones,
        "from,to,minutes\nA,Betta,9",
        "error: row 2, column \"to\": there is no zone \"Betta\". Did you mean \"Beta\"?"
    )]
    [InlineData(Zones, "from,to,minutes\nA,B,-9", "error: row 2, column \"minutes\": must not be negative")]
    [InlineData(
        Zones,
        "from;to;minutes\nA;B;1,234",
        "error: row 2, column \"minutes\": \"1,234\" could be about 1 or a thousand times that"
    )]
    [InlineData(Zones, "from,to,minutes,risk\nA,B,9,15", "error: row 2, column \"risk\": \"15\" is not a chance")]
    [InlineData(Zones, "from,to,minutes\nA,B,9\nA,B,20", "warning: row 2 and row 3: \"A–B\" is given 2 times")]
    [InlineData(
        Zones,
        "from,to,minutes\nA,B,9\nB,A,20",
        "warning: row 2 and row 3: the directions of \"A–B\" disagree"
    )]
    [InlineData(Zones + "a,Again,5", Links, "error: row 5, column \"id\": \"a\" is already in row 2")]
    [InlineData(Zones + "D,Delta,-", Links, "error: row 5, column \"need\": \"D\" has no value")]
    [InlineData(Zones + "D,Delta,1,250", Links, "error: row 5: it has more cells than the header")]
    [InlineData(Zones + "D,\"Delta,5\nE,Eps,6\n", Links, "error: row 5: a quotation mark is opened and not closed")]
    [InlineData(
        "name,need,lat,lon\nA,1,27.1,85.1\nB,1,85.2,27.2\nC,1,27.3,85.3",
        Links,
        "warning: row 3, column \"lat\": \"B\" had its latitude and longitude swapped"
    )]
    [InlineData("name,population\nA,100", Links, "Give the share of people in need")]
    public void What_is_wrong_or_doubtful_is_named_with_its_place(string zones, string links, string message) =>
        Assert.Contains(message, Notes(Import(zones, links)));

    [Fact]
    public void Roads_between_polygons_are_estimated_from_their_centres_and_marked()
    {
        // The centres are 0.1 degrees apart: 11.1 km, or 16.7 by road.
        var features = string.Join(
            ',',
            new[] { ("W", "0", "0.1"), ("E", "0.1", "0.2") }.Select(square =>
                $$$"""{"properties": {"name": "{{{square.Item1}}}", "pop": 1000}, "geometry": {"type": "Polygon", "coordinates": [[[{{{square.Item2}}}, 0], [{{{square.Item3}}}, 0], [{{{square.Item3}}}, 0.1], [{{{square.Item2}}}, 0.1], [{{{square.Item2}}}, 0]]]}}"""
            )
        );
        var scenario = Good(Import($"{{\"features\": [{features}]}}", null, new() { NeedRatio = 0.15 }));
        Assert.Equal(new Link("W-E", "W", "E", 33, 0.05, 16.7, IsEstimated: true), Assert.Single(scenario.Links));
        Assert.Equal((150, "t (estimated roads)"), (scenario.Zones[0].NominalNeed, scenario.Caption));
    }

    [Fact]
    public void A_workbooks_sheet_and_columns_can_be_chosen()
    {
        var book = Workbook.Write([
            new(
                "Notes",
                [
                    ["Read me"],
                ]
            ),
            new(
                "Data",
                [
                    ["Place", "Hurt", "Hungry"],
                    ["A", 1, 1250.5],
                ]
            ),
        ]);
        var options = new ImportOptions
        {
            Columns = ImmutableDictionary<string, string>.Empty.Add("nominalNeed", "hungry"),
        };
        Assert.Equal(
            new Zone("A", 1250.5) { Area = "the district" },
            Assert.Single(Good(new Importer(new("z.xlsx", book, "data"), null, options).Run()).Zones)
        );
    }

    [Fact]
    public void Files_beyond_the_limits_are_refused()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry("sheet").Open();
            entry.Write(new byte[51 << 20]);
        }

        Assert.Contains(
            "larger than the limit of 50 MB",
            Notes(new Importer(new("z.xlsx", bytes.ToArray()), null, new()).Run())
        );
        Assert.Contains(
            "the limit is 5,000",
            Notes(Import("name,need\n" + string.Concat(Enumerable.Range(0, 5001).Select(index => $"V{index},1\n"))))
        );
    }

    [Fact]
    public void The_template_reads_the_same_under_any_locales_numbers() =>
        Gen.Select(
                Gen.Int[1, 99_999_999].Array[1, 6],
                Gen.OneOf("en-US", "de-DE", "fr-FR", "de-CH", "en-IN"),
                Gen.OneOf(";", "\t", ",")
            )
            .ForAll(200, (trial) =>
            {
                var (hundredths, locale, delimiter) = trial;
                var rows = hundredths.Select(
                    (value, index) =>
                        string.Join(
                            delimiter,
                            $"Z{index}",
                            "x",
                            $"\"{(value / 100.0).ToString("N2", new CultureInfo(locale))}\"",
                            "-",
                            "",
                            ""
                        )
                );
                var result = Import(
                    Encoding.UTF8.GetString(Templates.Read("zones.csv")).Replace(",", delimiter)
                        + string.Join("\r\n", rows),
                    null
                );
                Assert.Equal(
                    hundredths.Select(value => value / 100.0),
                    Good(result).Zones.Select(zone => zone.NominalNeed)
                );
            });

    [Fact]
    public void Any_scenario_comes_back_from_its_workbook() => RandomScenarios.Any.ForAll(25, random =>
        {
            // A workbook keeps 15 digits.
            var text = System.Text.RegularExpressions.Regex.Replace(
                ScenarioWriter.Write(random with { Name = "=1+1", Description = "'007" }),
                @"(\.\d{8})\d+",
                "$1"
            );
            var scenario = ScenarioFile.Parse("s.json", text).Scenario;
            Assert.Equal(
                ScenarioWriter.Write(scenario),
                ScenarioWriter.Write(
                    Good(new Importer(new("s.xlsx", ScenarioWorkbookWriter.Write(scenario)), null, new()).Run())
                )
            );
        });

    [Fact]
    public void The_schema_names_every_field_that_is_written()
    {
        var schema = Encoding.UTF8.GetString(Templates.Read("scenario.schema.json"));
        RandomScenarios.Any.ForAll(40, scenario =>
            Assert.All(
                System
                    .Text.RegularExpressions.Regex.Matches(ScenarioWriter.Write(scenario), "\"\\w+\":")
                    .Select(match => match.Value)
                    .Distinct(),
                field => Assert.Contains(field, schema)
            )
        );
    }

    [Fact]
    public async Task The_command_writes_a_scenario_that_runs_and_says_what_it_assumed_or_lacks()
    {
        using var folder = new TempFolder();
        string[] command =
        [
            "import",
            "--zones",
            folder.Write("z.csv", Zones.Replace("need", "Hurt")),
            "--column",
            "nominalNeed=Hurt",
            "--out",
            folder.PathOf("s.json"),
        ];
        var lacking = await Cli.RunAsync(command);
        Assert.Equal((2, false), (lacking.Exit, File.Exists(folder.PathOf("s.json"))));
        Assert.Contains("there are no roads", lacking.Error);
        Assert.Contains(
            "Assumed: 2 supply and 1 assessment team start at Alpha",
            (await Cli.RunAsync([.. command, "--links", folder.Write("l.csv", Links)])).Output
        );
        Assert.True(
            (await Cli.RunAsync("run", folder.PathOf("s.json"), "--json")).Json.GetProperty("rescued").GetDouble() > 0
        );
    }

    [Fact]
    public void The_Dingri_tables_import_to_the_built_in_scenario()
    {
        var scenario = Good(Sample("dingri/zones.csv", "dingri/links.csv"));
        Assert.Equal(BuiltIn("dingri").Zones, scenario.Zones.Select(zone => zone with { Area = null }));
        Assert.Equal(BuiltIn("dingri").Links, scenario.Links);
        Assert.Matches(
            "(?s)NT–QT\" is given 2 times.*NT–XT",
            Notes(Sample("dingri/zones.csv", "dingri/links-as-printed.csv"))
        );
    }

    [Theory]
    [InlineData(
        "spreadsheets/kenya_drought_affected_targeted_reached_by_cluster.csv",
        "row 21, column \"Total Affected\": \"KE033\" has no value"
    )]
    [InlineData("spreadsheets/hno_2017_sahel_people_in_need.xlsx", "\"Mali\" is already in row 3")]
    [InlineData("spreadsheets/madagascar_travel_times.csv", "no column gives the people in need")]
    [InlineData("geo/nepal_idp_sites.geojson", "\"KTM001\" had its latitude and longitude swapped")]
    [InlineData("geo/osrm_table_5x5.json", "Give it as the links")]
    public void Each_public_sample_says_what_else_it_needs(string name, string message) =>
        Assert.Contains(message, Notes(Sample($"samples/{name}")));

    private static ImportResult Sample(string zones, string links = null) =>
        new Importer(
            new(zones, File.ReadAllBytes(SharedSamples.PathOf(zones))),
            links is null ? null : new(links, File.ReadAllBytes(SharedSamples.PathOf(links))),
            new()
        ).Run();

    [Fact]
    public async Task Only_the_command_names_the_flag_that_would_help()
    {
        using var folder = new TempFolder();
        var zones = folder.Write("z.csv", "Village,Population\nA,10\nB,20");

        var command = await Cli.RunAsync("import", "--zones", zones, "--out", folder.PathOf("s.json"));
        var notes = new Importer(new SourceFile("z.csv", File.ReadAllBytes(zones)), null, new ImportOptions())
            .Run()
            .Notes;

        Assert.Contains("Use --need-ratio 0.15.", command.Error);
        Assert.DoesNotContain("--", Assert.Single(notes.All).Problem.ToString());
    }
}

using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Files;

public class FormatTwoTests
{
    private static readonly Scenario Town = Small("A:0 B:30000", "A-B:60", Supplier("A"));

    private static string[] Warnings(Scenario scenario) =>
        [.. ScenarioValidator.Check(scenario).Select(problem => problem.Place)];

    [Fact]
    public void Every_field_survives_a_file() => RandomScenarios.Operational.ForAll(50, scenario =>
        {
            var read = ScenarioFile.Parse("test", ScenarioWriter.Write(scenario)).Scenario;
            Assert.Equal(
                (scenario.Rules, scenario.MaxJobHours, scenario.Demand),
                (read.Rules, read.MaxJobHours, read.Demand)
            );
            Assert.Equal(scenario.Zones.ToArray(), read.Zones.ToArray());
            Assert.Equal(scenario.Links.ToArray(), read.Links.ToArray());
            Assert.Equal(scenario.Teams.ToArray(), read.Teams.ToArray());
        });

    [Fact]
    public void A_course_too_long_for_one_cell_survives_a_workbook()
    {
        ImmutableArray<GeoPoint> course =
        [
            .. Enumerable.Range(0, 5000).Select(step => new GeoPoint(85 + (step / 7e4), 27.5)),
        ];
        var scenario = Town.Operational() with { Aim = Aim.Relief, Links = [Town.Links[0] with { Geometry = course }] };

        var read = ScenarioWorkbookReader.TryRead(
            new SourceFile("book.xlsx", ScenarioWorkbookWriter.Write(scenario)),
            new()
        );

        Assert.Equal((RuleSet.Operational, Aim.Relief), (read.Rules, read.Aim));
        Assert.Equal(course.ToArray(), read.Links[0].Geometry.Value.ToArray());
    }

    [Fact]
    public void A_scenario_is_written_in_the_oldest_format_that_holds_it()
    {
        var newer = ScenarioWriter.Write(Town.Operational());

        Assert.Contains("\"formatVersion\": 1", ScenarioWriter.Write(Town));
        var refusal = Assert.Throws<BadInputException>(() =>
            ScenarioFile.Parse("test", newer.Replace("Version\": 2", "Version\": 1"))
        );
        Assert.Equal("test: line 2, formatVersion: must be 2, since format 1 has no rules.", refusal.Message);
    }

    [Fact]
    public void The_paper_rules_warn_of_what_they_cannot_honour()
    {
        var scenario = Town with
        {
            MaxJobHours = 4,
            Demand = new Demand { SupplyReportSigma = 0.1 },
            Zones = Town.Zones.SetItem(1, Town.Zones[1] with { MaxTeams = 3 }),
        };

        Assert.Equal(["maxJobHours", "demand.supplyReportSigma", "zones[1].maxTeams", "zones[1]"], Warnings(scenario));
        Assert.Empty(Warnings(scenario.Operational()));
    }

    [Fact]
    public void The_limit_of_teams_or_stock_is_stated()
    {
        var city = (Small("A:0 B:6400000", "A-B:60", Supplier("A", minutes: 0.4)).Operational()).WithTeamCount(
            TeamRole.Supply,
            40
        );

        // 40 teams serve 150 people an hour each for 96 hours: 576,000 people.
        Assert.Equal(["40 teams can reach at most 9% of the need in 96 hours."], ReachLimit.Shortfalls(city));
        Assert.Equal(
            ["The stock of 250 kg can meet at most 50% of the need."],
            ReachLimit.Shortfalls(Small("A:500", "", Supplier("A")) with { SupplyPoints = [new("store", 250)] })
        );
        Assert.Empty(ReachLimit.Shortfalls(Small("A:500", "", Supplier("A"))));
    }

    [Fact]
    public void The_operational_Dingri_has_only_roads_that_no_detour_matches()
    {
        var sparse = BuiltIn("dingri-operational");
        var region = new Region(sparse with { TravelTimeFactor = 60 });

        Assert.Equal(30, sparse.Links.Length);
        Assert.Subset(BuiltIn("dingri-field").Links.ToHashSet(), sparse.Links.ToHashSet());
        Assert.All(BuiltIn("dingri-field").Links, link =>
            Assert.True(
                region.Network.HoursFrom(region.ZoneIndex[link.From])[region.ZoneIndex[link.To]]
                    <= (1.1 * link.Minutes) + 1e-9
            )
        );
    }

    [Fact]
    public async Task An_imported_town_is_served_by_several_teams_and_nobody_is_called_rescued()
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("town.json");
        var import = await Cli.RunAsync(
            "import",
            "--zones",
            Repository.PathOf("tests/ImportCases/01-large-town.csv"),
            "--out",
            path
        );
        var text = await Cli.RunAsync("run", path, "--policy", "rate");
        var result = (await Cli.RunAsync("run", path, "--policy", "rate", "--json")).Json;

        var scenario = ScenarioCatalog.Load(path).Scenario;
        Assert.Equal((RuleSet.Operational, Aim.Relief, 1), (scenario.Rules, scenario.Aim, scenario.Survival.At(0)));
        Assert.Equal((0.8, 1), (scenario.Demand.Sigma, scenario.Demand.AreaSigma));
        Assert.Equal(1, result.GetProperty("zones")[0].GetProperty("satisfaction").GetDouble(), 1e-4);
        var teams = result
            .GetProperty("visits")
            .EnumerateArray()
            .Where(visit => visit.GetProperty("zone").GetString() == "Alder" && visit.GetProperty("kg").GetDouble() > 0)
            .Select(visit => visit.GetProperty("team").GetString());
        Assert.Equal(scenario.TeamCount(TeamRole.Supply), teams.Distinct().Count());
        Assert.Equal(
            result.GetProperty("reached").GetDouble(),
            result.GetProperty("reachedBy").GetProperty("72").GetDouble()
        );
        Assert.DoesNotMatch("(?i)rescu|surviv|lives", import.Output + text.Output + result.GetProperty("events"));
    }

    [Fact]
    public async Task The_rules_flag_overrides_the_scenario()
    {
        string[] run = ["run", "dingri-field", "--policy", "rate", "--no-assessment", "--json"];

        Assert.True((await Cli.RunAsync(run)).Json.GetProperty("wastedKg").GetDouble() > 0);
        Assert.Equal(
            0,
            (await Cli.RunAsync([.. run, "--rules", "operational"])).Json.GetProperty("wastedKg").GetDouble()
        );
    }
}

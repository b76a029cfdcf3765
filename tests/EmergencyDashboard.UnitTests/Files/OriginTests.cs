using System.Text;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Import.Options;
using EmergencyDashboard.Reporting.Narration;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Files;

/// <summary>Where needs come from, and what is still assumed.</summary>
public class OriginTests
{
    private const string Counted = "name,need,population,lat,lon\nA,900,1000,0,0\nB,50,5000,0,0.01\nC,700,800,0.01,0";
    private const string Populations = "name,population,lat,lon\nA,1000,0,0\nB,5000,0,0.01\nC,800,0.01,0";

    // MMI 7.25 above it, where a quarter of the way from 12% to 17% are in need.
    private static readonly Quake Beneath = new(0, 0, 6, 10);
    private static readonly Quake FarAway = new(0, 3, 6, 10);

    private static Scenario Import(string table, ImportOptions options = null) =>
        new Importer(new("z.csv", Encoding.UTF8.GetBytes(table)), null, options ?? new() { RecordsOrigins = true })
            .Run()
            .Scenario;

    private static Scenario Stored(Scenario scenario) =>
        ScenarioFile.ParseDraft("s.json", ScenarioWriter.Write(scenario));

    private static Scenario WithFirst(Scenario scenario, Func<Zone, Zone> change) =>
        scenario with
        {
            Zones = scenario.Zones.SetItem(0, scenario.WithNeedWorkedOut(change(scenario.Zones[0]))),
        };

    private static double[] Needs(Scenario scenario) => [.. scenario.Zones.Select(zone => zone.NominalNeed)];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Counted_needs_outlast_an_epicentre_until_the_user_asks(bool isRecorded)
    {
        var shaken = Stored(Import(Counted, new() { RecordsOrigins = isRecorded })).WithQuake(Beneath);

        Assert.Equal([900, 50, 700], Needs(shaken));
        Assert.Equal(3, shaken.PlacesNotFollowingShaking().Length);
        Assert.Equal(132.5, shaken.WithNeedsFromShaking().Zones[0].NominalNeed, 0.5);
    }

    [Fact]
    public void A_count_that_happens_to_equal_the_shakings_stays_a_count()
    {
        var shaken = Import(Populations, new() { RecordsOrigins = true, Quake = Beneath });
        var need = shaken.Zones[0].NominalNeed;

        var moved = Stored(WithFirst(shaken, zone => zone.WithCountedNeed(need))).WithQuake(FarAway);

        Assert.Equal([need, 0, 0], Needs(moved));
    }

    [Fact]
    public void A_corrected_population_goes_on_following_the_earthquake()
    {
        var shaken = Stored(Import(Populations, new() { RecordsOrigins = true, Quake = Beneath }));

        var corrected = WithFirst(shaken, zone => zone with { Population = 2000 });

        Assert.Equal(265, corrected.Zones[0].NominalNeed, 1.0);
        Assert.Equal(0, corrected.WithQuake(FarAway).Zones[0].NominalNeed);
    }

    [Fact]
    public void A_place_with_no_population_is_named_and_gets_need_once_it_has_one()
    {
        var lacking = WithFirst(Import(Populations, new() { RecordsOrigins = true, Quake = Beneath }), zone =>
            zone with
            {
                Population = null,
            }
        );

        var first = AssumedTexts.Of(lacking)[0];
        Assert.Equal(
            ("Nobody needs help in A, since no population is given.", "zones[0].population"),
            (first.Sentence, first.Place)
        );
        Assert.StartsWith("1 place has no population, and so no need.", AssumedTexts.Summary(lacking));
        var typed = WithFirst(lacking, zone => zone with { Population = 400 });
        Assert.Equal(53, typed.Zones[0].NominalNeed);
        Assert.DoesNotContain(AssumedTopic.NoPopulation, typed.StillAssumed());
    }

    [Fact]
    public void A_share_that_the_user_chose_follows_the_population_and_not_the_earthquake()
    {
        const string Table = "name,need,population,lat,lon\nA,,1000,0,0\nB,1500,5000,0,0.01";
        var imported = Stored(Import(Table, new() { RecordsOrigins = true, NeedRatio = 0.3 }));

        var changed = WithFirst(imported, zone => zone with { Population = 100 }).WithQuake(Beneath);

        Assert.Equal([NeedSource.Share, NeedSource.Counted], changed.Zones.Select(zone => zone.NeedSource));
        Assert.Equal([30, 1500], Needs(changed));
    }

    [Fact]
    public void A_need_that_was_changed_in_a_file_is_kept_as_counted()
    {
        var file = ScenarioWriter.ToJson(Import(Populations, new() { RecordsOrigins = true, Quake = Beneath }));
        file["zones"][0]["nominalNeed"] = 777;

        var opened = ScenarioFile.ParseDraft("s.json", file.ToJsonString()).ReadyForEditing();

        Assert.Equal([777, 0, 0], Needs(opened.WithQuake(FarAway)));
    }

    [Fact]
    public void An_import_with_no_new_option_writes_format_2_and_gains_its_origins_in_the_editor()
    {
        var text = ScenarioWriter.Write(Import(Populations, new() { Quake = Beneath }));
        Assert.Equal(2, (int)JsonNode.Parse(text)["formatVersion"]);
        Assert.Contains("Teams, stock and forecast error were assumed.", text);

        var opened = ScenarioFile.ParseDraft("s.json", text).ReadyForEditing();

        Assert.All(opened.Zones, zone => Assert.Equal(NeedSource.Shaking, zone.NeedSource));
        Assert.Equal("Imported from z.csv.", opened.Description);
        Assert.Equal("Still assumed: travel times, teams, stock and forecast error.", AssumedTexts.Summary(opened));
    }

    [Fact]
    public void Origins_come_back_from_the_file_and_the_workbook()
    {
        var scenario = Import(Populations, new() { RecordsOrigins = true, NeedRatio = 0.25 });

        var fromWorkbook = new Importer(new("s.xlsx", ScenarioWorkbookWriter.Write(scenario)), null, new())
            .Run()
            .Scenario;

        Assert.All([Stored(scenario), fromWorkbook], read =>
        {
            Assert.Equal(
                (NeedSource.Share, 0.25, 250),
                (read.Zones[0].NeedSource, read.Zones[0].NeedRatio, read.Zones[0].NominalNeed)
            );
            Assert.Contains(AssumedTopic.Teams, read.Assumed);
        });
    }

    [Theory]
    [InlineData("\"share\"", "\"shared\"", "Did you mean \"share\"?")]
    [InlineData("\"needRatio\":0.25", "\"needRatio\":25", "zones[0].needRatio")]
    [InlineData("\"stock\",", "\"stocks\",", "but not \"stocks\"")]
    [InlineData("\"formatVersion\": 3", "\"formatVersion\": 2", "format 2 has no assumed")]
    public void A_mistake_in_them_is_named(string right, string wrong, string message)
    {
        var text = ScenarioWriter.Write(Import(Populations, new() { RecordsOrigins = true, NeedRatio = 0.25 }));

        var refusal = Assert.Throws<BadInputException>(() => ScenarioFile.Parse("s.json", text.Replace(right, wrong)));

        Assert.Contains(message, string.Join('\n', refusal.Problems));
    }

    [Fact]
    public void Setting_a_thing_takes_it_off_the_list_and_nothing_else_does()
    {
        var before = Import(Counted);
        AssumedTopic[] Dropped(Scenario after) =>
            [.. before.StillAssumed().Except(AssumptionEdits.AfterEdit(before, after).StillAssumed())];

        Assert.Equal([AssumedTopic.Teams], Dropped(before with { Teams = before.Teams.RemoveAt(0) }));
        Assert.Equal(
            [AssumedTopic.Stock],
            Dropped(before with { SupplyPoints = [before.SupplyPoints[0] with { StockKg = 5 }] })
        );
        Assert.Equal([AssumedTopic.ForecastError], Dropped(before with { Demand = new() }));
        Assert.Equal([AssumedTopic.Period], Dropped(before with { HorizonHours = 48 }));
        Assert.Equal([AssumedTopic.Survival], Dropped(before.WithAccepted(AssumedTopic.Survival)));
        Assert.Empty(Dropped(before.WithZone(0, before.Zones[0] with { Id = "Renamed" })));
        Assert.Empty(
            Dropped(before with { Links = before.Links.SetItem(0, before.Links[0] with { IsEstimated = false }) })
        );
    }

    [Fact]
    public void A_blank_district_gets_a_response_that_keeps_what_the_user_made()
    {
        var blank = BlankScenario.Create("Mine");
        Zone Place(string id, double lon) =>
            blank.WithNeedWorkedOut(blank.NewPlace(id) with { Population = 1000, Lat = 0, Lon = lon });
        var drawn = blank with
        {
            Zones = [Place("A", 0), Place("B", 0.1)],
            Links = [new("A-B", "A", "B", 30)],
            SupplyPoints = [new("School", 0, "B")],
            Goods = [blank.Goods[0] with { KgPerPerson = 5 }],
        };
        Assert.False(blank.CanSuggestResponse());
        Assert.True(drawn.CanSuggestResponse());

        var ready = drawn.WithSuggestedResponse();

        // A fifth of one ration of 5 kg, for half of 2,000 people.
        Assert.Equal(("School", 1000), (Assert.Single(ready.SupplyPoints).Id, ready.SupplyPoints[0].KgBy(0)));
        Assert.Contains(ready.Teams, team => team is { IsTruck: true, Start: "B" });
        Assert.Empty(ScenarioValidator.CheckNew(ready));
        Assert.Superset(
            new HashSet<AssumedTopic> { AssumedTopic.NeedRatio, AssumedTopic.Teams, AssumedTopic.Stock },
            ready.StillAssumed().ToHashSet()
        );
        Assert.Equal(132.5, ready.WithQuake(Beneath).Zones[0].NominalNeed, 0.5);
    }
}

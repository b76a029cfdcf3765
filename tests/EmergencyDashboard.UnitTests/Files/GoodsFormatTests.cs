using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Import;
using EmergencyDashboard.Reporting.Spreadsheets;

namespace EmergencyDashboard.UnitTests.Files;

public class GoodsFormatTests
{
    /// <summary>Every field of format 3, as the writer lays it out.</summary>
    public const string Whole = """
        {
          "formatVersion": 3,
          "name": "Road head",
          "rules": "operational",
          "aim": "relief",
          "startsAt": "2015-04-25T11:56+05:45",
          "timeZone": "Asia/Kathmandu",
          "horizonHours": 240,
          "travelTimeFactor": 1,
          "serviceSigma": 0,
          "fairness": 0.25,
          "demand": {"distribution":"normal","sigma":0,"driftSigma":0,"reportSigma":0},
          "goods": [
            {"id":"food","name":"=Food","kgPerPerson":4,"lastsHours":168,"weight":1,"unit":"sack","kgPerUnit":25},
            {"id":"tent","name":"Tents","kgPerPerson":13,"weight":2,"needShare":0.5}
          ],
          "teams": [
            {"id":"Truck","kind":"supply","start":"T","minutesPerPerson":0.2,"capacityKg":8000,"shift":"06:00-18:00"},
            {"id":"Tractor","kind":"supply","start":"R","minutesPerPerson":0.2,"capacityKg":1500,"vehicle":"light","shift":"22:00-04:30","maxHoursPerDay":5,"fromHour":30}
          ],
          "supplyPoints": [
            {"id":"main","stock":{"food":8000,"tent":500},"zone":"T","loadMinutes":30,"arrivals":[{"atHour":20,"good":"food","kg":900,"everyHours":24,"untilHour":100},{"atHour":50,"good":"tent","kg":70}]},
            {"id":"hub","stock":{},"zone":"R","loadMinutes":0}
          ],
          "disruptions": [
            {"atHour":1,"kind":"limitLink","link":"T-R","announced":true},
            {"atHour":2,"kind":"groundAircraft","hours":12},
            {"atHour":3,"kind":"changeArrival","supplyPoint":"main","good":"food","lateHours":6,"kg":0},
            {"atHour":4,"kind":"changeStock","supplyPoint":"main","good":"tent","kg":-50}
          ],
          "zones": [
            {"id":"T","nominalNeed":0,"population":100,"lat":28,"lon":84},
            {"id":"R","nominalNeed":100,"lat":28.1,"lon":84},
            {"id":"H","nominalNeed":300,"lat":28.2,"lon":84,"landing":false}
          ],
          "links": [
            {"id":"T-R","from":"T","to":"R","minutes":60,"failureProbability":0},
            {"id":"R-H","from":"R","to":"H","minutes":90,"access":"light","failureProbability":0}
          ]
        }
        """;

    private static readonly Scenario District = ScenarioFile.Parse("s.json", Whole).Scenario;

    private static string[] Errors(string text) =>
        [
            .. Assert
                .Throws<BadInputException>(() => ScenarioFile.Parse("s.json", text))
                .Problems.Where(problem => !problem.IsWarning)
                .Select(problem => problem.ToString()),
        ];

    private static ImportResult FromWorkbook(Action<XLWorkbook> edit)
    {
        using var book = new XLWorkbook(new MemoryStream(ScenarioWorkbookWriter.Write(District)));
        edit(book);
        var saved = new MemoryStream();
        book.SaveAs(saved);
        return new Importer(new("s.xlsx", saved.ToArray()), null, new()).Run();
    }

    private static void AssertIsWhole(Scenario scenario) =>
        Assert.Equal(
            JsonNode.Parse(Whole).ToJsonString(),
            JsonNode.Parse(ScenarioWriter.Write(scenario)).ToJsonString()
        );

    [Fact]
    public void Every_field_is_written_as_it_was_read() => AssertIsWhole(District);

    [Fact]
    public void Every_field_comes_back_from_the_workbook() => AssertIsWhole(FromWorkbook(_ => { }).Scenario);

    [Fact]
    public void Stock_and_arrivals_are_edited_as_rows_of_the_workbook()
    {
        var scenario = FromWorkbook(book =>
        {
            book.Worksheet("stock").Cell("A3").Value = "hub";
            book.Worksheet("arrivals").Cell("D2").Value = 1234;
        }).Scenario;

        Assert.Equal([new GoodStock("tent", 500)], scenario.SupplyPoints[1].Stock);
        Assert.Equal(1234, scenario.SupplyPoints[0].Arrivals[0].Kg);
    }

    [Fact]
    public void A_workbook_that_was_tidied_by_hand_is_the_same_scenario()
    {
        var result = FromWorkbook(book =>
        {
            var goods = book.Worksheet("goods");
            goods.Cell("A1").Value = "ID ";
            goods.Cell("C1").Value = "Kg per person";
            goods.Cell("C3").Value = "13";
            goods.Row(1).InsertRowsAbove(2);
            goods.Name = "Goods";
            book.AddWorksheet("Read me").Cell("A1").Value = "From the district office";
        });

        AssertIsWhole(result.Scenario);
        Assert.StartsWith("sheet Read me: was not read.", Assert.Single(result.Notes.All).Problem.ToString());
    }

    [Fact]
    public void An_id_that_was_typed_as_a_number_is_text() =>
        Assert.Equal("7", FromWorkbook(book => book.Worksheet("links").Cell("A3").Value = 7).Scenario.Links[1].Id);

    [Theory]
    [InlineData("stock", "A3", "mian", "sheet stock, row 3: there is no supply point \"mian\"")]
    [InlineData("stock", "B3", "food", "sheet stock, row 3: an earlier row already gives the food at main")]
    [InlineData("stock", "C1", "tonnes", "there is no column \"tonnes\"")]
    [InlineData("stock", "C2", "8 t", "sheet stock, row 2: kg must be a number, but is \"8 t\"")]
    [InlineData("arrivals", "D3", "1.500", "sheet arrivals, row 3, column kg: must be a number, such as")]
    [InlineData("goods", "C3", "n/a", "sheet goods, row 3, column kgPerPerson: must be a number, such as")]
    [InlineData("arrivals", "C2", "rice", "there is no good \"rice\"")]
    public void A_mistake_in_the_workbook_is_named(string sheet, string cell, string text, string message)
    {
        var result = FromWorkbook(book => book.Worksheet(sheet).Cell(cell).Value = text);

        Assert.Null(result.Scenario);
        Assert.Contains(result.Notes.All, note => note.Problem.ToString().Contains(message));
    }

    [Fact]
    public void The_schema_names_every_field()
    {
        var schema = File.ReadAllText(Repository.PathOf("data/templates/scenario.schema.json"));
        var fields = Regex.Matches(Whole, "\"\\w+\":").Select(match => match.Value).Except(["\"food\":", "\"tent\":"]);

        Assert.All(fields, field => Assert.Contains(field, schema));
    }

    [Theory]
    [InlineData(
        "\"food\":8000",
        "\"fod\":8000",
        "line 22, supplyPoints[0].stock.fod: there is no good \"fod\". Did you mean \"food\"?"
    )]
    [InlineData(
        "\"good\":\"tent\",\"kg\":70",
        "\"good\":\"rice\",\"kg\":70",
        "supplyPoints[0].arrivals[1].good: there is no good \"rice\""
    )]
    [InlineData(
        "\"good\":\"tent\",\"kg\":-50",
        "\"kg\":-50",
        "disruptions[3].good: is missing. It is one of food or tent."
    )]
    [InlineData(
        "\"kgPerPerson\":13",
        "\"kgPerPerson\":9000",
        "goods[1].kgPerPerson: one ration of Tents weighs 9000 kg, and no team can carry more than 8000 kg."
    )]
    [InlineData("\"06:00-18:00\"", "\"6am to 6pm\"", "teams[0].shift: must be two different times of day")]
    [InlineData("Asia/Kathmandu", "Asia", "timeZone: there is no time zone \"Asia\"")]
    [InlineData(
        "\"horizonHours\": 240",
        "\"horizonHours\": 2184",
        "horizonHours: is 91.0 days, and the limit with goods is 90 days"
    )]
    [InlineData("\"fairness\"", "\"equityWeight\"", "equityWeight: has no meaning with goods. Use fairness instead.")]
    [InlineData(
        "\"formatVersion\": 3",
        "\"formatVersion\": 2",
        "formatVersion: must be 3, since format 2 has no goods."
    )]
    [InlineData("\"access\":\"light\"", "\"access\":\"4x4\"", "links[1].access: must be light")]
    [InlineData(",\"lateHours\":6,\"kg\":0", "", "disruptions[2].lateHours: is missing. Give lateHours, kg or both.")]
    [InlineData("T11:56+05:45", "T11:56", "startsAt: must be a date and time with its offset")]
    public void One_mistake_gives_one_message(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Single(Errors(Whole.Replace(right, wrong))));

    [Fact]
    public void A_shift_needs_a_calendar() =>
        Assert.Contains(
            "teams[0].shift: Truck has a shift, which needs a calendar.",
            Errors(ScenarioWriter.Write(District with { StartsAt = null, TimeZone = null }))[0]
        );

    [Fact]
    public void A_hub_that_no_team_can_get_to_from_a_store_is_refused()
    {
        var scenario = District with
        {
            Links = District.Links.SetItem(0, District.Links[0] with { IsFootOnly = true }),
        };

        Assert.Contains("supplyPoints[1]: nothing can fill hub", Assert.Single(Errors(ScenarioWriter.Write(scenario))));
    }

    [Fact]
    public void Too_many_goods_arrivals_or_trips_are_refused_with_the_limit()
    {
        var store = District.SupplyPoints[0];
        var hourly = new Arrival(0, "food", 1e6) { EveryHours = 1 };
        var goods = District with
        {
            Goods = [.. District.Goods, .. Enumerable.Range(0, 11).Select(index => new Good($"g{index}", "G", 1))],
        };
        var arrivals = District with { SupplyPoints = [store with { Arrivals = [.. Enumerable.Repeat(hourly, 50)] }] };
        var trips = District with
        {
            Zones = District.Zones.SetItem(0, District.Zones[0] with { NominalNeed = 1e6 }),
            Teams = [District.Teams[0] with { CapacityKg = 13, MinutesPerPerson = 0 }],
            SupplyPoints = [store with { LoadMinutes = 0, Arrivals = [hourly] }],
        };

        Assert.Contains("has 13 goods, and the limit is 12.", Assert.Single(Errors(ScenarioWriter.Write(goods))));
        Assert.Contains(
            "has 12,050 arrivals, and the limit is 10,000.",
            Assert.Single(Errors(ScenarioWriter.Write(arrivals)))
        );
        Assert.Contains("a mission may have 50,000 orders", Assert.Single(Errors(ScenarioWriter.Write(trips))));
    }

    // A round takes 30 minutes to load, 60 to drive and 60 to hand out, so each truck makes 4.8 in a shift of 12 hours.
    [Theory]
    [InlineData(115, null)]
    [InlineData(120, "trucks of 700 kg would make about 51,840 trips")]
    public void Trips_are_counted_from_the_shifts_and_the_distance(int trucks, string? refusal)
    {
        var one = ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario;
        var busy = one with
        {
            HorizonHours = 90 * 24,
            Zones = [one.Zones[0], one.Zones[1] with { NominalNeed = 1e6 }],
            Links = [one.Links[0] with { Minutes = 30 }],
            SupplyPoints = [one.SupplyPoints[0] with { Stock = [new("food", 1e8), new("shelter", 1e8)] }],
            Teams =
            [
                .. Enumerable
                    .Range(0, trucks)
                    .Select(index => one.Teams[0] with { Id = $"T{index}", CapacityKg = 700 }),
            ],
        };

        Assert.Equal(
            refusal,
            ScenarioValidator.CheckNew(busy).SingleOrDefault()?.ToString().Split(": ")[1].Split(", and")[0]
        );
    }

    [Fact]
    public void Plenty_of_one_good_does_not_hide_a_lack_of_another()
    {
        // 125 people need 5 kg every two days, for four days.
        var one = ScenarioFile.Parse("one.json", ReliefDistrict.OneTrip).Scenario;
        var scenario = one with
        {
            HorizonHours = 96,
            SupplyPoints = [one.SupplyPoints[0] with { Stock = [new("food", 500), new("shelter", 1e5)] }],
        };

        Assert.Equal(
            ["Food: the 500 kg in stock or expected can meet at most 40% of the need."],
            ReachLimit.Shortfalls(scenario)
        );
    }

    [Fact]
    public void A_place_beyond_a_track_is_said_to_lack_a_light_vehicle()
    {
        var hub = ScenarioFile.Parse("hub.json", ReliefDistrict.WithHub).Scenario;

        var warnings = ScenarioValidator.CheckNew(hub with { Teams = [hub.Teams[0]] });

        Assert.Equal(2, warnings.Count(warning => warning.ToString().Contains("only light vehicles can get there")));
    }

    [Fact]
    public void A_scenario_without_the_new_fields_keeps_its_format() => Assert.All(ScenarioCatalog.Names, name =>
        {
            var stored = JsonNode.Parse(
                File.ReadAllText(Repository.PathOf($"data/scenarios/{name}.json")),
                documentOptions: new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
            );
            Assert.Equal((int)stored["formatVersion"], (int)ScenarioWriter.ToJson(BuiltIn(name))["formatVersion"]);
        });

    [Fact]
    public void Stock_arrivals_and_the_script_follow_a_renamed_good_or_store()
    {
        var renamed = District.WithGood(0, District.Goods[0] with { Id = "rice" });
        renamed = renamed.WithSupplyPoint(0, renamed.SupplyPoints[0] with { Id = "depot" });

        Assert.Equal(
            ScenarioWriter.Write(District).Replace("\"food\"", "\"rice\"").Replace("\"main\"", "\"depot\""),
            ScenarioWriter.Write(renamed)
        );
    }

    [Fact]
    public void A_removed_good_takes_its_stock_and_script_along_and_the_last_leaves_one_weight()
    {
        var one = District.WithoutGood(0);
        var none = one.WithoutGood(0);

        Assert.DoesNotContain("\"food\"", ScenarioWriter.Write(one));
        Assert.Equal(
            (3, 500, 13),
            (one.Disruptions.Length, none.SupplyPoints[0].StockKg, none.Material.Ration.PerPerson.Kg)
        );
        Assert.All([one, none], scenario => Assert.Empty(ScenarioValidator.CheckNew(scenario)));
    }

    [Fact]
    public void The_first_good_leaves_every_built_in_scenario_ready_to_run() =>
        Assert.All(ScenarioCatalog.BuiltIns, loaded =>
            Assert.DoesNotContain(ScenarioValidator.CheckNew(loaded.Scenario.WithNewGood()), problem =>
                !problem.IsWarning
            )
        );

    [Fact]
    public void Moving_the_earthquake_changes_need_and_risk_and_nothing_of_the_goods()
    {
        var shaken = District.WithQuake(new Quake(28, 84, 7.5, 10)).WithNeedsFromShaking();

        Assert.InRange(shaken.Zones[0].NominalNeed, 10, 35);
        Assert.True(shaken.Links[1].IsLightOnly);
        Assert.False(shaken.Zones[2].AllowsLanding);
        AssertIsWhole(
            shaken with
            {
                Zones = District.Zones,
                Links = District.Links,
                Quake = null,
                ShakingEffects = [],
                Backdrop = [],
            }
        );
    }
}

using AngleSharp.Dom;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Incidents;
using EmergencyDashboard.Pages.Map;
using EmergencyDashboard.Services.Incidents;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using MudBlazor;

namespace EmergencyDashboard.ComponentTests;

public class IncidentPageTests : PageTest
{
    /// <summary>Town to Near is an hour, or three by way of Far.</summary>
    private const string Valley = """
        {"formatVersion": 3, "name": "Valley", "rules": "operational", "horizonHours": 240,
         "goods": [{"id": "food", "name": "Food", "kgPerPerson": 5, "lastsHours": 48, "unit": "sack", "kgPerUnit": 25},
                   {"id": "tarp", "name": "Tarpaulins", "kgPerPerson": 2}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "N", "name": "Near", "nominalNeed": 100},
                   {"id": "F", "name": "Far", "nominalNeed": 200, "population": 1000}],
         "links": [{"id": "TN", "from": "T", "to": "N", "minutes": 60}, {"id": "TF", "from": "T", "to": "F", "minutes": 120},
                   {"id": "FN", "from": "F", "to": "N", "minutes": 60}],
         "supplyPoints": [{"id": "Depot", "zone": "T", "stock": {"food": 1000, "tarp": 400}, "loadMinutes": 30,
                           "arrivals": [{"atHour": 12, "good": "food", "kg": 500}]}],
         "teams": [{"id": "Truck", "kind": "supply", "start": "T", "minutesPerPerson": 0.6, "capacityKg": 1000}]}
        """;

    private static readonly DateTimeOffset Start = new(2015, 4, 25, 0, 0, 0, new TimeSpan(5, 45, 0));

    private readonly FakeTimeProvider _clock = new(Start.AddHours(10).ToUniversalTime());
    private Incident _incident;
    private IRenderedComponent<IComponent> _page;

    public IncidentPageTests() => Services.AddSingleton<TimeProvider>(_clock);

    private IncidentStore Store => Services.GetRequiredService<IncidentStore>();
    private IncidentState State => _incident.State;

    [Fact]
    public async Task A_count_is_recorded_with_its_time_and_source_and_a_late_one_does_not_replace_it()
    {
        Open();
        await PickAsync("zone:N");
        await TypeAsync(("People in need", "1,200"), ("When", "9:30"), ("Who said so", "<b>Sita</b>"));
        await SendAsync();
        await ReportAsync("zone:N", ("People in need", "300"), ("When", "3 h ago"));

        _page.Shows(".done", "A later report still stands: Near has 1,200 people in need.");
        Assert.Equal(2, State.Log.Count(entry => entry.Kind == EntryKind.Need));
        Assert.Equal(Start.AddHours(9.5), State.Places[1].Count.ObservedAt);
        Assert.Equal("1,200 · 30 min ago", _page.Find(".zone.assessed[data-zone=N] .caption").TextContent);
        Assert.Equal("~200 forecast", _page.Find("[data-zone=F]:not(.assessed) .caption").TextContent);
        await PressAsync("Places");
        _page.Shows("td", "Counted 30 min ago, from <b>Sita</b>");
    }

    [Theory]
    [InlineData("many", "", "People in need")]
    [InlineData("-4", "", "must not be below 0")]
    [InlineData("40", "tomorrow 9:00", "When: that is in the future")]
    public async Task A_faulty_report_is_refused_by_its_field_and_stays_on_the_screen(
        string people,
        string when,
        string cause
    )
    {
        Open();
        await ReportAsync("zone:N", ("People in need", people), ("When", when));

        _page.Shows("#report-form .problems", cause);
        Assert.Equal(people, _page.Field("People in need").GetAttribute("value"));
        Assert.Null(State.Places[1].Count);
    }

    [Fact]
    public async Task A_second_click_that_reaches_the_server_does_nothing_more()
    {
        Open();
        await PressAsync("Write an order: Near");
        await PressAsync("Issue the order");
        var (actions, order, before) = (new IncidentActions(_incident), State.Orders[0], State.Log.Length);
        LogEntry[] count = [_incident.NewEntry(EntryKind.Need, "form") with { Zone = "F", People = 70 }];
        Action[] clicks =
        [
            () => actions.Send(count),
            () => actions.Withdraw("form"),
            () => actions.BringBack("form"),
            () => actions.SendAsOrdered(order, order.Trip.Stops[0]),
        ];
        foreach (var click in clicks)
        {
            click();
            click();
        }

        // The loading is one entry for each of the two goods.
        Assert.Equal(before + 5, State.Log.Length);
        Assert.Equal((70, 500), (State.Places[2].Need, State.Stores[0].Kg[0]));
    }

    [Fact]
    public async Task A_stray_click_on_the_map_loses_nothing_that_was_typed()
    {
        Open();
        await PickAsync("zone:N");
        await PickAsync("zone:F");
        Assert.Empty(_page.FindAll(".unsent"));
        await TypeAsync(("People in need", "340"));
        await PickAsync("team:Truck");
        await PressAsync("Go back to it");
        await SendAsync();

        Assert.Equal(340, State.Places[2].Need);
    }

    [Fact]
    public async Task Another_agencys_delivery_is_taken_in_sacks_and_kilograms_and_undone_as_one()
    {
        Open();
        await PickAsync("zone:N");
        await PressAsync("Delivered");
        await _page.SetAsync("Delivered by", ReportDraft.OtherAgency);
        await _page.InvokeAsync(() => _page.Find("[aria-label='Unit of Food']").Change("units"));
        await TypeAsync(("Agency", "Red Cross"), ("Food", "10"), ("Tarpaulins", "40"));
        await SendAsync();

        Assert.Equal((50, 20), (State.Covered(1, 0), State.Covered(1, 1)));
        Assert.Equal([1000, 400], State.Stores[0].Kg);
        await PressAsync("Undo");
        Assert.Equal((0, 0), (State.Covered(1, 0), State.Covered(1, 1)));
    }

    [Fact]
    public async Task A_report_is_corrected_withdrawn_and_brought_back_from_the_log_and_the_past_is_only_read()
    {
        Open();
        await ReportAsync("zone:F", ("People in need", "5000"), ("When", "8:00"));
        _page.Shows("[aria-label='Reports that do not add up']", "4,000 more than are known to live there");
        await PressAsync("Log");
        await PressAsync("Correct: Far has 5,000 people in need.");
        await TypeAsync(("People in need", "500"));
        await SendAsync();
        Assert.Equal((500, Start.AddHours(8)), (State.Places[2].Need, State.Places[2].Count.ObservedAt));

        await PressAsync("Withdraw: Far has 500 people in need.");
        Assert.Equal(200, State.Places[2].Need);
        await PressAsync("Bring back: Far has 500 people in need.");
        Assert.Equal(500, State.Places[2].Need);

        await _page.InvokeAsync(() => _page.Find("[aria-label='Search the log']").Change("far 5000"));
        Assert.Equal("Far has 5,000 people in need.", Assert.Single(_page.FindAll(".log .struck")).TextContent);
        await TypeAsync(("State at", "7:00"));
        await _page.InvokeAsync(() => _page.Find("form.earlier").SubmitAsync());
        _page.Shows(".past-mark", "Sat 25 Apr 07:00");
        Assert.Equal("~200 forecast", _page.Find("[data-zone=F] .caption").TextContent);
        Assert.DoesNotContain(_page.FindAll("button"), button => button.TextContent.Contains("order"));
        await PressAsync("Back to now");
        Assert.Equal("500 · 2 h ago", _page.Find("[data-zone=F] .caption").TextContent);
    }

    [Theory]
    [InlineData("Neer", "2015-04-25T09:00+05:45", "there is no place \"Neer\"")]
    [InlineData("N", "2015-04-25T09:00", "has no time zone")]
    public async Task A_held_report_shows_its_cause_and_is_settled_in_the_form(string zone, string time, string cause)
    {
        Open();
        _incident.Report([
            ReportFile.ReadEntry(
                $$"""{"id": "r", "kind": "need", "zone": "{{zone}}", "people": 70, "observedAt": "{{time}}"}"""
            ),
        ]);
        _page.Shows("[aria-label='Held reports']", cause);
        await PressAsync("Settle");
        await TypeAsync(("Place", "Near"));
        await SendAsync();

        Assert.Empty(State.Held);
        Assert.Equal((70, Start.AddHours(9)), (State.Places[1].Need, State.Places[1].Count.ObservedAt));
    }

    [Fact]
    public async Task The_clock_alone_makes_an_arrival_overdue_and_it_is_stock_only_once_it_has_come()
    {
        Open();
        _clock.Advance(TimeSpan.FromHours(3));
        _page.Shows("[aria-label='Overdue arrivals']", "Depot expects 500 kg of food");
        await PressAsync("It has come");
        await TypeAsync(("Food", "450"));
        await SendAsync();

        Assert.Equal(1450, State.Stores[0].Kg[0]);
        Assert.Empty(_page.FindAll("[aria-label='Overdue arrivals']"));
    }

    [Fact]
    public async Task A_written_order_is_mended_round_a_closed_road_and_shows_what_was_reported_beside_the_plan()
    {
        Open();
        await PressAsync("Write an order: Near");
        await PressAsync("Issue the order");
        Assert.Equal([500, 200], State.Stores[0].Reserved);

        await ReportAsync("link:TN");
        _page.Shows("[aria-label='Orders that need a change']", "Truck cannot take the road Town–Near");
        Assert.Equal(["TN"], State.Orders[0].Trip.Route);
        await PressAsync("Make this change");
        Assert.Equal(["TF", "FN"], State.Orders[0].Trip.Route);

        await PressAsync("Orders");
        await PressAsync("Loaded as ordered");
        Assert.Equal([500, 200], State.Stores[0].Kg);
        await PressAsync("Other amount or time");
        await TypeAsync(("Food", "475"));
        await SendAsync();

        Assert.Equal(OrderStatus.Closed, State.Orders[0].Status);
        Assert.Equal([25, 0], State.Teams[0].Load);
        _page.Shows(".order-card .planned", "Hand out 500 kg of food");
        _page.Shows(".order-card .reported", "475 kg of food");
        _page.Shows(".order-card .warning", "25 kg of food (1 sack) less than ordered");
        await PressAsync("Attention");
        _page.Shows("[aria-label='Short deliveries']", "Truck at Near");
    }

    [Fact]
    public async Task What_we_knew_leaves_out_a_report_that_came_later()
    {
        Open();
        await ReportAsync("zone:F", ("People in need", "500"), ("When", "8am"));
        await PressAsync("Log");
        await TypeAsync(("State at", "an hour ago"));
        await PressAsync("What we knew then");

        _page.Shows(".past-mark", "what we knew on Sat 25 Apr 09:00");
        Assert.Equal("~200 forecast", _page.Find("[data-zone=F] .caption").TextContent);
        await PressAsync("Paperwork");
        _page.Shows("p", "without the reports that came later");
    }

    [Fact]
    public void A_place_that_closures_cut_off_is_marked()
    {
        Open();
        Assert.DoesNotContain("No vehicle can get there", _page.Markup);

        foreach (var link in new[] { "TF", "FN" })
            _incident.Report(_incident.NewEntry(EntryKind.Road) with { Link = link, Road = LinkState.Closed });

        _page.Shows("p", "No vehicle can get there");
        Assert.StartsWith(
            "Far",
            Assert.Single(_page.FindAll("p"), line => line.TextContent.Contains("No vehicle can")).TextContent.Trim()
        );
    }

    [Fact]
    public async Task Orders_are_proposed_from_a_later_time()
    {
        Open();
        await PressAsync("Orders");
        await TypeAsync(("Earliest start", "tomorrow 7am"));
        await PressAsync("Propose orders");

        _page.Shows(".proposed h4", "Truck, leaving Sun 26 Apr 07:00");
    }

    [Fact]
    public async Task A_count_says_that_it_moves_the_forecasts_of_its_area()
    {
        var areas = Valley
            .Replace("\"name\": \"Near\"", "\"name\": \"Near\", \"area\": \"V\"")
            .Replace("\"name\": \"Far\"", "\"name\": \"Far\", \"area\": \"V\"")
            .Replace(
                "\"goods\"",
                """ "demand": {"distribution": "lognormal", "sigma": 0.3, "areaSigma": 0.4}, "goods" """
            );
        Show(Store.Start("Valley", ScenarioFile.Parse("valley", areas).Scenario, Start, false));
        await ReportAsync("zone:N", ("People in need", "300"));

        _page.Shows(".done", "That raises the forecast for 1 other place in its area by");
        _page.Shows("[aria-label='Places that have had nothing']", "have moved it from 200");
    }

    [Fact]
    public async Task An_order_for_more_than_there_is_is_refused_and_a_cancelled_one_can_be_brought_back()
    {
        Open();
        await PressAsync("Write an order: Near");
        await TypeAsync(("Tarpaulins", "450"));
        await PressAsync("Load what the stops need");
        await PressAsync("Issue the order");
        _page.Shows("#order-form .problems", "Depot is 50 kg of tarpaulins short");

        await TypeAsync(("Tarpaulins", "100"));
        await PressAsync("Load what the stops need");
        await PressAsync("Issue the order");
        await PressAsync("Cancel: Order 1");
        Assert.Equal([0, 0], State.Stores[0].Reserved);
        await PressAsync("Undo");
        Assert.Equal([500, 100], State.Stores[0].Reserved);
    }

    [Fact]
    public async Task A_later_trip_is_issued_with_the_teams_earlier_one_and_only_news_outdates_a_proposal()
    {
        Open();
        await PressAsync("Propose orders");
        _page.Shows(".proposed", "a forecast");
        Assert.Empty(State.Orders);
        await PressAsync("Issue with its 1 earlier trip");
        Assert.Equal(2, State.Orders.Length);
        Assert.Empty(_page.FindAll(".outdated"));

        await PressAsync("Cancel: Order 2");
        await PressAsync("Propose orders");
        _page.WaitForElement(".proposed");
        _incident.Report(_incident.NewEntry(EntryKind.Need) with { Zone = "F", People = 20 });
        _page.Shows(".outdated", "There has been news");
    }

    [Fact]
    public async Task A_camp_a_store_and_a_hired_truck_are_added_and_appear_on_the_map()
    {
        var menus = Render<MudPopoverProvider>();
        Open();
        await AddAsync(
            "New camp or village",
            ("Name", "School camp"),
            ("Reached from", "Near"),
            ("Minutes from there", "20")
        );
        await AddAsync("New store", ("Name", "Tent"), ("Place", "School camp"));
        await AddAsync("New team", ("Name", "Hired"), ("Place", "School camp"), ("Carries (kg)", "3000"));
        await ReportAsync("zone:School camp", ("People in need", "80"));

        Assert.Equal("80 · just now", _page.Find("[data-zone='School camp'] .caption").TextContent);
        Assert.Single(_page.FindAll("[data-badge='supplyPoint:Tent']"));
        Assert.Equal(("Hired", 3000, 3), (State.Teams[1].Team.Id, State.Teams[1].Team.CapacityKg, State.Teams[1].Zone));
        await AddAsync("New store", ("Name", "depot"), ("Place", "Near"));
        _page.Shows("#report-form .problems", "depot is taken");

        async Task AddAsync(string what, params (string, string)[] fields)
        {
            await PressAsync("Add");
            await menus.InvokeAsync(() =>
                menus.WaitForElements(".mud-menu-item").First(item => item.TextContent.Contains(what)).ClickAsync(new())
            );
            await TypeAsync(fields);
            await SendAsync();
        }
    }

    [Fact]
    public async Task A_drill_without_goods_is_started_and_its_first_order_is_delivered()
    {
        _page = Render<IncidentsPage>();
        await _page.SetAsync("Scenario", "dingri-operational");
        await TypeAsync(("Name", "Exercise"), ("Offset from UTC", "+8"), ("It began", "9:05"));
        await _page.InvokeAsync(() => _page.Find("[type=checkbox]").Change(true));
        await _page.InvokeAsync(() => _page.Find(".start-form").SubmitAsync());
        Show(Store.Get(Assert.Single(Store.All()).Id));
        Assert.Equal("2015-04-25T09:05:00.0000000+08:00", State.District.Start.ToString("O"));
        _page.Shows(".drill-mark", "Drill");

        await PressAsync("Write an order: ");
        await PressAsync("Issue the order");
        if (State.Orders[0].Trip.Stops[0].Task == StopTask.Load)
            await PressAsync("Loaded as ordered");
        await PressAsync("Delivered as ordered");
        Assert.Equal(OrderStatus.Closed, State.Orders[0].Status);
        Assert.Empty(State.Flags);
    }

    [Fact]
    public async Task An_incident_is_renamed_exported_deleted_brought_back_and_opened_from_its_file()
    {
        Open();
        await ReportAsync("zone:N", ("People in need", "70"));
        await PressAsync("Rename");
        await _page.InvokeAsync(() => _page.Find("[aria-label='Name of the incident']").Change("Flood"));
        await _page.InvokeAsync(() => _page.Find(".desk-heading form").SubmitAsync());
        await PressAsync("Export the incident");
        var file = (byte[])JSInterop.Invocations["dashboard.download"].Single().Arguments[1];

        var list = Render<IncidentsPage>();
        await list.PressAsync("Delete Flood");
        _page.Shows(".empty-state", "deleted");
        await list.PressAsync("Bring back Flood");
        list.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromBinary(file, "flood.json"));
        list.WaitForAssertion(() => Assert.Equal(2, Store.All().Count));
        Assert.All(Store.All(), each => Assert.Equal(70, Store.Get(each.Id).State.Places[1].Need));
    }

    private void Open() => Show(Store.Start("Valley", ScenarioFile.Parse("valley", Valley).Scenario, Start, false));

    private void Show(Incident incident)
    {
        _incident = incident;
        _page = Render<IncidentPage>(parameters => parameters.Add(page => page.Id, incident.Id));
        _page.WaitForElement("map-canvas");
    }

    /// <summary>The first with that name, or else the first whose name starts so.</summary>
    private IElement Button(string name) =>
        _page
            .FindAll("button")
            .Select(button => (Button: button, Name: button.GetAttribute("aria-label") ?? button.TextContent.Trim()))
            .Where(each => each.Name.StartsWith(name, StringComparison.Ordinal))
            .OrderBy(each => each.Name != name)
            .First()
            .Button;

    private Task PressAsync(string name) => _page.InvokeAsync(() => Button(name).ClickAsync(new()));

    private Task PickAsync(string subject) =>
        _page.InvokeAsync(() =>
            _page.Find("map-canvas").TriggerEventAsync("onmapgesture", new MapGestureEventArgs { Badge = subject })
        );

    private async Task TypeAsync(params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
            await _page.InvokeAsync(() => _page.Field(label).InputAsync(new ChangeEventArgs { Value = text }));
    }

    private Task SendAsync() => _page.InvokeAsync(() => _page.Find("#report-form").SubmitAsync());

    private async Task ReportAsync(string subject, params (string, string)[] fields)
    {
        await PickAsync(subject);
        await TypeAsync(fields);
        await SendAsync();
    }
}

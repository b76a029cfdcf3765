using EmergencyDashboard.Allocation;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.UnitTests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace EmergencyDashboard.UnitTests.Incidents;

public sealed class OrderTests : IncidentTest, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(At(5).ToUniversalTime());
    private readonly ServiceProvider _services;
    private readonly Incident _incident;

    public OrderTests()
    {
        _services = TestServices.On(_folder, _clock);
        _incident = _services.Get<IncidentStore>().Start("Valley", District, At(0), isDrill: true);
    }

    private IncidentState State => _incident.State;

    public void Dispose()
    {
        _services.Dispose();
        _folder.Dispose();
    }

    private Trip Written(string team, double kg, string zone) => new TripWriter(State).Write(team, Food(kg, zone));

    private Receipt Report(string id, string kind, double hour, string fields)
    {
        if (At(hour) > _clock.GetUtcNow())
            _clock.SetUtcNow(At(hour).ToUniversalTime());
        return _incident.Report(Entry(id, kind, hour, fields));
    }

    [Fact]
    public void A_written_trip_waits_for_its_shift_and_takes_the_time_that_its_work_does()
    {
        var trip = Written("Truck", 500, "N");

        // Half an hour to load, an hour to drive, and 100 people at 0.6 minutes each.
        Assert.Equal((At(6), At(7.5), At(8.5)), (trip.LeavesAt, trip.Stops[1].ArrivesAt, trip.EndsAt));
        Assert.Equal(["T-N"], trip.Route);
    }

    [Fact]
    public void Issuing_reserves_loading_takes_and_a_delivery_closes_with_what_really_came()
    {
        _incident.Issue([Written("Truck", 500, "N")]);
        Assert.Equal((1000, 500), (State.Stores[0].Kg[0], State.Stores[0].Reserved[0]));

        Report("a", "loaded", 6.5, "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 475");
        Assert.Equal(
            (525, 0, OrderStatus.UnderWay),
            (State.Stores[0].Kg[0], State.Stores[0].Reserved[0], State.Orders[0].Status)
        );

        _clock.SetUtcNow(At(12).ToUniversalTime());
        Assert.Equal((true, 0), (State.IsOverdue(State.Orders[0]), State.Covered(1, 0)));
        Assert.DoesNotContain(Propose(State).Trips, trip => trip.Team == "Truck");

        Report(
            "b",
            "delivery",
            9,
            $"'team': 'Truck', 'zone': 'N', 'good': 'food', 'kg': 450, 'order': '{State.Orders[0].Id}'"
        );
        Assert.Equal(
            (OrderStatus.Closed, 450, 25),
            (State.Orders[0].Status, State.Orders[0].ReportedKg(1, District.Goods[0]), State.Teams[0].Load[0])
        );
    }

    [Fact]
    public async Task Two_planners_at_once_cannot_promise_the_same_stock()
    {
        Trip[] trips = [Written("Truck", 700, "F"), Written("Van", 700, "F")];

        var refusals = await Task.WhenAll(
            trips.Select(trip => Task.Run(() => Record.Exception(() => _incident.Issue([trip]))))
        );

        Assert.Contains(
            "P is 400 kg of food (16 sacks) short",
            Assert.Single(refusals.OfType<WrongStateException>()).Message
        );
        Assert.Equal(700, State.Stores[0].Reserved[0]);
    }

    [Fact]
    public void A_trip_is_issued_once_and_cancelling_frees_its_stock()
    {
        var trip = Written("Truck", 300, "N");
        _incident.Issue([trip]);
        Assert.Contains("has another order", Assert.Throws<WrongStateException>(() => _incident.Issue([trip])).Message);
        var order = State.Orders[0];

        _incident.Cancel(order);

        Assert.Equal((OrderStatus.Cancelled, 0), (State.Orders[0].Status, State.Stores[0].Reserved[0]));
        Assert.Throws<WrongStateException>(() => _incident.Change(order, trip));
    }

    [Fact]
    public void A_closed_road_leaves_the_order_as_it_is_and_offers_the_way_round()
    {
        _incident.Issue([Written("Truck", 500, "N")]);
        Report("a", "road", 5.5, "'link': 'T-N', 'status': 'closed'");
        Assert.Equal(["T-N"], State.Orders[0].Trip.Route);
        Assert.Equal(ConcernKind.RoadBarred, Assert.Single(new Commitments(State).Concerns).Kind);

        _incident.Change(State.Orders[0], new TripWriter(State).Mend(State.Orders[0]));

        var order = Assert.Single(State.Orders);
        Assert.Equal(["T-F", "F-N"], order.Trip.Route);
        Assert.Equal((1, At(9.5)), (order.Number, order.Trip.Stops[1].ArrivesAt));
        Assert.Empty(new Commitments(State).Concerns);
    }

    [Fact]
    public void A_change_names_the_place_that_it_leaves_out()
    {
        Stop[] stops = [Food(800, "N")[0], Food(500, "N")[1], Food(300, "F")[1]];
        _incident.Issue([new TripWriter(State).Write("Truck", stops)]);
        Report("a", "road", 5.5, "'link': 'T-F', 'status': 'closed'");
        Report("b", "road", 5.5, "'link': 'F-N', 'status': 'closed'");

        Assert.Equal(
            ["That leaves out Far, which Truck cannot get to."],
            new IncidentTexts(State).LeftOut(State.Orders[0], new TripWriter(State).Mend(State.Orders[0]))
        );
    }

    [Fact]
    public void A_short_delivery_is_listed_for_a_day_and_the_orders_that_it_overloads_are_changed_in_turn()
    {
        Report("a", "stock", 5, "'supplyPoint': 'P', 'good': 'food', 'kg': 3000");
        foreach (var (kg, zone) in new[] { (500, "N"), (1000, "F"), (1000, "F") })
            _incident.Issue([Written("Truck", kg, zone)]);
        Report("b", "loaded", 6.5, "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 500");
        Report("c", "delivery", 8, "'team': 'Truck', 'zone': 'N', 'good': 'food', 'kg': 450");
        var (attention, texts) = (new Attention(State), new IncidentTexts(State));

        var (order, stop, _) = Assert.Single(attention.ShortDeliveries);
        Assert.Equal("50 kg of food (2 sacks) less than ordered", texts.Shortfall(order, stop));
        Assert.Equal(
            "Truck would carry 50 kg too much. By the reports it still has 50 kg of food (2 sacks) on board.",
            texts.Of(attention.TroubledOrders[0].Concerns[0])
        );
        Assert.Equal([null, null, 2], State.Orders.Select(each => attention.ToChangeBefore(each)?.Number));
        Assert.Empty(new Attention(_incident.Log.StateAt(At(33))).ShortDeliveries);
    }

    [Fact]
    public void A_reason_counts_the_issued_orders_and_the_trips_proposed_before_it()
    {
        Report("a", "need", 5, "'zone': 'F', 'people': 200");
        Report("b", "need", 5, "'zone': 'N', 'people': 100");
        _incident.Issue([Written("Truck", 250, "F")]);
        var (first, second) = (Written("Van", 100, "F"), new TripWriter(State).Write("Truck", Food(100, "F")));
        var texts = new ProposalTexts(new Proposal(State, [first, second], []));
        var late = new TripWriter(State).Write("Van", [Food(100, "N")[0], Food(75, "N")[1]], At(17));

        // 350 kg feed 70 of the 200.
        Assert.Equal(
            ["Far has 200 in need (counted just now). After 2 other planned deliveries, 130 are due food."],
            texts.Reasons(second)
        );
        Assert.Equal(
            [
                "Near has 100 in need (counted just now), and has had next to nothing.",
                "The team keeps 25 kg of food (1 sack) on board for a later trip.",
                "The team stops for the night, as it works 06:00-18:00.",
            ],
            texts.Reasons(late)
        );
    }

    [Theory]
    [InlineData("Valley road", "Valley road is closed.")]
    [InlineData("H6", "The road H6 is closed.")]
    public void A_road_is_called_a_road_once(string name, string expected)
    {
        var district = District with { Links = District.Links.SetItem(0, District.Links[0] with { Name = name }) };
        var closure = Entry("a", "road", 1, "'link': 'T-N', 'status': 'closed'");

        Assert.Equal(expected, new IncidentTexts(StateOf(district, 2, [closure])).Of(closure));
    }

    [Fact]
    public void Trips_can_be_proposed_for_tomorrow()
    {
        var policy = PolicyCatalog.BuiltIn("rate");

        var trips = Proposal.Of(State, policy.Create, notBefore: At(31)).Trips;

        Assert.Equal(At(31), trips[0].LeavesAt);
        _incident.Issue(trips);
        Assert.Empty(new Commitments(State).Concerns);
        Assert.Throws<BadInputException>(() => Proposal.Of(State, policy.Create, notBefore: At(100)));
    }

    [Fact]
    public void What_was_known_at_a_time_leaves_out_late_reports_and_corrections()
    {
        Report("a", "need", 5, "'zone': 'N', 'people': 1200");
        _clock.SetUtcNow(At(9).ToUniversalTime());
        Report("b", "need", 5, "'zone': 'N', 'people': 2100, 'replaces': 'a'");
        Report("c", "road", 4, "'link': 'T-N', 'status': 'closed'");
        var (known, observed) = (_incident.Log.ReceivedBy(At(8)).StateAt(At(8)), _incident.Log.StateAt(At(8)));

        Assert.Equal((1200, null), (known.Places[1].Need, known.Roads[0]?.Id));
        Assert.Equal((2100, "c"), (observed.Places[1].Need, observed.Roads[0]?.Id));
        Assert.Single(_incident.Log.ReceivedBy(At(1)).StateAt(At(1)).Awaited);
    }

    [Fact]
    public void A_camp_is_in_the_past_only_from_when_it_was_added_or_first_reported_on()
    {
        _incident.Report(
            new LogEntry("camp", EntryKind.AddPlace, At(5)) { Zone = "C", NewPlace = new("Camp", null, "N", 10) }
        );
        Report("a", "need", 3, "'zone': 'C', 'people': 40");

        Assert.Equal(3, _incident.Log.StateAt(At(2)).Places.Length);
        Assert.Equal(40, _incident.Log.StateAt(At(4)).Places[3].Need);
    }

    [Theory]
    [InlineData("need", "'zone': 'N', 'people': 30", ConcernKind.NotNeeded, 150d)]
    [InlineData("need", "'zone': 'N', 'people': 0", ConcernKind.NotNeeded, null)]
    [InlineData("stock", "'supplyPoint': 'P', 'good': 'food', 'kg': 210", ConcernKind.StockShort, 200d)]
    [InlineData("team", "'team': 'Truck', 'status': 'out'", ConcernKind.TeamOut, null)]
    [InlineData("team", "'team': 'Truck', 'zone': 'F'", ConcernKind.StartsElsewhere, 500d)]
    internal void News_that_spoils_an_order_is_said_with_the_change(
        string kind,
        string fields,
        ConcernKind concern,
        double? kg
    )
    {
        _incident.Issue([Written("Truck", 500, "N")]);

        Report("a", kind, 5.5, fields);

        Assert.Equal(concern, Assert.Single(new Commitments(State).Concerns).Kind);
        Assert.Equal(kg, new TripWriter(State).Mend(State.Orders[0])?.Stops[0].Goods[0].Kg);
    }

    [Theory]
    [InlineData("rate")]
    [InlineData("search")]
    public void Planning_goes_round_issued_orders_and_relies_on_no_overdue_arrival(string policy)
    {
        Report("a", "note", 53, "'text': 'The food that was due yesterday has not come.'");
        _incident.Issue([Written("Truck", 500, "N")]);

        var stops = Propose(State, policy)
            .Trips.SelectMany(trip => trip.Stops)
            .ToLookup(stop => (stop.Task, stop.Zone), stop => stop.KgOf(District.Goods[0]));

        Assert.InRange(stops[(StopTask.Load, "T")].Sum(), 450, 500);
        Assert.Equal(0, stops[(StopTask.HandOut, "N")].Sum());
    }

    [Fact]
    public void A_repeat_is_ignored_other_content_is_refused_and_the_future_is_held()
    {
        Assert.Equal(Outcome.Added, Report("a", "need", 4, "'zone': 'N', 'people': 7").Outcome);
        var inUtc = ReportFile.ReadEntry(
            """{"people": 7.0, "zone": "N", "observedAt": "2015-04-24T22:15:00Z", "kind": "need", "id": "a"}"""
        );

        Assert.Equal(Outcome.Repeated, _incident.Report([inUtc])[0].Outcome);
        Assert.Equal(Outcome.Refused, Report("a", "need", 4, "'zone': 'N', 'people': 8").Outcome);
        Assert.Contains("in the future", _incident.Report(Entry("b", "need", 9, "'zone': 'N', 'people': 9")).Cause);

        _clock.SetUtcNow(At(20).ToUniversalTime());
        Assert.Equal((7, "b"), (State.Places[1].Need, Assert.Single(State.Held).Id));
        Report("c", "need", 4.5, "'zone': 'N', 'people': 9, 'replaces': 'b'");
        Assert.Equal((9, 0), (State.Places[1].Need, State.Held.Length));
    }

    [Fact]
    public void An_incident_is_the_same_after_a_restart_and_from_its_file()
    {
        _incident.Issue(Propose(State).Trips);
        Report(
            "a",
            "loaded",
            6.5,
            "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 475, 'text': '=1+1 <b>'"
        );
        _incident.Report(ReportFile.Read("r.json", "[{\"id\": \"no time\"}]"), via: "Van");
        var expected = StateFile.Of(State).ToJsonString();

        using var restarted = TestServices.On(_folder, _clock);
        var store = restarted.Get<IncidentStore>();
        var copy = store.Add(IncidentFile.Parse("i.json", _incident.ToFile().Write()));

        Assert.All([store.Get(_incident.Id), copy], incident =>
        {
            Assert.Equal(expected, StateFile.Of(incident.State).ToJsonString());
            Assert.Equal(
                (true, "Van", At(6.5)),
                (incident.IsDrill, incident.Log.Lines[^1].Via, incident.Log.Lines[^1].ReceivedAt)
            );
        });
    }

    [Fact]
    public void A_rehearsal_starts_from_what_is_known()
    {
        Report("a", "need", 6, "'zone': 'N', 'people': 120");
        Report("b", "loaded", 7, "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 700");
        Report("c", "delivery", 9, "'team': 'Truck', 'zone': 'N', 'good': 'food', 'kg': 600");
        Report("d", "team", 9, "'team': 'Van', 'status': 'out'");
        Report("e", "road", 10, "'link': 'T-F', 'status': 'closed'");

        var scenario = ScenarioFile.Parse("s", ScenarioWriter.Write(RehearsalScenario.Of(State, "Valley"))).Scenario;
        var prepared = new PreparedScenario(scenario);
        var mission = prepared.Start(seed: 3);

        Assert.Equal(
            (At(10), "N", "T-F"),
            (scenario.StartsAt, Assert.Single(scenario.Teams).Start, Assert.Single(scenario.ClosedAtStart()))
        );
        Assert.Equal(
            [(300, 800), (100, 100)],
            scenario.SupplyPoints.Select(point => (point.KgBy(0, "food"), point.KgBy(22, "food")))
        );
        Assert.Equal(
            (120, 120, 0),
            (
                mission.Truth.Zones[1].Need,
                mission.Situation.CoversAt(1)[0].HeldAt(46),
                mission.Situation.CoversAt(1)[0].HeldAt(48)
            )
        );
        Assert.Equal(120 * 47 / 24.0, mission.Truth.Goods.CoveredDays(1, 0), 6);
        Assert.Equal(120, GoodsResults.Of(mission).Days[0].Covered[1][0]);
        var score = prepared.Run(PolicyCatalog.BuiltIn("search").Create(prepared), seed: 3).Truth.Rescued;
        Assert.InRange(score, mission.Truth.Rescued + 1, ResponseBound.Of(prepared, 3));
    }
}

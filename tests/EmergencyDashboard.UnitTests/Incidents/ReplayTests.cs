using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.UnitTests.Support;

namespace EmergencyDashboard.UnitTests.Incidents;

public class ReplayTests : IncidentTest
{
    private const string Loading = "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food'";
    private const string Delivering = "'team': 'Truck', 'zone': 'N', 'good': 'food'";

    [Fact]
    public void The_latest_count_stands_alone_and_moves_only_its_neighbours_forecast()
    {
        var state = StateAt(
            20,
            Entry("late", "need", 8, "'zone': 'N', 'people': 5000"),
            Entry("a", "need", 9, "'zone': 'N', 'people': 400")
        );

        // The area has 0.16 of the variance of 0.25, so Far's logarithm moves by 0.64 of Near's surprise.
        var surprise = Math.Log(400) - (Math.Log(100) - 0.125);
        var far = Math.Exp(Math.Log(200) - 0.125 + (0.64 * surprise) + ((0.25 - (0.64 * 0.16)) / 2));
        Assert.Equal((400, "a"), (state.Places[1].Need, state.Places[1].Count.Id));
        Assert.Equal(far, state.Places[2].Need, 6);
        Assert.Null(state.Places[2].Count);
    }

    [Fact]
    public void A_late_report_lands_where_it_belongs_and_a_count_follows_a_movement_of_the_same_time()
    {
        var state = StateAt(
            20,
            Entry("a", "stock", 9, "'supplyPoint': 'P', 'good': 'food', 'kg': 450"),
            Entry("b", "loaded", 9, $"{Loading}, 'kg': 200"),
            Entry("c", "loaded", 7, $"{Loading}, 'kg': 300"),
            Entry("d", "loaded", 10, $"{Loading}, 'kg': 50")
        );

        Assert.Equal([400, 400], state.Stores[0].Kg);
        Assert.Equal(
            [(-300, 700), (-200, 500), (-50, 450), (-50, 400)],
            state.Ledger.Select(line => (line.Change, line.Balance))
        );
        Assert.Equal(550, state.Teams[0].Load[0]);
    }

    [Fact]
    public void Rations_run_out_and_nothing_else_happens_by_the_clock()
    {
        LogEntry[] log =
        [
            Entry("a", "loaded", 7, $"{Loading}, 'kg': 400"),
            Entry("b", "delivery", 9, $"{Delivering}, 'kg': 300"),
        ];

        Assert.Equal(
            (0, 60, 0),
            (StateAt(8, log).Covered(1, 0), StateAt(56.9, log).Covered(1, 0), StateAt(57.1, log).Covered(1, 0))
        );
        var later = StateAt(500, log);
        Assert.Equal((600, 100, 1), (later.Stores[0].Kg[0], later.Teams[0].Load[0], later.Teams[0].Zone));
        Assert.True(later.IsOverdue(Assert.Single(later.Awaited)));
        Assert.Empty(later.Knowledge.Expected);
    }

    [Fact]
    public void An_arrival_is_stock_once_it_is_received_with_what_really_came()
    {
        var state = StateAt(
            40,
            Entry("a", "received", 35, "'supplyPoint': 'P', 'good': 'food', 'kg': 450, 'fulfils': 'arrival-P-1'")
        );

        Assert.Equal((1450, 0), (state.Stores[0].Kg[0], state.Awaited.Length));
    }

    [Fact]
    public void What_does_not_add_up_is_kept_and_flagged()
    {
        var state = StateAt(
            20,
            Entry("a", "loaded", 7, $"{Loading}, 'kg': 1100"),
            Entry("b", "delivery", 9, $"{Delivering}, 'kg': 1300, 'order': 'nothing'"),
            Entry("c", "need", 9, "'zone': 'N', 'people': 100"),
            Entry("d", "need", 9, "'zone': 'F', 'people': 1200, 'replaces': 'lost'")
        );

        Assert.Equivalent(
            new[]
            {
                ("a", FlagKind.MoreThanStock, 100d),
                ("a", FlagKind.MoreThanCapacity, 100d),
                ("b", FlagKind.MoreThanLoad, 200d),
                ("b", FlagKind.OutsideOrder, 0d),
                ("b", FlagKind.MoreThanNeed, 800d),
                ("d", FlagKind.MoreThanPopulation, 200d),
                ("d", FlagKind.NamesUnknownEntry, 0d),
            },
            state.Flags.Select(flag => (flag.Entry.Id, flag.Kind, flag.Excess)).ToArray(),
            strict: true
        );
        Assert.Equal((100, 0, 0), (state.Covered(1, 0), state.Stores[0].Kg[0], state.Teams[0].Load[0]));
    }

    [Fact]
    public void Another_agencys_delivery_touches_no_stock_and_a_later_count_shows_who_took_it()
    {
        var state = StateAt(
            20,
            Entry("a", "delivery", 7, "'agency': 'WFP', 'zone': 'N', 'good': 'tarp', 'kg': 600"),
            Entry("b", "need", 9, "'zone': 'N', 'people': 500")
        );

        Assert.Equal((300, 400, 0), (state.Covered(1, 1), state.Stores[0].Kg[1], state.Flags.Length));
    }

    [Theory]
    [InlineData("", 10, 0)]
    [InlineData("b>a=20", 20, 0)]
    [InlineData("b>a=20 c>b=30", 30, 0)]
    [InlineData("b>a=20 c>a=30", 30, 0)]
    [InlineData("w>a", 0, 0)]
    [InlineData("b>a=20 w>b", 0, 0)]
    [InlineData("b>a=20 w>b x>w", 20, 0)]
    [InlineData("w>a x>w y>x", 0, 0)]
    [InlineData("w>a b>w=20", 20, 0)]
    [InlineData("b>a=?", 10, 1)]
    [InlineData("b>a=? c>b=30", 30, 0)]
    [InlineData("b>a=? w>b", 10, 0)]
    [InlineData("b>c=20 c>b=30", 10, 0)]
    public void One_version_of_a_report_counts(string later, double kg, int held)
    {
        var entries = later
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(
                (step, at) =>
                    step.Split('>', '=') switch
                    {
                        [var id, var replaces] => Entry(id, "withdrawal", 2 + at, $"'replaces': '{replaces}'"),
                        [var id, var replaces, "?"] => Received(id, 2 + at, "5", "Nowhere") with
                        {
                            Replaces = replaces,
                        },
                        var parts => Received(parts[0], 2 + at, parts[2], "P") with { Replaces = parts[1] },
                    }
            );

        var state = StateAt(20, [Received("a", 1, "10", "P"), .. entries]);

        Assert.Equal((1000 + kg, held), (state.Stores[0].Kg[0], state.Held.Length));

        static LogEntry Received(string id, double hour, string kg, string store) =>
            Entry(id, "received", hour, $"'supplyPoint': '{store}', 'good': 'food', 'kg': {kg}");
    }

    [Fact]
    public void A_report_on_a_camp_is_held_until_the_camp_is_added()
    {
        var count = Entry("a", "need", 5, "'zone': 'C', 'people': 80");
        Assert.Equal("there is no place \"C\".", Assert.Single(StateAt(9, count).Held).Cause);

        var state = StateAt(
            9,
            count,
            Entry(
                "t",
                "addTeam",
                6,
                "'newTeam': {'id': 'Hired', 'kind': 'supply', 'start': 'C', 'minutesPerPerson': 1, 'capacityKg': 900}"
            ),
            Entry("c", "addPlace", 7, "'zone': 'C', 'name': 'Camp', 'near': 'N', 'minutes': 10"),
            Entry("d", "addPlace", 8, "'zone': 'N', 'name': 'Again', 'near': 'T', 'minutes': 10")
        );

        Assert.Equal(("Camp", 80, 3), (state.Places[3].Zone.Name, state.Places[3].Need, state.Teams[2].Zone));
        Assert.Equal("d", Assert.Single(state.Held).Id);
        Assert.Contains(Propose(state).Trips, trip =>
            trip.Stops.Any(stop => stop is { Zone: "C", Task: StopTask.HandOut })
        );
    }

    [Fact]
    public void A_team_that_reports_before_it_was_to_join_gets_trips()
    {
        var later = District with { Teams = [District.Teams[0] with { FromHour = 100 }] };

        Assert.Empty(Propose(StateOf(later, 5, [])).Trips);
        Assert.Equal(
            At(6),
            Propose(StateOf(later, 5, [Entry("a", "team", 4, "'team': 'Truck', 'status': 'available'")]))
                .Trips[0]
                .LeavesAt
        );
    }

    [Theory]
    [InlineData(5)]
    [InlineData(5000)]
    public void Without_goods_the_nearer_place_comes_first_however_late_it_is(double hour)
    {
        var scenario = Cases.Small("Far:100 T:0 Near:100", "T-Far:600 T-Near:30", Cases.Supplier("T")) with
        {
            Rules = RuleSet.Operational,
        };

        Assert.Equal("Near", Propose(StateOf(scenario, hour, [])).Trips[0].Stops[0].Zone);
    }

    [Fact]
    public void Only_announced_closures_at_the_start_are_taken_from_the_script()
    {
        var scripted = District with
        {
            Disruptions =
            [
                new CloseLink("T-N", true),
                new CloseLink("T-F", false),
                new CloseLink("F-N", true) { AtHour = 2 },
            ],
        };

        var state = StateOf(scripted, 10, []);

        Assert.Equal(
            [LinkState.Closed, LinkState.Unknown, LinkState.Unknown],
            Enumerable.Range(0, 3).Select(state.Road)
        );
        Assert.StartsWith("2 scripted disruptions are left out", Opening.Notice(scripted));
    }

    [Theory]
    [InlineData("'kind': 'need', 'observedAt': '2015-04-25T08:00', 'zone': 'N', 'people': 1", "has no time zone")]
    [InlineData(
        "'kind': 'need', 'observedAt': '2015-04-25T08:00Z', 'zone': 'N', 'people': -1",
        "people: must be from 0"
    )]
    [InlineData(
        "'kind': 'need', 'observedAt': '2015-04-25T08:00Z', 'zone': 'N', 'peple': 1",
        "Did you mean \"people\"?"
    )]
    [InlineData("'kind': 'needs', 'observedAt': '2015-04-25T08:00Z'", "Did you mean \"need\"?")]
    [InlineData("'kind': 'road', 'observedAt': 5, 'link': 'T-N', 'status': 'open'", "observedAt")]
    [InlineData(
        "'kind': 'delivery', 'observedAt': '2015-04-25T08:00Z', 'zone': 'N', 'kg': 1",
        "either one of our teams or another agency"
    )]
    public void A_fault_in_one_report_is_named_and_leaves_the_next(string fields, string cause)
    {
        var read = ReportFile.Read(
            "r.json",
            $"[{{'id': 'bad', {fields}}}, 7, {Json("good", "note", 1, "'text': 'x'")}]".Replace('\'', '"')
        );

        Assert.Equal(("bad", null), (read[0].Id, read[0].Entry));
        Assert.Contains(cause, read[0].Cause);
        Assert.StartsWith("no-id-", read[1].Id);
        Assert.Equal("x", read[2].Entry.Text);
    }
}

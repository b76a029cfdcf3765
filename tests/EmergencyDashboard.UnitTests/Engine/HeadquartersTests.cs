using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Coordination;
using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Policies;
using EmergencyDashboard.Core.Reports;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;
using EmergencyDashboard.Reporting.Narration;

namespace EmergencyDashboard.UnitTests.Engine;

/// <summary>There is no world here, and no seed: all that happens is written down as a report.</summary>
public class HeadquartersTests
{
    private const int Truck = 0;
    private const int Assessors = 1;
    private const int A = 1;
    private const int B = 2;
    private const int BaseToA = 0;
    private const int BaseToB = 1;
    private const int AToB = 2;

    private readonly Headquarters _headquarters;

    public HeadquartersTests()
    {
        Team[] teams = [Supplier("Base") with { CapacityKg = 600 }, Assessor("Base")];
        var scenario = Small("Base:0 A:100 B:300", "Base-A:60 Base-B:60 A-B:30", teams).Operational() with
        {
            Material = new Material(2, 1, 0),
            SupplyPoints = [new SupplyPoint("store", 1000, "Base")],
        };
        var region = new Region(scenario);
        _headquarters = new Headquarters(new HeadquartersState(region, scenario.Teams), new Journal(region));
    }

    private Situation Situation => _headquarters.Situation;

    [Fact]
    public void A_policy_answers_reports_with_orders()
    {
        // B gives 300 people in 4 hours, and A only 100 in 2.
        Assert.Equal((B, 300, $"{BaseToB}"), Summary(Propose(0, Truck)));

        // The way round is half an hour longer, and B is still the better.
        Tell(0.5, new Report.LinkSeen(Truck, IsClosed: true));
        Tell(1, new Report.ZoneReached(Truck));
        Assert.Equal((B, 300, $"{BaseToA} {AToB}"), Summary(Propose(1, Truck)));

        Drive(1, 2, Truck);
        Drive(2, 2.5, Truck);
        Tell(4.5, new Report.JobEnded(Truck, new People(200), new WaitingCount(200, Waiting: 0, Sigma: 0)));
        Assert.Equal((200, false), (Situation.Zones[B].Need, Situation.Zones[B].IsOpen));
        Assert.Equal((new Load(400), new Load(200)), (Situation.Delivered, Situation.OnBoard[Truck]));
        Assert.Equal((A, 100, $"{AToB}"), Summary(Propose(4.5, Truck)));
        Assert.Contains(
            "ST1 has handed out 400 kg to 200 people at B. Nobody is left waiting.",
            _headquarters.Journal.Events.Select(entry => entry.Text)
        );
    }

    [Fact]
    public void Orders_that_no_policy_offered_are_followed_and_resized_by_a_report()
    {
        Tell(0, new Order(Assessors, A, [BaseToA], new Hours(1)));
        Tell(0.9, new Order(Truck, A, [BaseToB, AToB], new Hours(1.5)) { People = new People(37), Share = 0.5 });
        Assert.Equal((37, Assessors), (Situation.Zones[A].Claimed, Situation.Zones[A].AssessmentTeam));

        Tell(0.95, new Report.LinkSeen(Assessors, IsClosed: false));
        Tell(1, new Report.ZoneReached(Assessors));
        Tell(1.2, new Report.Assessed(Assessors, Need: new People(240), Served: default, ClosedLinks: [AToB]));

        Assert.Equal((240, 120), (Situation.Zones[A].Need, Situation.Zones[A].Claimed));
        Assert.Equal((LinkState.Open, LinkState.Closed), (Situation.Link(BaseToA), Situation.Link(AToB)));

        // The truck learns at the next zone that the rest of its route is closed.
        Drive(0.9, 1.9, Truck);
        Assert.Equal((B, TeamActivity.Free), (Situation.Teams[Truck].Zone, Situation.Teams[Truck].Activity));
    }

    [Fact]
    public void Time_alone_delivers_nothing()
    {
        Propose(0, Truck);
        Tell(50, new Report.TimePassed());

        Assert.Equal((Load.None, 0), (Situation.Delivered, Situation.Zones[B].Served));
        Assert.Equal(TeamActivity.DrivingToMiddle, Situation.Teams[Truck].Activity);
    }

    [Fact]
    public void It_says_which_teams_a_report_concerns()
    {
        Tell(0, new StandBy(Assessors, ByChoice: true, null, null));
        Assert.Empty(Tell(1, new Report.Note("All quiet.")));
        Assert.Equal([Assessors], Tell(2, new Report.StockChanged(0, new Load(-900))));
        Assert.Equal(Load.None, Situation.FreeStock[0]);
    }

    [Fact]
    public void A_copy_goes_on_with_the_same_count_of_orders_and_the_same_replan()
    {
        Propose(0, Truck);
        Tell(0.5, new Report.LinkSeen(Truck, IsClosed: true));
        Tell(1, new Report.ZoneReached(Truck));
        Tell(1, new Report.OrdersWanted(Truck));

        var copy = _headquarters.Copy(keepsJournal: true);
        copy.Apply(new Hours(1), new Order(Truck, A, [BaseToA], new Hours(1)) { People = new People(100) });

        Assert.Equal((1, 2), (_headquarters.OrderCount, copy.OrderCount));
        Assert.Equal("ST1 gives up B after 1 h on the road and takes A instead.", copy.Journal.Events[^1].Text);
        Assert.Equal((0, 100), (Situation.Zones[A].Claimed, copy.Situation.Zones[A].Claimed));
    }

    [Fact]
    public void A_report_that_it_does_not_know_is_not_ignored() =>
        Assert.Throws<UnknownCaseException>(() => Tell(0, new Rumour()));

    private static (int, double, string) Summary(Order order) =>
        (order.Zone, order.People, string.Join(' ', order.Route));

    private int[] Tell(double hour, IReport report) => [.. _headquarters.Apply(new Hours(hour), report)];

    private void Drive(double from, double to, int team)
    {
        Tell((from + to) / 2, new Report.LinkSeen(team, IsClosed: false));
        Tell(to, new Report.ZoneReached(team));
    }

    private Order Propose(double hour, int team)
    {
        Tell(hour, new Report.OrdersWanted(team));
        var dispatcher = new Dispatcher(Situation);
        Assert.True(dispatcher.Decision.Prepare(team));
        var order = dispatcher.OrderFor(dispatcher.Ask(new RatePolicy()).Option);
        Tell(hour, order);
        return order;
    }

    private sealed record Rumour : IReport;
}

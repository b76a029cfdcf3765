using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Reporting.Paperwork;

namespace EmergencyDashboard.UnitTests.Paperwork;

public class WaybillTests : PaperTest
{
    private static string Waybill(PaperSource source, int order) =>
        TextOf(new WaybillHtml(source, "").Write([source.State.Orders[order]]));

    [Fact]
    public void A_waybill_gives_what_was_sent_received_and_returned_and_what_is_missing()
    {
        var text = Waybill(AfterDay(), 0);

        Assert.Contains("Food|500 kg (20 sacks)|475 kg (19 sacks)|400 kg (16 sacks)|50 kg (2 sacks)|", text);
        Assert.Contains("neither received nor returned: 25 kg of food (1 sack).", text);
        Assert.Contains("Sat 25 Apr 09:00|One sack wet|", text);
    }

    [Fact]
    public void What_nobody_reported_is_left_empty() =>
        Assert.Contains("Tarpaulins|100 kg||||", Waybill(AfterDay(), 1));

    [Fact]
    public void Goods_unloaded_after_a_later_loading_are_no_return_of_the_earlier_order()
    {
        var state = AfterDay(
            Entry("again", "loaded", 14, "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 100"),
            Entry("off", "unloaded", 14.5, "'team': 'Truck', 'supplyPoint': 'P', 'good': 'food', 'kg': 100")
        ).State;

        Assert.Equal(
            new WaybillItem(0, 500, 0, 475, 400, 50),
            Reporting.Paperwork.Waybill.Of(state, state.Orders).First().Items.Single()
        );
    }

    [Fact]
    public void Goods_taken_to_another_store_are_received_and_not_returned()
    {
        var hub = new LogEntry("hub", EntryKind.AddStore, At(0)) { SupplyPoint = "Hub", Zone = "N" };
        var unload = new Stop(StopTask.Unload, "N") { SupplyPoint = "Hub", Goods = [new("food", 500)] };
        var trip = new TripWriter(StateAt(5, hub)).Write("Truck", [Food(500, "N")[0], unload]);
        var state = StateAt(
            15,
            hub,
            Day[0] with
            {
                Trip = trip,
            },
            Day[1],
            Entry("off", "unloaded", 9, "'team': 'Truck', 'supplyPoint': 'Hub', 'good': 'food', 'kg': 475")
        );

        Assert.Contains("|475 kg (19 sacks)|475 kg (19 sacks)||", Waybill(SourceOf(state), 0));
    }

    [Fact]
    public void A_driver_is_told_of_a_closed_road_and_of_a_cancelled_order()
    {
        var closed = Entry("slide", "road", 14.5, "'link': 'T-F', 'status': 'closed'");
        var other = Entry("slide2", "road", 14.5, "'link': 'T-N', 'status': 'closed'");

        Assert.Contains("Ask before you go on. Van cannot take the road", Waybill(AfterDay(closed, other), 1));
        Assert.Contains("CANCELLED", Waybill(AfterDay(Entry("no", "withdrawal", 14.5, "'replaces': 'o2'")), 1));
    }
}

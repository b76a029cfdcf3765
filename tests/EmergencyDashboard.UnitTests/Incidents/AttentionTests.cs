using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.UnitTests.Incidents;

public class AttentionTests : IncidentTest
{
    private static readonly LogEntry FoodForNear = Entry(
        "fed",
        "delivery",
        10,
        "'zone': 'N', 'agency': 'Red Cross', 'good': 'food', 'kg': 500"
    );

    private static LogEntry OrderToNear =>
        new("order", EntryKind.Order, At(6)) { Trip = new TripWriter(StateAt(6)).Write("Truck", Food(500, "N")) };

    [Fact]
    public void At_the_start_the_largest_place_with_nothing_is_first_and_every_team_is_idle()
    {
        var attention = new Attention(StateAt(1));

        Assert.Equal([2, 1], attention.PlacesWithNothing);
        Assert.Equal(["Truck", "Van"], attention.IdleTeams.Select(team => team.Team.Id));
        Assert.Empty(attention.Lapses);
        Assert.Empty(attention.StaleStores);
    }

    // Half an hour to load, an hour's drive and an hour to hand out end at 08:30.
    [Theory]
    [InlineData(8.4, 0)]
    [InlineData(8.6, 1)]
    public void An_order_is_overdue_once_its_delivery_should_have_ended(double hour, int overdue)
    {
        var attention = new Attention(StateAt(hour, OrderToNear));

        Assert.Equal(overdue, attention.OverdueOrders.Length);
        Assert.Equal("Van", Assert.Single(attention.IdleTeams).Team.Id);
        Assert.Equal("order", attention.OrderTo(1)?.Id);
        Assert.Null(attention.OrderTo(1, good: 1));
    }

    [Theory]
    [InlineData(33, 0)]
    [InlineData(35, 1)]
    [InlineData(70, 1)]
    public void Two_days_of_food_are_running_out_from_the_day_before_they_end(double hour, int lapses)
    {
        var attention = new Attention(StateAt(hour, FoodForNear));

        Assert.Equal(Enumerable.Repeat(new Lapse(1, 0, 100, At(58)), lapses), attention.Lapses);
        Assert.Equal([2], attention.PlacesWithNothing);
    }

    [Theory]
    [InlineData(81, 0)]
    [InlineData(83, 1)]
    public void A_count_is_stale_after_three_days_and_a_forecast_never_is(double hour, int stale)
    {
        var attention = new Attention(
            StateAt(
                hour,
                Entry("count", "need", 10, "'zone': 'N', 'people': 90"),
                Entry("food", "stock", 10, "'supplyPoint': 'P', 'good': 'food', 'kg': 900"),
                Entry("tarp", "stock", 60, "'supplyPoint': 'P', 'good': 'tarp', 'kg': 400")
            )
        );

        Assert.Equal(Enumerable.Repeat(1, stale), attention.StalePlaces);
        Assert.Equal(stale, attention.StaleStores.Length);
    }

    [Theory]
    [InlineData(5000, 0)]
    [InlineData(4000, 1)]
    public void Only_a_correction_that_changes_nothing_confirms_a_flagged_report(int people, int flags)
    {
        var state = StateAt(
            9,
            Entry("count", "need", 8, "'zone': 'F', 'people': 5000"),
            Entry("again", "need", 8, $"'zone': 'F', 'people': {people}, 'replaces': 'count'")
        );

        Assert.Single(state.Flags);
        Assert.Equal(flags, new Attention(state).Flags.Length);
    }
}

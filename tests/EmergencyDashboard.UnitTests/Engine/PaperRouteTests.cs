using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Simulation;

namespace EmergencyDashboard.UnitTests.Engine;

public class PaperRouteTests
{
    private const string Route = "QLT,CT,XGT,MT,LT,QDT";

    private static Mission Run() =>
        Finish(BuiltIn("dingri-six") with { Disruptions = [], Demand = new() }, Plan($"AT1:{Route}", $"ST1:{Route}"));

    // Table 2 of Huang and Hou (2026), with its rows in route order.
    [Theory]
    [InlineData("AT1", new[] { 0.9775, 2.6525, 6.6192, 9.6400, 13.0691, 18.2066 })]
    [InlineData("ST1", new[] { 2.6067, 6.1567, 15.1233, 19.9567, 27.9897, 34.9397 })]
    public void Each_zone_is_finished_at_the_published_hour(string team, double[] hours)
    {
        var visits = Run().Journal.Visits.Where(visit => visit.Team == team).ToArray();
        Assert.Equal(Route.Split(','), visits.Select(visit => visit.Zone));
        Assert.Equal(hours, visits.Select(visit => Math.Round(visit.EndHour, 4)));
    }

    [Fact]
    public void The_route_rescues_3069_people() => Assert.Equal(3069.3, Run().Measure().Rescued, 0.05);
}

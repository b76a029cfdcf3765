using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Features;
using static EmergencyDashboard.UnitTests.Support.Fixtures;

namespace EmergencyDashboard.UnitTests.Learning;

public class RegionScalesTests
{
    [Fact]
    public void The_haul_is_weighted_by_need_and_a_zone_without_a_road_counts_apart()
    {
        var scenario = Small("Home:0 Near:600 Far:200 Island:200", "Home-Near:60 Near-Far:120", Supplier("Home")) with
        {
            SupplyPoints = [new SupplyPoint("store", 1000, "Home")],
        };

        var scales = RegionScales.Of(new PreparedScenario(scenario).Region);

        Assert.Equal((0.6 * 1) + (0.2 * 3), scales.HaulHours, 1e-9);
        Assert.Equal(0.2, scales.RoadlessShare, 1e-9);
    }
}

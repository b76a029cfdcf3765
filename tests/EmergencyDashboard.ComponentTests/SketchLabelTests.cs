using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Pages.Scenarios;

namespace EmergencyDashboard.ComponentTests;

public class SketchLabelTests
{
    [Fact]
    public void Every_Dingri_zone_is_named_and_no_name_covers_a_zone_or_another_name()
    {
        var scenario = ScenarioCatalog.Load("dingri-field").Scenario;
        var map = new SketchGeometry(scenario);
        var (points, labels) = (map.Points, map.Labels);
        Assert.Equal(scenario.Zones.Select(zone => zone.Name).Order(), labels.Select(label => label.Text).Order());
        Assert.All(labels, label => Assert.Single(labels, other => other.Box.IntersectsWith(label.Box)));
        Assert.All(labels, label => Assert.DoesNotContain(points, point => label.Box.Contains(point.X, point.Y)));
    }
}

using EmergencyDashboard.Core.Authoring;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Services.Frames;

namespace EmergencyDashboard.UnitTests.Live;

public class MapLayoutTests
{
    private static readonly Scenario Rectangle = Small(
        "A:1 B:1 C:1 D:1",
        "A-B:30 B-C:40 C-D:30 D-A:40 A-C:50 B-D:50",
        Supplier("A")
    );

    private static double Distance(MapView map, int from, int to) =>
        double.Hypot(map.Zones[from].X - map.Zones[to].X, map.Zones[from].Y - map.Zones[to].Y);

    private static Scenario Located(params (double Lat, double Lon)[] places) =>
        Rectangle with
        {
            Zones =
            [
                .. Rectangle.Zones.Select(
                    (zone, index) =>
                        index < places.Length ? zone with { Lat = places[index].Lat, Lon = places[index].Lon } : zone
                ),
            ],
        };

    [Fact]
    public void Without_coordinates_distances_follow_travel_times()
    {
        var map = MapLayout.Of(new Region(Rectangle));
        Assert.Null(map.KmPerUnit);
        Assert.Equal(4.0 / 3, Distance(map, 1, 2) / Distance(map, 0, 1), 0.02);
        Assert.Equal(5.0 / 3, Distance(map, 0, 2) / Distance(map, 0, 1), 0.02);
    }

    [Fact]
    public void A_zone_that_was_moved_from_the_roadside_is_drawn_where_it_was_put()
    {
        var scenario = Located((0, 0), (0.01, 0.3), (0, 0.6), (0.4, 0.3));
        scenario = scenario with
        {
            Links =
            [
                scenario.Links[0] with
                {
                    Geometry = [new(0, 0), new(0.3, 0)],
                },
                scenario.Links[1] with
                {
                    Geometry = [new(0.3, 0), new(0.6, 0)],
                },
            ],
        };

        foreach (var lat in new[] { 0.1, 0.2 })
            scenario = scenario.WithZone(1, scenario.Zones[1] with { Lat = lat });

        var map = MapLayout.Of(new Region(scenario));
        Assert.Equal(0.2 * 111.2, Distance(map, 1, 3) * map.KmPerUnit.Value, 0.1);
        Assert.Equal<GeoPoint>([new(0, 0), new(0.3, 0), new(0.3, 0.2)], scenario.Links[0].Geometry.Value);
    }

    [Fact]
    public void North_is_up_and_the_date_line_splits_nothing()
    {
        var map = MapLayout.Of(new Region(Located((0, 179.5), (0, -179.5), (1, -179.5), (1, 179.5))));
        Assert.Equal(111.2, Distance(map, 0, 1) * map.KmPerUnit.Value, 0.1);
        Assert.True(map.Zones[1].X > map.Zones[0].X && map.Zones[2].Y < map.Zones[1].Y);
    }

    [Fact]
    public void A_zone_without_coordinates_is_fitted_among_those_that_have_them()
    {
        var map = MapLayout.Of(new Region(Located((0, 0), (0, 0.3), (0.4, 0.3))));
        Assert.Equal(0.4 * 111.2, Distance(map, 0, 3) * map.KmPerUnit.Value, 1.0);
    }

    [Theory]
    [InlineData("A:1", "")]
    [InlineData("A:1 B:1 C:1", "")]
    [InlineData("A:1 B:1 C:1 D:1 E:1", "A-B:10 A-C:10 A-D:10")]
    public void Islands_and_stars_get_places_of_their_own(string zones, string links)
    {
        var map = MapLayout.Of(new Region(Small(zones, links, Supplier("A"))));
        Assert.All(map.Zones, zone => Assert.InRange(zone.X + zone.Y, 0, 2 * MapLayout.Extent));
        for (var zone = 1; zone < map.Zones.Length; zone++)
            Assert.All(Enumerable.Range(0, zone), other => Assert.True(Distance(map, zone, other) > 100));
    }
}

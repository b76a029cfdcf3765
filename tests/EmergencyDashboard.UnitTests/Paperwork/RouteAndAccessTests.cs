using System.Text.Json.Nodes;
using System.Xml.Linq;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Reporting.Paperwork;

namespace EmergencyDashboard.UnitTests.Paperwork;

public class RouteAndAccessTests : PaperTest
{
    private static readonly XNamespace Gpx = "http://www.topografix.com/GPX/1/1";

    /// <summary>The quick way to Far is through Near, against the direction of the road from Far to Near.</summary>
    private static readonly Scenario Located = District with
    {
        Zones = [.. District.Zones.Select((zone, index) => zone with { Lat = 28 + (index / 10.0), Lon = 84 })],
        Links =
        [
            District.Links[0] with
            {
                Geometry = [new(84, 28), new(84.01, 28.05), new(84, 28.1)],
            },
            District.Links[1] with
            {
                Minutes = 600,
            },
            District.Links[2] with
            {
                Geometry = [new(84, 28.2), new(84.03, 28.17), new(84.02, 28.13), new(84, 28.1)],
            },
        ],
    };

    private static OrderGpx RouteToFar(Scenario scenario)
    {
        var trip = new TripWriter(StateOf(scenario, 5, [])).Write("Truck", Food(100, "F"));
        var state = StateOf(scenario, 6, [Day[0] with { Trip = trip }]);
        return new OrderGpx(SourceOf(state), state.Orders[0]);
    }

    private static IEnumerable<string> Points(OrderGpx route, string kind) =>
        XDocument
            .Load(new MemoryStream(route.Write()))
            .Descendants(Gpx + kind)
            .Select(point => $"{point.Attribute("lat").Value} {point.Attribute("lon").Value}");

    [Fact]
    public void A_track_follows_each_road_in_the_direction_that_it_is_driven()
    {
        var route = RouteToFar(Located);

        Assert.Equal(
            ["28 84", "28.05 84.01", "28.1 84", "28.13 84.02", "28.17 84.03", "28.2 84"],
            Points(route, "trkpt")
        );
        Assert.Equal(["28 84", "28.2 84"], Points(route, "wpt"));
        Assert.Empty(route.Warning);
    }

    [Fact]
    public void A_route_says_what_it_does_not_know()
    {
        var straight = Located with { Links = [.. Located.Links.Select(link => link with { Geometry = null })] };
        var partly = RouteToFar(straight with { Zones = straight.Zones.SetItem(2, District.Zones[2]) });

        Assert.StartsWith("The course of 2 stretches of road is not known.", RouteToFar(straight).Warning);
        Assert.StartsWith("There are no coordinates for Far, so the track is not whole.", partly.Warning);
        Assert.Equal(["28 84", "28.1 84"], Points(partly, "trkpt"));
        Assert.True(RouteToFar(District).IsEmpty);
    }

    [Fact]
    public void Each_road_has_its_status_date_and_source()
    {
        var scenario = Located with { Links = Located.Links.SetItem(2, Located.Links[2] with { IsFootOnly = true }) };
        var closed = Entry("slide", "road", 8, "'link': 'T-F', 'status': 'closed', 'by': 'Sita', 'source': 'radio'");
        var map = new AccessMap(SourceOf(StateOf(scenario, 10, [closed])));
        var features = JsonNode
            .Parse(map.GeoJsonFile())["features"]
            .AsArray()
            .Select(feature => feature["properties"])
            .ToArray();

        Assert.Equal(
            [
                "T-F|closed|2015-04-25T08:00:00+05:45|Sita, radio",
                "F-N|on foot||scenario, no report",
                "T-N|unknown||no report",
            ],
            features[..3].Select(road => $"{road["id"]}|{road["status"]}|{road["observedAt"]}|{road["source"]}")
        );
        Assert.Equal([false, false, true], features[3..].Select(place => (bool)place["cutOff"]));
        Assert.Contains("1|Town–Far|Closed|Sat 25 Apr 08:00|2 h ago|Sita, radio|", TextOf(map.Html()));
    }

    [Fact]
    public void An_empty_hub_behind_a_closure_is_cut_off_too()
    {
        var state = StateAt(
            10,
            new LogEntry("hub", EntryKind.AddStore, At(0)) { SupplyPoint = "Hub", Zone = "N" },
            Entry("a", "road", 8, "'link': 'T-F', 'status': 'closed'"),
            Entry("b", "road", 8, "'link': 'T-N', 'status': 'closed'")
        );

        Assert.Equal(["F", "N"], RoadAccess.CutOff(state).Select(place => place.Zone.Id));
    }

    [Fact]
    public void The_signs_differ_without_their_colours() =>
        Assert.Distinct(
            Enum.GetValues<Access>()
                .Select(access =>
                    System.Text.RegularExpressions.Regex.Replace(AccessSigns.Sample(access), "#[0-9a-f]+", "")
                )
        );
}

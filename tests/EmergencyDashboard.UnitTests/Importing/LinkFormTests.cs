using System.Numerics;
using System.Text;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.UnitTests.Importing;

public class LinkFormTests
{
    // A to B is 11.1 km, and B to C half that.
    private const string Zones = "name,need,lat,lon\nA,10,27.0,85\nB,20,27.1,85\nC,40,27.15,85\n";

    [Theory]
    [InlineData("code,min,A,B,C,note\n7,A,0,90,,dry\n8,B,90,0,45,\n9,C,,45,0,wet", "")]
    [InlineData("from,to,time\nA,B,1h30\nB,C,45 min", "")]
    [InlineData("from,to,time\nA,B,1 hour 30 mins\nB,C,PT45M", "")]
    [InlineData("from,to,duration (days)\nA,B,0.0625\nB,C,0.03125", "")]
    [InlineData("de;vers;durée (heures)\nA;B;1,5\nB;C;0,75", "")]
    [InlineData("起点,终点,时间\nA,B,1小时30分钟\nB,C,45分钟", "")]
    [InlineData("from,to,time\nA,B,5400\nB,C,2700", "--unit minutes=seconds")]
    [InlineData("from,to,length (ft)\nA,B,59055.118110236\nB,C,29527.559055118", "--speed 12")]
    [InlineData("from,to,length_m\nA,B,18000\nB,C,9000", "--speed 12")]
    [InlineData("from,to,minutes\nA,B,90\nB,C,45\nA,C,inf", "")]
    [InlineData("from,to,minutes\nA,B,90\nB,C,45\nA,C,0", "")]
    [InlineData("from,to,minutes\nA,B,90\nB,C,45\nA,C,-1", "")]
    [InlineData("from,to,minutes\nA,B,90\nB,C,45\nA,C,9999", "")]
    [InlineData("Travel time (hours)\n,A,B,C\nA,0,1.5,0\nB,0,0,0.75\nC,0,0,0", "")]
    [InlineData("min,A,B,C\nA,0,90,135\nB,90,0,45\nC,135,45,0", "--routes reduce")]
    public async Task Every_form_gives_the_same_roads(string links, string arguments)
    {
        var roads = (await Imported.TextAsync(Zones, links, arguments)).Scenario.Links;
        Assert.Equal(
            [("A-B", 90, false), ("B-C", 45, false)],
            roads.Select(link => (link.Id, Math.Round(link.Minutes, 4), link.IsOneWay))
        );
    }

    [Theory]
    [InlineData("from,to,time\nA,B,1800\nB,C,900", "--unit minutes=")]
    [InlineData("from,to,time\nA,B,0.5\nB,C,0.25", "--unit minutes=")]
    [InlineData("from,to,km\nA,B,18000\nB,C,9000", "--unit km=")]
    [InlineData("from,to,length\nA,B,59055\nB,C,29527", "--unit km=")]
    [InlineData("from,to,distance\nA,B,8\nB,C,4", "--unit km=")]
    [InlineData("from,to,minutes,status\nA,B,30,red\nB,C,20,open", "--status \"red=closed\"")]
    [InlineData("from,to,minutes,status\nA,B,30,partly blocked\nB,C,20,open", "open or closed")]
    [InlineData("{\"code\": \"TooBig\", \"message\": \"Too many table coordinates\"}", "Too many table coordinates")]
    public async Task What_cannot_be_told_is_asked(string links, string question) =>
        (await Imported.TextAsync(Zones, links)).AssertRefused(question);

    [Theory]
    [InlineData("état", "Fermée", "Ouverte", "")]
    [InlineData("passable", "no", "yes", "")]
    [InlineData("blocked", "1", "0", "")]
    [InlineData("status", "Closed by a landslide", "not closed", "")]
    [InlineData("status", "red", "", "--status RED=closed")]
    public async Task A_closure_is_read_in_any_words(string header, string closed, string open, string arguments)
    {
        var imported = await Imported.TextAsync(
            Zones,
            $"from,to,minutes,{header}\nA,B,30,{closed}\nB,C,20,{open}",
            arguments
        );
        Assert.Equal(new CloseLink("A-B", Announced: true), Assert.Single(imported.Scenario.Disruptions));
    }

    [Fact]
    public async Task A_row_with_only_a_walking_time_is_a_trail()
    {
        var links = (await Imported.TextAsync(Zones, "from,to,minutes,walk (h)\nA,B,30,3\nB,C,,2")).Scenario.Links;
        Assert.Equal([(false, 180.0), (true, 120.0)], links.Select(link => (link.IsFootOnly, link.WalkMinutes ?? 0)));
    }

    [Fact]
    public async Task A_routers_directions_distances_and_guesses_are_kept()
    {
        const string Response = """
            {"durations": [[0, 600, 3000], [720, 0, 1200], [null, null, 0]],
             "distances": [[0, 12000, 20000], [12000, 0, 8000], [null, null, 0]], "fallback_speed_cells": [[1, 2]]}
            """;
        Assert.Equal(
            [
                new Link("A-B", "A", "B", 10, Km: 12) { MinutesBack = 12 },
                new Link("B-C", "B", "C", 20, Km: 8, IsEstimated: true) { IsOneWay = true },
            ],
            (await Imported.TextAsync(Zones, Response)).Scenario.Links
        );
    }

    [Fact]
    public async Task The_code_page_is_the_one_under_which_the_names_match()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var folder = new TempFolder();
        File.WriteAllBytes(
            folder.PathOf("z.csv"),
            Encoding.GetEncoding("windows-1254").GetBytes("name,need\nIşıklı,10\nDağ,20")
        );
        var imported = await Imported.RunAsync(
            "--zones",
            folder.PathOf("z.csv"),
            "--links",
            folder.Write("l.csv", "from,to,minutes\nIşıklı,Dağ,9")
        );
        Assert.Equal("Işıklı-Dağ", Assert.Single(imported.Scenario.Links).Id);
    }

    [Theory]
    [InlineData(60, 1000)]
    [InlineData(200, 12)]
    [InlineData(30, 1)]
    public void Estimated_roads_start_from_the_shortest_tree_with_ties_settled_in_order(int count, int side)
    {
        var random = new Random(count);
        Vector2[] points =
        [
            .. Enumerable.Range(0, count).Select(_ => new Vector2(random.Next(side), random.Next(side))),
        ];
        List<int> joined = [0];
        List<(int, int)> tree = [];
        while (joined.Count < count)
        {
            var pairs = Enumerable
                .Range(0, count)
                .Except(joined)
                .SelectMany(_ => joined, (to, from) => (From: from, To: to));
            var (from, to) = pairs.MinBy(pair => Vector2.Distance(points[pair.From], points[pair.To]));
            joined.Add(to);
            tree.Add((Math.Min(from, to), Math.Max(from, to)));
        }

        Assert.Equal(tree.Order(), NeighbourNetwork.Pairs(points, 0));
        var nearest = new PointTree(points);
        Assert.All(points, point =>
            Assert.Equal(
                Enumerable.Range(0, count).OrderBy(other => Vector2.Distance(point, points[other])).Take(17),
                nearest.Nearest(point, 17)
            )
        );
    }
}

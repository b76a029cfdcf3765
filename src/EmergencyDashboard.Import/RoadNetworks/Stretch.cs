using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>A piece of road or trail between two nodes.</summary>
/// <param name="Minutes">Infinite where vehicles cannot go that way, as is <paramref name="MinutesBack"/>.</param>
internal sealed record Stretch(int From, int To, GeoPoint[] Points, double Km, double Minutes, double MinutesBack)
{
    public int Bridges { get; init; }
    public bool AllowsStopping { get; init; }
    public bool IsLightOnly { get; init; }

    /// <summary>At which of its ends a bridge goes on into the next stretch.</summary>
    public (bool From, bool To) MidBridge { get; init; }

    public ImmutableArray<Closure> Closures { get; init; } = [];

    /// <summary>The road's name, and how much of the stretch bears it.</summary>
    public (string? Text, double Km) Name { get; init; }

    public bool IsDrivable => double.IsFinite(Minutes) || double.IsFinite(MinutesBack);

    public bool IsClosed => !Closures.IsEmpty;

    public Stretch WithoutVehicles() =>
        this with
        {
            Minutes = double.PositiveInfinity,
            MinutesBack = double.PositiveInfinity,
        };

    public int OtherEnd(int node) => node == From ? To : From;

    public Stretch LeavingFrom(int node) =>
        node == From
            ? this
            : this with
            {
                From = To,
                To = From,
                Points = [.. Points.Reverse()],
                Minutes = MinutesBack,
                MinutesBack = Minutes,
                MidBridge = (MidBridge.To, MidBridge.From),
            };

    /// <param name="chain">Each begins where the one before it ends.</param>
    public static Stretch Joined(List<Stretch> chain)
    {
        var names = chain
            .Where(part => part.Name.Text is not null)
            .GroupBy(part => part.Name.Text, (text, parts) => (Text: text, Km: parts.Sum(part => part.Name.Km)));
        return new Stretch(
            chain[0].From,
            chain[^1].To,
            [chain[0].Points[0], .. chain.SelectMany(part => part.Points.Skip(1))],
            chain.Sum(part => part.Km),
            chain.Sum(part => part.Minutes),
            chain.Sum(part => part.MinutesBack)
        )
        {
            Bridges =
                chain.Sum(part => part.Bridges)
                - chain.Zip(chain.Skip(1)).Count(pair => pair.First.MidBridge.To && pair.Second.MidBridge.From),
            IsLightOnly = chain.Any(part => part.IsLightOnly),
            MidBridge = (chain[0].MidBridge.From, chain[^1].MidBridge.To),
            Closures = [.. chain.SelectMany(part => part.Closures).Distinct()],
            Name = names.DefaultIfEmpty().MaxBy(name => name.Km),
        };
    }

    /// <summary>Its parts between new nodes, each with its share of the time.</summary>
    /// <param name="cuts">In order, and each at the index of a point plus its share of the way to the next.</param>
    public IEnumerable<Stretch> Cut(IEnumerable<(double Position, int Node)> cuts)
    {
        var from = (Node: From, Point: Points[0]);
        var next = 1;
        foreach (var (position, node) in cuts)
        {
            var after = (int)position + 1;
            var point = Earth.Between(Points[after - 1], Points[after], position % 1);
            yield return Part(from.Node, node, [from.Point, .. Points[next..after], point]);
            from = (node, point);
            next = after;
        }

        yield return Part(from.Node, To, [from.Point, .. Points[next..]]);
    }

    private Stretch Part(int from, int to, GeoPoint[] points)
    {
        var km = Earth.Km(points);
        var share = Km > 0 ? Math.Max(1e-9, km / Km) : 1;
        return this with
        {
            From = from,
            To = to,
            Points = points,
            Km = km,
            Minutes = Minutes * share,
            MinutesBack = MinutesBack * share,
            Name = (Name.Text, km),
        };
    }
}

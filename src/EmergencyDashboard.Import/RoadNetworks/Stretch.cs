using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Import.RoadNetworks;

/// <summary>A piece of road or trail between two nodes.</summary>
/// <param name="Minutes">Infinite where vehicles cannot go that way, as is <paramref name="MinutesBack"/>.</param>
internal sealed record Stretch(int From, int To, GeoPoint[] Points, double Km, double Minutes, double MinutesBack)
{
    public int Bridges { get; init; }
    public bool AllowsStopping { get; init; }

    /// <summary>The road's name, and how much of the stretch bears it.</summary>
    public (string? Text, double Km) Name { get; init; }

    public bool IsDrivable => double.IsFinite(Minutes) || double.IsFinite(MinutesBack);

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
            Bridges = chain.Sum(part => part.Bridges),
            Name = names.DefaultIfEmpty().MaxBy(name => name.Km),
        };
    }

    /// <summary>A part of it, with its share of the time.</summary>
    public Stretch Part(int from, int to, GeoPoint[] points)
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

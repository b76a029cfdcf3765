using System.Numerics;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>
/// Works a road out from the distance between its ends. It winds as much, and is as slow, as the scenario's other
/// estimated roads, so that an edit keeps to what an import was told about the terrain.
/// </summary>
internal sealed class EstimatedRoads
{
    private const double MinutesWithoutCoordinates = 60;

    // A shorter road's figures are too rounded to tell its detour or its speed.
    private const double ShortestSampleKm = 3;
    private const int MostSamples = 200;

    private readonly Scenario _scenario;
    private readonly Dictionary<string, Zone> _zones = [];
    private readonly double _detour;
    private readonly double _kmPerHour;

    public EstimatedRoads(Scenario scenario)
    {
        _scenario = scenario;
        foreach (var zone in scenario.Zones)
            _zones.TryAdd(zone.Id, zone);
        var samples = scenario
            .Links.Where(link => link is { IsEstimated: true, IsFootOnly: false, Km: > 0, Minutes: > 0 })
            .Select(link => (Straight: StraightKm(link) ?? 0, Km: link.Km.GetValueOrDefault(), link.Minutes))
            .Where(sample => sample.Straight >= ShortestSampleKm)
            .Take(MostSamples)
            .ToArray();
        _detour = Usual(LinkGuess.Detour, samples.Select(sample => sample.Km / sample.Straight));
        _kmPerHour = Usual(LinkGuess.KmPerHour, samples.Select(sample => 60 * sample.Km / sample.Minutes));
    }

    /// <summary>The same estimates, for a zone that has moved.</summary>
    public void Move(Zone zone) => _zones[zone.Id] = zone;

    /// <summary>A road that is not estimated, or has an end without coordinates, stays as it is.</summary>
    public Link Updated(Link link) =>
        link.IsEstimated && StraightKm(link) is { } straight ? OfLength(link, Math.Round(_detour * straight, 1)) : link;

    /// <summary>With the time, and under shaking the risk, that go with a length.</summary>
    public Link OfLength(Link link, double km)
    {
        var speed = link.IsFootOnly ? LinkGuess.WalkKmPerHour : _kmPerHour;
        link = link with { Km = km, Minutes = Math.Max(1, Math.Round(60 * km / speed)) };
        if (
            _scenario.ShakingEffects.IsEmpty
            || !_zones.TryGetValue(link.From, out var from)
            || !_zones.TryGetValue(link.To, out var to)
        )
            return link;
        var shaking = _scenario.Quake is { } quake ? new QuakeShaking(quake) : null;
        return new ShakingDamage(_scenario.ShakingEffects).Shaken(link, from, to, shaking);
    }

    /// <summary>Adds an estimated road between each pair of zones.</summary>
    public Scenario Between(IEnumerable<(Zone From, Zone To)> pairs)
    {
        var ids = _scenario.Links.Select(link => link.Id).ToHashSet();
        return _scenario with { Links = _scenario.Links.AddRange(pairs.Select(NewLink)) };

        Link NewLink((Zone From, Zone To) ends)
        {
            var stem = $"{ends.From.Id}-{ends.To.Id}";
            var id = ids.Contains(stem) ? ScenarioEdits.FreeId($"{stem}-", ids) : stem;
            ids.Add(id);
            return Updated(new Link(id, ends.From.Id, ends.To.Id, MinutesWithoutCoordinates, IsEstimated: true));
        }
    }

    /// <summary>
    /// With no roads yet, each place is joined to its neighbours. Otherwise only the gaps are closed, since a guessed
    /// road beside known ones would be a short cut that does not exist.
    /// </summary>
    public Scenario JoiningNeighbours()
    {
        ImmutableArray<Zone> zones = [.. _scenario.Zones.Where(zone => zone.Location is not null)];
        if (zones.Length < 2)
            return _scenario;
        Vector2[] points = [.. ZoneLayout.Project(zones).OfType<Vector2>()];
        var pieces = new RoadPieces(_scenario.Links);
        var tree = new PointTree(points);
        var pairs = NeighbourNetwork
            .Pairs(points, 2 * points.Length)
            .Where(pair => !PassesAPlace(pair.From, pair.To))
            .OrderBy(pair => Vector2.Distance(points[pair.From], points[pair.To]))
            .Select(pair => (From: zones[pair.From], To: zones[pair.To]));
        return Between(pairs.Where(pair => _scenario.Links.IsEmpty || pieces.Join(pair.From.Id, pair.To.Id)));

        // The way through that place is nearly as short. The shortest tree has no such pair, so all stay connected.
        bool PassesAPlace(int from, int to)
        {
            var middle = (points[from] + points[to]) / 2;
            return Vector2.Distance(points[tree.Nearest(middle, 1)[0]], middle)
                < 0.9 * Vector2.Distance(points[from], middle);
        }
    }

    /// <summary>Whether <see cref="JoiningNeighbours"/> has anything to join.</summary>
    public static bool HasGaps(Scenario scenario)
    {
        var pieces = new RoadPieces(scenario.Links);
        return scenario
            .Zones.Where(zone => zone is { IsJunction: false, Location: not null })
            .DistinctBy(zone => pieces.Of(zone.Id))
            .Skip(1)
            .Any();
    }

    /// <summary>The median, unless only rounding sets it apart from the standard figure.</summary>
    private static double Usual(double standard, IEnumerable<double> samples)
    {
        double[] ordered = [.. samples.DefaultIfEmpty(standard).Order()];
        var median = ordered[ordered.Length / 2];
        return Math.Abs((median / standard) - 1) < 0.06 ? standard : median;
    }

    private double? StraightKm(Link link) =>
        _zones.GetValueOrDefault(link.From)?.Location is { } from
        && _zones.GetValueOrDefault(link.To)?.Location is { } to
            ? Earth.Km(from, to)
            : null;
}

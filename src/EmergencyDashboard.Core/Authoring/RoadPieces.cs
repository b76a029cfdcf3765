using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>The groups of zones that links connect, as a union-find.</summary>
internal sealed class RoadPieces
{
    private readonly Dictionary<string, string> _parents = [];

    public RoadPieces(IEnumerable<Link> links)
    {
        foreach (var link in links)
            Join(link.From, link.To);
    }

    /// <summary>The zone that stands for all of its group.</summary>
    public string Of(string zone)
    {
        while (_parents.TryGetValue(zone, out var parent))
        {
            var above = _parents.GetValueOrDefault(parent, parent);
            _parents[zone] = above;
            zone = above;
        }

        return zone;
    }

    /// <summary>False if they were connected already.</summary>
    public bool Join(string first, string second)
    {
        var (one, other) = (Of(first), Of(second));
        return one != other && _parents.TryAdd(other, one);
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Geography;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Import.Options;

namespace EmergencyDashboard.Import.Additions;

/// <summary>
/// Puts a scenario's teams, stores and script on a new network of the same places, and names what had to be moved or
/// dropped. A new network numbers its junctions anew, so they are matched by where they lie.
/// </summary>
/// <param name="network">The same scenario with its new junctions and links, and only their own closures.</param>
internal sealed class RoadReplacement(Scenario old, Scenario network, List<string> changes)
{
    private const double SameSpotKm = 0.03;

    // Two roads between the same ends are one if their lengths differ by less than this share.
    private const double SameLength = 0.1;

    private readonly PartNames _oldNames = new(old);
    private readonly ILookup<string, Zone> _oldZones = old.Zones.ToLookup(zone => zone.Id);
    private readonly ILookup<string, Zone> _newZones = network.Zones.ToLookup(zone => zone.Id);
    private readonly ILookup<string, Link> _oldLinks = old.Links.ToLookup(link => link.Id);
    private readonly Dictionary<string, (Zone Zone, double Km)> _successors = [];
    private readonly List<string> _dropped = [];
    private readonly OrderedDictionary<string, List<string>> _moved = [];

    private Zone[] OnRoads
    {
        get
        {
            if (field is not null)
                return field;
            var ends = network.Links.Where(link => !link.IsFootOnly).SelectMany(link => new[] { link.From, link.To });
            return field = [.. ends.Distinct().SelectMany(id => _newZones[id]).DefaultIfEmpty(network.Zones[0])];
        }
    }

    public Scenario Apply()
    {
        Disruption[] script = [.. old.Disruptions.Select(Carried).OfType<Disruption>()];
        var replaced = network with
        {
            Teams = [.. old.Teams.Select(Moved)],
            SupplyPoints = [.. old.SupplyPoints.Select(Moved)],
            Disruptions = [.. script, .. network.Disruptions.Except(script)],
        };
        foreach (var (junction, things) in _moved)
        {
            var (zone, km) = Successor(junction);
            var distance = double.IsFinite(km) ? $", {Words.Number(km, 1)} km away" : "";
            changes.Add(
                $"Moved from {_oldNames.OfZone(junction)}, which the new roads lack, to {zone.DisplayName}{distance}: "
                    + $"{ImportNotes.Named([.. things])}."
            );
        }

        if (_dropped.Count > 0)
            changes.Add($"Dropped, since the road is replaced: {string.Join("; ", _dropped)}.");
        if (old.ClosedAtStart().Count > script.OfType<CloseLink>().Count(closure => closure.AtHour == 0))
            changes.Add(
                "A road that was closed from the start may now be open. Give the file of damage with the roads."
            );
        return replaced;
    }

    private static double Km(Zone from, Zone to) =>
        from.Location is { } start && to.Location is { } end ? Earth.Km(start, end) : double.PositiveInfinity;

    private Team Moved(Team team) => team with { Start = Follow(team.Start, $"the team {team.Id}") };

    private SupplyPoint Moved(SupplyPoint point) =>
        point with
        {
            Zone = point.Zone is null ? null : Follow(point.Zone, $"the store {point.Id}"),
            Serves = point.Serves?.RemoveAll(id => _oldZones[id].Any(zone => zone.IsJunction)),
        };

    private string Follow(string id, string thing)
    {
        var (zone, km) = Successor(id);
        if (km > SameSpotKm && !_moved.TryAdd(id, [thing]))
            _moved[id].Add(thing);
        return zone.Id;
    }

    /// <summary>A place stays. A junction gives way to the nearest zone that a vehicle can reach.</summary>
    private (Zone Zone, double Km) Successor(string id)
    {
        var zone = _oldZones[id].FirstOrDefault() ?? new Zone(id, 0);
        if (!zone.IsJunction || _newZones[id].Any(same => same.Location == zone.Location))
            return (zone, 0);
        if (!_successors.TryGetValue(id, out var found))
            _successors[id] = found = OnRoads.Select(other => (other, Km(zone, other))).MinBy(near => near.Item2);
        return found;
    }

    /// <summary>Null if it is of a road that the new network does not have.</summary>
    private Disruption? Carried(Disruption disruption)
    {
        var what = $"“{DisruptionKind.Of(disruption).Title}” at hour {Words.Exact(disruption.AtHour)}";
        if (disruption is not LinkDisruption onRoad)
            return disruption.Changed(field =>
                field switch
                {
                    IdField { Of: IdKind.Zone } zone => zone.With(Follow(zone.Value, what)),
                    NewTeamField team => team.With(Moved(team.Value)),
                    _ => null,
                }
            );
        var link = _oldLinks[onRoad.Link].FirstOrDefault();
        if (link is not null && SameRoad(link) is { } same)
            return onRoad with { Link = same.Id };
        _dropped.Add($"{what}, on {(link is null ? onRoad.Link : _oldNames.Of(link))}");
        return null;
    }

    private Link? SameRoad(Link link)
    {
        var (from, to) = (Successor(link.From), Successor(link.To));
        if (Math.Max(from.Km, to.Km) > SameSpotKm)
            return null;
        Link[] fitting =
        [
            .. network.Links.Where(other =>
                (
                    (other.From, other.To) == (from.Zone.Id, to.Zone.Id)
                    || (other.To, other.From) == (from.Zone.Id, to.Zone.Id)
                ) && (link.IsEstimated || !(Math.Abs(other.Km - link.Km ?? 0) > SameLength * link.Km))
            ),
        ];
        return fitting is [var only]
            ? only
            : fitting.FirstOrDefault(other => other.Geometry?.SequenceEqual(link.Geometry ?? []) == true);
    }
}

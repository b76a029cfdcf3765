using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Authoring;

/// <summary>How one place is supplied.</summary>
/// <param name="Carrier">The largest on the ground that can get there; null if none can.</param>
/// <param name="Source">The zone of the store or hub at which it loads.</param>
/// <param name="Hours">From there, one way.</param>
internal sealed record SupplyLine(int Zone, double People, double Kg, Carrier? Carrier, int Source, double Hours);

/// <summary>Where a district's stores and hubs would be, and what could carry goods from them to each place.</summary>
internal sealed class SupplyLines
{
    private const int PlacesForEachHub = 10;
    private const int MostHubs = 12;
    private const int MostSitesTried = 300;

    // A hub has to be run, so it must spare its carriers at least a day's work in each round.
    private const double LeastHoursSaved = 12;

    private readonly ImmutableArray<Zone> _zones;
    private readonly LinkNetwork _heavy;
    private readonly LinkNetwork _light;
    private readonly LinkNetwork _foot;
    private readonly LinkNetwork _open;
    private readonly List<int> _hubs = [];

    /// <param name="scenario">It may be a draft, whose faulty links are passed over.</param>
    /// <param name="kgPerPerson">Of one round of goods.</param>
    public SupplyLines(Scenario scenario, double kgPerPerson)
    {
        _zones = scenario.Zones;
        var index = _zones
            .Index()
            .DistinctBy(zone => zone.Item.Id)
            .ToDictionary(zone => zone.Item.Id, zone => zone.Index);
        var links = scenario.Links.RemoveAll(link =>
            !(index.ContainsKey(link.From) && index.ContainsKey(link.To) && link.Minutes > 0) || link.MinutesBack <= 0
        );
        var closed = scenario.ClosedAtStart();
        _light = Network(links);
        _heavy = Network(links.RemoveAll(link => link.IsLightOnly));
        _open = Network(links.RemoveAll(link => closed.Contains(link.Id)));
        _foot = LinkNetwork.OnFoot(links, _light, scenario.TravelTimeFactor);

        int[] own =
        [
            .. scenario.SupplyPoints.Select(point => point.Zone).OfType<string>().Distinct().Select(id => index[id]),
        ];
        Stores =
            own.Length > 0
                ? [.. own]
                : [MainTown(Network(links.RemoveAll(link => link.IsLightOnly || closed.Contains(link.Id))))];
        ToPlaces =
        [
            .. _zones
                .Index()
                .Where(zone => zone.Item.NominalNeed > 0)
                .Select(zone => LineTo(zone.Index, zone.Item.NominalNeed, zone.Item.NominalNeed * kgPerPerson)),
        ];
        int[] ends =
        [
            .. links
                .Where(link => link.IsLightOnly || link.IsFootOnly)
                .SelectMany(link => new[] { index[link.From], index[link.To] }),
        ];
        AddHubs(RoadHeads(ends), Math.Clamp(scenario.PlaceCount / PlacesForEachHub, 1, MostHubs));

        LinkNetwork Network(ImmutableArray<Link> usable) => new(scenario with { Links = usable }, index);
    }

    /// <summary>Zones, as are <see cref="Hubs"/>.</summary>
    public ImmutableArray<int> Stores { get; }
    public IReadOnlyList<int> Hubs => _hubs;
    public ImmutableArray<SupplyLine> ToPlaces { get; private set; }

    /// <summary>What is carried from a store to each hub, for the places beyond it.</summary>
    public IEnumerable<SupplyLine> ToHubs =>
        _hubs.Select(hub => LineTo(hub, 0, ToPlaces.Where(line => line.Source == hub).Sum(line => line.Kg)));

    public double PeopleServedFrom(int store) =>
        ToPlaces.Where(line => LineTo(line.Source, 0, 0).Source == store).Sum(line => line.People);

    /// <summary>Whether a vehicle can get there before any road is cleared.</summary>
    public bool IsOpenTo(int zone) => Stores.Any(store => double.IsFinite(_open.HoursFrom(store)[zone]));

    /// <summary>The zone itself, unless it is a junction.</summary>
    public Zone PlaceNear(int zone) =>
        _zones
            .Index()
            .Where(place => !place.Item.IsJunction)
            .OrderBy(place => _foot.HoursFrom(zone)[place.Index])
            .Select(place => place.Item)
            .FirstOrDefault(_zones[zone]);

    /// <summary>The largest place of those that trucks can drive between, in the part with the most places.</summary>
    private int MainTown(LinkNetwork roads)
    {
        const int MostTried = 50;
        int[] places = [.. Enumerable.Range(0, _zones.Length).Where(zone => !_zones[zone].IsJunction)];
        return places
            .OrderByDescending(zone => roads.Exits(zone).Length > 0)
            .ThenByDescending(zone => _zones[zone].Population ?? _zones[zone].NominalNeed)
            .Take(MostTried)
            .DefaultIfEmpty()
            .MaxBy(town => places.Count(place => double.IsFinite(roads.HoursFrom(town)[place])));
    }

    private double Hours(Carrier carrier, int from, int to)
    {
        var network =
            carrier.Team.Travel == Travel.Foot ? _foot
            : carrier.Team.IsHeavy ? _heavy
            : _light;
        return network.HoursFrom(from)[to] / carrier.Team.Pace;
    }

    /// <summary>From the nearest store.</summary>
    private SupplyLine LineTo(int zone, double people, double kg)
    {
        foreach (var carrier in (Carrier[])[Carrier.Truck, Carrier.Tractor, Carrier.Porters])
        {
            var store = Stores.MinBy(store => Hours(carrier, store, zone));
            if (double.IsFinite(Hours(carrier, store, zone)))
                return new SupplyLine(zone, people, kg, carrier, store, Hours(carrier, store, zone));
        }

        return new SupplyLine(zone, people, kg, null, Stores[0], double.PositiveInfinity);
    }

    /// <summary>
    /// Of the ends of tracks and trails, those at which a larger carrier has to hand over to a smaller.
    /// </summary>
    private SupplyLine[] RoadHeads(int[] ends) =>
        [
            .. ends.Distinct()
                .Select(zone => LineTo(zone, 0, 0))
                .Where(head =>
                    head.Carrier == Carrier.Truck || (head.Carrier == Carrier.Tractor && IsTrailHead(head.Zone))
                )
                .OrderByDescending(head => IsTrailHead(head.Zone))
                .ThenByDescending(head => head.Hours)
                .Take(MostSitesTried),
        ];

    private bool IsTrailHead(int zone)
    {
        foreach (var exit in _foot.Exits(zone))
        {
            if (_light[exit.Link].IsFootOnly)
                return true;
        }

        return false;
    }

    private void AddHubs(SupplyLine[] sites, int most)
    {
        while (_hubs.Count < most && sites.MaxBy(HoursSaved) is { } site && HoursSaved(site) >= LeastHoursSaved)
        {
            _hubs.Add(site.Zone);
            ToPlaces =
            [
                .. ToPlaces.Select(line =>
                    line.Carrier is { } carrier && HoursFrom(site, line) < line.Hours
                        ? line with
                        {
                            Source = site.Zone,
                            Hours = Hours(carrier, site.Zone, line.Zone),
                        }
                        : line
                ),
            ];
        }

        // A later hub may have taken all of an earlier one's places.
        _hubs.RemoveAll(hub => ToPlaces.All(line => line.Source != hub));
    }

    private double HoursSaved(SupplyLine site) =>
        ToPlaces.Sum(line =>
            line.Carrier is { } carrier
                ? 2 * Math.Max(0, line.Hours - HoursFrom(site, line)) * Math.Ceiling(line.Kg / carrier.CapacityKg)
                : 0
        );

    /// <summary>Infinite unless a larger carrier than the line's can fill the site.</summary>
    private double HoursFrom(SupplyLine site, SupplyLine line) =>
        line.Carrier is { } carrier && carrier.CapacityKg < site.Carrier?.CapacityKg
            ? Hours(carrier, site.Zone, line.Zone)
            : double.PositiveInfinity;
}

using EmergencyDashboard.Core.Roads;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>
/// The part of a scenario that everyone knows in advance, indexed for speed.
/// It keeps no reference to the scenario, whose scripted disruptions a policy must not read.
/// </summary>
internal sealed class Region
{
    private readonly int[][] _pointsServing;

    public Region(Scenario scenario)
    {
        (Zones, Links, SupplyPoints) = (scenario.Zones, scenario.Links, scenario.SupplyPoints);
        (Demand, Survival, KgPerPerson) = (scenario.Demand, scenario.Survival, scenario.Material.TotalKgPerPerson);
        (HorizonHours, ServiceSigma, TravelTimeFactor) = (
            scenario.HorizonHours,
            scenario.ServiceSigma,
            scenario.TravelTimeFactor
        );
        EquityWeight = scenario.EquityWeight;
        ZoneIndex = IndexOf(Zones.Select(zone => zone.Id));
        LinkIndex = IndexOf(Links.Select(link => link.Id));
        SupplyPointIndex = IndexOf(SupplyPoints.Select(point => point.Id));
        ZoneKeys = [.. Zones.Select(zone => KeyedRandom.KeyOf(zone.Id))];
        LinkKeys = [.. Links.Select(link => KeyedRandom.KeyOf(link.Id))];
        Roads = new RoadNetwork(scenario, ZoneIndex);
        PointZones = [.. SupplyPoints.Select(point => point.Zone is null ? TeamStatus.NoZone : ZoneIndex[point.Zone])];
        HashSet<string>?[] served = [.. SupplyPoints.Select(point => point.Serves?.ToHashSet())];
        _pointsServing =
        [
            .. Zones.Select(zone =>
                Enumerable.Range(0, served.Length).Where(point => served[point]?.Contains(zone.Id) ?? true).ToArray()
            ),
        ];
    }

    public ImmutableArray<Zone> Zones { get; }
    public ImmutableArray<Link> Links { get; }
    public ImmutableArray<SupplyPoint> SupplyPoints { get; }
    public Demand Demand { get; }
    public SurvivalCurve Survival { get; }
    public double KgPerPerson { get; }
    public double HorizonHours { get; }
    public double ServiceSigma { get; }
    public double TravelTimeFactor { get; }
    public IReadOnlyDictionary<string, int> ZoneIndex { get; }
    public IReadOnlyDictionary<string, int> LinkIndex { get; }
    public IReadOnlyDictionary<string, int> SupplyPointIndex { get; }
    public ImmutableArray<ulong> ZoneKeys { get; }
    public ImmutableArray<ulong> LinkKeys { get; }
    public RoadNetwork Roads { get; }
    public double EquityWeight { get; }

    /// <summary>Where each supply point is. Trucks cannot load at one that has no zone.</summary>
    public ImmutableArray<int> PointZones { get; }

    public bool CountsEveryoneAlike => EquityWeight == 0 && Zones.All(zone => zone.Priority == 1);
    public bool HasUnlimitedStock => SupplyPoints.IsEmpty;

    public ReadOnlySpan<int> PointsServing(int zone) => _pointsServing[zone];

    public double LoadHours(int point) => SupplyPoints[point].LoadMinutes / 60;

    /// <summary>The spread of a zone's forecast. A junction has none: it is known to be empty.</summary>
    public double ForecastSigma(int zone) => Zones[zone].NominalNeed > 0 ? Zones[zone].Sigma ?? Demand.Sigma : 0;

    /// <summary>The share of a delivery that counts if it ends at this hour.</summary>
    public double WorthAt(double hour) => hour <= HorizonHours ? Survival.At(hour) : 0;

    /// <summary>A link by its two ends, and by its id too when another joins the same zones.</summary>
    public string LinkName(int link)
    {
        var road = Roads[link];
        var name = $"{Zones[road.From].DisplayName}–{Zones[road.To].DisplayName}";
        foreach (var exit in Roads.Exits(road.From))
        {
            if (exit.To == road.To && exit.Link != link)
                return $"{name} ({Links[link].Id})";
        }

        return name;
    }

    /// <summary>A route as it reads in a sentence.</summary>
    public string Way(int from, ReadOnlySpan<int> route) =>
        Stops(from, route) switch
        {
            { Count: < 3 } => "by a direct road",
            { Count: < 7 } stops => $"by way of {Words.List(stops[1..^1])}",
            var stops => $"by way of {stops[1]}, {stops[^2]} and {stops.Count - 4} zones between",
        };

    /// <summary>The names along a route, both ends included.</summary>
    public List<string> Stops(int from, ReadOnlySpan<int> route)
    {
        List<string> stops = [Zones[from].DisplayName];
        foreach (var link in route)
            stops.Add(Zones[from = Roads[link].OtherEnd(from)].DisplayName);
        return stops;
    }

    private static Dictionary<string, int> IndexOf(IEnumerable<string> ids) =>
        ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
}

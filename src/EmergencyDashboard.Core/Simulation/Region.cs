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
        (HorizonHours, ServiceSigma, TravelTimeFactor) = (scenario.HorizonHours, scenario.ServiceSigma, scenario.TravelTimeFactor);
        ZoneIndex = IndexOf(Zones.Select(zone => zone.Id));
        LinkIndex = IndexOf(Links.Select(link => link.Id));
        SupplyPointIndex = IndexOf(SupplyPoints.Select(point => point.Id));
        ZoneKeys = [.. Zones.Select(zone => KeyedRandom.KeyOf(zone.Id))];
        LinkKeys = [.. Links.Select(link => KeyedRandom.KeyOf(link.Id))];
        Roads = new RoadNetwork(scenario, ZoneIndex);
        HashSet<string>?[] served = [.. SupplyPoints.Select(point => point.Serves?.ToHashSet())];
        _pointsServing = [.. Zones.Select(zone => Enumerable.Range(0, served.Length).Where(point => served[point]?.Contains(zone.Id) ?? true).ToArray())];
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

    public bool HasUnlimitedStock => SupplyPoints.IsEmpty;

    public ReadOnlySpan<int> PointsServing(int zone) => _pointsServing[zone];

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
            if (exit.To == road.To && exit.Link != link) return $"{name} ({Links[link].Id})";
        }

        return name;
    }

    /// <summary>A route as it reads in a sentence.</summary>
    public string Way(int from, ReadOnlySpan<int> route)
    {
        List<string> stops = [];
        foreach (var link in route) stops.Add(Zones[from = Roads[link].OtherEnd(from)].DisplayName);
        return stops.Count < 2 ? "by a direct road" : $"by way of {Words.List(stops[..^1])}";
    }

    private static Dictionary<string, int> IndexOf(IEnumerable<string> ids) => ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
}

using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Knowledge;

/// <summary>
/// The part of a scenario that everyone knows in advance, indexed for speed.
/// It keeps no reference to the scenario, whose scripted disruptions a policy must not read.
/// </summary>
internal sealed class Region
{
    public const int NoArea = -1;

    private readonly int[][] _pointsServing;

    public Region(Scenario scenario)
    {
        Zones = scenario.Zones;
        Links = scenario.Links;
        Backdrop = scenario.Backdrop;
        Quake = scenario.Quake;
        Attribution = scenario.Attribution;
        SupplyPoints = scenario.SupplyPoints;
        Demand = scenario.Demand;
        Survival = scenario.Survival;
        Ration = scenario.Material.Ration;
        HorizonHours = scenario.HorizonHours;
        ServiceSigma = scenario.ServiceSigma;
        TravelTimeFactor = scenario.TravelTimeFactor;
        EquityWeight = scenario.EquityWeight;

        CountsEveryoneAlike = EquityWeight == 0 && Zones.All(zone => zone.Priority == 1);
        RuleSet = scenario.Rules;
        Rules = Rules.Of(scenario.Rules);
        Terms = scenario.Terms;
        MaxJobHours = Rules.MaxJobHours(scenario.MaxJobHours);
        SmallestOrder = Rules.SmallestOrder;
        Areas = [.. Zones.Where(SharesError).Select(zone => zone.Area).OfType<string>().Distinct()];
        var areaIndex = IndexOf(Areas);
        ZoneAreas = [.. Zones.Select(zone => SharesError(zone) && zone.Area is { } area ? areaIndex[area] : NoArea)];
        ZoneIndex = IndexOf(Zones.Select(zone => zone.Id));
        LinkIndex = IndexOf(Links.Select(link => link.Id));
        SupplyPointIndex = IndexOf(SupplyPoints.Select(point => point.Id));
        ZoneKeys = [.. Zones.Select(zone => KeyedRandom.KeyOf(zone.Id))];
        LinkKeys = [.. Links.Select(link => KeyedRandom.KeyOf(link.Id))];
        Network = new LinkNetwork(scenario, ZoneIndex);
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
    public ImmutableArray<BackdropLine> Backdrop { get; }
    public Quake? Quake { get; }
    public string? Attribution { get; }
    public Demand Demand { get; }
    public SurvivalCurve Survival { get; }
    public Ration Ration { get; }
    public double HorizonHours { get; }
    public double ServiceSigma { get; }
    public double TravelTimeFactor { get; }
    public IReadOnlyDictionary<string, int> ZoneIndex { get; }
    public IReadOnlyDictionary<string, int> LinkIndex { get; }
    public IReadOnlyDictionary<string, int> SupplyPointIndex { get; }
    public ImmutableArray<ulong> ZoneKeys { get; }
    public ImmutableArray<ulong> LinkKeys { get; }
    public LinkNetwork Network { get; }

    /// <summary>The template that each mission copies.</summary>
    public LinkKnowledge UnexploredLinks => field ??= new LinkKnowledge(Network);

    public LinkNetwork FootNetwork => field ??= LinkNetwork.OnFoot(Links, Network, TravelTimeFactor);

    /// <summary>No news of a link matters to those who walk or fly, so all missions share this.</summary>
    public LinkKnowledge WithoutBlockages => field ??= new LinkKnowledge(FootNetwork);

    public double EquityWeight { get; }
    public RuleSet RuleSet { get; }
    public Rules Rules { get; }
    public Terms Terms { get; }
    public double MaxJobHours { get; }

    /// <summary>The areas whose zones share an error.</summary>
    public ImmutableArray<string> Areas { get; }

    /// <summary>By zone: an index into <see cref="Areas"/>, or <see cref="NoArea"/>.</summary>
    public ImmutableArray<int> ZoneAreas { get; }

    /// <summary>Where each supply point is. Trucks cannot load at one that has no zone.</summary>
    public ImmutableArray<int> PointZones { get; }

    public bool CountsEveryoneAlike { get; }

    public bool HasUnlimitedStock => SupplyPoints.IsEmpty;
    public double SmallestOrder { get; }

    public int MostSupplyTeams(int zone) => Rules.MostSupplyTeams(Zones[zone].MaxTeams);

    /// <summary>The most people that one of a team's orders may be for, whatever the stock.</summary>
    public double LargestOrder(Team team) => MaxJobHours / team.HoursPerPerson;

    public ReadOnlySpan<int> PointsServing(int zone) => _pointsServing[zone];

    public double FlightKm(int from, int to) => RouteFinder.FlightKm(Zones, from, to);

    public double ClearHours(int link) => Links[link].ClearHours ?? Scenario.DefaultClearHours;

    public double LoadHours(int point) => SupplyPoints[point].LoadMinutes / 60;

    /// <summary>A zone's forecast with its own error alone. A junction has none: it is known to be empty.</summary>
    public NeedEstimate OwnForecast(int zone) =>
        new(
            Demand.Distribution,
            Zones[zone].NominalNeed,
            Zones[zone].NominalNeed > 0 ? Zones[zone].Sigma ?? Demand.Sigma : 0
        );

    /// <summary>A zone's forecast with the error of its area too.</summary>
    public NeedEstimate Forecast(int zone)
    {
        if (ZoneAreas[zone] == NoArea)
            return OwnForecast(zone);
        var own = OwnForecast(zone).AsLognormal();
        return own with { Spread = double.Hypot(own.Spread, Demand.AreaSigma) };
    }

    /// <summary>The share of a delivery that counts if it ends at this hour.</summary>
    public double WorthAt(double hour) => hour <= HorizonHours ? Survival.At(hour) : 0;

    /// <inheritdoc cref="Rules.WorthOfJob"/>
    public double WorthOfJob(double startHour, double endHour) => Rules.WorthOfJob(this, startHour, endHour);

    /// <summary>Its own name; or its two ends, and its id too when another joins the same zones.</summary>
    public string LinkName(int link)
    {
        if (Links[link].Name is { } own)
            return own;
        var networkLink = Network[link];
        var name = $"{Zones[networkLink.From].DisplayName}–{Zones[networkLink.To].DisplayName}";
        foreach (var exit in Network.Undirected.Exits(networkLink.From))
        {
            if (exit.To == networkLink.To && exit.Link != link)
                return $"{name} ({Links[link].Id})";
        }

        return name;
    }

    /// <summary>The names along a route, with both ends and no junction between.</summary>
    public List<string> Stops(int from, ReadOnlySpan<int> route)
    {
        List<string> stops = [Zones[from].DisplayName];
        for (var index = 0; index < route.Length; index++)
        {
            from = Network[route[index]].OtherEnd(from);
            if (!Zones[from].IsJunction || index == route.Length - 1)
                stops.Add(Zones[from].DisplayName);
        }

        return stops;
    }

    private bool SharesError(Zone zone) => Demand.AreaSigma > 0 && zone.NominalNeed > 0;

    private static Dictionary<string, int> IndexOf(IEnumerable<string> ids) =>
        ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
}

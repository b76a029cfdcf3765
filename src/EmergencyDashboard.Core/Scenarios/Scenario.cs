using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>What the user wrote down. Missions run only on one that <see cref="ScenarioValidator"/> accepts.</summary>
internal sealed record Scenario
{
    public const double DefaultHorizonHours = 96;
    public const double DefaultMaxJobHours = 6;
    public const double DefaultClearHours = 6;
    public const double DefaultFairness = 0.5;

    public required string Name { get; init; }
    public string? Description { get; init; }
    public required ImmutableArray<Zone> Zones { get; init; }
    public required ImmutableArray<Link> Links { get; init; }
    public required ImmutableArray<Team> Teams { get; init; }

    /// <summary>None means unlimited stock.</summary>
    public ImmutableArray<SupplyPoint> SupplyPoints { get; init; } = [];
    public ImmutableArray<Disruption> Disruptions { get; init; } = [];
    public Demand Demand { get; init; } = new();
    public Material Material { get; init; } = new();
    public SurvivalCurve Survival { get; init; } = new();
    public double HorizonHours { get; init; } = DefaultHorizonHours;
    public double TravelTimeFactor { get; init; } = 1;
    public double ServiceSigma { get; init; }
    public double EquityWeight { get; init; }
    public RuleSet Rules { get; init; }
    public Aim Aim { get; init; }

    /// <summary>The longest that one order may take to hand out.</summary>
    public double? MaxJobHours { get; init; }

    /// <summary>Hour 0.</summary>
    public DateTimeOffset? StartsAt { get; init; }

    /// <summary>An IANA name, for summer time.</summary>
    public string? TimeZone { get; init; }

    /// <summary>With any, they take the place of <see cref="Material"/> and <see cref="Survival"/>.</summary>
    public ImmutableArray<Good> Goods { get; init; } = [];

    /// <summary>With goods: how much more a place's first loads count than its last, from 0 to 1.</summary>
    public double? Fairness { get; init; }

    /// <summary>The epicentre that the zones' shaking was worked out from, if it was.</summary>
    public Quake? Quake { get; init; }

    /// <summary>How shaking was turned into need and broken links. Missions use only the results.</summary>
    public ImmutableArray<ShakingEffect> ShakingEffects { get; init; } = [];

    /// <summary>What the map shows beneath the links.</summary>
    public ImmutableArray<BackdropLine> Backdrop { get; init; } = [];

    /// <summary>The credit that the source of its geography asks for.</summary>
    public string? Attribution { get; init; }

    /// <summary>What the program chose, and its author has neither set nor accepted. Missions do not use it.</summary>
    public ImmutableArray<AssumedTopic> Assumed { get; init; } = [];

    /// <summary>The zones that are not junctions.</summary>
    public int PlaceCount => Zones.Count(zone => !zone.IsJunction);

    public bool HasGoods => !Goods.IsEmpty;
    public Terms Terms => Terms.Of(Aim);

    /// <summary>
    /// All that one person in need takes to be covered for some hours. With goods it is a mean, for estimates.
    /// </summary>
    public Ration RationOver(double hours)
    {
        var kg = Goods.Sum(good =>
            good.KgPerPerson * good.NeedShare * Math.Max(1, Math.Ceiling(hours / good.RationHours))
        );
        return HasGoods ? new Ration(new Load(kg)) : Material.Ration;
    }

    /// <summary>The ids of the links that its script closes at hour 0.</summary>
    public HashSet<string> ClosedAtStart() =>
        [.. Disruptions.OfType<CloseLink>().Where(closure => closure.AtHour == 0).Select(closure => closure.Link)];

    /// <summary>The name for captions, which must not let estimated roads pass for surveyed ones.</summary>
    public string Caption =>
        Links.Any(link => link.IsEstimated) ? $"{Name} (estimated roads)"
        : Attribution is null ? Name
        : $"{Name} (roads {Attribution})";
}

internal sealed record Zone(string Id, double NominalNeed)
{
    public string? Name { get; init; }
    public double? Population { get; init; }

    /// <summary>Null if its file does not say. Missions use only <see cref="NominalNeed"/>.</summary>
    public NeedSource? NeedSource { get; init; }

    /// <summary>The share of its population that is in need, where that is the source.</summary>
    public double? NeedRatio { get; init; }

    public double? Lat { get; init; }
    public double? Lon { get; init; }
    public double? Sigma { get; init; }
    public double Priority { get; init; } = 1;

    /// <summary>Zones of one area share a part of their forecast error.</summary>
    public string? Area { get; init; }

    /// <summary>The most supply teams that may be sent to it at once; no limit if null.</summary>
    public int? MaxTeams { get; init; }

    /// <summary>The shaking there, on the Modified Mercalli scale.</summary>
    public double? Mmi { get; init; }

    /// <summary>Only a meeting of links, which counts, tables and sentences leave out.</summary>
    public bool IsJunction { get; init; }

    public bool AllowsLanding { get; init; } = true;

    /// <summary>With goods: who has had a ration before hour 0.</summary>
    public ImmutableArray<HeldRation>? Covered { get; init; }

    public GeoPoint? Location => Lat is { } lat && Lon is { } lon ? new GeoPoint(lon, lat) : null;

    public string DisplayName => string.IsNullOrWhiteSpace(Name) ? Id : Name;
}

/// <param name="IsEstimated">Nobody surveyed it: it was worked out from the distance between its ends.</param>
internal sealed record Link(
    string Id,
    string From,
    string To,
    double Minutes,
    double FailureProbability = 0,
    double? Km = null,
    bool IsEstimated = false
)
{
    /// <summary>The time from <see cref="To"/> to <see cref="From"/>, where that differs.</summary>
    public double? MinutesBack { get; init; }
    public bool IsOneWay { get; init; }

    public string? Name { get; init; }

    /// <summary>A trail, which no vehicle can take.</summary>
    public bool IsFootOnly { get; init; }

    /// <summary>Heavy vehicles cannot take it.</summary>
    public bool IsLightOnly { get; init; }

    /// <summary>The time on foot, where it is known.</summary>
    public double? WalkMinutes { get; init; }

    /// <summary>The work of clearing a blockage on it, where that is not the usual.</summary>
    public double? ClearHours { get; init; }

    /// <summary>Each adds to its chance of failure when shaking is applied.</summary>
    public int Bridges { get; init; }

    /// <summary>Its course from <see cref="From"/> to <see cref="To"/>, for drawing.</summary>
    public ImmutableArray<GeoPoint>? Geometry { get; init; }
}

internal readonly record struct GeoPoint(double Lon, double Lat);

/// <summary>What help is for. It changes the words of pages and reports, and no number.</summary>
internal enum Aim
{
    Rescue,
    Relief,
}

/// <param name="Serves">Null means every zone.</param>
internal sealed record SupplyPoint(
    string Id,
    double StockKg,
    string? Zone = null,
    ImmutableArray<string>? Serves = null,
    double LoadMinutes = 0
)
{
    /// <summary>With goods, in place of <see cref="StockKg"/>.</summary>
    public ImmutableArray<GoodStock> Stock { get; init; } = [];
    public ImmutableArray<Arrival> Arrivals { get; init; } = [];

    /// <summary>With goods: it has only what teams bring.</summary>
    public bool IsHub => Arrivals.IsEmpty && Stock.All(stock => stock.Kg == 0);

    /// <summary>All that it has and expects up to an hour.</summary>
    public double KgBy(double hour) =>
        StockKg + Stock.Sum(stock => stock.Kg) + Arrivals.Sum(arrival => arrival.Kg * arrival.CountBy(hour));

    public double KgBy(double hour, string good) =>
        Stock.Where(stock => stock.Good == good).Sum(stock => stock.Kg)
        + Arrivals.Where(arrival => arrival.Good == good).Sum(arrival => arrival.Kg * arrival.CountBy(hour));
}

internal enum NeedDistribution
{
    Normal,
    Lognormal,
}

internal sealed record Demand(
    NeedDistribution Distribution = NeedDistribution.Normal,
    double Sigma = 0,
    double DriftSigma = 0,
    double ReportSigma = 0
)
{
    public const double DefaultSupplyReportSigma = 0.3;

    /// <summary>The log spread of the error that the zones of an area share.</summary>
    public double AreaSigma { get; init; }

    /// <summary>The log spread of a supply team's count of those who are still waiting.</summary>
    public double? SupplyReportSigma { get; init; }
}

internal sealed record Material(double KgPerPerson = 1, double SeasonalFactor = 1.2, double LossFactor = 0.05)
{
    public Ration Ration => new(new Load(KgPerPerson * SeasonalFactor * (1 + LossFactor)));
}

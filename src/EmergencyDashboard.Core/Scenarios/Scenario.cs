namespace EmergencyDashboard.Core.Scenarios;

/// <summary>What the user wrote down. Missions run only on one that <see cref="ScenarioValidator"/> accepts.</summary>
internal sealed record Scenario
{
    public const double DefaultHorizonHours = 96;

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

    /// <summary>The name for captions, which must not let estimated roads pass for surveyed ones.</summary>
    public string Caption => Links.Any(link => link.IsEstimated) ? $"{Name} (estimated roads)" : Name;
}

internal sealed record Zone(string Id, double NominalNeed)
{
    public string? Name { get; init; }
    public double? Population { get; init; }
    public double? Lat { get; init; }
    public double? Lon { get; init; }
    public double? Sigma { get; init; }
    public double Priority { get; init; } = 1;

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
);

internal enum TeamKind
{
    Assessment,
    Supply,
}

internal sealed record Team(string Id, TeamKind Kind, string Start, double MinutesPerPerson, double? CapacityKg = null)
{
    public double HoursPerPerson => MinutesPerPerson / 60;
    public bool IsTruck => Kind == TeamKind.Supply && CapacityKg is not null;

    public bool TakesPart(bool withAssessment) => withAssessment || Kind != TeamKind.Assessment;
}

/// <param name="Serves">Null means every zone.</param>
internal sealed record SupplyPoint(
    string Id,
    double StockKg,
    string? Zone = null,
    ImmutableArray<string>? Serves = null,
    double LoadMinutes = 0
);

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
);

internal sealed record Material(double KgPerPerson = 1, double SeasonalFactor = 1.2, double LossFactor = 0.05)
{
    public double TotalKgPerPerson => KgPerPerson * SeasonalFactor * (1 + LossFactor);
}

/// <summary>The share of people reached at an hour who survive (Eq. 4).</summary>
internal sealed record SurvivalCurve(double Alpha = 0.8, double B = -0.0001, double C = 2, double D = 0)
{
    public double At(double hour) =>
        (
            Alpha
            * Math.Exp(
                B
                    * (
                        C == 2 ? hour * hour
                        : C == 1 ? hour
                        : Math.Pow(hour, C)
                    )
            )
        ) + D;
}

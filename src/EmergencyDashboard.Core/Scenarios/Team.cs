using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Scenarios;

internal enum TeamKind
{
    Assessment,
    Supply,
    Repair,
}

internal enum Travel
{
    Road,

    /// <summary>Takes trails too, and passes blockages.</summary>
    Foot,

    /// <summary>In straight lines.</summary>
    Air,
}

internal sealed record Team(string Id, TeamKind Kind, string Start, double MinutesPerPerson, double? CapacityKg = null)
{
    public const double DefaultSpeedKmh = 120;

    /// <summary>The part of a visit that does not grow with the number of people.</summary>
    public double MinutesPerZone { get; init; }

    /// <summary>Divides its travel times.</summary>
    public double SpeedFactor { get; init; } = 1;

    public Travel Travel { get; init; }

    /// <summary>In the air.</summary>
    public double? SpeedKmh { get; init; }

    public Load? Capacity => CapacityKg is { } kg ? new Load(kg) : null;
    public double HoursPerPerson => MinutesPerPerson / 60;
    public double HoursPerZone => MinutesPerZone / 60;

    /// <summary>
    /// Divides the length of a route into hours. That length is in hours on the ground and km in the air.
    /// </summary>
    public double Pace => Travel == Travel.Air ? SpeedFactor * (SpeedKmh ?? DefaultSpeedKmh) : SpeedFactor;

    /// <summary>It carries a load and must fetch more, whether it drives, walks or flies.</summary>
    public bool IsTruck => Kind == TeamKind.Supply && CapacityKg is not null;

    public TeamRole Role => TeamRoles.Of(Kind, Travel);

    public bool TakesPart(bool withAssessment) => withAssessment || Kind != TeamKind.Assessment;
}

namespace EmergencyDashboard.Core.Scenarios;

/// <summary>One kind of supplies, such as food or tarpaulins.</summary>
/// <param name="KgPerPerson">One ration.</param>
internal sealed record Good(string Id, string Name, double KgPerPerson)
{
    /// <summary>The part of a ration's time, at its end, in which the next may be given.</summary>
    public const double RenewalShare = 1.0 / 3;

    /// <summary>Null if it lasts to the end.</summary>
    public double? LastsHours { get; init; }

    /// <summary>What a person-day of it counts for in the score.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The share of those in need who need it.</summary>
    public double NeedShare { get; init; } = 1;

    /// <summary>What paperwork counts it in, such as "sack".</summary>
    public string? Unit { get; init; }
    public double? KgPerUnit { get; init; }

    /// <summary>Infinite if it lasts to the end.</summary>
    public double RationHours => LastsHours ?? double.PositiveInfinity;
}

internal sealed record GoodStock(string Good, double Kg);

/// <param name="UntilHour">When their rations end: 0 if they have, and null if they last to the end.</param>
internal sealed record HeldRation(string Good, double People, double? UntilHour);

/// <summary>Stock that comes to a supply point, once or again and again. Headquarters knows of it.</summary>
internal sealed record Arrival(double AtHour, string Good, double Kg)
{
    public double? EveryHours { get; init; }

    /// <summary>The last hour at which it may come again; the horizon if null.</summary>
    public double? UntilHour { get; init; }

    public double CountBy(double horizonHours)
    {
        if (AtHour > horizonHours)
            return 0;
        var span = Math.Max(0, Math.Min(UntilHour ?? horizonHours, horizonHours) - AtHour);
        return EveryHours is { } every ? 1 + Math.Floor((span / every) + 1e-9) : 1;
    }

    public IEnumerable<double> HoursBy(double horizonHours) =>
        Enumerable.Range(0, (int)CountBy(horizonHours)).Select(turn => AtHour + (turn * (EveryHours ?? 0)));
}

namespace EmergencyDashboard.Core.Search;

/// <summary>What one stop of a tour comes to, if stock lasts. Amounts are expected numbers of people.</summary>
internal struct Stop
{
    public int Zone;

    /// <summary>When the order claims its stock; for an assessment, when it reports.</summary>
    public double Hour;
    public double StartHour;
    public double WorkHours;
    public double Used;
    public double UsedVariance;
    public double Useful;
    public double Rescued;

    /// <summary>No report is expected to correct the order.</summary>
    public bool IsBlind;
}

/// <summary>One team's zones in order, and what they add up to. The search reuses its buffers.</summary>
internal sealed class Tour
{
    public int[] Zones { get; private set; } = [];
    public int Count { get; set; }

    /// <summary>The team's current task, then each zone that it can finish in time.</summary>
    public Stop[] Stops { get; private set; } = new Stop[1];

    public int StopCount { get; set; }
    public Totals Totals { get; set; }
    public Span<int> Route => Zones.AsSpan(0, Count);

    public Tour Clear()
    {
        Count = 0;
        return this;
    }

    public Tour Add(ReadOnlySpan<int> zones, bool isReversed = false)
    {
        if (Count + zones.Length > Zones.Length)
        {
            Zones = [.. Route, .. new int[Count + (2 * zones.Length)]];
            Stops = new Stop[Zones.Length + 1];
        }

        var target = Zones.AsSpan(Count, zones.Length);
        zones.CopyTo(target);
        if (isReversed)
            target.Reverse();
        Count += zones.Length;
        return this;
    }
}

/// <param name="Value">People rescued, weighted by their zones' priorities.</param>
/// <param name="Relief">
/// How much these deliveries take off the sum of the zones' shortfalls, each raised to a high power.
/// </param>
internal readonly record struct Totals(double Value, double Rescued, double Used, double UsedVariance, double Relief)
{
    public static Totals operator -(in Totals a, in Totals b) =>
        new(
            a.Value - b.Value,
            a.Rescued - b.Rescued,
            a.Used - b.Used,
            Math.Max(0, a.UsedVariance - b.UsedVariance),
            a.Relief - b.Relief
        );

    public static Totals operator +(in Totals a, in Totals b) =>
        new(
            a.Value + b.Value,
            a.Rescued + b.Rescued,
            a.Used + b.Used,
            a.UsedVariance + b.UsedVariance,
            a.Relief + b.Relief
        );
}

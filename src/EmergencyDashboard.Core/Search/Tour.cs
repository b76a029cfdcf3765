namespace EmergencyDashboard.Core.Search;

/// <summary>What one stop of a tour is expected to come to, if stock lasts.</summary>
internal struct Stop
{
    public int Target;

    /// <summary>When a supply team sets out and so claims its stock.</summary>
    public double ClaimHour;

    /// <summary>When an assessor reports.</summary>
    public double ReportHour;
    public double SuppliedPeople;

    /// <summary>Those of the supplied who are really in need.</summary>
    public double HelpedPeople;
    public double RescuedPeople;

    /// <summary>No report is expected to correct the order.</summary>
    public bool IsBlind;
}

/// <summary>One team's targets in order, and what they add up to. The search reuses its buffers.</summary>
internal sealed class Tour
{
    private int[] _targets = [];
    private int _count;

    /// <summary>The team's current task, then its targets, less those that it cannot supply in time.</summary>
    public Stop[] Stops { get; private set; } = new Stop[1];

    public int StopCount { get; set; }
    public Totals Totals { get; set; }
    public Span<int> Targets => _targets.AsSpan(0, _count);

    public Tour Clear()
    {
        _count = 0;
        return this;
    }

    public Tour Add(ReadOnlySpan<int> targets)
    {
        if (_count + targets.Length > _targets.Length)
        {
            Array.Resize(ref _targets, 2 * (_count + targets.Length));
            Stops = new Stop[_targets.Length + 1];
        }

        targets.CopyTo(_targets.AsSpan(_count));
        _count += targets.Length;
        return this;
    }
}

/// <param name="Value">People rescued, weighted by their zones' priorities, and the worth of reports.</param>
/// <param name="ShortfallRemoved">From the sum of every zone's <see cref="PlanTarget.Shortfall"/>.</param>
internal readonly record struct Totals(
    double Value,
    double RescuedPeople,
    double SuppliedPeople,
    double ShortfallRemoved
)
{
    public static Totals operator +(in Totals a, in Totals b) =>
        new(
            a.Value + b.Value,
            a.RescuedPeople + b.RescuedPeople,
            a.SuppliedPeople + b.SuppliedPeople,
            a.ShortfallRemoved + b.ShortfallRemoved
        );
}

namespace EmergencyDashboard.Studies.Running;

/// <summary>The share of a run's work that is done, with each unit weighted by its expected time.</summary>
/// <param name="seconds">By unit.</param>
internal sealed class StudyProgress(double[] seconds, IEnumerable<int> units)
{
    private readonly double[] _done = new double[seconds.Length];

    public double TotalSeconds { get; } = units.Sum(unit => seconds[unit]);
    public double DoneSeconds { get; private set; }
    public double Share => Math.Min(1, DoneSeconds / TotalSeconds);

    public void Set(int unit, double share)
    {
        DoneSeconds += seconds[unit] * Math.Max(0, share - _done[unit]);
        _done[unit] = Math.Max(share, _done[unit]);
    }
}

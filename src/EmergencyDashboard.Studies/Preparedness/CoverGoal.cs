namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Says whether a package covers a share of the need for every good in every earthquake, playing no more than it must.</summary>
internal sealed class CoverGoal(CoverTrials trials, double share)
{
    // What prints as the target meets it.
    public const double Tolerance = 5e-4;

    // By earthquake.
    private readonly Dictionary<int, Package> _lastMet = [];

    public double Share => share;

    /// <summary>In its worst earthquake, and for its worst good.</summary>
    public double Assured(Package package) =>
        Enumerable.Range(0, trials.Threats).Min(threat => trials.Assured(package, threat).Min());

    public bool IsMetBy(Package package) => Enumerable.Range(0, trials.Threats).All(threat => IsMetIn(package, threat));

    /// <summary>
    /// For a package that is much like the last one to meet it. A few worlds beside that one settle most earthquakes,
    /// and only those that are close are played in full.
    /// </summary>
    public bool SeemsMetBy(Package package)
    {
        List<int> close = [];
        foreach (var (threat, known) in _lastMet.OrderBy(last => trials.Assured(last.Value, last.Key).Min()))
        {
            var covers = trials
                .Assured(known, threat)
                .Zip(trials.Gain(package, known, threat, CoverTrials.FewWorlds))
                .ToArray();
            if (covers.Min(cover => cover.First + cover.Second.Mean + (cover.Second.Margin / 4)) < share - Tolerance)
                return false;
            if (covers.Min(cover => cover.First + cover.Second.CiLow) < share + Tolerance)
                close.Add(threat);
        }
        return close.All(threat => IsMetIn(package, threat));
    }

    /// <summary>How far it falls short, added up over earthquakes and goods.</summary>
    public double Gap(Package package) =>
        Enumerable
            .Range(0, trials.Threats)
            .SelectMany(threat => trials.Assured(package, threat))
            .Sum(cover => Math.Max(0, share - cover));

    /// <summary>A first look at how much of one package's gap another closes.</summary>
    public double GapClosed(Package package, Package known) =>
        Enumerable
            .Range(0, trials.Threats)
            .Where(threat => !IsMetIn(known, threat))
            .SelectMany(threat =>
                trials.Assured(known, threat).Zip(trials.Gain(package, known, threat, CoverTrials.FewWorlds))
            )
            .Sum(good => Math.Min(share, good.First + good.Second.Mean) - Math.Min(share, good.First));

    private bool IsMetIn(Package package, int threat)
    {
        if (trials.Assured(package, threat).Min() < share - Tolerance)
            return false;
        _lastMet[threat] = package;
        return true;
    }
}

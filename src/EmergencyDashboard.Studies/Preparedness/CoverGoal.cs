namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>Says whether a package covers a share of the need for every good in every earthquake, playing no more than it must.</summary>
internal sealed class CoverGoal(CoverTrials trials, double share)
{
    // What prints as the target meets it.
    public const double Tolerance = 5e-4;

    public double Share => share;

    /// <summary>In its worst earthquake, and for its worst good.</summary>
    public double Assured(Package package) =>
        Enumerable.Range(0, trials.Threats).Min(threat => trials.Assured(package, threat).Min());

    public bool IsMetBy(Package package) => Enumerable.Range(0, trials.Threats).All(threat => IsMetIn(package, threat));

    /// <summary>A few worlds beside a package that is known can show that it is not.</summary>
    public bool IsMetBy(Package package, Package known)
    {
        int[] threats = [.. Enumerable.Range(0, trials.Threats).OrderBy(threat => trials.Assured(known, threat).Min())];
        return threats.All(MayBeMetIn) && threats.All(threat => IsMetIn(package, threat));

        bool MayBeMetIn(int threat) =>
            trials
                .Assured(known, threat)
                .Zip(trials.Gain(package, known, threat, CoverTrials.FewWorlds), (before, gain) =>
                    before + gain.Mean + (gain.Margin / 3)
                )
                .Min()
            >= share - Tolerance;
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

    private bool IsMetIn(Package package, int threat) => trials.Assured(package, threat).Min() >= share - Tolerance;
}

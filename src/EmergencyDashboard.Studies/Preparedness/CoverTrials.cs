using EmergencyDashboard.Core.Simulation;
using EmergencyDashboard.Learning.Policies;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Studies.Preparedness;

/// <summary>
/// Plays packages in the worlds that they are chosen in, and remembers the results. Those worlds have seeds below 0, so
/// no user's world is among them.
/// </summary>
internal sealed class CoverTrials
{
    /// <summary>Enough for a first look, since packages meet the same worlds.</summary>
    public const int FewWorlds = 8;

    private const int PlacesInAllWorlds = 2400;
    private const int DrawnForEachKept = 8;

    // The cover that counts is the mean less this many standard errors, so that it holds in other worlds too.
    private const double Caution = 1;

    private readonly Catalogue _catalogue;
    private readonly Threat[] _threats;
    private readonly PolicySource _policy;
    private readonly int _byDay;
    private readonly CancellationToken _cancellation;
    private readonly long[] _seeds;
    private readonly Dictionary<(Package, int), List<double[]>> _shares = [];

    public CoverTrials(
        Catalogue catalogue,
        Threat[] threats,
        PolicySource policy,
        int byDay,
        int mostWorlds,
        CancellationToken cancellation
    )
    {
        (_catalogue, _threats, _policy, _byDay, _cancellation) = (catalogue, threats, policy, byDay, cancellation);
        _seeds = SpreadOfWorlds(new PreparedScenario(threats[0].Today), mostWorlds);
    }

    public int Worlds => _seeds.Length;
    public int Threats => _threats.Length;

    /// <summary>A measure of the time spent that is the same on any machine.</summary>
    public double Work { get; private set; }

    public Action? OnMission { get; set; }

    /// <summary>By good: the share that can be counted on.</summary>
    public double[] Assured(Package package, int threat) =>
        [
            .. Summaries(package, threat, Worlds)
                .Select(share => share.Mean - (Caution * share.StdDev / Math.Sqrt(Worlds))),
        ];

    /// <summary>By good: how much more one package covers than another, in the first so many worlds.</summary>
    public Summary[] Gain(Package package, Package over, int threat, int worlds)
    {
        var pairs = Shares(package, threat, worlds).Zip(Shares(over, threat, worlds)).ToArray();
        return
        [
            .. pairs[0]
                .First.Select((_, good) => Summary.Of(pairs.Select(pair => pair.First[good] - pair.Second[good]))),
        ];
    }

    /// <summary>Evenly from the least need to the most, and in such an order that the first few are spread too.</summary>
    private static long[] SpreadOfWorlds(PreparedScenario prepared, int mostWorlds)
    {
        var count = Math.Clamp(
            PlacesInAllWorlds / Math.Max(1, prepared.Scenario.PlaceCount) / FewWorlds * FewWorlds,
            FewWorlds,
            mostWorlds
        );
        long[] byNeed =
        [
            .. Enumerable
                .Range(1, count * DrawnForEachKept)
                .Select(index => (long)-index)
                .OrderBy(seed => prepared.Start(seed).Truth.Zones.Sum(zone => zone.Need)),
        ];
        var rounds = count / FewWorlds;
        return
        [
            .. Enumerable
                .Range(0, count)
                .OrderBy(rank => (rank + (rounds / 2)) % rounds)
                .Select(rank => byNeed[(rank * DrawnForEachKept) + (DrawnForEachKept / 2)]),
        ];
    }

    private IEnumerable<Summary> Summaries(Package package, int threat, int worlds)
    {
        var shares = Shares(package, threat, worlds);
        return shares[0].Select((_, good) => Summary.Of(shares.Select(world => world[good])));
    }

    private List<double[]> Shares(Package package, int threat, int worlds)
    {
        if (!_shares.TryGetValue((package, threat), out var shares))
            _shares[(package, threat)] = shares = [];
        if (shares.Count >= worlds)
            return shares[..worlds];
        var scenario = _threats[threat].Prepared(_catalogue.Purchases(package));
        var mission = new DeadlineMission(scenario, _policy, _byDay);
        while (shares.Count < worlds)
        {
            var (cover, decisions) = mission.Play(_seeds[shares.Count], _cancellation);
            shares.Add([.. scenario.Goods.Select((_, good) => cover.Share(good))]);
            Work += (decisions + 20.0) * (scenario.Zones.Length + 20);
            OnMission?.Invoke();
        }
        return shares;
    }
}

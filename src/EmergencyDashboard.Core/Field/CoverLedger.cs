using EmergencyDashboard.Core.Knowledge;

namespace EmergencyDashboard.Core.Field;

/// <summary>Who really needed and held each good, and when.</summary>
internal sealed class CoverLedger
{
    private readonly Region _region;
    private readonly Cover[] _covers;

    // By zone, from hour 0 to the horizon if nothing more changes.
    private readonly double[] _neededHours;

    // The latest first.
    private ImmutableStack<(double Hour, double[] ByZone)> _needs = [];

    public CoverLedger(Region region, Func<int, int, Cover> coverOf)
    {
        _region = region;
        var goods = region.Basket.Count;
        _covers = [.. Enumerable.Range(0, region.Zones.Length * goods).Select(at => coverOf(at / goods, at % goods))];
        _neededHours = new double[region.Zones.Length];
    }

    public CoverLedger(CoverLedger other)
    {
        _region = other._region;
        _covers = [.. other._covers];
        _neededHours = [.. other._neededHours];
        _needs = other._needs;
        Spells = other.Spells;
    }

    public ImmutableStack<(int Zone, int Good, Spell Spell)> Spells { get; private set; } = [];

    private Basket Basket => _region.Basket;

    /// <summary>By good.</summary>
    public ReadOnlySpan<Cover> At(int zone) => _covers.AsSpan(zone * Basket.Count, Basket.Count);

    /// <summary>By zone: the people in need just before an hour.</summary>
    public IReadOnlyList<double> NeedsAt(double hour) =>
        _needs.First(entry => entry.Hour < hour || entry.Hour == 0).ByZone;

    public double Need(int zone, int good) => _needs.Peek().ByZone[zone] * Basket[good].NeedShare;

    public double NeededDays(int zone, int good) => _neededHours[zone] * Basket[good].NeedShare / 24;

    public double CoveredDays(int zone, int good) => Math.Min(At(zone)[good].PersonHours / 24, NeededDays(zone, good));

    public double PeopleDue(int zone, int good, double hour) =>
        Math.Max(0, Need(zone, good) - At(zone)[good].SuppliedAt(hour, Basket[good]));

    /// <summary>It is in need, and no good has ever reached a tenth of those who need it.</summary>
    public bool HasHadNothing(int zone) =>
        _needs.Peek().ByZone[zone] >= _region.SmallestOrder
        && Basket.PeopleReached(At(zone)) < (Basket.Floor * _needs.Peek().ByZone[zone]) - ZoneBelief.Negligible;

    /// <summary>Those who have never had the good come first.</summary>
    public Handout Split(int zone, int good, double people)
    {
        var firstTime = Math.Clamp(Need(zone, good) - At(zone)[good].Reached, 0, people);
        return new Handout(firstTime, people - firstTime);
    }

    public void NoteNeeds(double hour, double[] byZone)
    {
        for (var zone = 0; zone < byZone.Length; zone++)
            _neededHours[zone] +=
                (byZone[zone] - (_needs.IsEmpty ? 0 : _needs.Peek().ByZone[zone])) * (_region.HorizonHours - hour);
        _needs = _needs.Push((hour, byZone));
    }

    /// <summary>Counts what a zone holds at hour 0 as cover from then on. Returns the people who have had any.</summary>
    public double TakeOverRations(int zone)
    {
        for (var good = 0; good < Basket.Count; good++)
        {
            foreach (var cohort in At(zone)[good].Cohorts)
                Spells = Spells.Push((zone, good, new Spell(cohort.People, 0, cohort.EndHour)));
        }

        return Basket.PeopleReached(At(zone));
    }

    public void HandOut(int zone, int good, Handout handout, double hour)
    {
        var (cover, spells) = At(zone)[good].After(handout, Basket[good], hour, _region.HorizonHours);
        _covers[(zone * Basket.Count) + good] = cover;
        foreach (var spell in spells)
            Spells = Spells.Push((zone, good, spell));
    }

    /// <summary>A place's part of the score, and its share of cover, weighted over the goods.</summary>
    public (double Score, double Share) Appraise(int zone)
    {
        var (score, covered, needed) = (0.0, 0.0, 0.0);
        for (var good = 0; good < Basket.Count && _neededHours[zone] > 0; good++)
        {
            var share = CoveredDays(zone, good) / NeededDays(zone, good);
            var weighted = Basket[good].Weight * NeededDays(zone, good);
            score += weighted * Basket.Utility(share);
            covered += weighted * share;
            needed += weighted;
        }

        return (score * _region.Zones[zone].Priority, needed > 0 ? covered / needed : 1);
    }
}

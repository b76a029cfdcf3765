using EmergencyDashboard.Core.Dispatching;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Learning.Features.Goods;

/// <summary>
/// Quick sums of what is still needed, set against the stock and the fleet. They follow no route or plan, and only
/// tell a policy what is short.
/// </summary>
internal sealed class Shortfall
{
    // A unit never falls to nothing, since need can turn up where none was believed to be.
    private const double LeastShareLeft = 0.01;
    private const double Tiny = 1e-9;

    private readonly Situation _situation;
    private readonly Basket _basket;

    // By good.
    private readonly double[] _neededKg;
    private readonly double[] _supplyKg;
    private readonly double[] _meanCover;

    public Shortfall(Decision decision)
    {
        _situation = decision.Situation;
        _basket = _situation.Region.Basket;
        (_neededKg, _supplyKg, _meanCover) = (
            new double[_basket.Count],
            new double[_basket.Count],
            new double[_basket.Count]
        );
        Carriers = Carrier.AllOf(decision);
        Wants = decision.Goods?.Wants ?? new Wants(_situation);
        KgPerPerson = _basket.Goods.Sum(good => good.KgPerPerson * good.NeedShare);
        InStore = Load.Sum(_situation.FreeStock);
        for (var good = 0; good < _basket.Count; good++)
            AddGood(good);
        Ceiling += OrderedWorth + (LeastShareLeft * FullScore);
        AddFleet();
    }

    public Carrier[] Carriers { get; }
    public Wants Wants { get; }
    public Load InStore { get; }

    /// <summary>One ration of each good.</summary>
    public double KgPerPerson { get; }

    /// <summary>The score if everyone were covered throughout.</summary>
    public double FullScore { get; private set; }

    /// <summary>The most that could still be added to the score.</summary>
    public double Ceiling { get; private set; }

    /// <summary>What the stock would add if each lot were handed out as it comes.</summary>
    public double StockWorth { get; private set; }

    /// <summary>What the fleet would add if stock never ran out.</summary>
    public double FleetWorth { get; private set; }

    /// <summary>Of the orders under way.</summary>
    public double OrderedWorth { get; private set; }

    /// <summary>Of the need, what no team knows a way to.</summary>
    public double UnreachableShare { get; private set; }

    /// <summary>What the fleet could still move.</summary>
    public double FleetKg { get; private set; }

    public double NeededKg => _neededKg.Sum();

    /// <summary>The stock, now and to come, that someone needs.</summary>
    public double UsefulKg => _neededKg.Zip(_supplyKg, Math.Min).Sum();

    public double MeanCover => _meanCover.Average();

    /// <summary>Of what is needed of a good, the share that there is no stock for.</summary>
    public double Scarcity(int good) => 1 - Math.Min(1, _supplyKg[good] / Math.Max(_neededKg[good], Tiny));

    /// <summary>How much more of its need a place has had, or is being brought, than the whole district.</summary>
    public double CoverLead(int zone, int good) => CoverShare(zone, good) - _meanCover[good];

    private double CoverShare(int zone, int good)
    {
        var (ration, horizon) = (_basket[good], _situation.Region.HorizonHours);
        var coming =
            _basket.RationsIn(Wants.ClaimedAt(zone), good) * Math.Min(ration.RationHours, _situation.HoursLeft);
        var needed = _situation.Zones[zone].Need * ration.NeedShare * horizon;
        return Math.Min(1, (_situation.CoversAt(zone)[good].PersonHours + coming) / Math.Max(needed, Tiny));
    }

    private double WorthPerKg(int good, double hour)
    {
        var ration = _basket[good];
        var hours = Math.Clamp(_situation.Region.HorizonHours - hour, 0, ration.RationHours);
        return ration.Weight * _basket.MarginalUtility(_meanCover[good]) * hours / 24 / ration.KgPerPerson;
    }

    private void AddGood(int good)
    {
        var (region, ration, hour) = (_situation.Region, _basket[good], _situation.Hour);
        var (people, covered, openHours, unordered, orderedKg) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for (var zone = 0; zone < region.Zones.Length; zone++)
        {
            var need = _situation.Zones[zone].Need * ration.NeedShare;
            if (need <= 0)
                continue;
            var cover = _situation.CoversAt(zone)[good];
            var open = need * _situation.HoursLeft;
            foreach (var cohort in cover.Cohorts)
                open -= cohort.People * Math.Clamp(cohort.EndHour - hour, 0, _situation.HoursLeft);
            open = Math.Max(0, open);
            var needed = need * region.HorizonHours;
            var share = Math.Min(1, cover.PersonHours / needed);
            var full = ration.Weight * region.Zones[zone].Priority * needed / 24;
            FullScore += full;
            var most = Math.Min(1, share + (open / needed));
            var ordered = Math.Min(most, CoverShare(zone, good));
            OrderedWorth += full * (_basket.Utility(ordered) - _basket.Utility(share));
            unordered += full * (_basket.Utility(most) - _basket.Utility(ordered));
            people += need;
            covered += need * ordered;
            openHours += needed * (most - ordered);
            orderedKg += Wants.ClaimedAt(zone)[good];
        }
        Ceiling += unordered;
        _meanCover[good] = covered / Math.Max(people, Tiny);
        _neededKg[good] =
            ration.KgPerPerson * openHours / Math.Max(Tiny, Math.Min(ration.RationHours, _situation.HoursLeft));

        // Each lot covers its share of the hours that are open.
        _supplyKg[good] = InStore[good] - orderedKg;
        for (var team = 0; team < _situation.Teams.Length; team++)
            _supplyKg[good] += _situation.LoadOf(team)[good];
        _supplyKg[good] = Math.Max(0, _supplyKg[good]);
        var kgHours = _supplyKg[good] * Math.Min(ration.RationHours, _situation.HoursLeft);
        foreach (var lot in _situation.Expected)
        {
            if (lot.Good != good || (ration.LastsHours is null && _supplyKg[good] >= _neededKg[good]))
                continue;
            _supplyKg[good] += lot.Kg;
            kgHours += lot.Kg * Math.Clamp(region.HorizonHours - lot.Hour, 0, ration.RationHours);
        }
        var met = Math.Min(1, kgHours / ration.KgPerPerson / Math.Max(openHours, Tiny));
        StockWorth += unordered * _basket.Utility(met);
    }

    private void AddFleet()
    {
        var (people, unreached) = (0.0, 0.0);
        Span<double> kg = stackalloc double[Carriers.Length];
        Span<double> reached = stackalloc double[Carriers.Length];
        for (var zone = 0; zone < _situation.Zones.Length; zone++)
        {
            var need = _situation.Zones[zone].Need;
            var isReached = false;
            for (var at = 0; at < Carriers.Length && need > 0; at++)
            {
                if (!Carriers[at].Reaches(zone))
                    continue;
                isReached = true;
                kg[at] += need * Carriers[at].MostKg(zone, KgPerPerson);
                reached[at] += need;
            }
            people += need;
            unreached += isReached ? 0 : need;
        }
        for (var at = 0; at < Carriers.Length; at++)
            FleetKg += kg[at] / Math.Max(reached[at], Tiny);
        UnreachableShare = unreached / Math.Max(people, Tiny);
        var midway = _situation.Hour + (_situation.HoursLeft / 2);
        FleetWorth = FleetKg * Enumerable.Range(0, _basket.Count).Average(good => WorthPerKg(good, midway));
    }
}

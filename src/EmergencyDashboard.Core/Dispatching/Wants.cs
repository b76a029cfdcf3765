using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>What rations of one good would add to the score at one place.</summary>
/// <param name="People">Those who are due one, and whom no order is for.</param>
/// <param name="FirstWorth">Of the first ration.</param>
/// <param name="Fall">How much less each further one adds, since a place's first loads count for more.</param>
internal readonly record struct Want(double People, double FirstWorth, double Fall)
{
    public double WorthOf(double rations) => rations * (FirstWorth - (Fall * rations / 2));
}

/// <summary>What each place wants, as headquarters believes at one decision.</summary>
internal sealed class Wants
{
    // A ration that starts later is worth less than one for someone who has none, so that ties go to the hungry.
    private const double EarlyRenewalWorth = 0.8;

    // Rations that have not run out are no reason for a trip until this share of a place is due.
    private const double SmallestEarlyRenewal = 0.1;
    private const int Bisections = 12;

    private readonly Situation _situation;
    private readonly Basket _basket;
    private readonly Load[] _claimed;

    public Wants(Situation situation)
    {
        _situation = situation;
        _basket = situation.Region.Basket;
        _claimed = new Load[situation.Zones.Length];
        foreach (ref readonly var team in situation.Teams)
        {
            if (team.Goods is { UnloadPoint: null } order)
                _claimed[team.Target] += order.Cargo;
        }
    }

    /// <summary>What other teams are taking there.</summary>
    public Load ClaimedAt(int zone) => _claimed[zone];

    public Want At(int zone, int good, double hour)
    {
        var region = _situation.Region;
        var ration = _basket[good];
        var need = _situation.Zones[zone].Need * ration.NeedShare;
        var claimed = _basket.RationsIn(_claimed[zone], good);
        var due = _situation.PeopleDue(zone, good, hour) - claimed;
        if (due <= region.SmallestOrder || hour >= region.HorizonHours)
            return default;

        var cover = _situation.CoversAt(zone)[good];
        var without = Math.Clamp(need - cover.HeldAt(hour) - claimed, 0, due);
        var hoursEach = Math.Min(ration.RationHours, region.HorizonHours - hour);
        var earlyHoursEach = Math.Min(ration.RationHours, region.HorizonHours - cover.NextEndAfter(hour));
        var isWorthATrip = without > region.SmallestOrder || due >= SmallestEarlyRenewal * need;
        var early = earlyHoursEach > 0 && isWorthATrip ? due - without : 0;
        var people = without + early;
        if (people <= region.SmallestOrder)
            return default;

        var meanHours = ((without * hoursEach) + (EarlyRenewalWorth * early * Math.Max(0, earlyHoursEach))) / people;
        var neededHours = need * region.HorizonHours;
        var share = Math.Min(1, (cover.PersonHours + (claimed * hoursEach)) / neededHours);
        var plainWorth = ration.Weight * region.Zones[zone].Priority * meanHours / 24;
        var fall = plainWorth * 2 * _basket.Fairness * Math.Min(meanHours / neededHours, (1 - share) / people);
        return new Want(people, plainWorth * _basket.MarginalUtility(share), fall);
    }

    public double WorthOf(int zone, Load load, double hour)
    {
        var worth = 0.0;
        for (var good = 0; good < _basket.Count; good++)
        {
            var want = load[good] > 0 ? At(zone, good, hour) : default;
            worth += want.WorthOf(Math.Min(want.People, _basket.RationsIn(load, good)));
        }

        return worth;
    }

    /// <summary>The mix that adds the most at a place; no load if it would supply nobody.</summary>
    public Load BestLoad(int zone, double hour, Load available, double capacityKg, double mostPeople)
    {
        Span<Want> wants = stackalloc Want[_basket.Count];
        for (var good = 0; good < wants.Length; good++)
        {
            var most = Math.Min(mostPeople, _basket.RationsIn(available, good));
            var want = most > _situation.Region.SmallestOrder ? At(zone, good, hour) : default;
            wants[good] = want with { People = Math.Min(want.People, most) };
        }

        return BestMix(wants, capacityKg);
    }

    /// <param name="wants">By good.</param>
    public Load BestMix(ReadOnlySpan<Want> wants, double capacityKg)
    {
        var (wantedKg, highestPrice) = (0.0, 0.0);
        for (var good = 0; good < wants.Length; good++)
        {
            wantedKg += wants[good].People * _basket[good].KgPerPerson;
            highestPrice = Math.Max(highestPrice, wants[good].FirstWorth / _basket[good].KgPerPerson);
        }

        if (wantedKg == 0)
            return Load.None;

        // Each good gets room until its next kilogram is worth less than the price at which the load just fits.
        var (low, high) = (0.0, wantedKg > capacityKg ? highestPrice : 0);
        for (var step = 0; step < Bisections && high > 0; step++)
        {
            var price = (low + high) / 2;
            var kgAtPrice = 0.0;
            for (var good = 0; good < wants.Length; good++)
                kgAtPrice += KgAt(price, wants[good], good);
            (low, high) = kgAtPrice > capacityKg ? (price, high) : (low, price);
        }

        var kg = new double[wants.Length];
        foreach (var price in (ReadOnlySpan<double>)[high, low])
        {
            for (var good = 0; good < kg.Length; good++)
            {
                var more = Math.Clamp(KgAt(price, wants[good], good) - kg[good], 0, Math.Max(0, capacityKg));
                kg[good] += more;
                capacityKg -= more;
            }
        }

        var load = Load.Of(kg);
        return _basket.PeopleFor(load) > _situation.Region.SmallestOrder ? load : Load.None;
    }

    private double KgAt(double price, in Want want, int good)
    {
        var kgEach = _basket[good].KgPerPerson;
        var margin = want.FirstWorth - (price * kgEach);
        if (price == 0)
            return want.People * kgEach;
        return margin <= 0 ? 0 : Math.Min(want.People, margin / want.Fall) * kgEach;
    }
}

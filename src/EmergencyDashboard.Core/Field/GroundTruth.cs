using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Units;

namespace EmergencyDashboard.Core.Field;

internal struct ZoneTruth
{
    /// <summary>Follows the world alone, so that every policy meets the same need.</summary>
    public double DriftedNeed;
    public double Served;
    public double Rescued;
    public Load Delivered;
    public int Aftershocks;
    public bool HasUnseenSurge;

    /// <summary>With goods: the share of its needed person-days that are covered.</summary>
    public double? CoverShare;

    /// <summary>People who have been served stay counted when need drifts down.</summary>
    public readonly double Need => Math.Max(DriftedNeed, Served);
    public readonly double UnmetNeed => Need - Served;
    public readonly double Satisfaction => CoverShare ?? (Need > 0 ? Served / Need : 1);
}

/// <summary>The world as it stands now, after drift, disruptions and deliveries.</summary>
internal sealed class GroundTruth
{
    private int _supplyCrossings;
    private int _blockedCrossings;
    private ImmutableHashSet<int> _lightOnly = [];

    private GroundTruth(World world)
    {
        World = world;
        Broken = [.. world.Broken];
        Zones = new ZoneTruth[world.Need.Length];
        for (var zone = 0; zone < Zones.Length; zone++)
            Zones[zone].DriftedNeed = world.Need[zone];
    }

    public GroundTruth(GroundTruth other)
    {
        World = other.World;
        Broken = [.. other.Broken];
        Zones = [.. other.Zones];
        Rescued = other.Rescued;
        Wasted = other.Wasted;
        LastDeliveryHour = other.LastDeliveryHour;
        _supplyCrossings = other._supplyCrossings;
        _blockedCrossings = other._blockedCrossings;
        Reach = other.Reach;
        _lightOnly = other._lightOnly;
        Goods = other.Goods is null ? null : new CoverLedger(other.Goods);
    }

    public World World { get; }
    public bool[] Broken { get; }
    public ZoneTruth[] Zones { get; }

    /// <summary>Null in a scenario without goods.</summary>
    public CoverLedger? Goods { get; private set; }

    /// <summary>With goods it is the score, which counts each ration in full from when it is handed out.</summary>
    public double Rescued { get; private set; }
    public Load Wasted { get; private set; }
    public Reach Reach { get; private set; }
    public double LastDeliveryHour { get; set; }

    /// <summary>The share of supply vehicles' drives over one link that met a blockage.</summary>
    public double BlockedRate => _supplyCrossings == 0 ? 0 : (double)_blockedCrossings / _supplyCrossings;

    public static GroundTruth AtStart(Region region, World world) =>
        new GroundTruth(world).WithGoods(region, (zone, good) => Cover.AtStart(region, zone, good), isStart: true);

    /// <summary>A world from here on, in which those whom headquarters has supplied are served.</summary>
    public static GroundTruth After(Situation situation, World world)
    {
        var truth = new GroundTruth(world);
        for (var zone = 0; zone < truth.Zones.Length; zone++)
        {
            var supplied = situation.Zones[zone].Served;
            truth.Zones[zone].Served = situation.Region.Rules.Reconcile(world.Need[zone], supplied).Served;
        }

        for (var link = 0; link < truth.Broken.Length; link++)
        {
            if (situation.Link(link) == LinkState.Light)
                truth.SetLink(link, LinkState.Light);
        }

        return situation.Region.HasGoods
            ? truth.WithGoods(situation.Region, (zone, good) => situation.CoversAt(zone)[good])
            : truth;
    }

    public LinkState StateOf(int link)
    {
        if (Broken[link])
            return LinkState.Closed;
        return !_lightOnly.IsEmpty && _lightOnly.Contains(link) ? LinkState.Light : LinkState.Open;
    }

    public void SetLink(int link, LinkState state)
    {
        Broken[link] = state == LinkState.Closed;
        if (state != LinkState.Closed)
            _lightOnly = state == LinkState.Light ? _lightOnly.Add(link) : _lightOnly.Remove(link);
    }

    public void AddNeed(int zone, People people, double hour)
    {
        Zones[zone].DriftedNeed += people;
        NoteNeeds(hour);
    }

    /// <param name="handouts">By good.</param>
    public Delivery HandOut(Region region, int zone, ImmutableArray<Handout> handouts, double startHour, double endHour)
    {
        var ledger = Goods ?? throw new InvalidOperationException("The scenario has no goods.");
        var (before, load) = (Zones[zone], region.Basket.LoadOf(handouts));
        for (var good = 0; good < handouts.Length; good++)
            ledger.HandOut(zone, good, handouts[good], (startHour + endHour) / 2);
        Zones[zone].Served = region.Basket.PeopleReached(ledger.At(zone));
        Zones[zone].Delivered += load;
        Rescore(ledger, zone);
        Reach = Reach.Plus(Zones[zone].Served - before.Served, startHour, endHour);
        LastDeliveryHour = load.Kg > 0 ? endHour : LastDeliveryHour;
        return new Delivery(
            startHour,
            endHour,
            load,
            Zones[zone].Served - before.Served,
            Zones[zone].Rescued - before.Rescued
        );
    }

    public void CountSupplyCrossing(bool isBlocked)
    {
        _supplyCrossings++;
        _blockedCrossings += isBlocked ? 1 : 0;
    }

    /// <summary>Returns whether there was a blockage to clear.</summary>
    public bool Clear(int link)
    {
        var wasBroken = Broken[link];
        Broken[link] = false;
        return wasBroken;
    }

    public ImmutableArray<(int Link, LinkState State)> DamageAt(Region region, int zone)
    {
        ImmutableArray<(int, LinkState)> links = [];
        foreach (var exit in region.Network.Undirected.Exits(zone))
            links = StateOf(exit.Link) == LinkState.Open ? links : links.Add((exit.Link, StateOf(exit.Link)));
        return links;
    }

    /// <summary>
    /// Counts people who were helped evenly between two hours, which are the same for Eq. 13.
    /// Returns their weighted count.
    /// </summary>
    public double Help(Region region, int zone, People people, double startHour, double endHour)
    {
        var rescued = people * region.Survival.MeanBetween(startHour, endHour);
        Zones[zone].Served += people;
        Zones[zone].Rescued += rescued;
        Zones[zone].Delivered += region.Ration.LoadFor(people);
        Rescued += rescued;
        Reach = Reach.Plus(people, startHour, endHour);
        return rescued;
    }

    /// <summary><see cref="Rescued"/>, with each zone's people weighted by its priority.</summary>
    public double Score(Region region)
    {
        if (region.CountsEveryoneAlike || Goods is not null)
            return Rescued;
        var score = 0.0;
        for (var zone = 0; zone < Zones.Length; zone++)
            score += Zones[zone].Rescued * region.Zones[zone].Priority;
        return score;
    }

    public void Waste(int zone, Load load)
    {
        Zones[zone].Delivered += load;
        Wasted += load;
    }

    public void Drift(Region region, int hour)
    {
        for (var zone = 0; zone < Zones.Length; zone++)
            Zones[zone].DriftedNeed *= World.Drift(region, zone, hour);
        NoteNeeds(hour);
    }

    /// <summary>
    /// Returns the links that it newly breaks. Nearness is in the scenario's own minutes, to a link's nearer end.
    /// </summary>
    public List<int> Shake(Region region, int zone, double withinMinutes, double probability)
    {
        var hours = region.Network.Undirected.HoursFrom(zone);
        var reach = (withinMinutes * region.TravelTimeFactor / 60) + 1e-9;
        var occasion = region.ZoneKeys[zone] + (ulong)Zones[zone].Aftershocks++;
        List<int> failed = [];
        for (var link = 0; link < Broken.Length; link++)
        {
            var networkLink = region.Network[link];
            if (Broken[link] || Math.Min(hours[networkLink.From], hours[networkLink.To]) > reach)
                continue;
            if (World.Random.Uniform(DrawPurpose.Aftershock, region.LinkKeys[link], occasion) >= probability)
                continue;
            Broken[link] = true;
            failed.Add(link);
        }

        return failed;
    }

    private GroundTruth WithGoods(Region region, Func<int, int, Cover> coverOf, bool isStart = false)
    {
        Goods = region.HasGoods ? new CoverLedger(region, coverOf) : null;
        for (var zone = 0; isStart && Goods is not null && zone < Zones.Length; zone++)
            Zones[zone].Served = Goods.TakeOverRations(zone);
        NoteNeeds(hour: 0);
        return this;
    }

    private void NoteNeeds(double hour)
    {
        if (Goods is null)
            return;
        Goods.NoteNeeds(hour, [.. Zones.Select(zone => zone.Need)]);
        for (var zone = 0; zone < Zones.Length; zone++)
            Rescore(Goods, zone);
    }

    private void Rescore(CoverLedger ledger, int zone)
    {
        var (score, share) = ledger.Appraise(zone);
        Rescued += score - Zones[zone].Rescued;
        Zones[zone].Rescued = score;
        Zones[zone].CoverShare = share;
    }
}

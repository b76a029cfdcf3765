using EmergencyDashboard.Core.Chance;
using EmergencyDashboard.Core.Knowledge;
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

    /// <summary>People who have been served stay counted when need drifts down.</summary>
    public readonly double Need => Math.Max(DriftedNeed, Served);
    public readonly double UnmetNeed => Need - Served;
    public readonly double Satisfaction => Need > 0 ? Served / Need : 1;
}

/// <summary>The world as it stands now, after drift, disruptions and deliveries.</summary>
internal sealed class GroundTruth
{
    private int _supplyCrossings;
    private int _blockedCrossings;

    public GroundTruth(World world)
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
    }

    public World World { get; }
    public bool[] Broken { get; }
    public ZoneTruth[] Zones { get; }
    public double Rescued { get; private set; }
    public Load Wasted { get; private set; }
    public Reach Reach { get; private set; }
    public double LastDeliveryHour { get; set; }

    /// <summary>The share of supply vehicles' drives over one link that met a blockage.</summary>
    public double BlockedRate => _supplyCrossings == 0 ? 0 : (double)_blockedCrossings / _supplyCrossings;

    /// <summary>A world from here on, in which those whom headquarters has supplied are served.</summary>
    public static GroundTruth After(Situation situation, World world)
    {
        var truth = new GroundTruth(world);
        for (var zone = 0; zone < truth.Zones.Length; zone++)
        {
            var supplied = situation.Zones[zone].Served;
            truth.Zones[zone].Served = situation.Region.Rules.Reconcile(world.Need[zone], supplied).Served;
        }

        return truth;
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

    public ImmutableArray<int> BrokenLinksAt(Region region, int zone)
    {
        ImmutableArray<int> links = [];
        foreach (var exit in region.Network.Undirected.Exits(zone))
            links = Broken[exit.Link] ? links.Add(exit.Link) : links;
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
        if (region.CountsEveryoneAlike)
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
            Zones[zone].DriftedNeed *= World.Random.Factor(
                region.Demand.DriftSigma,
                DrawPurpose.Drift,
                region.ZoneKeys[zone],
                (ulong)hour
            );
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
}

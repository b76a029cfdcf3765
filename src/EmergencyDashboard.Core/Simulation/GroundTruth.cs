namespace EmergencyDashboard.Core.Simulation;

internal struct ZoneTruth
{
    /// <summary>Follows the world alone, so that every policy meets the same need.</summary>
    public double DriftedNeed;
    public double Served;
    public double Rescued;
    public double DeliveredKg;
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
        (Rescued, WastedKg) = (other.Rescued, other.WastedKg);
    }

    public World World { get; }
    public bool[] Broken { get; }
    public ZoneTruth[] Zones { get; }
    public double Rescued { get; private set; }
    public double WastedKg { get; private set; }

    /// <summary>Eq. 13. Returns the people who could use the material, and those of them who survive.</summary>
    public (double Useful, double Rescued) Deliver(Region region, int zone, double people, double hour)
    {
        ref var truth = ref Zones[zone];
        var useful = Math.Min(people, truth.UnmetNeed);
        var rescued = useful * region.Survival.At(hour);
        truth.Served += useful;
        truth.Rescued += rescued;
        truth.DeliveredKg += people * region.KgPerPerson;
        Rescued += rescued;
        WastedKg += (people - useful) * region.KgPerPerson;
        return (useful, rescued);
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

    /// <summary>Returns the links that it newly breaks. Nearness is in the scenario's own minutes, to a link's nearer end.</summary>
    public List<int> Shake(Region region, int zone, double withinMinutes, double probability)
    {
        var hours = region.Roads.HoursFrom(zone);
        var reach = (withinMinutes * region.TravelTimeFactor / 60) + 1e-9;
        var occasion = region.ZoneKeys[zone] + (ulong)Zones[zone].Aftershocks++;
        List<int> failed = [];
        for (var link = 0; link < Broken.Length; link++)
        {
            var road = region.Roads[link];
            if (Broken[link] || Math.Min(hours[road.From], hours[road.To]) > reach)
                continue;
            if (World.Random.Uniform(DrawPurpose.Aftershock, region.LinkKeys[link], occasion) >= probability)
                continue;
            Broken[link] = true;
            failed.Add(link);
        }

        return failed;
    }
}

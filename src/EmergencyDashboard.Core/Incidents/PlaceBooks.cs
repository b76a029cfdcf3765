using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Works out each place's need from its latest count, and who is covered from its deliveries.</summary>
internal sealed class PlaceBooks(IncidentDistrict district, List<Flag> flags)
{
    // Whole sacks seldom match the need exactly.
    private const double UsualExcess = 0.05;

    private readonly LogEntry?[] _counts = new LogEntry?[district.Region.Zones.Length];
    private readonly List<(LogEntry Entry, double? CountThen)>?[] _deliveries = new List<(LogEntry, double?)>?[
        district.Region.Zones.Length
    ];

    /// <summary>Those who have never had the good come first, as in a mission.</summary>
    public static Cover After(Cover cover, Good good, double kg, double need, double hour, double horizonHours)
    {
        var people = kg / good.KgPerPerson;
        var firstTime = Math.Clamp((need * good.NeedShare) - cover.Reached, 0, people);
        var again = good.LastsHours is null ? 0 : Math.Min(people - firstTime, cover.Reached);
        return cover.After(new Handout(firstTime, again), good, hour, horizonHours).Cover;
    }

    /// <summary>Tells headquarters who has been reached at a zone.</summary>
    public static void Record(HeadquartersState knowledge, int zone, ReadOnlySpan<Cover> covers)
    {
        var region = knowledge.Region;
        if (region.HasGoods)
            covers.CopyTo(knowledge.Covers.AsSpan(zone * covers.Length));
        var reached = region.HasGoods ? region.Basket.PeopleReached(covers) : covers[0].Reached;
        knowledge.Zones[zone].RecordDelivery(reached - knowledge.Zones[zone].Served, closes: false);
    }

    public void Apply(LogEntry entry)
    {
        if (entry.Kind == EntryKind.Need)
        {
            _counts[district.Zone(entry.Zone)] = entry;
        }
        else if (entry.Kind == EntryKind.Delivery)
        {
            var zone = district.Zone(entry.Zone);
            (_deliveries[zone] ??= []).Add((entry, _counts[zone]?.People));
        }
    }

    /// <summary>Only the latest count of a place moves its neighbours' forecasts, so a wrong one leaves no trace.</summary>
    public ImmutableArray<PlaceState> Finish(HeadquartersState knowledge)
    {
        double[] forecasts = [.. knowledge.Zones.Select(zone => zone.Need)];
        for (var zone = 0; zone < _counts.Length; zone++)
        {
            if (_counts[zone] is not { People: { } people } count)
                continue;
            var before = knowledge.Zones[zone];
            knowledge.Zones[zone].RecordReport(people, reportSigma: 0, served: 0);
            knowledge.Areas.Propagate(knowledge.Zones, zone, before);
            if (people - district.Region.Zones[zone].Population is > 0 and var excess)
                flags.Add(new Flag(count, FlagKind.MoreThanPopulation, excess));
        }

        return [.. district.Region.Zones.Select((zone, index) => Place(zone, index, forecasts[index], knowledge))];
    }

    private PlaceState Place(Zone zone, int index, double forecast, HeadquartersState knowledge)
    {
        var need = knowledge.Zones[index].Need;
        Cover[] covers = [.. district.Goods.Select(_ => Cover.None)];
        foreach (var (entry, countThen) in _deliveries[index] ?? [])
        {
            // A later, higher count shows that there were people to take what seemed too much.
            var takers = Math.Max(need, countThen ?? 0);
            var (at, hour) = (district.Good(entry.Good), district.HourOf(entry.ObservedAt));
            var good = district.Goods[at];
            var dueKg = Math.Max(0, (takers * good.NeedShare) - covers[at].SuppliedAt(hour, good)) * good.KgPerPerson;
            if (
                entry.Kg - dueKg is { } excess
                && excess > Math.Max(good.KgPerUnit ?? good.KgPerPerson, UsualExcess * dueKg)
            )
                flags.Add(new Flag(entry, FlagKind.MoreThanNeed, excess));
            covers[at] = After(covers[at], good, entry.Kg ?? 0, takers, hour, district.Region.HorizonHours);
        }

        Record(knowledge, index, covers);
        return new PlaceState(zone, need, forecast, _counts[index], [.. covers], _deliveries[index]?[^1].Entry);
    }
}

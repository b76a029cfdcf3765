using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>
/// With goods, values a repair by the hauling that it saves. A kilogram on a link takes the hours of all teams that can
/// use it, so a road that lets trucks through is worth clearing even where tractors or porters get round it.
/// </summary>
internal sealed class HaulageGains : IRepairGains
{
    // Of the whole fleet. Where no team can go, so much is taken to get through on foot, which keeps every cost finite.
    private const double LeastShareOnFoot = 0.02;

    private readonly Situation _situation;
    private readonly Region _region;
    private readonly TeamStatus[] _suppliers;

    // The kilograms that can be on their way at once.
    private readonly (double Road, double Track, double Foot) _capacity;
    private readonly Haul[] _now;

    public HaulageGains(Situation situation)
    {
        (_situation, _region) = (situation, situation.Region);
        _suppliers =
        [
            .. situation
                .Teams.ToArray()
                .Where(team => team is { Kind: TeamKind.Supply, Activity: not TeamActivity.Lost }),
        ];
        _capacity = (
            Capacity(team => team.Travel == Travel.Road),
            Capacity(team => team.Travel == Travel.Road && !team.IsHeavy),
            Math.Max(Capacity(team => team.Travel == Travel.Foot), LeastShareOnFoot * Capacity(_ => true))
        );
        var stores = _region.PointZones.Where(
            (_, point) => situation.FreeStock[point].Kg > 0 || situation.Expected.Any(stock => stock.Point == point)
        );
        _now = Hauls(stores.Select(zone => (zone, default(Haul))), toBeat: null);

        double Capacity(Func<Team, bool> counts) =>
            _suppliers.Select(team => team.Team).Where(counts).Sum(team => team.CapacityKg * team.SpeedFactor ?? 0);
    }

    public RepairGain Of(in Option option)
    {
        var link = option.Blockage.GetValueOrDefault();
        var (openHour, road) = (_situation.Hour + option.ExpectedHours, _region.Network[link]);
        int[] ends = [road.From, road.To];
        var after = Hauls(
            ends.Select(end => (road.OtherEnd(end), _now[end] with { Cost = _now[end].Cost + CostByRoad(link, end) })),
            _now
        );
        double[] kg = [.. after.Select((_, zone) => KgWanted(zone, openHour))];

        // A vehicle that is cut off from the stores would take its share of the work again.
        var stranded = _suppliers
            .Where(team => team.Team.Travel == Travel.Road && _now[team.Zone].IsCutOff)
            .Select(team => (team.Zone, People: 0.0, Kg: kg.Sum() * team.Team.CapacityKg / _capacity.Road ?? 0));
        var gains = kg.Select(
                (each, zone) =>
                    (Zone: zone, People: _situation.Zones[zone].Need, Kg: each * _region.Zones[zone].Priority)
            )
            .Concat(stranded)
            .Where(each =>
                each.Kg > 0 && after[each.Zone].Cost < _now[each.Zone].Cost && double.IsFinite(_now[each.Zone].Cost)
            )
            .Select(each => new RepairGain(
                each.People,
                _now[each.Zone].IsCutOff && !after[each.Zone].IsCutOff ? each.People : 0,
                2 * each.Kg * (_now[each.Zone].Cost - after[each.Zone].Cost),
                after[each.Zone].ClearHours
            ));
        return RepairGain.BestSum(gains, option.ExpectedHours);
    }

    /// <summary>What would cover a place from an hour to the horizon.</summary>
    private double KgWanted(int zone, double hour)
    {
        var hoursLeft = _region.HorizonHours - hour;
        var kg = 0.0;
        for (var index = 0; index < _region.Basket.Count && hoursLeft > 0; index++)
        {
            var good = _region.Basket[index];
            var held = _situation
                .CoversAt(zone)[index]
                .Cohorts.Sum(cohort => cohort.People * Math.Clamp(cohort.EndHour - hour, 0, hoursLeft));
            var rations =
                ((_situation.Zones[zone].Need * good.NeedShare * hoursLeft) - held)
                / Math.Min(good.RationHours, hoursLeft);
            kg += rations > _region.SmallestOrder ? rations * good.KgPerPerson : 0;
        }

        return kg;
    }

    /// <summary>As if it were open. Infinite if no vehicle could take it.</summary>
    private double CostByRoad(int link, int from)
    {
        ref readonly var road = ref _region.Network[link];
        var isLight = road.IsLightOnly || _situation.Link(link) == LinkState.Light;
        var capacity = isLight ? _capacity.Track : _capacity.Road;
        return road.IsFootOnly || (road.IsOneWay && from != road.From) || capacity == 0
            ? double.PositiveInfinity
            : road.HoursFrom(from) / capacity;
    }

    /// <param name="toBeat">
    /// The hauls without a repair. With them, it goes on through further blockages at the price of clearing them, but
    /// not from a zone that the repair brings no nearer.
    /// </param>
    private Haul[] Hauls(IEnumerable<(int Zone, Haul Haul)> starts, Haul[]? toBeat)
    {
        var hauls = new Haul[_region.Zones.Length];
        Array.Fill(hauls, new Haul(double.PositiveInfinity, 0, IsCutOff: false));
        var queue = new PriorityQueue<(int Zone, Haul Haul), double>(starts.Select(start => (start, start.Haul.Cost)));
        while (queue.TryDequeue(out var reached, out var cost))
        {
            var (zone, haul) = reached;
            if (cost >= hauls[zone].Cost || cost >= toBeat?[zone].Cost)
                continue;
            hauls[zone] = haul;
            foreach (var exit in _region.FootNetwork.Exits(zone))
            {
                var isClosed = _situation.Link(exit.Link) == LinkState.Closed && !_situation.IsBeingCleared(exit.Link);
                var byRoad = isClosed && toBeat is null ? double.PositiveInfinity : CostByRoad(exit.Link, zone);
                var next = double.IsFinite(byRoad)
                    ? haul with
                    {
                        Cost = cost + byRoad,
                        ClearHours = haul.ClearHours + (isClosed ? _region.ClearHours(exit.Link) : 0),
                    }
                    : haul with
                    {
                        Cost = cost + (_region.FootNetwork.ArcHours(exit.Arc) / _capacity.Foot),
                        IsCutOff = true,
                    };
                queue.Enqueue((exit.To, next), next.Cost);
            }
        }

        return hauls;
    }

    /// <summary>The cheapest way from a store.</summary>
    /// <param name="Cost">Hours of a fleet for each kilogram.</param>
    /// <param name="ClearHours">Of the further blockages on it.</param>
    /// <param name="IsCutOff">Part of it is on foot.</param>
    private readonly record struct Haul(double Cost, double ClearHours, bool IsCutOff);
}

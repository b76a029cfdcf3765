using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Dispatching;

/// <summary>
/// Values repairs by when a vehicle with supplies could first reach each zone, with and without them.
/// </summary>
internal sealed class RepairGains : IRepairGains
{
    private readonly Situation _situation;
    private readonly Region _region;
    private readonly Dictionary<int, double> _reopenings = [];
    private readonly Dictionary<(int Link, double Hours), RepairGain> _gains = [];
    private readonly double[] _waiting;
    private readonly double[] _soonest;
    private readonly double[] _fromDepots;
    private readonly List<int> _stranded = [];
    private readonly int _vehicles;

    public RepairGains(Situation situation)
    {
        _situation = situation;
        _region = situation.Region;
        _waiting = [.. situation.Zones.ToArray().Select(zone => zone.IsOpen ? zone.UnmetNeed : 0)];
        List<(int Zone, double Hour)> loaded = [];
        List<(int Zone, double Hour)> trucks = [];
        foreach (var (index, team) in situation.Teams.ToArray().Index())
        {
            if (team.Blockage is { } link)
                _reopenings[link] = situation.ExpectedEndHour(team);

            // An order on a vehicle that is still on the road may be the very one that the blockage stops.
            if (team.OrderPeople > 0 && (team.IsOnSite || team.Team.Travel != Travel.Road))
                _waiting[team.Target] = Math.Max(0, _waiting[team.Target] - team.OrderPeople);
            if (team.Team.Role != TeamRole.Supply || team.Activity == TeamActivity.Lost)
                continue;
            _vehicles++;
            if (team.Team.IsTruck)
                trucks.Add((team.Zone, situation.Hour));
            if (!team.Team.IsTruck || situation.LoadPeople(index) > team.OrderPeople + _region.SmallestOrder)
                loaded.Add((team.Zone, situation.Hour));
        }

        var empty = Arrivals(trucks).Hours;
        int[] depots =
        [
            .. _region.PointZones.Where(
                (zone, point) => zone != TeamStatus.NoZone && situation.FreeStock[point].Kg > 0
            ),
        ];
        _soonest = Arrivals([.. loaded, .. depots.Select(zone => (zone, empty[zone]))]).Hours;

        _fromDepots = Arrivals(depots.Select(zone => (zone, situation.Hour))).Hours;
        _stranded.AddRange(
            trucks.Select(truck => truck.Zone).Where(zone => depots.Length > 0 && double.IsInfinity(_fromDepots[zone]))
        );
    }

    public RepairGain Of(in Option option)
    {
        var key = (option.Blockage.GetValueOrDefault(), option.ExpectedHours);
        if (!_gains.TryGetValue(key, out var gain))
        {
            gain = Measure(key.Item1, option.ExpectedHours);
            _gains[key] = gain;
        }

        return gain;
    }

    private RepairGain Measure(int link, double hours)
    {
        var openHour = _situation.Hour + hours;
        var (arrivals, further) = Arrivals(Crossings(link, _soonest, openHour), toBeat: _soonest);
        List<RepairGain> gains = [];
        for (var zone = 0; zone < arrivals.Length; zone++)
        {
            var people = _waiting[zone];
            var sooner =
                people > 0 && arrivals[zone] < _soonest[zone]
                    ? _region.WorthAt(arrivals[zone]) - _region.WorthAt(_soonest[zone])
                    : 0;
            if (sooner > 0)
                gains.Add(
                    new RepairGain(
                        people,
                        double.IsInfinity(_soonest[zone]) ? people : 0,
                        people * sooner * _region.Zones[zone].Priority,
                        further[zone]
                    )
                );
        }

        if (_stranded.Count > 0)
            gains.AddRange(FreedTrucks(link, openHour));
        return RepairGain.BestSum(gains, hours);
    }

    /// <summary>A truck that a blockage keeps from its depot would take its share of the work again.</summary>
    private IEnumerable<RepairGain> FreedTrucks(int link, double openHour)
    {
        var (arrivals, further) = Arrivals(Crossings(link, _fromDepots, openHour), toBeat: _fromDepots);
        var waiting = _waiting.Sum();
        var share = Math.Min(waiting, _situation.FreeStockPeople) / _vehicles;
        return _stranded
            .Where(zone => _region.WorthAt(arrivals[zone]) > 0)
            .Select(zone => new RepairGain(share, 0, share * _region.WorthAt(arrivals[zone]), further[zone]));
    }

    private IEnumerable<(int Zone, double Hour)> Crossings(int link, double[] soonest, double openHour)
    {
        var road = _region.Network[link];
        yield return (road.To, Math.Max(openHour, soonest[road.From]) + road.Hours);
        if (!road.IsOneWay)
            yield return (road.From, Math.Max(openHour, soonest[road.To]) + road.HoursBack);
    }

    /// <param name="toBeat">
    /// The arrivals without a repair. With them, the search goes on through further blockages, at the price of clearing
    /// them, but not from a zone that the repair brings no nearer: what lies behind that owes the repair nothing.
    /// </param>
    private (double[] Hours, double[] ClearHours) Arrivals(
        IEnumerable<(int Zone, double Hour)> starts,
        double[]? toBeat = null
    )
    {
        var hours = new double[_region.Zones.Length];
        var clearing = new double[hours.Length];
        Array.Fill(hours, double.PositiveInfinity);
        var queue = new PriorityQueue<(int Zone, double ClearHours), double>(
            starts.Select(start => ((start.Zone, 0.0), start.Hour))
        );
        while (queue.TryDequeue(out var reached, out var hour))
        {
            if (hour >= hours[reached.Zone] || hour >= toBeat?[reached.Zone])
                continue;
            hours[reached.Zone] = hour;
            clearing[reached.Zone] = reached.ClearHours;
            foreach (var exit in _region.Network.Exits(reached.Zone))
            {
                var drive = _region.Network.ArcHours(exit.Arc);
                if (double.IsFinite(hours[exit.To]))
                    continue;
                if (_situation.Link(exit.Link) != LinkState.Closed)
                    queue.Enqueue((exit.To, reached.ClearHours), hour + drive);
                else if (_reopenings.TryGetValue(exit.Link, out var openHour))
                    queue.Enqueue((exit.To, reached.ClearHours), Math.Max(hour, openHour) + drive);
                else if (toBeat is not null)
                    queue.Enqueue(
                        (exit.To, reached.ClearHours + _region.ClearHours(exit.Link)),
                        hour + drive + _region.ClearHours(exit.Link)
                    );
            }
        }

        return (hours, clearing);
    }
}

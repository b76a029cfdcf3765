using System.Collections.Immutable;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

internal enum ConcernKind
{
    RoadBarred,
    StockShort,
    LoadShort,
    Overloaded,
    TeamOut,
    TeamBusy,
    StartsElsewhere,

    /// <summary>Less than half of a delivery is needed any more. Unlike the others, it does not stop the order.</summary>
    NotNeeded,
}

/// <summary>Why an open order can no longer be carried out, or is clearly poor.</summary>
/// <param name="Subject">The link, store or zone, where the kind has one.</param>
internal sealed record Concern(OrderState Order, ConcernKind Kind, int Subject = 0, int Good = 0, double Kg = 0)
{
    public bool StopsIt => Kind != ConcernKind.NotNeeded;
}

/// <summary>Where a team will be once its open orders are done, with what, and when.</summary>
internal sealed record TeamOutlook(int Zone, double[] Load, DateTimeOffset FreeAt);

/// <summary>Plays the open orders through as they are written, to find what they leave free and what is wrong with them.</summary>
internal sealed class Commitments
{
    private const double Slack = 0.5;

    private readonly IncidentState _state;
    private readonly List<Concern> _concerns = [];
    private readonly Dictionary<int, Cover[]> _covers = [];
    private readonly TeamOutlook[] _teams;

    /// <param name="counts">Which of the open orders to count. All, if null.</param>
    public Commitments(IncidentState state, Func<OrderState, bool>? counts = null)
    {
        _state = state;
        Stock = new StockPromises(state);
        var lastTrips = state
            .Orders.Where(order => order.Status == OrderStatus.Closed && order.Trip.Stops[^1].Task == StopTask.Go)
            .ToLookup(order => order.Trip.Team);
        _teams = [.. state.Teams.Select(team => Outlook(team, lastTrips[team.Team.Id]))];
        OrderState[] orders = [.. state.OpenOrders.Where(counts ?? (_ => true))];
        foreach (var ofTeam in orders.GroupBy(order => order.Trip.Team))
        {
            OrderState? before = null;
            foreach (
                var order in ofTeam
                    .OrderBy(order => order.Status == OrderStatus.Issued)
                    .ThenBy(order => order.Trip.LeavesAt)
            )
            {
                Follow(order, before);
                before = order;
            }
        }

        // Whoever was promised stock first keeps it.
        foreach (var order in orders.Where(order => !state.IsOverdue(order)))
            ForEachGood(order, StopTask.Unload, (stop, good, kg) =>
                Stock.Add(District.Store(stop.SupplyPoint), good, District.HourOf(stop.EndsAt), kg)
            );
        foreach (var order in orders)
        {
            ForEachGood(order, StopTask.Load, (stop, good, kg) => Reserve(order, stop, good, kg));
            ForEachGood(order, StopTask.HandOut, (stop, good, kg) => Promise(order, stop, good, kg));
        }
    }

    public StockPromises Stock { get; }
    public IReadOnlyList<Concern> Concerns => _concerns;
    public IReadOnlyList<TeamOutlook> Teams => _teams;

    /// <summary>By zone, for those that orders deliver to: the cover once they have.</summary>
    public IReadOnlyDictionary<int, Cover[]> Covers => _covers;

    private IncidentDistrict District => _state.District;

    /// <summary>So that nothing new is planned for them before then.</summary>
    public void HoldTeamsUntil(DateTimeOffset time)
    {
        for (var team = 0; team < _teams.Length; team++)
        {
            if (_teams[team].FreeAt < time)
                _teams[team] = _teams[team] with { FreeAt = time };
        }
    }

    /// <summary>What a place could take of a good at an hour, after the orders.</summary>
    public double DueKg(int zone, int good, double hour)
    {
        var cover = _covers.GetValueOrDefault(zone)?[good] ?? _state.Places[zone].Covers[good];
        return Math.Max(0, _state.Need(zone, good) - cover.SuppliedAt(hour, _state.Goods[good]))
            * _state.Goods[good].KgPerPerson;
    }

    /// <summary>An aircraft's last delivery closes its order, and nobody reports its flight home.</summary>
    private TeamOutlook Outlook(TeamState team, IEnumerable<OrderState> closed) =>
        closed.FirstOrDefault(order =>
            team.LastHeard?.Kind != EntryKind.Team
            && order.Reports.Any(reports => reports.Any(report => report.Id == team.LastHeard?.Id))
        )
            is { Trip: var trip }
            ? new TeamOutlook(
                District.Zone(trip.Stops[^1].Zone),
                [.. team.Load],
                trip.EndsAt > _state.At ? trip.EndsAt : _state.At
            )
            : new TeamOutlook(team.Zone, [.. team.Load], _state.At);

    private void ForEachGood(OrderState order, StopTask task, Action<Stop, int, double> act)
    {
        foreach (var stop in order.Pending.Where(stop => stop.Task == task))
        {
            foreach (var item in stop.Goods)
                act(stop, District.Good(item.Good), item.Kg);
        }
    }

    private void Follow(OrderState order, OrderState? before)
    {
        var index = District.Team(order.Trip.Team);
        var (team, load) = (_state.Teams[index].Team, _teams[index].Load);
        if (!_state.Teams[index].IsAvailable)
            _concerns.Add(new Concern(order, ConcernKind.TeamOut));
        else if (order.Status == OrderStatus.Issued && before?.Trip.EndsAt > order.Trip.LeavesAt.AddMinutes(1))
            _concerns.Add(new Concern(order, ConcernKind.TeamBusy));
        else if (order.Status == OrderStatus.Issued && !CanStartFrom(order.Trip, _teams[index].Zone))
            _concerns.Add(new Concern(order, ConcernKind.StartsElsewhere, _teams[index].Zone));
        foreach (var stop in order.Pending)
        {
            CheckRoads(order, stop, team);
            Carry(order, stop, team, load);
        }

        var end = order.Trip.EndsAt;
        _teams[index] = new TeamOutlook(
            District.Zone(order.Trip.Stops[^1].Zone),
            load,
            end > _teams[index].FreeAt ? end : _teams[index].FreeAt
        );
    }

    /// <summary>A team that reports from somewhere along its way has only set off.</summary>
    private bool CanStartFrom(Trip trip, int zone) =>
        District.Zone(trip.From) == zone
        || trip.Stops.Any(stop => District.Zone(stop.Zone) == zone && trip.LeavesAt < _state.At)
        || trip.Route.Select(link => _state.Region.Network[District.Link(link)])
            .Any(link => trip.LeavesAt < _state.At && (link.From == zone || link.To == zone));

    private void CheckRoads(OrderState order, Stop stop, Team team)
    {
        var barred = stop
            .Route.Where(link => link != stop.Link)
            .Select(District.Link)
            .Where(link =>
                team.Travel == Travel.Road
                && (_state.Knowledge.KnownLinks.Bars(link, team.IsHeavy) || _state.Region.Links[link].IsFootOnly)
            );
        _concerns.AddRange(
            barred.Select(link => new Concern(order, ConcernKind.RoadBarred, link)).Except(_concerns).ToArray()
        );
    }

    private void Carry(OrderState order, Stop stop, Team team, double[] load)
    {
        foreach (var (good, kg) in District.Amounts(stop.Goods).Index())
        {
            load[good] += stop.Task == StopTask.Load ? kg : -kg;
            if (load[good] < -Slack && (team.IsTruck || _state.Region.HasGoods))
                _concerns.Add(new Concern(order, ConcernKind.LoadShort, District.Zone(stop.Zone), good, -load[good]));
            load[good] = Math.Max(0, load[good]);
        }

        if (stop.Task == StopTask.Load && load.Sum() - team.CapacityKg is > Slack and var excess)
            _concerns.Add(new Concern(order, ConcernKind.Overloaded, Kg: excess));
    }

    private void Reserve(OrderState order, Stop stop, int good, double kg)
    {
        var store = District.Store(stop.SupplyPoint);
        if (Stock.Take(store, good, District.HourOf(stop.EndsAt), kg) is > Slack and var lacking)
            _concerns.Add(new Concern(order, ConcernKind.StockShort, store, good, lacking));
    }

    private void Promise(OrderState order, Stop stop, int good, double kg)
    {
        var (zone, hour) = (District.Zone(stop.Zone), Math.Max(_state.Hour, District.HourOf(stop.EndsAt)));
        if (DueKg(zone, good, hour) is var due && due < kg / 2)
            _concerns.Add(new Concern(order, ConcernKind.NotNeeded, zone, good, due));
        if (!_covers.TryGetValue(zone, out var covers))
            _covers[zone] = covers = [.. _state.Places[zone].Covers];
        covers[good] = PlaceBooks.After(
            covers[good],
            _state.Goods[good],
            kg,
            _state.Places[zone].Need,
            hour,
            _state.Region.HorizonHours
        );
        if (!_state.Region.HasGoods && !_state.Teams[District.Team(order.Trip.Team)].Team.IsTruck)
            DrawFromStores(order, zone, hour, kg);
    }

    /// <summary>For a team with no truck of its own.</summary>
    private void DrawFromStores(OrderState order, int zone, double hour, double kg)
    {
        var stores = _state.Region.PointsServing(zone);
        foreach (var store in stores)
            kg = Stock.Take(store, 0, hour, kg);
        if (kg > Slack && !stores.IsEmpty)
            _concerns.Add(new Concern(order, ConcernKind.StockShort, stores[0], 0, kg));
    }
}

using System.Collections.Immutable;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Knowledge;
using EmergencyDashboard.Core.Routing;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Gives the stops that a person chose their routes and times, by what is known now.</summary>
internal sealed class TripWriter(IncidentState state)
{
    private IncidentDistrict District => state.District;

    public static double WorkHours(IncidentState state, Stop stop, Team team) =>
        stop.Task switch
        {
            StopTask.Load or StopTask.Unload => state.Region.LoadHours(state.District.Store(stop.SupplyPoint)),
            StopTask.HandOut => team.HoursPerZone
                + (team.HoursPerPerson * state.Goods.Max(good => stop.KgOf(good) / good.KgPerPerson)),
            StopTask.Assess => team.HoursPerZone
                + (team.HoursPerPerson * state.Region.Zones[state.District.Zone(stop.Zone)].NominalNeed),
            StopTask.Clear => state.Region.ClearHours(state.District.Link(stop.Link))
                + (state.Region.Network[state.District.Link(stop.Link)].Hours / team.Pace),
            StopTask.Go => 0,
        };

    /// <summary>A new trip, to follow the team's open orders.</summary>
    /// <param name="stops">Each needs its task, its goods, and its zone, store or link.</param>
    /// <param name="notBefore">Null for as soon as the team is free.</param>
    public Trip Write(string team, IEnumerable<Stop> stops, DateTimeOffset? notBefore = null) =>
        Timed(team, new Commitments(state).Teams[District.Team(team)], stops, notBefore);

    /// <summary>An open order with other stops still to make. Those that have reports stay as they are.</summary>
    public Trip Rewrite(OrderState order, IEnumerable<Stop> ahead, DateTimeOffset? notBefore = null)
    {
        var before = new Commitments(state, other => other.ComesBefore(order)).Teams[District.Team(order.Trip.Team)];
        var rest = Timed(order.Trip.Team, before, ahead, notBefore);
        return order.StopsDone == 0
            ? rest
            : order.Trip with
            {
                Stops = [.. order.Trip.Stops.Take(order.StopsDone), .. rest.Stops],
            };
    }

    /// <summary>
    /// The nearest order that can still be carried out: round closed roads, with the stock that there is, and without
    /// places that are cut off or have enough. Null if nothing is left of it, so that it should be cancelled.
    /// </summary>
    public Trip? Mend(OrderState order)
    {
        var index = District.Team(order.Trip.Team);
        if (!state.Teams[index].IsAvailable)
            return null;
        var before = new Commitments(state, other => other.ComesBefore(order)).Teams[index];
        var others = new Commitments(state, other => other.Id != order.Id);
        var outOfReach = OutOfReach(order);
        var reachable = order.Trip.Stops.Skip(order.StopsDone).Where(stop => !outOfReach.Contains(stop));
        var stops = new LoadFitter(state, others).Fit(
            state.Teams[index].Team,
            [.. before.Load],
            [.. reachable.Select(stop => Needed(stop, others))]
        );
        try
        {
            return stops.All(stop => stop.Task is StopTask.Load or StopTask.Go)
                ? null
                : Rewrite(order, stops, order.Trip.LeavesAt);
        }
        catch (BadInputException)
        {
            // A one-way road, or a blockage that is itself cut off.
            return null;
        }
    }

    /// <summary>The stops still to make that the team has no way to.</summary>
    public Stop[] OutOfReach(OrderState order)
    {
        var index = District.Team(order.Trip.Team);
        var before = new Commitments(state, other => other.ComesBefore(order)).Teams[index];
        var tree = Routes(state.Teams[index].Team, before.Zone);
        return
        [
            .. order
                .Trip.Stops.Skip(order.StopsDone)
                .Where(stop => stop.Task != StopTask.Clear && !tree.Reaches(District.Zone(stop.Zone))),
        ];
    }

    private Stop Needed(Stop stop, Commitments others)
    {
        if (stop.Task != StopTask.HandOut)
            return stop;
        var (zone, hour) = (District.Zone(stop.Zone), Math.Max(state.Hour, District.HourOf(stop.EndsAt)));
        return stop with
        {
            Goods = District.Listed(
                District.Amounts(stop.Goods).Select((kg, good) => Math.Min(kg, others.DueKg(zone, good, hour)))
            ),
        };
    }

    private RouteTree Routes(Team team, int from)
    {
        var finder = new Situation(state.Knowledge).NewRouteFinder(team.Travel, team.IsHeavy);
        finder.StartFrom(from);
        return finder.Tree(RouteKind.Balanced);
    }

    private Trip Timed(string teamId, TeamOutlook before, IEnumerable<Stop> stops, DateTimeOffset? notBefore)
    {
        var team = state.Teams[District.Team(teamId)].Team;
        var status = new TeamStatus(team, before.Zone, state.Region.TimetableOf(team));
        var earliest = notBefore > before.FreeAt ? notBefore.Value : before.FreeAt;
        var leaves = status.SinceHour = status.NextStart(District.HourOf(earliest));
        List<Stop> timed = [];
        foreach (var stop in stops)
            timed.Add(Timed(stop, ref status));
        return timed.Count > 0
            ? new Trip(teamId, state.Region.Zones[before.Zone].Id, District.TimeAt(leaves), [.. timed])
            : throw new BadInputException("order", "it needs at least one stop.");
    }

    private Stop Timed(Stop stop, ref TeamStatus team)
    {
        var region = state.Region;
        var tree = Routes(team.Team, team.Zone);
        var zone = ZoneOf(stop, tree, team.Zone);
        if (!tree.Reaches(zone))
            throw new BadInputException(
                "order",
                $"{team.Team.Id} cannot get to {region.Zones[zone].DisplayName} by any way that is known to be open to it."
            );
        int[] links = team.Team.Travel == Travel.Air ? [] : tree.LinksTo(zone);
        var arrives = team.AfterTravel(tree[zone].Hours / team.Team.Pace);
        team.BookTravel(arrives);
        if (stop.Task == StopTask.Clear)
            (links, zone) = (
                [.. links, District.Link(stop.Link)],
                region.Network[District.Link(stop.Link)].OtherEnd(zone)
            );
        (team.Zone, team.SinceHour) = (zone, team.AfterWork(arrives, WorkHours(state, stop, team.Team)));
        return stop with
        {
            Zone = region.Zones[zone].Id,
            Route = [.. links.Select(link => region.Links[link].Id)],
            ArrivesAt = District.TimeAt(arrives),
            EndsAt = District.TimeAt(team.SinceHour),
        };
    }

    /// <summary>A crew goes to the nearer end of its link.</summary>
    private int ZoneOf(Stop stop, RouteTree tree, int from)
    {
        if (stop.Task is StopTask.Load or StopTask.Unload)
            return state.Region.PointZones[District.Store(stop.SupplyPoint)] is not TeamStatus.NoZone and var at
                ? at
                : from;
        if (stop.Task != StopTask.Clear)
            return District.Zone(stop.Zone);
        var link = state.Region.Network[District.Link(stop.Link)];
        return new[] { link.From, link.To }.MinBy(end => tree.Reaches(end) ? tree[end].Hours : double.PositiveInfinity);
    }
}

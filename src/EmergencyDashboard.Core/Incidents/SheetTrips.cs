using System.Collections.Immutable;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Core.Sheets;

namespace EmergencyDashboard.Core.Incidents;

/// <summary>Cuts order sheets into trips, each of which can be issued on one waybill.</summary>
internal static class SheetTrips
{
    public static IEnumerable<Trip> Of(IncidentState state, Commitments commitments, OrderSheet[] sheets)
    {
        // Each sheet rounds to whole packs by itself, so a hub might be asked for a sack more than was brought.
        var fitter = new LoadFitter(state, commitments);
        var stops = sheets
            .SelectMany(sheet => sheet.Lines.Select(line => (sheet.Team, Line: line)))
            .OrderBy(each => each.Line.EndHour)
            .Select(each =>
                (
                    each.Team,
                    each.Line,
                    Stop: fitter.Fit(
                        each.Team,
                        commitments.Teams[state.District.Team(each.Team.Id)].Load,
                        StopOf(state, each.Team, each.Line)
                    )
                )
            )
            .ToLookup(each => each.Team.Id, each => (each.Line, each.Stop));
        return stops.SelectMany(team =>
            Trips(state, team.Key, commitments.Teams[state.District.Team(team.Key)].FreeAt, team)
        );
    }

    private static List<Trip> Trips(
        IncidentState state,
        string team,
        DateTimeOffset freeAt,
        IEnumerable<(SheetLine Line, Stop Stop)> lines
    )
    {
        List<Trip> trips = [];
        foreach (var (line, stop) in lines)
        {
            var last = trips.LastOrDefault();
            var isEmpty = stop is { Goods.IsEmpty: true, Task: StopTask.Load or StopTask.Unload or StopTask.HandOut };
            if (isEmpty && line.From == line.Zone)
                continue;
            var made = isEmpty ? stop with { Task = StopTask.Go, SupplyPoint = null } : stop;
            if (line.ArrivalHour is null && (last?.EndsAt ?? freeAt) is var before && before > made.ArrivesAt)
                made = made with { ArrivesAt = before };
            if (last is null || (line.Task is SheetTask.Load or SheetTask.PutBack && !IsAtStore(last, stop)))
                trips.Add(
                    new Trip(
                        team,
                        state.Region.Zones[line.From].Id,
                        line.LeaveHour is { } hour ? state.District.TimeAt(hour) : made.ArrivesAt,
                        [made]
                    )
                );
            else if (
                last.Stops[^1] is { Task: StopTask.HandOut } begun
                && made.Task == StopTask.HandOut
                && begun.Zone == made.Zone
            )
                trips[^1] = last with { Stops = last.Stops.SetItem(last.Stops.Length - 1, Merged(state, begun, made)) };
            else
                trips[^1] = last with { Stops = last.Stops.Add(made) };
        }

        if (trips is [.., var final] && final.Stops.All(stop => stop.Task is StopTask.Load or StopTask.Go))
            trips.Remove(final);
        return trips;
    }

    /// <summary>It has only put back what was left, where it now loads.</summary>
    private static bool IsAtStore(Trip trip, Stop loading) =>
        trip.Stops.All(stop =>
            stop.Task == StopTask.Go || (stop.Task == StopTask.Unload && stop.SupplyPoint == loading.SupplyPoint)
        );

    private static Stop Merged(IncidentState state, Stop first, Stop second) =>
        first with
        {
            EndsAt = second.EndsAt,
            Goods = state.District.Listed(state.District.Amounts(first.Goods.Concat(second.Goods))),
        };

    private static Stop StopOf(IncidentState state, Team team, SheetLine line)
    {
        var (district, region) = (state.District, state.Region);
        var task = line.Task switch
        {
            SheetTask.Load => StopTask.Load,
            SheetTask.HandOut => StopTask.HandOut,
            SheetTask.Unload or SheetTask.PutBack => StopTask.Unload,
            SheetTask.Assess => StopTask.Assess,
            _ => StopTask.Go,
        };
        var kg = line.Packs.IsEmpty
            ? [line.Kg]
            : line.Packs.Select((packs, good) => packs * WholePacks.PackKg(state.Goods[good], team));
        var stop = new Stop(task, region.Zones[line.Zone].Id)
        {
            Route = [.. line.Route.Select(link => region.Links[link].Id)],
            EndsAt = district.TimeAt(line.EndHour),
            SupplyPoint =
                task is StopTask.Load or StopTask.Unload && line.Subject is { } store
                    ? region.SupplyPoints[store].Id
                    : null,
            Goods = district.Listed(kg),
        };
        var begins = line.ArrivalHour ?? Math.Max(state.Hour, line.EndHour - TripWriter.WorkHours(state, stop, team));
        return stop with { ArrivesAt = district.TimeAt(begins) };
    }
}

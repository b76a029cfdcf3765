using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.Reporting.Incidents;

/// <summary>Says why each proposed trip is worth making, given the issued orders and the trips before it.</summary>
internal sealed class ProposalTexts(Proposal proposal)
{
    private readonly IncidentTexts _texts = new(proposal.State);

    private IncidentState State => proposal.State;
    private IncidentDistrict District => State.District;

    /// <summary>One sentence for each stop that is its purpose, and then what would puzzle a reader.</summary>
    public IEnumerable<string> Reasons(Trip trip) =>
        trip
            .Stops.Select(stop => Reason(trip, stop))
            .Concat([LeftOnBoard(trip), Overnight(trip)])
            .OfType<string>()
            .Distinct();

    private string? Reason(Trip trip, Stop stop)
    {
        var place = State.Places[District.Zone(stop.Zone)];
        var basis = place.Count is { } count ? $"counted {_texts.Age(count.ObservedAt)}" : "a forecast";
        var need = $"{_texts.Place(stop.Zone)} has {Words.Number(place.Need)} in need ({basis})";
        return stop.Task switch
        {
            StopTask.HandOut => need + Unmet(stop),
            StopTask.Unload when stop == trip.Stops[^1] => $"Other teams take goods on from {stop.SupplyPoint}.",
            StopTask.Assess => $"{need}.",
            StopTask.Clear =>
                $"{_texts.Road(stop.Link)} is closed, and of the blockages in reach it is the one most worth clearing.",
            _ => null,
        };
    }

    private string Unmet(Stop stop)
    {
        Stop[] others =
        [
            .. State
                .OpenOrders.SelectMany(order => order.Pending)
                .Concat(proposal.Trips.SelectMany(trip => trip.Stops).Where(other => other.EndsAt < stop.EndsAt))
                .Where(other => other.Task == StopTask.HandOut && other.Zone == stop.Zone)
                .OrderBy(other => other.EndsAt),
        ];
        if (others.Length == 0 && State.HasHadNothing(District.Zone(stop.Zone)))
            return ", and has had next to nothing.";
        var due = Words.List(stop.Goods.Select(item => Due(stop, District.Good(item.Good), others)));
        return others.Length == 0
            ? $". By then {due}."
            : $". After {Words.Count(others.Length, "other planned delivery", "other planned deliveries")}, {due}.";
    }

    private string Due(Stop stop, int index, Stop[] others)
    {
        var (zone, good) = (District.Zone(stop.Zone), State.Goods[index]);
        var cover = State.Places[zone].Covers[index];
        foreach (var other in others.Where(other => other.KgOf(good) > 0))
            cover = PlaceBooks.After(
                cover,
                good,
                other.KgOf(good),
                State.Places[zone].Need,
                Math.Max(State.Hour, District.HourOf(other.EndsAt)),
                State.Region.HorizonHours
            );
        var due = State.Need(zone, index) - cover.SuppliedAt(District.HourOf(stop.EndsAt), good);
        return $"{Words.Number(Math.Max(0, due))} are due {good.Name.ToLowerInvariant()}";
    }

    private string? LeftOnBoard(Trip trip) =>
        District.Listed(
            State.Goods.Select(good =>
                Math.Round(trip.Stops.Sum(stop => (stop.Task == StopTask.Load ? 1 : -1) * stop.KgOf(good)))
            )
        )
            is { IsEmpty: false } left
            ? $"The team keeps {_texts.Amounts(left)} on board for a later trip."
            : null;

    private string? Overnight(Trip trip) =>
        State.Teams[District.Team(trip.Team)].Team.Shift is { } shift
        && shift.From < shift.To
        && District.Local(trip.LeavesAt).Date != District.Local(trip.EndsAt).Date
            ? $"The team stops for the night, as it works {shift}."
            : null;
}

using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Reporting.Incidents;

namespace EmergencyDashboard.Services.FieldReports;

/// <summary>All that a team's phone is told: its own orders, and the names that it needs to report.</summary>
internal static class TeamSheet
{
    /// <param name="knownLists">The version of the lists that the phone has, which are then left out.</param>
    public static object Of(TeamLine line, string? knownLists)
    {
        var (incident, state) = (line.Incident, line.Incident.State);
        var texts = new IncidentTexts(state);
        var choices = FormChoices.Of(state.District);
        var version = Digest.Of(choices.Places.Concat(choices.Roads).Concat(choices.Stores).Select(one => $"{one}"));
        var team = state.Teams.FirstOrDefault(each => each.Team.Id == line.Team);
        OrderState[] orders =
        [
            .. state.OpenOrders.Where(order => order.Trip.Team == line.Team).OrderBy(order => order.Trip.LeavesAt),
        ];
        var concerns = (orders.Length == 0 ? [] : new Commitments(state).Concerns.ToArray())
            .Where(concern => concern.StopsIt)
            .ToLookup(concern => concern.Order.Id, texts.Of);
        return new
        {
            incident = incident.Id,
            name = incident.Name,
            isDrill = incident.IsDrill,
            team = line.Team,
            now = EntryWriter.Time(incident.Now),
            utcOffsetMinutes = incident.Now.Offset.TotalMinutes,
            onBoard = team is null || team.Load.All(kg => kg <= 0)
                ? null
                : texts.Amounts(state.District.Listed(team.Load)),
            hasGoods = state.District.Scenario.HasGoods,
            goods = state.Goods.Select(good => new
            {
                good.Id,
                good.Name,
                good.Unit,
                good.KgPerUnit,
            }),
            orders = orders.Select(order => new
            {
                order.Id,
                name = IncidentTexts.OrderName(order),
                leaves = $"Leave {texts.Place(order.Trip.From)} {texts.Time(order.Trip.LeavesAt)}",
                isOverdue = state.IsOverdue(order),
                concerns = concerns[order.Id].Distinct(),
                stops = order.Trip.Stops.Select((stop, index) => Fields(stop, order.Reports[index], texts)),
            }),
            held = state.Held.Select(held => held.Id).Where(id => incident.Log.Find(id)?.Via == line.Team),
            listsVersion = version,
            lists = version == knownLists
                ? null
                : new
                {
                    choices.Places,
                    choices.Roads,
                    choices.Stores,
                },
        };
    }

    private static object Fields(Stop stop, IEnumerable<LogEntry> reports, IncidentTexts texts) =>
        new
        {
            stop.Task,
            text = texts.Of(stop),
            time = texts.Time(stop.ArrivesAt),
            stop.Zone,
            stop.SupplyPoint,
            stop.Link,
            stop.Route,
            goods = stop.Goods.ToDictionary(item => item.Good, item => item.Kg),
            reported = reports.Select(texts.Of),
        };
}

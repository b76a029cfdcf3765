using System.Text.Json;
using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.Scenarios;

namespace EmergencyDashboard.Files.Incidents;

/// <summary>An incident's state for other programs: the <c>orders</c> command, the API and the hub.</summary>
internal static class StateFile
{
    /// <param name="proposed">Null to leave the field out.</param>
    public static JsonObject Of(IncidentState state, IEnumerable<Trip>? proposed = null)
    {
        var commitments = new Commitments(state);
        var concerns = commitments.Concerns.ToLookup(concern => concern.Order.Id, concern => concern.Kind);
        var fields = new
        {
            at = EntryWriter.Time(state.At),
            zones = state
                .Places.Index()
                .Where(place => !place.Item.Zone.IsJunction || place.Item.Need > 0)
                .Select(place => new
                {
                    id = place.Item.Zone.Id,
                    need = Rounded(place.Item.Need),
                    isReported = place.Item.Count is not null,
                    covered = ByGood(state, good => state.Covered(place.Index, good)),
                }),
            links = state.Roads.OfType<LogEntry>().Select(report => new { id = report.Link, status = report.Road }),
            supplyPoints = state.Stores.Select(store => new
            {
                id = store.Store.Id,
                stock = ByGood(state, good => store.Kg[good]),
                reserved = ByGood(state, good => store.Reserved[good]),
            }),
            teams = state.Teams.Select(team => new
            {
                id = team.Team.Id,
                zone = state.Region.Zones[team.Zone].Id,
                status = team.IsAvailable ? "available" : "out",
                load = ByGood(state, good => team.Load[good]),
            }),
            expected = state.Awaited.Select(entry => new
            {
                id = entry.Id,
                supplyPoint = entry.SupplyPoint,
                good = entry.Good,
                kg = entry.Kg,
                expectedAt = EntryWriter.Time(state.District.Local(entry.ExpectedAt ?? state.At)),
                isOverdue = state.IsOverdue(entry),
            }),
            issued = state.OpenOrders.Select(order => new
            {
                id = order.Id,
                number = order.Number,
                status = order.Status,
                isOverdue = state.IsOverdue(order),
                concerns = concerns[order.Id].Distinct(),
                trip = EntryWriter.Fields(order.Trip),
            }),
            flagged = state.Flags.Select(flag => new
            {
                id = flag.Entry.Id,
                kind = flag.Kind,
                excess = Rounded(flag.Excess),
            }),
            held = state.Held.Select(entry => new { id = entry.Id, cause = entry.Cause }),
            orders = proposed?.Select(EntryWriter.Fields),
        };
        return JsonSerializer.SerializeToNode(fields, ScenarioWriter.Options)?.AsObject() ?? [];
    }

    private static double Rounded(double value) => Math.Round(value, 6);

    private static Dictionary<string, double> ByGood(IncidentState state, Func<int, double> amount) =>
        state.Goods.Index().ToDictionary(good => good.Item.Id, good => Rounded(amount(good.Index)));
}

using System.Text.Json.Nodes;
using EmergencyDashboard.Core.Errors;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Services.FieldReports;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Api;

internal sealed record IncidentEntry(string Id, string Name, bool Drill, int Entries);

/// <param name="Notice">What of the scenario was left out.</param>
internal sealed record StartedIncident(string Id, string? Notice);

internal static class IncidentRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", (IncidentStore incidents) =>
                incidents
                    .All()
                    .Where(entry => !entry.IsDeleted)
                    .Select(entry => new IncidentEntry(entry.Id, entry.Name, entry.IsDrill, entry.Entries))
            )
            .Called("listIncidents", "The incidents, newest first.");

        routes
            .MapPost("", async (HttpRequest request, OptionReader reader, IncidentStore incidents, TimeProvider time) =>
            {
                var (name, scenario, start, isDrill) = reader.Incident(await request.ReadTextAsync());
                var incident = incidents.Start(name, scenario, start ?? Now(time, scenario.StartsAt), isDrill);
                return TypedResults.Created(
                    $"{HttpApi.Root}/incidents/{incident.Id}",
                    new StartedIncident(incident.Id, Opening.Notice(scenario))
                );
            })
            .Takes(ApiDocument.IncidentOptions)
            .Called("startIncident", "Starts an incident from a scenario under the operational rules.");

        routes
            .MapGet("/{id}", (string id, string? at, IncidentStore incidents) =>
            {
                var incident = incidents.Get(id);
                return StateOf(incident, at is null ? incident.State : incident.Log.StateAt(Past(at, incident)));
            })
            .Gives(ApiDocument.IncidentState)
            .Called("getIncident", "An incident's state now, or at an earlier time.");

        routes
            .MapGet("/{id}/file", (string id, IncidentStore incidents) =>
                Results.Text(incidents.Get(id).ToFile().Write(), HttpApi.Json)
            )
            .Produces<object>()
            .Called("exportIncident", "The whole incident: its scenario and its log.");

        routes
            .MapPost(
                "/{id}/reports",
                async (string id, HttpRequest request, IncidentStore incidents, ReportRates rates) =>
                {
                    var incident = incidents.Get(id);
                    rates.TakeForApi(id);
                    var entries = ReportFile.Read("reports", await request.ReadTextAsync());
                    return ReceiptView.Of(incident.Report(entries), incident);
                }
            )
            .Takes(ApiDocument.Reports)
            .Called("addReports", "Stores reports, and then answers with a receipt for each, in order.");
    }

    /// <summary>With its name and whether it is a drill, so that no other screen takes a drill for real.</summary>
    public static JsonObject StateOf(Incident incident, IncidentState state)
    {
        var fields = StateFile.Of(state);
        fields.Insert(0, "name", incident.Name);
        fields.Insert(1, "drill", incident.IsDrill);
        return fields;
    }

    private static DateTimeOffset Now(TimeProvider time, DateTimeOffset? scenarioStart) =>
        DateTimeOffset
            .FromUnixTimeSeconds(time.GetUtcNow().ToUnixTimeSeconds())
            .ToOffset((scenarioStart ?? time.GetLocalNow()).Offset);

    // A plus sign that was not escaped in the address arrives as a space.
    private static DateTimeOffset Past(string text, Incident incident) =>
        (GoodsFields.ParseTime(text) ?? GoodsFields.ParseTime(text.Replace(' ', '+'))) is { Year: >= 1900 } time
        && time <= incident.Now + IncomingEntry.ClockError
            ? time
            : throw new BadInputException(
                "at",
                $"it must be a past date and time with its offset, such as {GoodsFields.TimeExample}."
            );
}

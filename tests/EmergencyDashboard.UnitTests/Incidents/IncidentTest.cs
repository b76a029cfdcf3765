using System.Globalization;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Core.Scenarios;
using EmergencyDashboard.Files.Incidents;
using EmergencyDashboard.Files.Scenarios;
using EmergencyDashboard.Learning.Policies;

namespace EmergencyDashboard.UnitTests.Incidents;

/// <summary>A district that is small enough to work by hand, and short ways to report on it.</summary>
public abstract class IncidentTest
{
    /// <summary>Town to Near is an hour, or three by way of Far. A ration of food is 5 kg for two days.</summary>
    private protected const string Valley = """
        {"formatVersion": 3, "name": "Valley", "rules": "operational", "horizonHours": 240, "startsAt": "2015-04-25T00:00+05:45",
         "demand": {"distribution": "lognormal", "sigma": 0.3, "areaSigma": 0.4},
         "goods": [{"id": "food", "name": "Food", "kgPerPerson": 5, "lastsHours": 48, "unit": "sack", "kgPerUnit": 25},
                   {"id": "tarp", "name": "Tarpaulins", "kgPerPerson": 2}],
         "zones": [{"id": "T", "name": "Town", "nominalNeed": 0}, {"id": "N", "name": "Near", "nominalNeed": 100, "area": "V"},
                   {"id": "F", "name": "Far", "nominalNeed": 200, "area": "V", "population": 1000}],
         "links": [{"from": "T", "to": "N", "minutes": 60}, {"from": "T", "to": "F", "minutes": 120}, {"from": "F", "to": "N", "minutes": 60}],
         "supplyPoints": [{"id": "P", "zone": "T", "stock": {"food": 1000, "tarp": 400}, "loadMinutes": 30,
                           "arrivals": [{"atHour": 32, "good": "food", "kg": 500}]}],
         "teams": [{"id": "Truck", "kind": "supply", "start": "T", "minutesPerPerson": 0.6, "capacityKg": 1000, "shift": "06:00-18:00"},
                   {"id": "Van", "kind": "supply", "start": "T", "minutesPerPerson": 0.6, "capacityKg": 1000, "shift": "06:00-18:00"}]}
        """;

    private protected static readonly Scenario District = ScenarioFile.Parse("valley", Valley).Scenario;

    private protected static DateTimeOffset At(double hour) => District.StartsAt.Value.AddHours(hour);

    /// <param name="fields">JSON with single quotes.</param>
    private protected static string Json(string id, string kind, double hour, string fields) =>
        $"{{'id': '{id}', 'kind': '{kind}', 'observedAt': '{At(hour).ToString("O", CultureInfo.InvariantCulture)}', {fields}}}".Replace(
            '\'',
            '"'
        );

    private protected static LogEntry Entry(string id, string kind, double hour, string fields) =>
        ReportFile.ReadEntry(Json(id, kind, hour, fields)) is var read && read.Entry is { } entry
            ? entry
            : throw new ArgumentException(read.Cause);

    private protected static IncidentState StateAt(double hour, params LogEntry[] entries) =>
        StateOf(District, hour, entries);

    private protected static IncidentState StateOf(Scenario scenario, double hour, IEnumerable<LogEntry> entries)
    {
        var start = scenario.StartsAt ?? At(0);
        var (district, opening) = Opening.Of(scenario, start);
        return IncidentReplay.StateAt(start.AddHours(hour), district, [.. opening, .. entries]);
    }

    private protected static Proposal Propose(IncidentState state, string policy = "rate") =>
        Proposal.Of(state, PolicyCatalog.BuiltIn(policy).Create);

    private protected static Stop[] Food(double kg, string zone) =>
        [
            new(StopTask.Load, "T") { SupplyPoint = "P", Goods = [new("food", kg)] },
            new(StopTask.HandOut, zone) { Goods = [new("food", kg)] },
        ];
}

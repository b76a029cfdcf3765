using System.Text;
using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Import.FieldReports;
using EmergencyDashboard.Services.FieldReports;
using EmergencyDashboard.Services.Incidents;
using EmergencyDashboard.UnitTests.Incidents;

namespace EmergencyDashboard.UnitTests.FieldReports;

/// <summary>A new incident in the small district, on a server that needs a login.</summary>
public abstract class FieldTest(SharedServer server) : IncidentTest, IClassFixture<SharedServer>
{
    private protected SharedServer Server => server;

    private protected Incident Incident { get; } =
        server.Services.Get<IncidentStore>().Start("Valley", District, At(0), isDrill: true);

    /// <summary>The reports that count, in short, without the scenario's own.</summary>
    private protected string[] Counted =>
        [
            .. Incident
                .State.Corrections.Standing.Where(entry => entry.Kind is not (EntryKind.Expected or EntryKind.Order))
                .Select(entry =>
                    $"{Incident.State.District.Local(entry.ObservedAt):dd HH:mm} {entry.Zone ?? entry.Link ?? entry.SupplyPoint} "
                    + $"{entry.Good ?? entry.Kind.ToString()} {(object)(entry.Kg ?? entry.People) ?? entry.Road}"
                )
                .Order(StringComparer.Ordinal),
        ];

    private protected string LinkOf(string team) =>
        $"/field/{server.Services.Get<TeamLinks>().Ensure(Incident.Id, team)}";

    private protected ReportSource Open(string text) =>
        ReportSource.Open("file.csv", Encoding.UTF8.GetBytes(text), Incident.State.District);

    private protected Outcome[] Import(string text) => Import(Open(text));

    private protected Outcome[] Import(ReportSource source) =>
        [.. Incident.Import(source).Receipts.Select(receipt => receipt.Outcome)];
}

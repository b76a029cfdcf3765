using EmergencyDashboard.Files.FieldForms;
using EmergencyDashboard.Import.FieldReports;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Services.FieldReports;

/// <summary>Joins an incident to its form, and to the readers of files.</summary>
internal static class FileIntake
{
    /// <param name="team">The only team that it offers, if it is for that team's link.</param>
    public static FieldForm Form(this Incident incident, string? team = null) =>
        FieldForm.Of(incident.Id, incident.Name, incident.IsDrill, incident.State.District, team);

    public static EarlierEntries Earlier(this IncidentLog log) => new(log.Lines.Select(line => line.Content));

    /// <summary>It is read in its turn, so that two people who import at once make no doubles.</summary>
    public static (Receipt[] Receipts, IReadOnlyList<LeftOut> LeftOut) Import(
        this Incident incident,
        ReportSource source
    )
    {
        IReadOnlyList<LeftOut> leftOut = [];
        var receipts = incident.Report(log =>
        {
            (var entries, leftOut) = source.Read(log.Earlier(), incident.Now);
            return entries;
        });
        return (receipts, leftOut);
    }
}

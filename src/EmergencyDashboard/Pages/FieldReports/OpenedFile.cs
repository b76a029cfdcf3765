using EmergencyDashboard.Import.FieldReports;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Pages.FieldReports;

/// <summary>The file that <see cref="ReportFilesPanel"/> cascades to its parts, from its upload to its receipts.</summary>
internal sealed class OpenedFile(ReportSource source)
{
    /// <summary>With the answers given so far.</summary>
    public ReportSource Source { get; set; } = source;

    /// <summary>Null until it has been imported.</summary>
    public Receipt[]? Receipts { get; set; }
    public IReadOnlyList<LeftOut> LeftOut { get; set; } = [];
}

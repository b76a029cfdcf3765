using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Reporting.Paperwork;
using EmergencyDashboard.Services.Incidents;
using Microsoft.JSInterop;

namespace EmergencyDashboard.Pages.Paperwork;

/// <summary>What was typed for an incident's papers. The browser's tab keeps it through a reload.</summary>
internal sealed record PaperChoices
{
    public FourWOptions FourW { get; init; } = new();
    public int ReportNumber { get; init; } = 1;

    /// <summary>In the district's own time. Null for the usual.</summary>
    public DateTime? From { get; init; }
    public DateTime? To { get; init; }

    public static async Task<PaperChoices> RecallAsync(IJSRuntime js, Incident incident) =>
        await js.RecallAsync<PaperChoices>(Key(incident)) ?? new();

    public ValueTask KeepAsync(IJSRuntime js, Incident incident) => js.KeepAsync(Key(incident), this);

    private static string Key(Incident incident) => $"paperwork-{incident.Id}";
}

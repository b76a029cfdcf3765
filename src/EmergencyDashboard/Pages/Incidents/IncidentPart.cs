using EmergencyDashboard.Core.Incidents;
using EmergencyDashboard.Reporting.Incidents;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>A component inside <see cref="IncidentPage"/>.</summary>
public abstract class IncidentPart : ComponentBase
{
    private protected IncidentView View =>
        Given ?? throw new InvalidOperationException("It must be inside IncidentPage.");
    private protected IncidentState State => View.State;
    private protected IncidentTexts Texts => View.Texts;
    private protected KnownTexts Known => new(State, View.Incident.Log);

    [CascadingParameter]
    private IncidentView? Given { get; set; }
}

using EmergencyDashboard.Core.Scenarios;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Scenarios;

/// <summary>A component inside <see cref="ScenarioEditor"/>.</summary>
public abstract class EditorPart : ComponentBase
{
    private protected EditorView View =>
        Given ?? throw new InvalidOperationException("It must be inside ScenarioEditor.");
    private protected ScenarioDraft Draft => View.Draft;
    private protected Scenario Scenario => Draft.Scenario;
    private protected ScenarioNames Names => View.Fields.Names;

    [CascadingParameter]
    private EditorView? Given { get; set; }
}

using EmergencyDashboard.Core.Scenarios;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Studies;

/// <summary>A draft for a scenario with goods, and how to change it.</summary>
internal sealed record PreparednessEditing(
    Scenario Scenario,
    PreparednessDraft Draft,
    Action<PreparednessDraft> Change
);

/// <summary>A part of the preparedness form.</summary>
public abstract class PreparednessPart : ComponentBase
{
    private protected Scenario Scenario => Editing.Scenario;
    private protected PreparednessDraft Draft => Editing.Draft;

    [CascadingParameter]
    private PreparednessEditing? Given { get; set; }

    private PreparednessEditing Editing =>
        Given ?? throw new InvalidOperationException($"{GetType().Name} must be inside a StudyForm.");

    private protected void Change(PreparednessDraft draft) => Editing.Change(draft);
}

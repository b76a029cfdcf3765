using EmergencyDashboard.Pages.Common;
using EmergencyDashboard.Services.Classes;
using Microsoft.AspNetCore.Components;

namespace EmergencyDashboard.Pages.Classes;

/// <summary>A component of the class that its page cascades to it.</summary>
public abstract class ClassPart : ComponentBase
{
    private protected Refusal Refusal { get; } = new();
    private protected Classroom Room =>
        GivenRoom ?? throw new InvalidOperationException($"A Classroom must be cascaded to {GetType().Name}.");

    [CascadingParameter]
    private Classroom? GivenRoom { get; set; }
}

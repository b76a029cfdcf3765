using EmergencyDashboard.Services.Plans;

namespace EmergencyDashboard.Pages.Orders;

/// <summary>What a page cascades to the <see cref="PlanEditor"/>: the plan, and the way to change it.</summary>
internal sealed record PlanEdits(OwnPlan Plan, Action<Func<OwnPlan, OwnPlan>> Apply);

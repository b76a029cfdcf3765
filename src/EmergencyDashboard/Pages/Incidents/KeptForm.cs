using System.Text.Json;
using EmergencyDashboard.Core.Incidents;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>The open form, in a shape that the browser's tab can keep through a reload.</summary>
/// <param name="Changes">Of an order that is being changed: its version, and how many stops were done.</param>
internal sealed record KeptForm(ReportDraft? Report, OrderDraft? Order, string? Changes)
{
    public static string Key(string incident) => $"form-{incident}";

    public static string? VersionOf(OrderState? order) => order is null ? null : $"{order.Entry.Id} {order.StopsDone}";

    /// <summary>All that is typed in it, to tell whether anything has been.</summary>
    public string Typed() => JsonSerializer.Serialize(this);
}

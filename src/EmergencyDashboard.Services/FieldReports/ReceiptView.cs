using EmergencyDashboard.Reporting.Incidents;
using EmergencyDashboard.Services.Incidents;

namespace EmergencyDashboard.Services.FieldReports;

/// <summary>A receipt as its sender gets it.</summary>
/// <param name="Cause">Why it was held or refused.</param>
/// <param name="Flags">What does not add up in one that was added.</param>
internal sealed record ReceiptView(string Id, Outcome Outcome, string? Cause, string[] Flags)
{
    /// <summary>A sender that never got the first answer must still learn that its report is held.</summary>
    public static ReceiptView[] Of(IEnumerable<Receipt> receipts, Incident incident)
    {
        var held = incident.States.Value.Held.ToDictionary(entry => entry.Id, entry => entry.Cause);
        return
        [
            .. receipts.Select(receipt =>
                receipt.Outcome == Outcome.Repeated && held.TryGetValue(receipt.Id, out var cause)
                    ? new ReceiptView(receipt.Id, Outcome.Held, cause, [])
                    : new ReceiptView(
                        receipt.Id,
                        receipt.Outcome,
                        receipt.Cause,
                        [.. receipt.Flags.Select(IncidentTexts.Of)]
                    )
            ),
        ];
    }
}

using EmergencyDashboard.Core;
using EmergencyDashboard.Core.Scenarios;

namespace EmergencyDashboard.Pages.Incidents;

/// <summary>An amount of one good as it is typed, in kilograms or in the good's own unit.</summary>
internal sealed class TypedAmount
{
    public string Text { get; set; } = "";
    public bool IsInUnits { get; set; }

    public static TypedAmount Of(double kg) => new() { Text = Words.Exact(Math.Round(kg, 2)) };

    /// <summary>Null if it is left empty.</summary>
    public double? Kg(Good good) =>
        Text.Trim().Length == 0 ? null : FormText.Amount(good.Name, Text) * (IsInUnits ? good.KgPerUnit ?? 1 : 1);
}

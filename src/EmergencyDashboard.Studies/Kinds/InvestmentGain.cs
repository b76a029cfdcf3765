using EmergencyDashboard.Core;
using EmergencyDashboard.Studies.Design;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>What one option at one site gains, in the <see cref="PlainMeasure"/>.</summary>
/// <param name="Picking">Its mean gain in the worlds that rank the options.</param>
/// <param name="Measured">Its gain in the other worlds.</param>
internal sealed record InvestmentGain(
    Investment Option,
    Arm Arm,
    string Title,
    double Picking,
    Summary Measured,
    double? Cost
)
{
    public required double PickingScore { get; init; }
    public required Summary MeasuredScore { get; init; }

    public bool IsClear => Measured.IsClearlyPositive;

    public static string Method(StudyResults results) =>
        "Each is added alone and set against the scenario as it stands, in the "
        + $"{Words.Number(results.Worlds / 2)} worlds that took no part in ranking them.";
}

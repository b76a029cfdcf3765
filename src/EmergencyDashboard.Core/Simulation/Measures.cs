using EmergencyDashboard.Core.Field;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>How a mission has gone so far. Zones with no need are left out of the satisfaction measures.</summary>
/// <param name="ForecastError">
/// The paper's MAPE, as a share; null if forecasts were not kept or nobody has been rescued.
/// </param>
internal sealed record Measures(
    double Rescued,
    double CompletionHours,
    double DeliveredKg,
    double WastedKg,
    double BlockedRate,
    double LowestSatisfaction,
    double SatisfactionGini,
    double? ForecastError,
    Reach Reach
)
{
    public static Measures Of(FieldTeams teams, List<double>? forecasts)
    {
        var truth = teams.TruthSoFar();
        var delivered = teams.Situation.Delivered;
        foreach (ref readonly var team in teams.Situation.Teams)
            delivered += teams.Situation.Region.Ration.LoadFor(teams.HandedOut(team));
        double[] satisfaction = [.. truth.Zones.Where(zone => zone.Need > 0).Select(zone => zone.Satisfaction)];
        Array.Sort(satisfaction);
        return new Measures(
            truth.Rescued,
            truth.LastDeliveryHour,
            delivered.Kg,
            truth.Wasted.Kg,
            truth.BlockedRate,
            satisfaction.Length == 0 ? 1 : satisfaction[0],
            Gini(satisfaction),
            truth.Rescued > 0 ? forecasts?.Average(value => Math.Abs(value - truth.Rescued)) / truth.Rescued : null,
            truth.Reach
        );
    }

    private static double Gini(double[] ascending)
    {
        var total = 0.0;
        var weighted = 0.0;
        for (var rank = 0; rank < ascending.Length; rank++)
        {
            total += ascending[rank];
            weighted += ((2 * rank) + 1 - ascending.Length) * ascending[rank];
        }

        return total > 0 ? Math.Max(0, weighted / (ascending.Length * total)) : 0;
    }
}

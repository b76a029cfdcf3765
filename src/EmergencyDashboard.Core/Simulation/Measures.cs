using EmergencyDashboard.Core.Field;

namespace EmergencyDashboard.Core.Simulation;

/// <summary>The counts that a mission keeps as it goes, for measures that its final state does not show.</summary>
internal sealed class MissionCounters(Recording recording)
{
    public double CompletionHour { get; set; }
    public int Orders { get; set; }

    public int SupplyCrossings { get; private set; }
    public int BlockedCrossings { get; private set; }

    /// <summary>At each decision: rescued so far plus the policy's estimate of the rest.</summary>
    public List<double>? Forecasts { get; private init; } = recording.HasFlag(Recording.Forecasts) ? [] : null;

    public void CountCrossing(bool isBlocked)
    {
        SupplyCrossings++;
        if (isBlocked)
            BlockedCrossings++;
    }

    public MissionCounters Copy(Recording recording) =>
        new(recording)
        {
            CompletionHour = CompletionHour,
            Orders = Orders,

            SupplyCrossings = SupplyCrossings,
            BlockedCrossings = BlockedCrossings,
            Forecasts = recording.HasFlag(Recording.Forecasts) ? Forecasts?.ToList() : null,
        };
}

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
    public static Measures Of(GroundTruth truth, double deliveredKg, MissionCounters counters)
    {
        double[] satisfaction = [.. truth.Zones.Where(zone => zone.Need > 0).Select(zone => zone.Satisfaction)];
        Array.Sort(satisfaction);
        return new Measures(
            truth.Rescued,
            counters.CompletionHour,
            deliveredKg,
            truth.WastedKg,
            counters.SupplyCrossings == 0 ? 0 : (double)counters.BlockedCrossings / counters.SupplyCrossings,
            satisfaction.Length == 0 ? 1 : satisfaction[0],
            Gini(satisfaction),
            truth.Rescued > 0
                ? counters.Forecasts?.Average(forecast => Math.Abs(forecast - truth.Rescued)) / truth.Rescued
                : null,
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

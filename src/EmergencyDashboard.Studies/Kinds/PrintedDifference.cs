using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>A difference and its 95% interval as both sentences and tables give them.</summary>
internal sealed record PrintedDifference(Figure Mean, Figure Low, Figure High)
{
    public const int UsualDecimals = 1;

    public object[] Cells => [Mean, Low, High];

    /// <summary>For one that is printed without the two figures that it comes from.</summary>
    public static PrintedDifference Of(Summary difference, int decimals = UsualDecimals) =>
        new(
            new Figure(difference.Mean, decimals, IsSigned: true),
            new Figure(difference.CiLow, decimals, IsSigned: true),
            new Figure(difference.CiHigh, decimals, IsSigned: true)
        );

    public static PrintedDifference Of(PairedComparison result) =>
        Between(result.First.Mean, result.Second.Mean, result.Difference);

    /// <summary>It shows what a reader gets by subtracting the printed figures, and its interval holds that.</summary>
    public static PrintedDifference Between(
        double first,
        double second,
        Summary difference,
        int decimals = UsualDecimals
    )
    {
        var (mean, low, high) = Of(difference, decimals);
        var shown = new Figure(first, decimals).Rounded - new Figure(second, decimals).Rounded;
        return new(
            mean with
            {
                Shown = shown,
            },
            low with
            {
                Shown = Math.Min(shown, low.Value),
            },
            high with
            {
                Shown = Math.Max(shown, high.Value),
            }
        );
    }

    /// <summary>A unit of several words is said once, straight after its number.</summary>
    public static bool IsLong(string unit) => unit.EndsWith("person-days", StringComparison.Ordinal);

    /// <param name="unit">As it follows a number: "%" or " people".</param>
    public string Interval(string unit) =>
        $"95% interval {Low}{(unit == "%" ? unit : "")} to {High}{(IsLong(unit) ? "" : unit)}";

    /// <summary>Such as "+1.80% (95% interval +0.30% to +3.30%)".</summary>
    public string WithInterval(string unit) => $"{Mean}{unit} ({Interval(unit)})";
}

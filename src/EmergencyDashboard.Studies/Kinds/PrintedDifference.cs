using EmergencyDashboard.Reporting.Documents;
using EmergencyDashboard.Studies.Statistics;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>A difference and its 95% interval as both sentences and tables give them.</summary>
internal sealed record PrintedDifference(Figure Mean, Figure Low, Figure High)
{
    public const int UsualDecimals = 1;

    private const int MostDecimals = 6;

    public object[] Cells => [Mean, Low, High];

    /// <summary>For one that is printed without the two figures that it comes from.</summary>
    public static PrintedDifference Of(Summary difference, int decimals = UsualDecimals)
    {
        // The interval of a clear difference must not seem to touch zero.
        var digits =
            difference.IsClearlyPositive ? DecimalsToShow(difference.CiLow, decimals)
            : difference.IsClearlyNegative ? DecimalsToShow(difference.CiHigh, decimals)
            : decimals;
        return new(
            new Figure(difference.Mean, digits, IsSigned: true),
            new Figure(difference.CiLow, digits, IsSigned: true),
            new Figure(difference.CiHigh, digits, IsSigned: true)
        );
    }

    public static PrintedDifference Of(PairedComparison result) =>
        Between(result.First.Mean, result.Second.Mean, result.Difference);

    /// <summary>The fewest, from those given, with which a value does not print as zero.</summary>
    public static int DecimalsToShow(double value, int least)
    {
        var decimals = least;
        while (decimals < MostDecimals && value != 0 && new Figure(value, decimals).Rounded == 0)
            decimals++;
        return decimals;
    }

    /// <summary>
    /// It shows what a reader gets by subtracting the printed figures, and its interval holds that. A clear difference
    /// that those figures are too coarse to show is given as it is.
    /// </summary>
    public static PrintedDifference Between(
        double first,
        double second,
        Summary difference,
        int decimals = UsualDecimals
    )
    {
        var (mean, low, high) = Of(difference, decimals);
        var shown = new Figure(first, decimals).Rounded - new Figure(second, decimals).Rounded;
        if (shown == 0 && (difference.IsClearlyPositive || difference.IsClearlyNegative))
            return new(mean, low, high);

        return new(
            mean with
            {
                Shown = shown,
                Decimals = decimals,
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

    /// <summary>For a loss, where a plus sign would read as a gain.</summary>
    public PrintedDifference Unsigned() =>
        new(Mean with { IsSigned = false }, Low with { IsSigned = false }, High with { IsSigned = false });

    /// <param name="unit">As it follows a number: "%" or " people".</param>
    public string Interval(string unit) =>
        $"95% interval {Low}{(unit == "%" ? unit : "")} to {High}{(IsLong(unit) ? "" : unit)}";

    /// <summary>Such as "+1.80% (95% interval +0.30% to +3.30%)".</summary>
    public string WithInterval(string unit) => $"{Mean}{unit} ({Interval(unit)})";

    /// <summary>A unit of several words is said once, straight after its number.</summary>
    private static bool IsLong(string unit) => unit.Contains("person-days", StringComparison.Ordinal);
}

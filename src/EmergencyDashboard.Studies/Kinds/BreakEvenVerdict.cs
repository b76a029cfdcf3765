using EmergencyDashboard.Studies.Statistics;
using static EmergencyDashboard.Core.Words;

namespace EmergencyDashboard.Studies.Kinds;

/// <summary>
/// Says at which forecast errors one more team should assess. An error with an unclear result counts for neither side.
/// </summary>
internal static class BreakEvenVerdict
{
    /// <param name="tried">By rising error, each with the gain of assessing over supplying.</param>
    public static IEnumerable<string> Of((double Error, Summary Gain)[] tried)
    {
        var assessing = Where(gain => gain.IsClearlyPositive);
        var supplying = Where(gain => gain.IsClearlyNegative);
        var unclear = Where(gain => !gain.IsClearlyPositive && !gain.IsClearlyNegative);
        if (new[] { assessing, supplying, unclear }.Any(errors => errors.Length == tried.Length))
        {
            var verdict =
                assessing.Length > 0 ? "one more team is clearly better used assessing than supplying"
                : supplying.Length > 0 ? "one more team is clearly better used supplying than assessing"
                : "it makes no clear difference whether one more team assesses or supplies";
            yield return $"All {tried.Length} forecast errors tried, from {Exact(tried[0].Error)} to "
                + $"{Exact(tried[^1].Error)}, agree: {verdict}.";
            yield break;
        }

        yield return assessing.Length > 0
            ? $"One more team is clearly better used assessing than supplying {At(assessing)}."
            : "At no forecast error tried is one more team clearly better used assessing.";
        yield return supplying.Length > 0
            ? $"Supplying is clearly better {At(supplying)}."
            : "At no error tried is it clearly better used supplying.";
        if (unclear.Length > 0)
            yield return $"The difference is unclear {At(unclear)}.";

        double[] Where(Func<Summary, bool> holds) =>
            [.. tried.Where(each => holds(each.Gain)).Select(each => each.Error)];

        string At(double[] errors) =>
            errors.Length > 2
            && tried.Count(each => each.Error >= errors[0] && each.Error <= errors[^1]) == errors.Length
                ? $"at every forecast error tried from {Exact(errors[0])} to {Exact(errors[^1])}"
                : $"at a forecast error of {List(errors.Select(Exact), "or")}";
    }
}
